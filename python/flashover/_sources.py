"""The graphs of other packages, as Edges."""

import sys
from array import array
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from itertools import chain
from typing import Any

from . import _core
from ._edges import Edges, edges_of_lists, is_instance, weights_of
from ._given import MOST_32, Given, wrong_type
from ._tables import Table, column_choice


def edges_of(graph: Any, given: Given) -> Edges:
    if is_instance(graph, "networkx", "Graph"):
        edges = _from_triples(list(graph.edges(data=True)), given, graph.nodes)
        return _declared(edges, graph.is_directed(), given)
    if is_instance(graph, "igraph", "Graph"):
        return _declared(_from_igraph(graph, given), graph.is_directed(), given)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return _from_matrix(graph, given)
    if is_instance(graph, "pandas", "DataFrame"):
        columns = [graph.iloc[:, i] for i in range(graph.shape[1])]
        return Table(columns, graph.columns.tolist()).edges(given)
    if is_instance(graph, "numpy", "ndarray"):
        return _from_array(graph, given)
    if hasattr(graph, "__iter__") and not isinstance(graph, dict):
        return _from_rows(list(graph), given)
    kinds = "a path, a NetworkX or igraph graph, a SciPy sparse matrix, or a table of edges"
    raise wrong_type("graph", kinds, graph)


def _declared(edges: Edges, is_directed: bool, given: Given) -> Edges:
    if not is_directed and given.flag("directed"):
        raise ValueError("directed does not apply: this graph's edges have no direction")
    edges.undirected = not is_directed
    return edges


def _weight_attribute(attributes: Collection[Any], given: Given, notes: list[str]) -> Any:
    choice = column_choice(given)
    if choice and [str(end).lower() for end in choice[:2]] not in (
        ["1", "2"],
        ["source", "target"],
    ):
        raise ValueError("columns applies to tables; for a graph, weight names the attribute")
    if choice or "weight" in given:
        return [*choice, None][2] if choice else given.get("weight")
    names = sorted(name for name in attributes if isinstance(name, str))
    found = _core.find_edge_columns(names).weight
    if found is None and names:
        notes.append(f"no attribute was taken for a weight; weight names one, such as {names[0]!r}")
    if found is not None and names[found] != "weight":
        notes.append(f"the attribute {names[found]!r} was taken for the weight")
    return None if found is None else names[found]


def _weighed(
    edges: Edges, attributes: Collection[Any], column_of: Callable[[Any], Any], given: Given
) -> Edges:
    name = _weight_attribute(attributes, given, edges.notes)
    if name is None or len(edges.sources) == 0:
        return edges
    if name not in attributes:
        raise ValueError(f"no edge has the attribute {name!r}")
    column = column_of(name)
    if isinstance(column, list) and (missing := sum(weight is None for weight in column)):
        edges.notes.append(f"edges without a weight got the weight 1: {missing} of {len(column)}")
        column = [1 if weight is None else weight for weight in column]
    edges.weights = weights_of(column, repr(name))
    return edges


def _from_triples(rows: list[Any], given: Given, nodes: Collection[Any] = ()) -> Edges:
    """Each row ends in the edge's attributes."""
    edges = edges_of_lists([row[0] for row in rows], [row[1] for row in rows], nodes)
    attributes = set(chain.from_iterable(row[2] for row in rows))
    return _weighed(edges, attributes, lambda name: [row[2].get(name) for row in rows], given)


def _from_igraph(graph: Any, given: Given) -> Edges:
    nodes: Any = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if None in nodes:
        raise ValueError(f"vertex {nodes.index(None)} has no name, and others have one")
    if len(set(nodes)) < len(nodes):
        raise ValueError(f"several vertices have the name {Counter(nodes).most_common(1)[0][0]!r}")
    ends = array("I", chain.from_iterable(graph.get_edgelist()))
    edges = Edges(nodes, ends[0::2], ends[1::2])
    return _weighed(edges, graph.es.attributes(), graph.es.__getitem__, given)


def _from_matrix(matrix: Any, given: Given) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, and this is {matrix.shape}")
    if matrix.shape[0] > MOST_32:
        raise ValueError(f"a matrix of {matrix.shape[0]} rows is too large")
    # The matrix's values count, however they are stored: repeats add up, and a zero is no edge.
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    entries = rows.tocoo()
    edges = Edges(
        range(matrix.shape[0]), entries.row.astype("uint32"), entries.col.astype("uint32")
    )
    return _weighed(edges, ["weight"], lambda _: entries.data, given)


def _from_array(table: Any, given: Given) -> Edges:
    numpy = sys.modules["numpy"]
    if hasattr(table, "mask") and numpy.ma.is_masked(table):
        raise ValueError("the array of edges has masked entries")
    table = numpy.asarray(table)
    if table.dtype.names and table.ndim == 1:
        return Table([table[name] for name in table.dtype.names], table.dtype.names).edges(given)
    if table.ndim != 2 or (table.shape[1] not in (2, 3) and "columns" not in given):
        raise ValueError(
            f"an array of edges has the shape (m, 2) or (m, 3), not {table.shape}; transpose it if "
            "its columns are the edges, or wrap an adjacency matrix in scipy.sparse.csr_array()"
        )
    return Table(list(table.T), ()).edges(given)


def _from_rows(rows: list[Any], given: Given) -> Edges:
    if not rows:
        raise ValueError("the graph has no nodes and no edges")
    for number, row in enumerate(rows):
        if not isinstance(row, tuple | list) and not is_instance(row, "numpy", "ndarray"):
            raise wrong_type(f"edge number {number}", "a tuple or a list", row)
        if len(row) != len(rows[0]):
            raise ValueError(f"edge number {number} has {len(row)} items, not {len(rows[0])}")
    width = len(rows[0])
    if width == 3 and all(isinstance(row[2], Mapping) for row in rows):
        return _from_triples(rows, given)
    if width > 3 and "columns" not in given:
        raise ValueError(
            f"an edge is (source, target) or (source, target, weight), not {width} items"
        )
    return Table([[row[i] for row in rows] for i in range(width)]).edges(given)
