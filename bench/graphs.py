"""Turns a data set into the input files of every tool, once, and keeps them."""

import gzip
import json
import struct
from array import array
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from arcs import Arcs
from cases import SEED_COUNT, Dataset
from process import BenchError


@dataclass(frozen=True)
class Graph:
    """A prepared data set. Peers number its nodes; `names` leads back to the file's ids."""

    dataset: Dataset
    folder: Path
    names: list[str]
    arc_count: int
    hubs: list[int]

    @property
    def text(self) -> Path:
        return self.folder / self.dataset.file

    @property
    def arcs_file(self) -> Path:
        return self.folder / "arcs.bin"

    @property
    def dssa_file(self) -> Path:
        return self.folder / "dssa.bin"

    @property
    def edge_list(self) -> Path:
        return self.folder / "numbered.txt"

    def named(self, nodes: list[int]) -> list[str]:
        return [self.names[node] for node in nodes]


@dataclass(frozen=True)
class Case:
    graph: Graph
    model: str

    @property
    def title(self) -> str:
        return f"{self.graph.dataset.title} {self.model.upper()}"

    @property
    def best_known(self) -> float:
        return self.graph.dataset.best_known[self.model]


def prepare(dataset: Dataset, data: Path, work: Path) -> Graph:
    folder = work / dataset.title
    index = folder / "index.json"
    if index.exists():
        return Graph(dataset, folder, **json.loads(index.read_text()))

    text = _read_text(data / dataset.file)
    names, arcs = _parse(text, dataset)
    graph = Graph(dataset, folder, names, len(arcs.sources), arcs.highest_out_degrees(SEED_COUNT))
    folder.mkdir(parents=True, exist_ok=True)
    graph.text.write_bytes(text)
    arcs.save(graph.arcs_file)
    _write_dssa(arcs, graph.dssa_file)
    _write_edge_list(arcs, graph.edge_list)
    # Last, so that an interrupted preparation starts over.
    index.write_text(json.dumps({"names": names, "arc_count": graph.arc_count, "hubs": graph.hubs}))
    return graph


def _read_text(plain: Path) -> bytes:
    packed = plain.with_name(plain.name + ".gz")
    if plain.exists():
        return plain.read_bytes()
    if packed.exists():
        return gzip.decompress(packed.read_bytes())
    raise BenchError(f"neither {plain} nor {packed} exists")


def _parse(text: bytes, dataset: Dataset) -> tuple[list[str], Arcs]:
    """The simple graph: repeats count once, and self loops go but leave their nodes."""
    rows = (line.split() for line in text.splitlines() if not line.startswith(b"#"))
    edges = [(int(row[0]), int(row[1])) for row in rows if row]
    if dataset.has_size_line:
        del edges[0]
    ids = sorted(set(chain.from_iterable(edges)))
    number = {node: position for position, node in enumerate(ids)}
    pairs = {(number[u], number[v]) for u, v in edges if u != v}
    if dataset.undirected:
        pairs |= {(v, u) for u, v in pairs}
    return [str(node) for node in ids], Arcs.from_pairs(len(ids), pairs)


def _write_dssa(arcs: Arcs, path: Path) -> None:
    """D-SSA's layout: sizes, indegrees, in-neighbours numbered from 1, then their weights."""
    incoming: list[list[int]] = [[] for _ in range(arcs.nodes)]
    for source, target in zip(arcs.sources, arcs.targets, strict=True):
        incoming[target].append(source + 1)
    with path.open("wb") as file:
        file.write(struct.pack("=iq", arcs.nodes, len(arcs.sources)))
        array("i", map(len, incoming)).tofile(file)
        array("i", chain.from_iterable(incoming)).tofile(file)
        array("f", (1 / len(row) for row in incoming for _ in row)).tofile(file)


def _write_edge_list(arcs: Arcs, path: Path) -> None:
    """What the formatters of SUBSIM and OPIM-C read."""
    with path.open("w") as file:
        file.write(f"{arcs.nodes} {len(arcs.sources)}\n")
        file.writelines(f"{u} {v}\n" for u, v in zip(arcs.sources, arcs.targets, strict=True))
