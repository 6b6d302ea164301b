"""Times the evaluation of one seed set, the highest out-degrees, by each tool in turn."""

from math import sqrt

from engine import Flashover
from graphs import Case
from peers import PythonPeers
from results import CYNETDIFF, OURS, PYNETIM, Estimate, SpreadResult

# Every tool gets the same time, not the same runs, so that set-up weighs on all alike.
SECONDS_A_MEASUREMENT = 1.0
PILOT_RUNS = 1000


def measure(case: Case, ours: Flashover, peers: PythonPeers | None, repeats: int) -> SpreadResult:
    seeds = case.graph.named(case.graph.hubs)
    pilot = ours.spread(case, seeds, PILOT_RUNS, rng_seed=0)
    runs = max(PILOT_RUNS, round(PILOT_RUNS * SECONDS_A_MEASUREMENT / pilot.seconds))

    estimates: dict[str, list[Estimate]] = {OURS: []}
    for rng_seed in range(1, repeats + 1):
        estimates[OURS].append(ours.spread(case, seeds, runs, rng_seed))
        if peers is not None:
            # CyNetDiff is far from the fastest, so once will do.
            for tool in (PYNETIM, CYNETDIFF) if rng_seed == 1 else (PYNETIM,):
                estimate = peers.spread(tool, case, SECONDS_A_MEASUREMENT, rng_seed)
                estimates.setdefault(tool, []).append(estimate)

    deviations = {
        tool: _deviation(theirs, estimates[OURS])
        for tool, theirs in estimates.items()
        if tool != OURS
    }
    return SpreadResult(case.title, estimates, deviations)


def _deviation(theirs: list[Estimate], ours: list[Estimate]) -> float:
    """The peers report no error, but if they simulate the same process they share our variance."""
    first = ours[0]
    assert first.std_error is not None
    (their_mean, their_runs), (our_mean, our_runs) = _pooled(theirs), _pooled(ours)
    error = first.std_error * sqrt(first.runs * (1 / their_runs + 1 / our_runs))
    return (their_mean - our_mean) / error


def _pooled(estimates: list[Estimate]) -> tuple[float, int]:
    runs = sum(each.runs for each in estimates)
    return sum(each.mean * each.runs for each in estimates) / runs, runs
