"""Judges every tool's seeds by one yardstick."""

from dataclasses import dataclass
from math import ceil

from engine import Flashover
from graphs import Case

# Half the 95% interval, as a fraction of the mean.
PRECISION = 0.0015
# No selection uses this seed, so no seed set is scored on the worlds it was fitted to.
RNG_SEED = 1_000_003


@dataclass
class Scorer:
    case: Case
    engine: Flashover
    # Kept from set to set: their variances are alike, so later sets need no pilot.
    runs: int = 1000

    def share(self, seeds: list[str]) -> float:
        """The seeds' spread as a fraction of the best known."""
        while True:
            estimate = self.engine.spread(self.case, seeds, self.runs, RNG_SEED)
            assert estimate.std_error is not None
            excess = 1.96 * estimate.std_error / (PRECISION * estimate.mean)
            if excess <= 1:
                return estimate.mean / self.case.best_known
            self.runs = ceil(1.1 * self.runs * excess**2)
