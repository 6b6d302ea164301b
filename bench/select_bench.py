"""Times the choice of seeds by each tool in turn, and scores what they chose."""

from contenders import Contender
from engine import Flashover
from graphs import Case
from results import OURS, Selection, SelectResult, Series
from scoring import Scorer

# A peer whose process takes longer than this runs once.
SLOW_SECONDS = 4.0


def measure(case: Case, engine: Flashover, field: list[Contender], repeats: int) -> SelectResult:
    scorer = Scorer(case, engine)

    def record(series: Series, run: Selection) -> None:
        series.runs.append(run)
        series.shares.append(scorer.share(run.seeds))

    result = SelectResult(case.title, Series(OURS), [])
    while field or not result.ours.runs:
        heat = [(contender, Series(contender.title)) for contender in field]
        for rng_seed in range(1, repeats + 1):
            if len(result.ours.runs) < repeats:
                record(result.ours, engine.select(case, rng_seed))
            for contender, series in heat:
                if not series.runs or series.wall_seconds < SLOW_SECONDS:
                    record(series, contender.peer.select(case, contender.epsilon, rng_seed))
        result.peers.extend(series for _, series in heat)
        field = _next_heat(heat, result.rival)
    return result


def _next_heat(heat: list[tuple[Contender, Series]], rival: Series | None) -> list[Contender]:
    """Those that fell short, one setting tighter, if they may yet be the fastest."""
    return [
        tighter
        for contender, series in heat
        if not series.good
        and (rival is None or series.seconds < rival.seconds)
        and (tighter := contender.tightened())
    ]
