"""Which peers choose seeds in which case, and at what settings."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphs import Case
from peers import Dssa, OpimC, PythonPeers, Selector, Subsim


@dataclass(frozen=True)
class Entry:
    # Loosest first; the next is tried only if the seeds fall short.
    epsilons: tuple[float, ...]
    models: tuple[str, ...]
    # Graphs on which the peer is far too slow, or its seeds far too poor, to be the one to beat.
    outclassed_on: tuple[str, ...] = ()


ENTRIES = {
    # D-SSA doubles its samples until it stops; each step here asks for about one more doubling.
    Dssa.name: Entry((0.1, 0.07, 0.05, 0.035), ("ic", "lt")),
    Subsim.name: Entry((0.001,), ("ic",), outclassed_on=("DBLP",)),
    OpimC.name: Entry((0.01,), ("lt",), outclassed_on=("DBLP",)),
    PythonPeers.name: Entry((0.2,), ("ic", "lt"), outclassed_on=("Epinions", "DBLP")),
}


@dataclass(frozen=True)
class Contender:
    peer: Selector
    epsilons: tuple[float, ...]

    @property
    def epsilon(self) -> float:
        return self.epsilons[0]

    @property
    def title(self) -> str:
        return f"{self.peer.name}, ε = {self.epsilon}"

    def tightened(self) -> "Contender | None":
        return Contender(self.peer, self.epsilons[1:]) if self.epsilons[1:] else None


def contenders(case: Case, peers: Sequence[Selector], include_outclassed: bool) -> list[Contender]:
    entries = ((peer, ENTRIES[peer.name]) for peer in peers)
    return [
        Contender(peer, entry.epsilons)
        for peer, entry in entries
        if case.model in entry.models
        and (include_outclassed or case.graph.dataset.title not in entry.outclassed_on)
    ]
