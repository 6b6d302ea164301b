"""How soon IMRank settles (section 4.3), and its lead on Phy (section 6.2)."""

import re
from collections.abc import Iterator

from datasets import NETHEPT, PHY
from process import BenchError, Word

from papers.lab import Claim, Estimate, Lab, Paper

K = 50
WEIGHT_SEEDS = 30
SETTLED = re.compile(r"settled in (\d+) round")


def claims(lab: Lab) -> Iterator[Claim]:
    yield Claim("NetHEPT: rounds until the top 50 settle", "5", str(_rounds(lab)))
    drawn = [
        _rounds(lab, "--weights", "trivalency", "--weight-seed", seed)
        for seed in range(WEIGHT_SEEDS)
    ]
    ours = f"{Estimate.of(drawn):.1f}; {min(drawn)} to {max(drawn)}"
    yield Claim(f"The same under trivalency, over {WEIGHT_SEEDS} draws of the weights", "8", ours)

    graph = lab.graph(PHY)
    best = lab.spread_of_choice(graph, K, "imrank", "--depth", 2)
    for algorithm, published in (("imrank", "second"), ("irie", "third"), ("pmia", "6.3, last")):
        loss = lab.spread_of_choice(graph, K, algorithm).below(best)
        yield Claim(f"Phy: `{algorithm}` below `imrank --depth 2`, %", published, f"{loss:.1f}")


def _rounds(lab: Lab, *weights: Word) -> int:
    """The program's count includes the last round, which finds that nothing changes."""
    options = "-k", K, "--runs", 0, "--algorithm", "imrank", "--rounds", 100
    notes = lab.engine.ask("select", *lab.graph(NETHEPT, *weights), *options)["notes"]
    match = SETTLED.search(" ".join(notes))
    if match is None:
        raise BenchError(f"IMRank did not settle: {notes}")
    return int(match[1]) - 1


PAPER = Paper("Cheng et al., 2014", (NETHEPT, PHY), claims)
