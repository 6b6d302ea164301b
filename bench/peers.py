"""Drives the other tools, unmodified, each from a binary file prepared beforehand."""

import json
import re
import shutil
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Protocol

import process
from cases import SEED_COUNT
from graphs import Case, Graph
from results import CYNETDIFF, PYNETIM, Estimate, Selection


class Selector(Protocol):
    name: ClassVar[str]

    def select(self, case: Case, epsilon: float, rng_seed: int) -> Selection: ...


@dataclass(frozen=True)
class PythonPeers:
    """PyNetIM and CyNetDiff. As a selector it is PyNetIM's IMM."""

    name: ClassVar[str] = "PyNetIM IMM"
    interpreter: Path

    def spread(self, tool: str, case: Case, seconds: float, rng_seed: int) -> Estimate:
        task = {PYNETIM: "pynetim-spread", CYNETDIFF: "cynetdiff-spread"}[tool]
        answer, _ = self._run(task, case, seeds=case.graph.hubs, seconds=seconds, rng_seed=rng_seed)
        return Estimate(**answer)

    def select(self, case: Case, epsilon: float, rng_seed: int) -> Selection:
        answer, finished = self._run("pynetim-imm", case, epsilon=epsilon, rng_seed=rng_seed)
        return _selection(case, answer["seeds"], answer["seconds"], finished)

    def _run(
        self, task: str, case: Case, **arguments: object
    ) -> tuple[dict[str, Any], process.Finished]:
        script = Path(__file__).with_name("python_peer.py")
        request = json.dumps({"model": case.model, **arguments})
        finished = process.run(self.interpreter, script, task, case.graph.arcs_file, request)
        return json.loads(finished.output.splitlines()[-1]), finished


@dataclass(frozen=True)
class Dssa:
    """On one thread, since it races on more.

    Its timer omits the first batch and the sampling tables, which it builds while reading and
    which cannot be timed apart from outside. We take the timer as it is: the error favours D-SSA.
    """

    name: ClassVar[str] = "D-SSA+SKIS"
    binary: Path

    def select(self, case: Case, epsilon: float, rng_seed: int) -> Selection:
        _await_new_clock_seed()
        with tempfile.NamedTemporaryFile("r") as seeds:
            finished = process.run(
                *(self.binary, "-i", case.graph.dssa_file, "-o", seeds.name),
                *("-k", SEED_COUNT, "-epsilon", epsilon, "-m", case.model.upper()),
            )
            nodes = [int(node) - 1 for node in seeds]
        return _selection(case, nodes, _number_after("Time:", finished), finished)


@dataclass(frozen=True)
class Subsim:
    """IC only."""

    name: ClassVar[str] = "SUBSIM"
    binary: Path

    def select(self, case: Case, epsilon: float, rng_seed: int) -> Selection:
        graph = _formatted(case.graph, self.name, self.binary, "-func=format", success=0)
        return _run_opim_family(case, epsilon, self.binary, "-func=im", *graph)


@dataclass(frozen=True)
class OpimC:
    name: ClassVar[str] = "OPIM-C"
    binary: Path

    def select(self, case: Case, epsilon: float, rng_seed: int) -> Selection:
        graph = _formatted(case.graph, self.name, self.binary, "-func=0", success=1)
        # Its formatter miscomputes the weights; -pdist=WC redoes them while loading.
        options = "-func=1", "-alg=opim-c", "-pdist=WC", f"-model={case.model.upper()}"
        return _run_opim_family(case, epsilon, self.binary, *options, *graph)


def _formatted(graph: Graph, tool: str, *formatter: str | Path, success: int) -> tuple[str, str]:
    """The options that name the tool's own binary file, which its formatter makes on first use."""
    folder = graph.folder / tool
    if not folder.exists():
        with tempfile.TemporaryDirectory(dir=graph.folder) as draft:
            source = Path(shutil.copy(graph.edge_list, Path(draft, "graph")))
            process.run(*formatter, f"-dir={draft}", "-gname=graph", success=success)
            source.unlink()
            shutil.copytree(draft, folder)
    return f"-dir={folder}", "-gname=graph"


def _run_opim_family(case: Case, epsilon: float, *command: str | Path) -> Selection:
    """SUBSIM grew out of OPIM-C's program, and shares its options and output."""
    _await_new_clock_seed()
    with tempfile.TemporaryDirectory() as out:
        options = f"-seedsize={SEED_COUNT}", f"-eps={epsilon}", f"-outpath={out}"
        finished = process.run(*command, *options)
        files = Path(out).glob("seed/*")
        nodes = [int(node) for file in files for node in file.read_text().split()]
    return _selection(case, nodes, _number_after("|Time (sec):", finished), finished)


def _await_new_clock_seed() -> None:
    """The C++ peers seed from the clock's second: two runs within one would be the same run."""
    time.sleep(1.02 - time.time() % 1)


def _number_after(label: str, finished: process.Finished) -> float:
    match = re.search(re.escape(label) + r" ([\d.e+-]+)", finished.output)
    if match is None:
        raise process.BenchError(f"no '{label}' in this output:\n{finished.output[-500:]}")
    return float(match[1])


def _selection(
    case: Case, nodes: list[int], seconds: float, finished: process.Finished
) -> Selection:
    if len(nodes) != SEED_COUNT:
        raise process.BenchError(f"{len(nodes)} seeds came back:\n{finished.output[-500:]}")
    return Selection(case.graph.named(nodes), seconds, finished.wall_seconds, finished.peak_mib)
