"""Edges in the form that the library takes, and the columns that they are made from.

A column is a list, a NumPy array or a pandas Series. Those packages are never imported here: an
object of theirs can exist only where the caller has done that.
"""

import math
import sys
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ._options import Node


@dataclass
class Edges:
    nodes: list[Node] | range
    sources: Any  # Positions in `nodes`, in a buffer of 32-bit integers.
    targets: Any
    weights: Any = field(default_factory=lambda: array("d"))  # A buffer of doubles.
    undirected: bool = False
    notes: list[str] = field(default_factory=list)


def is_instance(value: object, package: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(package), kind, ()))


def are_integers(nodes: Iterable[Node]) -> bool:
    return set(map(type, nodes)) == {int}


def _numbered(nodes: Iterable[Node]) -> dict[Node, int]:
    distinct = list(dict.fromkeys(nodes))
    if are_integers(distinct):
        distinct.sort()  # Which is the library's order, and spares looking each of them up.
    return dict(zip(distinct, range(len(distinct)), strict=True))


def _missing_node(row: int) -> ValueError:
    return ValueError(f"edge number {row} lacks a node: it has None or NaN")


def _is_missing(node: Node) -> bool:
    is_pandas_gap = type(node).__name__ in ("NAType", "NaTType")
    return node is None or is_pandas_gap or (isinstance(node, float) and math.isnan(node))


def edges_of_lists(sources: list[Node], targets: list[Node], nodes: Iterable[Node] = ()) -> Edges:
    """`nodes` are all of them, if the graph lists them."""
    try:
        places = _numbered(nodes or sources + targets)
    except TypeError as error:
        raise TypeError(f"a node must be hashable: {error}") from None
    if not nodes and any(map(_is_missing, places)):
        rows = enumerate(zip(sources, targets, strict=True))
        raise _missing_node(next(row for row, ends in rows if any(map(_is_missing, ends))))
    place = places.__getitem__
    return Edges(list(places), array("I", map(place, sources)), array("I", map(place, targets)))


def _whole_if_possible(column: Any) -> Any:
    """Ids are often floats only because they share an array with weights."""
    numpy = sys.modules["numpy"]
    if numpy.isnan(column).any():
        raise _missing_node(int(numpy.isnan(column).argmax()))
    if len(column) and abs(column).max() >= 2 ** min(numpy.finfo(column.dtype).nmant + 1, 63):
        raise ValueError(
            f"node {column[abs(column).argmax()]} is too large for {column.dtype}, which may have "
            "rounded it: give the nodes as integers, as in a DataFrame"
        )
    return column if (column % 1).any() else column.astype("int64")


def _factorized(column: Any) -> tuple[list[Node], Any]:
    """The distinct nodes of an array or a Series, and each row's position among them."""
    numpy = sys.modules["numpy"]
    if is_instance(column, "pandas", "Series"):
        if not isinstance(column.dtype, numpy.dtype) or column.dtype.kind not in "iuf":
            codes, distinct = column.factorize()
            if (codes < 0).any():
                raise _missing_node(int(codes.argmin()))
            return distinct.tolist(), codes
        column = column.to_numpy()
    if column.dtype.kind == "f":
        column = _whole_if_possible(column)
    if column.dtype.kind in "iu" and len(column) and column.min() >= 0:
        bound = int(column.max()) + 1
        if bound <= 4 * len(column):  # Then a table is several times faster than sorting.
            is_used = numpy.zeros(bound, bool)
            is_used[column] = True
            return is_used.nonzero()[0].tolist(), (is_used.cumsum(dtype="uint32") - 1)[column]
    distinct, codes = numpy.unique(column, return_inverse=True)
    return distinct.tolist(), codes


def edges_of_columns(sources: Any, targets: Any) -> Edges:
    if isinstance(sources, list):
        return edges_of_lists(sources, targets)
    if is_instance(sources, "numpy", "ndarray") and (sources.dtype == "O" or targets.dtype == "O"):
        return edges_of_lists(sources.tolist(), targets.tolist())
    # Each by itself: a common type for the two could round their ids.
    ends = [_factorized(sources), _factorized(targets)]
    places = _numbered(ends[0][0] + ends[1][0])
    fromiter = sys.modules["numpy"].fromiter
    numbers = [fromiter(map(places.__getitem__, nodes), "uint32")[codes] for nodes, codes in ends]
    return Edges(list(places), *numbers)


def weights_of(column: Any, name: str) -> Any:
    """Raises ValueError for anything but numbers. The library refuses NaN and negative ones."""
    try:
        if isinstance(column, list):
            return array("d", map(float, column))
        if column.dtype.kind in "cmM":
            raise TypeError(f"they are {column.dtype}")
        if is_instance(column, "pandas", "Series"):
            column = column.to_numpy("float64", na_value=math.nan)
        return sys.modules["numpy"].ascontiguousarray(column, "float64")
    except (TypeError, ValueError) as error:
        raise ValueError(f"the weights in {name} must be numbers: {error}") from None
