"""The library's answers, in the caller's nodes."""

from itertools import accumulate, count

from . import _core
from ._errors import notes_of, respelled
from ._nodes import Index
from ._records import Activation, Certificate, Estimate, Step
from ._results import Comparison, Contender, Selection


def estimate_of(spread: _core.SpreadEstimate) -> Estimate:
    return Estimate(spread.mean, spread.std_error, spread.runs)


def _certificate_of(proof: _core.Certificate | None) -> Certificate | None:
    return Certificate(proof.lower, proof.upper, proof.confidence) if proof else None


def selection_of(result: _core.SelectResult, sites: Index, notes: tuple[str, ...]) -> Selection:
    return Selection(
        seeds=sites.nodes(result.sites),
        gains=result.gains,
        spread=estimate_of(result.spread) if result.spread else None,
        certificate=_certificate_of(result.certificate),
        cost=result.cost,
        algorithm=result.algorithm,
        stopped_early=result.was_stopped,
        seconds=result.select_seconds,
        notes=notes + notes_of(result.notes),
    )


def _contender_of(one: _core.Contender, sites: Index) -> Contender:
    prefixes = list(map(estimate_of, one.score.prefixes))
    return Contender(
        name=one.name,
        status=one.status,
        seeds=sites.nodes(one.selection.sites),
        spread=prefixes[-1] if prefixes else None,
        difference=estimate_of(one.score.difference) if prefixes else None,
        curve=prefixes[1:],
        share_of_bound=one.share_of_bound,
        certificate=_certificate_of(one.selection.certificate),
        cost=one.cost,
        seconds=one.seconds,
        error=respelled(one.error) if one.error else None,
        notes=notes_of(one.selection.notes),
    )


def comparison_of(
    result: _core.Comparison, svg: str, sites: Index, notes: tuple[str, ...]
) -> Comparison:
    contenders = [_contender_of(one, sites) for one in result.contenders]
    return Comparison(
        results=contenders,
        best=contenders[result.best].name,
        bound=_certificate_of(result.bound),
        notes=notes + notes_of(result.notes),
        svg=svg,
    )


def steps_of(profile: _core.CascadeProfile) -> list[Step]:
    means = profile.step_means
    return list(map(Step, count(profile.first_step), means, accumulate(means)))


def trace_of(events: list[_core.Activation], sites: Index) -> list[Activation]:
    node = sites.node_of
    return [
        Activation(node(e.site), e.step, None if e.by is None else node(e.by), node(e.seed))
        for e in events
    ]
