"""Turns a data set into the input files of every tool, once, and keeps them.

The peers' files come from the arcs and weights that `flashover convert` writes.
"""

import json
import shutil
from array import array
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from math import isclose
from pathlib import Path

from arcs import Arcs
from cases import CONSTANT, CONSTANT_PROBABILITY, INDEGREE, SEED_COUNTS
from datasets import Dataset
from engine import Flashover
from process import BenchError, Word


@dataclass(frozen=True)
class Graph:
    """A data set with its weights. Peers number its nodes; `names` leads back to the file's ids."""

    folder: Path
    as_text: list[Word]  # The file and the options that Flashover is timed on.
    names: list[str]
    arc_count: int
    hubs: list[int]

    @property
    def flo_file(self) -> Path:
        return self.folder / "graph.flo"

    @property
    def arcs_file(self) -> Path:
        return self.folder / "arcs.bin"

    def named(self, nodes: list[int]) -> list[str]:
        return [self.names[node] for node in nodes]

    def peer_input(self, name: str, write: Callable[[Arcs, Path], None]) -> Path:
        """A file or folder, which `write` makes on first use."""
        return _made_once(self.folder / name, lambda path: write(Arcs.load(self.arcs_file), path))


@cache
def prepare(dataset: Dataset, weights: str, engine: Flashover, data: Path, work: Path) -> Graph:
    text = _made_once(
        work / dataset.title / dataset.file, lambda path: path.write_bytes(dataset.read(data))
    )
    as_text: list[Word] = [text, *dataset.direction, "--simple", "--weights", weights]

    def convert(folder: Path) -> None:
        folder.mkdir()
        engine.convert(*as_text, folder / "graph.flo")
        engine.convert(folder / "graph.flo", folder / "arcs.txt", "--weights", weights)
        names, arcs = _read_arcs(folder / "arcs.txt")
        (folder / "arcs.txt").unlink()
        _check_formula(arcs, weights)
        arcs.save(folder / "arcs.bin")
        hubs = arcs.highest_out_degrees(max(SEED_COUNTS))
        index = {"names": names, "arc_count": len(arcs.sources), "hubs": hubs}
        (folder / "index.json").write_text(json.dumps(index))

    folder = _made_once(text.with_name(weights.replace(":", "-")), convert)
    return Graph(folder, as_text, **json.loads((folder / "index.json").read_text()))


def _made_once(path: Path, make: Callable[[Path], object]) -> Path:
    """Made under another name, so that an interrupted preparation starts over."""
    if not path.exists():
        drafts = path.with_name("draft")
        shutil.rmtree(drafts, ignore_errors=True)
        drafts.mkdir(parents=True)
        make(drafts / path.name)
        (drafts / path.name).rename(path)
        drafts.rmdir()
    return path


def _read_arcs(path: Path) -> tuple[list[str], Arcs]:
    """After a comment, the lines are `source target weight`. A self loop only names a node."""
    sources, targets, weights, loners = array("Q"), array("Q"), array("f"), []
    with path.open("rb") as file:
        next(file)
        for source, target, weight in map(bytes.split, file):
            if source == target:
                loners.append(int(source))
            else:
                sources.append(int(source))
                targets.append(int(target))
                weights.append(float(weight))
    ids = sorted({*sources, *targets, *loners})
    number = {node: place for place, node in enumerate(ids)}.__getitem__
    arcs = Arcs(
        len(ids), array("I", map(number, sources)), array("I", map(number, targets)), weights
    )
    return [str(node) for node in ids], arcs


def _check_formula(arcs: Arcs, weights: str) -> None:
    """SUBSIM is fastest, and PaC-IM runs only, when given the formula in place of the weights."""
    if weights not in (INDEGREE, CONSTANT):
        return
    indegrees = Counter(arcs.targets)
    for target, weight in set(zip(arcs.targets, arcs.weights, strict=True)):
        expected = 1 / indegrees[target] if weights == INDEGREE else CONSTANT_PROBABILITY
        if not isclose(weight, expected, rel_tol=1e-6, abs_tol=2**-30):
            raise BenchError(f"flashover's '{weights}' gave {weight} in place of {expected}")
