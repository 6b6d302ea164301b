"""Drives the other tools, unmodified, each from a binary file prepared beforehand."""

import json
import re
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import process
from arcs import Arcs
from cases import CONSTANT, CONSTANT_PROBABILITY, INDEGREE, THREADS, TRIVALENCY
from contenders import Choice, Contender, Ladder, Simulation, Track
from engine import Answer
from process import Finished, ToolError, Word
from results import CYNETDIFF, DEFAULTS, DSSA, HIST, IMM, OPIM, PACIM, PYNETIM, SUBSIM, Estimate

# From a setting and an rng seed. The compiled peers take no rng seed.
Select = Callable[[float, int], Choice]

OPIM_EPSILONS = (0.1, 0.03, 0.01, 0.001)


@dataclass(frozen=True)
class PythonPeers:
    """PyNetIM and CyNetDiff simulate, and PyNetIM's IMM chooses seeds."""

    program: Path

    def ladders(self, track: Track) -> list[Ladder]:
        if track.case.command == "select":
            imm = partial(self._select, track)
            return [_ladder(IMM, self.program, imm, (0.5, 0.3, 0.2, 0.1))]
        return [
            [Contender(tool, DEFAULTS, self.program, partial(self._spread, track, task))]
            for tool, task in ((PYNETIM, "pynetim-spread"), (CYNETDIFF, "cynetdiff-spread"))
        ]

    def _spread(self, track: Track, task: str, rng_seed: int) -> Simulation:
        seeds = track.graph.hubs[: track.case.k]
        answer, finished = self._time(track, task, seeds=seeds, rng_seed=rng_seed)
        return Simulation(finished, answer["seconds"], Estimate(answer["mean"], answer["runs"]))

    def _select(self, track: Track, epsilon: float, rng_seed: int) -> Choice:
        answer, finished = self._time(
            track, "pynetim-imm", k=track.case.k, epsilon=epsilon, rng_seed=rng_seed
        )
        return _choice(track, finished, answer["seconds"], answer["seeds"])

    def _time(self, track: Track, task: str, **arguments: object) -> tuple[Answer, Finished]:
        script = Path(__file__).with_name("python_peer.py")
        request = json.dumps({"model": track.case.model, **arguments})
        finished = track.time(self.program, "-B", script, task, track.graph.arcs_file, request)
        return json.loads(_find(r"(?m)^(\{.*\})$", finished)), finished


@dataclass(frozen=True)
class Dssa:
    """On one thread, since it races on more.

    Its timer omits the first batch and the sampling tables, which it builds while reading and
    which cannot be timed apart from outside. We take the timer as it is: the error favours D-SSA.
    """

    program: Path

    def ladders(self, track: Track) -> list[Ladder]:
        # It doubles its samples until it stops; each step asks for about one more doubling.
        epsilons = (0.14, 0.1, 0.07, 0.05, 0.035, 0.025)
        ladder = _ladder(DSSA, self.program, partial(self._select, track), epsilons)
        return [ladder] if track.case.command == "select" else []

    def _select(self, track: Track, epsilon: float, rng_seed: int) -> Choice:
        graph = track.graph.peer_input("dssa.bin", Arcs.write_dssa)
        with tempfile.NamedTemporaryFile() as seeds:
            finished = _time_with_clock_seed(
                *(track, self.program, "-i", graph, "-o", seeds.name),
                *("-k", track.case.k, "-epsilon", epsilon, "-m", track.case.model.upper()),
            )
        nodes = [int(node) - 1 for node in _find(r"Seed Nodes:([\d ]*)", finished).split()]
        return _choice(track, finished, _number_after("Time:", finished), nodes)


@dataclass(frozen=True)
class Subsim:
    """SUBSIM and HIST, which take only IC."""

    program: Path

    def ladders(self, track: Track) -> list[Ladder]:
        if (track.case.command, track.case.model) != ("select", "ic"):
            return []
        return [
            _ladder(tool, self.program, partial(self._select, track, option), OPIM_EPSILONS)
            for tool, option in ((SUBSIM, "-hist=0"), (HIST, "-hist=1"))
        ]

    def _select(self, track: Track, option: str, epsilon: float, rng_seed: int) -> Choice:
        # It has a faster sampler for each formula, which it takes only if told the formula.
        weights = {
            INDEGREE: ["-pdist=wc"],
            CONSTANT: ["-pdist=uniform", f"-pedge={CONSTANT_PROBABILITY}"],
            TRIVALENCY: ["-pdist=weights"],
        }[track.case.weights]
        formatter: list[Word] = [self.program, "-func=format", *weights]
        graph = _formatted(track, "subsim", formatter, track.case.weights == TRIVALENCY, success=0)
        return _time_opim_family(track, epsilon, self.program, "-func=im", option, *graph)


@dataclass(frozen=True)
class OpimC:
    program: Path

    def ladders(self, track: Track) -> list[Ladder]:
        ladder = _ladder(OPIM, self.program, partial(self._select, track), OPIM_EPSILONS)
        return [ladder] if track.case.command == "select" else []

    def _select(self, track: Track, epsilon: float, rng_seed: int) -> Choice:
        # Left to compute indegree weights itself, its formatter gets them wrong.
        formatter: list[Word] = [self.program, "-func=0", "-mode=w"]
        graph = _formatted(track, "opim", formatter, with_weights=True, success=1)
        options = "-func=1", "-alg=opim-c", "-pdist=load", f"-model={track.case.model.upper()}"
        return _time_opim_family(track, epsilon, self.program, *options, *graph)


@dataclass(frozen=True)
class PacIm:
    """Takes only undirected graphs with one probability. It has as many threads as we do."""

    program: Path

    def ladders(self, track: Track) -> list[Ladder]:
        case = track.case
        if case.command != "select" or case.weights != CONSTANT or not case.dataset.undirected:
            return []
        sketches = [2**power for power in range(3, 11)]
        return [_ladder(PACIM, self.program, partial(self._select, track), sketches, "R")]

    def _select(self, track: Track, sketches: float, rng_seed: int) -> Choice:
        # "sym" in the name says that the graph is undirected, and -t 0 asks for no repeats.
        graph = track.graph.peer_input("pacim_sym.bin", Arcs.write_gbbs)
        finished = track.time(
            *(self.program, graph, "-k", track.case.k, "-R", sketches),
            *("-UIC", CONSTANT_PROBABILITY, "-t", 0),
            variables={"PARLAY_NUM_THREADS": str(THREADS)},
        )
        seconds = _number_after("sketch time", finished) + _number_after("select time", finished)
        nodes = [int(node) for node in _find(r"(?m)^seeds:([\d ]*)", finished).split()]
        return _choice(track, finished, seconds, nodes)


def _ladder(
    tool: str, program: Path, select: Select, settings: Sequence[float], symbol: str = "ε"
) -> Ladder:
    return [Contender(tool, f"{symbol} = {s}", program, partial(select, s)) for s in settings]


def _formatted(
    track: Track, name: str, formatter: list[Word], with_weights: bool, success: int
) -> tuple[str, str]:
    """The options that name the binary file which the tool's own formatter makes."""

    def write(arcs: Arcs, folder: Path) -> None:
        folder.mkdir()
        arcs.write_text(folder / "graph", with_weights)
        options = f"-dir={folder}", "-gname=graph"
        process.run(*formatter, *options, success=success, limits=track.limits)
        (folder / "graph").unlink()

    return f"-dir={track.graph.peer_input(name, write)}", "-gname=graph"


def _time_opim_family(track: Track, epsilon: float, program: Path, *options: Word) -> Choice:
    """SUBSIM grew out of OPIM-C's program, and shares its options and output."""
    with tempfile.TemporaryDirectory() as out:
        question = f"-seedsize={track.case.k}", f"-eps={epsilon}", f"-outpath={out}"
        finished = _time_with_clock_seed(track, program, *options, *question)
        files = Path(out).glob("seed/*")
        nodes = [int(node) for file in files for node in file.read_text().split()]
    return _choice(track, finished, _number_after("|Time (sec):", finished), nodes)


_last_second: dict[Path, int] = {}


def _time_with_clock_seed(track: Track, program: Path, *options: Word) -> Finished:
    """These seed from the clock's second: two runs within one would be the same run."""
    if _last_second.get(program) == int(time.time()):
        time.sleep(1 - time.time() % 1)
    finished = track.time(program, *options)
    _last_second[program] = int(time.time())
    return finished


def _find(pattern: str, finished: Finished) -> str:
    match = re.search(pattern, finished.output)
    if match is None:
        raise ToolError("no answer", f"nothing like {pattern} in\n{finished.output[-500:]}")
    return match[1]


def _number_after(label: str, finished: Finished) -> float:
    return float(_find(re.escape(label) + r" (\d+(?:\.\d*)?(?:e[+-]?\d+)?)", finished))


def _choice(track: Track, finished: Finished, seconds: float, nodes: list[int]) -> Choice:
    """Fewer seeds than k, or the same one twice, only lower the spread."""
    seeds = list(dict.fromkeys(nodes))
    if not 0 < len(seeds) <= track.case.k or not all(
        0 <= v < len(track.graph.names) for v in seeds
    ):
        raise ToolError("unusable seeds", f"{len(seeds)} came back\n{finished.output[-500:]}")
    return Choice(finished, seconds, track.graph.named(seeds))
