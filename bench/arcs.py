"""A graph as flat arrays, and the binary file that carries it to the Python peers."""

from __future__ import annotations

from array import array
from collections import Counter
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Arcs:
    """Distinct arcs over nodes 0 to nodes - 1, sorted by source, with indegree weights."""

    nodes: int
    sources: array[int]
    targets: array[int]
    weights: array[float]

    @staticmethod
    def from_pairs(nodes: int, pairs: set[tuple[int, int]]) -> Arcs:
        ordered = sorted(pairs)
        sources = array("I", (source for source, _ in ordered))
        targets = array("I", (target for _, target in ordered))
        indegree = Counter(targets)
        return Arcs(nodes, sources, targets, array("f", (1 / indegree[v] for v in targets)))

    @staticmethod
    def load(path: Path) -> Arcs:
        with path.open("rb") as file:
            sizes = array("I")
            sizes.fromfile(file, 2)
            nodes, count = sizes
            arcs = Arcs(nodes, array("I"), array("I"), array("f"))
            for column in (arcs.sources, arcs.targets, arcs.weights):
                column.fromfile(file, count)
        return arcs

    def save(self, path: Path) -> None:
        with path.open("wb") as file:
            array("I", (self.nodes, len(self.sources))).tofile(file)
            for column in (self.sources, self.targets, self.weights):
                column.tofile(file)

    def highest_out_degrees(self, count: int) -> list[int]:
        """Ties go to the earlier node."""
        return [node for node, _ in Counter(self.sources).most_common(count)]
