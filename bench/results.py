"""The raw figures: one record a run, gathered by case and contender, and kept as JSON."""

import json
from dataclasses import asdict, dataclass, field
from math import sqrt
from pathlib import Path
from statistics import fmean, median

from cases import BEST_KNOWN, CASES, GOOD_SHARE, Case
from process import BenchError

OURS = "Flashover"
PYNETIM, CYNETDIFF, IMM = "PyNetIM", "CyNetDiff", "PyNetIM IMM"
DSSA, SUBSIM, HIST, OPIM, PACIM = "D-SSA+SKIS", "SUBSIM", "HIST", "OPIM-C", "PaC-IM"
PEERS = (PYNETIM, CYNETDIFF, IMM, DSSA, SUBSIM, HIST, OPIM, PACIM)
# Our settings.
DEFAULTS, ONE_THREAD, AVX2 = "", "one thread", "AVX2"
LOOSE, STRICT = "--certify 0.8", "--certify 0.95"


@dataclass(frozen=True)
class Estimate:
    mean: float
    runs: int
    std_error: float | None = None


@dataclass(frozen=True)
class Run:
    """`seconds` is for a choice of seeds or for one simulation, and leaves out loading."""

    seconds: float
    wall_seconds: float
    cpu_seconds: float
    peak_mib: float
    spread: Estimate
    seeds: list[str] = field(default_factory=list)
    certified: float | None = None


@dataclass
class Series:
    """The runs of one tool at one setting."""

    tool: str
    setting: str
    program: str  # Its checksum.
    runs: list[Run] = field(default_factory=list)
    failure: str | None = None
    limits: str | None = None  # Those under which it failed.

    @property
    def title(self) -> str:
        return f"{self.tool}, {self.setting}" if self.setting else self.tool

    @property
    def seconds(self) -> float:
        return median(run.seconds for run in self.runs)

    @property
    def wall_seconds(self) -> float:
        return median(run.wall_seconds for run in self.runs)

    @property
    def peak_mib(self) -> float:
        return median(run.peak_mib for run in self.runs)

    @property
    def spread(self) -> float:
        return fmean(run.spread.mean for run in self.runs)

    @property
    def certified(self) -> float | None:
        return min((run.certified for run in self.runs if run.certified is not None), default=None)


@dataclass
class Result:
    case: Case
    series: list[Series] = field(default_factory=list)

    def find(self, tool: str, setting: str = DEFAULTS) -> Series | None:
        return next((s for s in self.series if (s.tool, s.setting) == (tool, setting)), None)

    def measured(self, tool: str, setting: str = DEFAULTS) -> Series | None:
        series = self.find(tool, setting)
        return series if series and series.runs else None

    @property
    def best_known(self) -> float:
        spreads = [series.spread for series in self.series if series.runs]
        return max([BEST_KNOWN.get(self.case.name, 0), *spreads])

    def share(self, series: Series) -> float:
        return series.spread / self.best_known

    def is_good(self, series: Series) -> bool:
        return bool(series.runs) and self.share(series) >= GOOD_SHARE

    @property
    def champion(self) -> Series | None:
        """Our fastest setting whose seeds are good enough, chosen as the peers' is."""
        ours = [self.measured(OURS, setting) for setting in (DEFAULTS, LOOSE)]
        good = [series for series in ours if series and self.is_good(series)]
        return min(good, key=lambda series: series.seconds) if good else ours[0]

    @property
    def rival(self) -> Series | None:
        """The fastest peer; where seeds are chosen, among those whose seeds are good enough."""
        peers = [series for series in self.series if series.tool != OURS and series.runs]
        if self.case.command == "select":
            peers = [series for series in peers if self.is_good(series)]
        return min(peers, key=lambda series: series.seconds) if peers else None

    @property
    def disagreement(self) -> float | None:
        """In standard errors, the farthest that a peer's simulated mean lies from ours."""
        ours = self.measured(OURS)
        if ours is None or not ours.runs[0].spread.std_error:
            return None
        # The peers report no error, but if they simulate the same process they share our variance.
        deviation = ours.runs[0].spread.std_error * sqrt(ours.runs[0].spread.runs)
        our = _pooled(ours)
        peers = [_pooled(series) for series in self.series if series.tool != OURS and series.runs]
        return max(
            (abs(p.mean - our.mean) / (deviation * sqrt(1 / p.runs + 1 / our.runs)) for p in peers),
            default=None,
        )


def _pooled(series: Series) -> Estimate:
    runs = sum(run.spread.runs for run in series.runs)
    return Estimate(sum(run.spread.mean * run.spread.runs for run in series.runs) / runs, runs)


class Ledger:
    """Every result so far."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._results = {case.name: Result(case) for case in CASES}
        if not path.exists():
            return
        try:
            for name, kept in json.loads(path.read_text()).items():
                for series in kept:
                    runs = [Run(**r | {"spread": Estimate(**r["spread"])}) for r in series["runs"]]
                    self._results[name].series.append(Series(**series | {"runs": runs}))
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise BenchError(f"{path} holds no results of this script ({error!r})") from error

    def of(self, case: Case) -> Result:
        return self._results[case.name]

    def save(self) -> None:
        kept = {name: result.series for name, result in self._results.items() if result.series}
        draft = self._path.with_suffix(".draft")
        draft.write_text(json.dumps(kept, default=asdict) + "\n")
        draft.replace(self._path)
