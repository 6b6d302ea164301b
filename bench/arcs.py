"""A weighted graph as flat arrays, and the files that carry it to the peers."""

from __future__ import annotations

import struct
from array import array
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Arcs:
    """Distinct arcs over nodes 0 to nodes - 1, sorted by source."""

    nodes: int
    sources: array[int]
    targets: array[int]
    weights: array[float]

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

    def row_starts(self) -> list[int]:
        """Where each node's arcs begin, and then their number."""
        return [bisect_left(self.sources, node) for node in range(self.nodes + 1)]

    def highest_out_degrees(self, count: int) -> list[int]:
        """Ties go to the earlier node."""
        return [node for node, _ in Counter(self.sources).most_common(count)]

    def write_text(self, path: Path, with_weights: bool) -> None:
        """What the formatters of SUBSIM and OPIM-C read. Nine digits give back the same float."""
        line = "{} {} {:.9g}\n" if with_weights else "{} {}\n"
        with path.open("w") as file:
            file.write(f"{self.nodes} {len(self.sources)}\n")
            file.writelines(map(line.format, self.sources, self.targets, self.weights))

    def write_dssa(self, path: Path) -> None:
        """Sizes, indegrees, in-neighbours numbered from 1, then their weights."""
        order = sorted(range(len(self.targets)), key=self.targets.__getitem__)
        indegrees = Counter(self.targets)
        with path.open("wb") as file:
            file.write(struct.pack("=iq", self.nodes, len(order)))
            array("i", (indegrees[node] for node in range(self.nodes))).tofile(file)
            array("i", (self.sources[arc] + 1 for arc in order)).tofile(file)
            array("f", (self.weights[arc] for arc in order)).tofile(file)

    def write_gbbs(self, path: Path) -> None:
        """What PaC-IM reads: sizes, the file's length, row starts, then targets."""
        starts = self.row_starts()
        length = 8 * (3 + len(starts)) + 4 * len(self.targets)
        with path.open("wb") as file:
            array("Q", (self.nodes, len(self.targets), length, *starts)).tofile(file)
            self.targets.tofile(file)
