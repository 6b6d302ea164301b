"""Runs the contenders of a case in turn, and skips what the ledger already holds."""

from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path

from command_line import tell
from contenders import Choice, Contender, Ladder, Track
from engine import Flashover
from process import ToolError
from results import OURS, Estimate, Ledger, Result, Run, Series
from scoring import score

# A contender is not run again once its processes have taken this long.
PATIENCE_SECONDS = 10.0
# Nor is a peer whose seeds are this poor: it cannot be the one to beat.
HOPELESS_SHARE = 0.98


@dataclass(frozen=True)
class Race:
    track: Track
    ledger: Ledger
    engine: Flashover
    repeats: int

    @property
    def result(self) -> Result:
        return self.ledger.of(self.track.case)

    def run(self, ladders: list[Ladder]) -> None:
        """Repeats are interleaved, so that a slow minute of the machine falls on all alike."""
        while ladders:
            heat = [(ladder, self._series_of(ladder[0])) for ladder in ladders]
            for repeat in range(self.repeats):
                for ladder, series in heat:
                    if len(series.runs) == repeat and self._deserves_another(series):
                        self._attempt(ladder[0], series)
            ladders = [steps[1:] for steps, series in heat if steps[1:] and self._may_win(series)]

    def _series_of(self, contender: Contender) -> Series:
        """Starts afresh with another program, or after a failure under other limits."""
        fresh = Series(contender.tool, contender.setting, _checksum(contender.program))
        kept = self.result.find(contender.tool, contender.setting)
        if kept is None:
            self.result.series.append(fresh)
        elif kept.program == fresh.program and kept.limits in (None, str(self.track.limits)):
            return kept
        else:
            self.result.series[self.result.series.index(kept)] = fresh
        return fresh

    def _deserves_another(self, series: Series) -> bool:
        if series.failure or sum(run.wall_seconds for run in series.runs) >= PATIENCE_SECONDS:
            return False
        is_judged = self.track.case.command == "select" and series.tool != OURS and series.runs
        return not is_judged or self.result.share(series) >= HOPELESS_SHARE

    def _may_win(self, series: Series) -> bool:
        """Whether a tighter setting could yet be the fastest with good seeds."""
        if not series.runs or self.result.is_good(series):
            return False
        rival = self.result.rival
        return rival is None or series.seconds < rival.seconds

    def _attempt(self, contender: Contender, series: Series) -> None:
        repeat = len(series.runs)
        try:
            outcome = contender.attempt(repeat + 1)
        except ToolError as error:
            series.failure, series.limits = error.reason, str(self.track.limits)
            tell(f"  {series.title}: {error}")
        else:
            finished = outcome.finished
            usage = finished.wall_seconds, finished.cpu_seconds, finished.peak_mib
            if isinstance(outcome, Choice):
                spread = self._score(outcome.seeds, repeat)
                run = Run(outcome.seconds, *usage, spread, outcome.seeds, outcome.certified)
            else:
                run = Run(outcome.seconds / outcome.spread.runs, *usage, outcome.spread)
            series.runs.append(run)
            tell(f"  {series.title}: {run.seconds:.3g} s, spread {run.spread.mean:,.1f}")
        self.ledger.save()

    def _score(self, seeds: list[str], repeat: int) -> Estimate:
        for series in self.result.series:
            if repeat < len(series.runs) and series.runs[repeat].seeds == seeds:
                return series.runs[repeat].spread
        floor = HOPELESS_SHARE * self.result.best_known
        return score(self.engine, self.track, seeds, repeat, floor)


@cache
def _checksum(program: Path) -> str:
    return sha256(program.read_bytes()).hexdigest()[:16]
