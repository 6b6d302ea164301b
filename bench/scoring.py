"""Judges every tool's seeds by one yardstick."""

from math import ceil

from contenders import Track
from engine import Flashover
from results import Estimate

# Half the 95% interval, as a fraction of the mean.
PRECISION = 0.002
FIRST_RUNS = 200
# No selection has such an rng seed, so no set is scored on the worlds that it was fitted to.
FIRST_RNG_SEED = 1_000_003


def score(engine: Flashover, track: Track, seeds: list[str], repeat: int, floor: float) -> Estimate:
    """The sets of one repeat share their worlds. One that is surely below `floor` gets fewer."""
    question = track.graph.flo_file, "--model", track.case.model, "--seeds", ",".join(seeds)
    runs = FIRST_RUNS
    while True:
        result = engine.spread(*question, "--runs", runs, "--rng-seed", FIRST_RNG_SEED + repeat)
        mean, std_error = result["mean"], result["std_error"]
        excess = 1.96 * std_error / (PRECISION * mean)
        if excess <= 1 or (runs > FIRST_RUNS and mean + 3 * std_error < floor):
            return Estimate(mean, runs, std_error)
        needed = ceil(1.1 * runs * excess**2)
        runs = min(needed, 8 * runs) if runs == FIRST_RUNS else needed
