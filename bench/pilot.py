"""Gives every simulator the same time, not the same runs, so that set-up weighs on all alike."""

from collections.abc import Callable

SECONDS_A_MEASUREMENT = 1.0
LEAST_PILOT_SECONDS = 0.15


def runs_for_a_measurement(seconds_for: Callable[[int], float], least_runs: int = 16) -> int:
    runs = least_runs
    while (seconds := seconds_for(runs)) < LEAST_PILOT_SECONDS:
        runs *= 8 if 8 * seconds < LEAST_PILOT_SECONDS else 2
    return max(least_runs, round(runs * SECONDS_A_MEASUREMENT / seconds))
