"""The raw figures: one record a run, gathered by case and tool."""

from dataclasses import dataclass, field
from statistics import median

from cases import GOOD_SHARE

OURS = "Flashover"
PYNETIM = "PyNetIM"
CYNETDIFF = "CyNetDiff"


@dataclass(frozen=True)
class Estimate:
    """One evaluation of a seed set. `seconds` leaves out loading."""

    mean: float
    runs: int
    seconds: float
    std_error: float | None = None


@dataclass(frozen=True)
class Selection:
    """One choice of seeds. `seconds` leaves out loading; the rest is the whole process."""

    seeds: list[str]
    seconds: float
    wall_seconds: float
    peak_mib: float
    certified_ratio: float | None = None


@dataclass
class Series:
    """The runs of one tool at one setting, each with its share of the best known spread."""

    tool: str
    runs: list[Selection] = field(default_factory=list)
    shares: list[float] = field(default_factory=list)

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
    def share(self) -> float:
        return median(self.shares)

    @property
    def good(self) -> bool:
        return self.share >= GOOD_SHARE


@dataclass(frozen=True)
class SpreadResult:
    case: str
    estimates: dict[str, list[Estimate]]
    # By peer: how many standard errors its mean lies from ours.
    deviations: dict[str, float]

    def microseconds(self, tool: str) -> float:
        return median(1e6 * each.seconds / each.runs for each in self.estimates[tool])

    @property
    def means_agree(self) -> bool:
        return all(abs(deviation) < 4 for deviation in self.deviations.values())


@dataclass(frozen=True)
class SelectResult:
    case: str
    ours: Series
    peers: list[Series]

    @property
    def rival(self) -> Series | None:
        """The fastest peer whose seeds are good enough."""
        good = [peer for peer in self.peers if peer.good]
        return min(good, key=lambda peer: peer.seconds) if good else None
