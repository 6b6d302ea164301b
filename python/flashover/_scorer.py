"""The work of Engine.spread()."""

from typing import Any

from . import _answers, _core, _requests
from ._errors import notes_of
from ._figures import Figures
from ._given import Given, whole
from ._network import Network
from ._nodes import Index
from ._results import Spread, Spreads

_DETAILS = ("percentiles", "per_step", "per_node", "trace")
_MOST_PICTURED = 12


class Scorer:
    def __init__(
        self, engine: _core.Engine, network: Network, sites: Index, notes: tuple[str, ...]
    ) -> None:
        self._engine = engine
        self._network = network
        self._sites = sites
        self._notes = notes

    def plain(self, seeds: Any, runs: Any, rng_seed: Any) -> Spread:
        """The call of an optimisation loop, by the shortest way."""
        ids = self._sites.seed_ids("seeds", seeds)
        runs = None if runs is None else whole("runs", runs)
        rng_seed = 1 if rng_seed is None else whole("rng_seed", rng_seed)
        return self._spread(self._engine.spread(ids, runs, rng_seed), ids, self._notes)

    def each(self, given: Given, figures: Figures) -> Spreads:
        method, notes = given.text("method", "simulate"), self._notes
        details = [option for option in _DETAILS if given.flag(option)]
        simulated = details + [option for option in ("plot", "report") if option in given]
        if simulated and method != "simulate":
            raise ValueError(f"{simulated[0]} does not apply to {method!r}")
        sets = _requests.seed_sets_of(given, self._sites)
        tuning = _requests.tuning_of(given, self._network._index)
        if details:
            spreads = [self._detailed(ids, tuning, given) for ids in sets]
        else:
            result = self._engine.spread_each(
                sets, given.whole("runs"), given.rng_seed, method, tuning, given.progress
            )
            notes += notes_of(result.notes)
            pairs = zip(result.spreads, sets, strict=True)
            spreads = [self._spread(estimate, ids, notes) for estimate, ids in pairs]
        if spreads:
            figures.write(lambda: self._compare_best(sets, spreads, given))
        return Spreads(spreads, notes)

    def _spread(self, of: _core.SpreadEstimate, ids: list[int], notes: tuple[str, ...]) -> Spread:
        return Spread(of.mean, of.std_error, of.runs, self._sites.nodes(dict.fromkeys(ids)), notes)

    def _detailed(self, ids: list[int], tuning: dict[str, Any], given: Given) -> Spread:
        runs, rng_seed = given.whole("runs"), given.rng_seed
        profile = self._engine.profile(ids, runs, rng_seed, tuning, given.progress)
        spread = self._spread(profile.spread, ids, self._notes)
        if given.flag("percentiles"):
            spread.percentiles = dict(enumerate(profile.percentiles))
        if given.flag("per_step"):
            spread.per_step = _answers.steps_of(profile)
        if given.flag("per_node"):
            chances = profile.activation_probabilities
            spread.per_node = dict(zip(self._network.nodes, chances, strict=True))
        if given.flag("trace"):
            spread.trace = _answers.trace_of(self._engine.trace(ids, rng_seed), self._sites)
        return spread

    def _compare_best(
        self, sets: list[list[int]], spreads: list[Spread], given: Given
    ) -> _core.Comparison:
        best = sorted(range(len(sets)), key=lambda i: -spreads[i].mean)[:_MOST_PICTURED]
        return self._engine.compare(
            k=None,
            budget=None,
            reach=None,
            algorithms=[],
            given=[(f"seeds {i + 1}", sets[i]) for i in sorted(best)],
            tuning={},
            time_limit=None,
            wants_bound=False,
            runs=spreads[0].runs,
            rng_seed=given.rng_seed,
            progress=given.progress,
        )
