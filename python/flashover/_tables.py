"""Tables of edges in memory, whose columns are picked as those of a CSV file are."""

from collections.abc import Sequence
from typing import Any

from . import _core
from ._edges import Edges, edges_of_columns, weights_of
from ._given import Given, wrong_type

_INDEX_HEADINGS = ("id", "index", "idx", "row", "no", "edge", "edgeid")
_FIRST_UNIX_TIME = 1e8


def column_choice(given: Given) -> list[Any] | None:
    """The entries of the option `columns`."""
    given.refuse_both("columns", "weight")
    choice = given.get("columns")
    if choice is None:
        return None
    if not hasattr(choice, "__iter__"):
        raise wrong_type("columns", "a string or a list", choice)
    entries = [e.strip() for e in choice.split(",")] if isinstance(choice, str) else list(choice)
    if len(entries) not in (2, 3):
        raise ValueError(f"columns takes a source, a target and perhaps a weight, not {choice!r}")
    return entries


def _key(label: object) -> str:
    return "".join(filter(str.isalnum, str(label).lower()))


def _holds_unix_times(weights: Any) -> bool:
    if hasattr(weights, "sum"):
        times = int((weights >= _FIRST_UNIX_TIME).sum())
    else:
        times = sum(weight >= _FIRST_UNIX_TIME for weight in weights)
    return times > 0 and times >= len(weights) - len(weights) // 20


class Table:
    def __init__(self, columns: Sequence[Any], labels: Sequence[Any] = ()) -> None:
        if len(columns) < 2:
            raise ValueError(f"a table of edges needs two columns, and this has {len(columns)}")
        self._columns = columns
        self._labels = list(labels)
        self._headings = [label if isinstance(label, str) else "" for label in labels]
        self._named = _core.find_edge_columns(self._headings)
        self._notes: list[str] = []

    def edges(self, given: Given) -> Edges:
        choice = [self._position(entry) for entry in column_choice(given) or ()]
        if len(set(choice)) < len(choice):
            raise ValueError("columns names one column twice")
        ends = choice[:2] or self._guess_ends()
        if given.get("weight") is not None:
            choice = [*ends, self._position(given.get("weight"))]
        edges = edges_of_columns(self._columns[ends[0]], self._columns[ends[1]])
        if len(choice) == 3:
            edges.weights = weights_of(self._columns[choice[2]], self._name(choice[2]))
        elif not choice and "weight" not in given:
            self._guess_weights(edges, ends, is_needed=given.get("weights") == "file")
        if not given.flag("directed") and not given.flag("undirected"):
            edges.undirected = self._says_undirected(ends)
        edges.notes = self._notes
        return edges

    def _name(self, column: int) -> str:
        return f"column {self._labels[column] if self._labels else column + 1!r}"

    def _position(self, entry: Any) -> int:
        if entry in self._labels:
            return self._labels.index(entry)
        if str(entry).isdecimal() and 1 <= int(entry) <= len(self._columns):
            return int(entry) - 1
        keys = list(map(_key, self._headings))
        if _key(entry) and _key(entry) in keys:
            return keys.index(_key(entry))
        labels = f"one of {self._labels} or " if self._labels else ""
        raise ValueError(
            f"there is no column {entry!r}: give {labels}a position from 1 to {len(self._columns)}"
        )

    def _guess_ends(self) -> list[int]:
        if self._named.source is not None and self._named.target is not None:
            return [self._named.source, self._named.target]
        first = 1 if self._starts_with_index() else 0
        if any(self._headings):
            if _key(self._headings[first + 1]) in ("weight", "type"):
                raise ValueError(
                    "the headings name no pair of node columns; pick them with columns"
                )
            self._notes.append(
                f"{self._name(first)} was taken to influence {self._name(first + 1)}; "
                "reverse or columns changes that"
            )
        return [first, first + 1]

    def _starts_with_index(self) -> bool:
        if len(self._headings) < 3:
            return False
        key, cells = _key(self._headings[0]), self._columns[0]
        if key not in _INDEX_HEADINGS or self._named.weight == 2:
            return key.startswith("unnamed")
        return any(list(cells) == list(range(first, first + len(cells))) for first in (0, 1))

    def _guess_weights(self, edges: Edges, ends: list[int], is_needed: bool) -> None:
        column = self._named.weight
        if column is not None and column not in ends:
            edges.weights = weights_of(self._columns[column], self._name(column))
            if _key(self._headings[column]) != "weight":
                self._notes.append(f"{self._name(column)} was taken for the weight")
            return
        column = max(ends) + 1
        if column >= len(self._columns):
            return
        heading = self._headings[column] if self._headings else ""
        if not _core.may_head_weights(heading):
            return
        if self._named.source is None or is_needed:
            try:
                weights = weights_of(self._columns[column], self._name(column))
            except ValueError:
                if is_needed or any(isinstance(cell, float) for cell in self._columns[column]):
                    raise
            else:
                if is_needed or not _holds_unix_times(weights):
                    edges.weights = weights
                    if heading:
                        self._notes.append(f"{self._name(column)} was taken for the weight")
                    return
        self._notes.append(f"{self._name(column)} is not used; weight names a weight column")

    def _says_undirected(self, ends: list[int]) -> bool:
        """By a column such as Gephi's Type."""
        for column, heading in enumerate(self._headings):
            if column in ends or _key(heading) not in ("type", "edgetype", "direction"):
                continue
            kinds = set(map(_key, set(self._columns[column])))
            if kinds & {"undirected", "mutual"} and "directed" in kinds:
                raise ValueError(
                    f"{self._name(column)} mixes directed and undirected edges: give directed=True "
                    "or undirected=True, or list each undirected edge both ways"
                )
            if kinds & {"undirected", "mutual"}:
                return True
        return False
