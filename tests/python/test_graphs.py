"""Each kind of graph gives the bits that the program gives for a file of it."""

import functools
from pathlib import Path

import flashover
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

from support import (
    assert_same_estimate,
    assert_same_selection,
    program,
    random_arcs,
    write_rows,
)

ARCS = random_arcs()
PAIRS = [arc[:2] for arc in ARCS]
ARRAY = np.array(ARCS)
MATRIX = sp.coo_array((ARRAY[:, 2], tuple(np.array(PAIRS).T)))
FRAME = pd.DataFrame(ARCS, columns=["source", "target", "weight"])
OPTIONS = {"k": 4, "runs": 200, "certify": 0.7}


@functools.cache
def selection_from_file(rows, **options):
    return program("select", write_rows("graph.csv", sorted(rows, key=str)), **OPTIONS, **options)


def assert_is_graph_of(graph, rows, ours=None, **theirs):
    expected = selection_from_file(tuple(rows), **theirs)
    selection = flashover.select(graph, **OPTIONS, **(theirs if ours is None else ours))
    assert_same_selection(selection, expected)
    return selection.seeds


def weighted_networkx(kind=nx.DiGraph, weight="weight"):
    graph = kind()
    graph.add_weighted_edges_from(ARCS, weight)
    return graph


WEIGHTED = {
    "list": lambda: ARCS,
    "iterator": lambda: reversed(ARCS),
    "triples": lambda: weighted_networkx().edges(data=True),
    "networkx": weighted_networkx,
    "networkx attribute": lambda: weighted_networkx(nx.MultiDiGraph, "activation_prob"),
    "igraph": lambda: igraph.Graph(PAIRS, True, edge_attrs={"weight": ARRAY[:, 2].tolist()}),
    "igraph names": lambda: igraph.Graph.TupleList(ARCS, directed=True, weights=True),
    "matrix": lambda: sp.csr_matrix(MATRIX),
    **{name: functools.partial(MATRIX.asformat, name) for name in "coo csr csc lil dok".split()},
    "bsr with zeros": lambda: MATRIX.tobsr(blocksize=(4, 4)),
    "array": lambda: ARRAY,
    "float32": lambda: ARRAY.astype("float32"),
    "big-endian": lambda: ARRAY.astype(">f8"),
    "strided": lambda: np.repeat(ARRAY, 2, axis=1)[::-1, ::2],
    "objects": lambda: np.array(ARCS, object),
    "records": lambda: FRAME.to_records(index=False),
    "frame": lambda: FRAME,
    "frame of floats": lambda: pd.DataFrame(ARRAY),
    "headings": lambda: FRAME.set_axis(["From", "To", "Prob"], axis=1).iloc[::-1, ::-1],
    "index column": lambda: FRAME.set_axis(["a", "b", "c"], axis=1).reset_index(),
    "nullable": FRAME.convert_dtypes,
    "categorical": lambda: FRAME.astype({"source": pd.CategoricalDtype(range(99, -1, -1))}),
}


@pytest.mark.parametrize("kind", WEIGHTED)
def test_weighted_graphs(kind):
    assert {type(seed) for seed in assert_is_graph_of(WEIGHTED[kind](), ARCS)} == {int}
    # These weights count every arc, so they show any that should not be there.
    assert_is_graph_of(WEIGHTED[kind](), ARCS, weights="trivalency")


@pytest.mark.parametrize("kind", ["networkx", "igraph names", "csc", "array", "frame"])
def test_every_command_on_each_kind(kind):
    graph, path, model = WEIGHTED[kind](), write_rows("graph.csv", sorted(ARCS)), {"model": "lt"}
    spread = program("spread", path, seeds=[3, 20], **model)["results"][0]
    assert_same_estimate(flashover.spread(graph, [3, 20], **model), spread)
    ranking = program("rank", path, by="pagerank")["ranking"]
    assert flashover.rank(graph, "pagerank").scores == [place["score"] for place in ranking]
    contest = {"k": 3, "algorithms": "random", "no_bound": True, "runs": 99}
    theirs = program("compare", path, **contest)["results"][0]
    assert_same_estimate(flashover.compare(graph, **contest)["random"].spread, theirs)
    actions, split = [("a", 3, 0.5), ("b", 20, 0.4)], {"budget": 4, "runs": 999}
    theirs = program("allocate", path, actions=write_rows("actions.csv", actions), **split)
    assert_same_estimate(flashover.allocate(graph, actions, **split).spread, theirs["spread"])


@pytest.mark.parametrize("dtype", ["int8", "uint16", "int32", "uint64", "float16", "U3", "T", "S3"])
def test_types_of_ids(dtype):
    edges = np.array(PAIRS).astype(dtype)
    seeds = flashover.select(edges, **OPTIONS).seeds
    assert [int(s) for s in seeds] == assert_is_graph_of(PAIRS, PAIRS)
    assert type(seeds[0]) is {"U3": str, "T": str, "S3": bytes}.get(dtype, int)


@pytest.mark.parametrize(
    "rename",
    [
        lambda n: 9001 + n,
        lambda n: 7 - n,
        lambda n: 2**64 - 1 - n,
        lambda n: f"Zoë {n}",
        "{:02}".format,
    ],
    ids=["sparse", "negative", "huge", "text", "padded"],
)
def test_names(rename):
    pairs = [(rename(u), rename(v)) for u, v in PAIRS]
    path = Path(write_rows("named.csv", pairs))
    for graph in (pairs, np.array(pairs), pd.DataFrame(pairs), nx.DiGraph(pairs), path):
        assert set(assert_is_graph_of(graph, pairs)) <= set(map(rename, range(40)))
        assert flashover.Network(graph).node_count == 40


def test_ignoring_and_naming_weights():
    for graph in (weighted_networkx(), WEIGHTED["igraph"](), MATRIX, ARRAY, FRAME, ARCS):
        assert_is_graph_of(graph, PAIRS, {"weight": None})
        assert_is_graph_of(graph, PAIRS, {"columns": "1,2"})
        assert_is_graph_of(graph, PAIRS, {"weights": 0.125}, weights="constant:0.125")
    assert_is_graph_of(MATRIX != 0, PAIRS)
    assert_is_graph_of([(u, v, 1_700_000_000 + u) for u, v in PAIRS], PAIRS)
    odd = FRAME.rename(columns={"weight": "x"})
    assert_is_graph_of(odd, PAIRS)
    assert "'x' is not used" in flashover.info(odd).notes[0]
    assert_is_graph_of(odd, ARCS, {"weight": "x"})
    assert_is_graph_of(odd, ARCS, {"columns": ("target", 1, "X"), "reverse": True})
    assert_is_graph_of(weighted_networkx(weight="x"), ARCS, {"weight": "x"})


@pytest.mark.parametrize("simple", [{}, {"simple": True}])
def test_undirected_and_parallel_edges(simple):
    pairs = PAIRS + PAIRS[:30]
    gephi = pd.DataFrame(pairs, columns=["Source", "Target"]).assign(Type="Undirected")
    for graph in (nx.MultiGraph(pairs), igraph.Graph(pairs), gephi):
        assert_is_graph_of(graph, pairs, simple, undirected=True, **simple)
    assert_is_graph_of(nx.MultiDiGraph(pairs), pairs, **simple)


def test_isolated_nodes_and_missing_weights_as_in_graphml():
    graph = nx.karate_club_graph()
    graph.add_edges_from([(0, 50), (60, 60)])
    graph.add_node(70)
    nx.write_graphml(graph, "graph.graphml")
    theirs = program("select", "graph.graphml", **OPTIONS)
    assert_same_selection(flashover.select(graph, **OPTIONS), theirs)
    assert flashover.info(graph).isolated_nodes == 2
    assert flashover.spread(nx.empty_graph(3), [0, 2]).mean == 2


def test_a_matrix_counts_by_its_values_and_is_left_alone():
    matrix = sp.coo_array(([0.25, 0.75, 0.0], ([0, 0, 1], [1, 1, 2])), shape=(4, 4))
    for stored in (matrix, matrix.tocsr(), matrix.todia()):
        before = stored.data.copy()
        network = flashover.Network(stored, weights="file")
        assert (network.nodes, network.arc_count) == ((0, 1, 2, 3), 1)
        assert flashover.spread(network, [0]).mean == 2
        assert np.array_equal(stored.data, before)


def test_any_hashable_is_a_node_and_comes_back_as_itself():
    chain = [
        1,
        "1",
        "'1'",
        (0, 1),
        2.5,
        "",
        "a\0b",
        "\ud800",
        "x" * 70_000,
        object(),
        object(),
        b"1",
    ]
    chain += [frozenset({3}), 10**30, "a,b", "a@1"]
    engine = flashover.Engine(nx.path_graph(chain, nx.DiGraph), weights=1)
    assert engine.spread(seed_sets=[[n] for n in chain], runs=2).means == list(range(16, 0, -1))
    assert sorted(map(id, engine.rank("degree").nodes)) == sorted(map(id, chain))
    assert engine.spread((0, 1), runs=2).seeds == [(0, 1)]
    assert engine.spread("a,b", runs=2).seeds == ["a,b"]
    assert flashover.Network([("1", "1.0"), ("1.0", 2.0)]).node_count == 3


def test_tuples_as_nodes_whatever_their_order_and_under_a_horizon():
    grid = nx.grid_2d_graph(4, 4)
    turned = nx.Graph([(v, u) for u, v in reversed(list(grid.edges))])
    chosen = flashover.select(grid, 2, model="lt", horizon=3)
    assert chosen == flashover.select(turned, 2, model="lt", horizon=3)
    again = flashover.spread(grid, chosen.seeds, model="lt", horizon=3, runs=chosen.spread.runs)
    assert again.mean == chosen.spread.mean


def test_a_files_names_are_integers_only_if_all_are():
    assert flashover.Network(write_rows("a.csv", [(12, -3), (2**70, 0)])).nodes == (
        -3,
        0,
        12,
        2**70,
    )
    assert flashover.spread("a.csv", ["12"]).seeds == [12]
    assert flashover.Network(write_rows("b.csv", [(12, "007"), (7, 12)])).nodes == (
        "007",
        "7",
        "12",
    )
    assert flashover.spread("b.csv", [12]).seeds == ["12"]


@pytest.mark.parametrize(
    ("graph", "error", "cause"),
    [
        (sp.csr_array((3, 4)), ValueError, "square"),
        (sp.csr_array([[0, 1j], [0, 0]]), ValueError, "complex"),
        (np.zeros((2, 9)), ValueError, "transpose"),
        (np.zeros((0, 2)), ValueError, "no nodes"),
        (np.array([[1, 2], [np.nan, 3]]), ValueError, "edge number 1 lacks a node"),
        (np.array([[2**53 + 1, 2, 0.5]]), ValueError, "too large for float64"),
        (np.array([[1, 2, np.nan]]), ValueError, "weight nan"),
        (pd.DataFrame({"source": ["a", None], "target": "b"}), ValueError, "number 1 lacks"),
        (pd.DataFrame({"source": [1], "target": 2, "weight": "x"}), ValueError, "must be numbers"),
        (pd.DataFrame({"source": [1]}), ValueError, "two columns"),
        ([(1, 2, -1)], ValueError, "weight -1"),
        ([(1, 2, 0.5), (2, 3, None)], ValueError, "must be numbers"),
        ([(1, 2), (2, 3, 0.5)], ValueError, "edge number 1 has 3 items"),
        ([(1, None)], ValueError, "lacks a node"),
        ([([1], 2)], TypeError, "hashable"),
        (["ab"], TypeError, "a tuple"),
        ([], ValueError, "no nodes"),
        (nx.Graph(), ValueError, "no nodes"),
        (igraph.Graph(2, vertex_attrs={"name": ["a", "a"]}), ValueError, "the name 'a'"),
        ({1: [2]}, TypeError, "graph must be"),
        (None, TypeError, "graph must be"),
    ],
)
def test_what_is_no_graph(graph, error, cause):
    with pytest.raises(error, match=cause):
        flashover.Network(graph)
