"""What a tool's driver provides, and what it is given."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import process
from cases import Case
from graphs import Graph
from process import Finished, Limits, Word
from results import Estimate
from warm_up import warm_up

# These change how threads wait, where they run and with what code, so no timed run inherits them.
TUNING_VARIABLES = ("OMP_", "GOMP_", "KMP_", "PARLAY_", "FLASHOVER_")


@dataclass(frozen=True)
class Track:
    """A case, and the terms on which every tool runs it."""

    case: Case
    graph: Graph
    limits: Limits

    def time(self, *command: Word, variables: Mapping[str, str] | None = None) -> Finished:
        plain = {k: v for k, v in os.environ.items() if not k.startswith(TUNING_VARIABLES)}
        warm_up()
        return process.run(*command, limits=self.limits, environment={**plain, **(variables or {})})


@dataclass(frozen=True)
class Simulation:
    finished: Finished
    seconds: float
    spread: Estimate


@dataclass(frozen=True)
class Choice:
    finished: Finished
    seconds: float
    seeds: list[str]
    certified: float | None = None


@dataclass(frozen=True)
class Contender:
    """A tool at one setting."""

    tool: str
    setting: str
    program: Path
    attempt: Callable[[int], Simulation | Choice]  # Takes an rng seed.


# The settings of one tool, loosest first. The next is tried only if the seeds fall short.
Ladder = list[Contender]


class Driver(Protocol):
    def ladders(self, track: Track) -> list[Ladder]:
        """None, where the tool cannot take the case."""
        ...
