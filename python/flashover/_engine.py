"""A graph and a question, resident on a backend."""

from collections.abc import Iterable
from typing import Any, NoReturn, Unpack, overload

from . import _answers, _core, _requests
from . import _options as o
from ._errors import notes_of
from ._figures import Figures, scalars_of
from ._given import MOST_32, Given, real
from ._network import Network
from ._question import fill_question, outline_question, read_actions
from ._results import Allocation, Comparison, Ranking, Selection, Spread, Spreads
from ._scorer import Scorer

_PLAIN_SPREAD = frozenset({"runs", "rng_seed"})


def network_of(graph: Any, given: Given) -> Network:
    options = given.among(o.NetworkOptions)
    if not isinstance(graph, Network):
        return Network(graph, **options)
    if late := sorted(options.keys() - {"model", "threads", "progress"}):
        raise ValueError(f"{late[0]} does not apply to a Network, which has been read already")
    return graph


class Engine:
    """Keeps a graph and a question on a backend, so that a call costs little beyond its samples.

    `graph` is a Network, or anything that makes one, with its options. Further options: model,
    listen_probability, exponent, fixed_threshold, probability, decay, horizon, deadline,
    node_values, costs, candidates, active, blocked, backend, device and threads.
    `progress` watches the reading of the graph; each method takes its own.

    Calls from several threads take turns. Engines that share a Network run side by side.
    """

    def __init__(self, graph: Any, **options: Unpack[o.EngineOptions]) -> None:
        given = Given("Engine", o.EngineOptions, options)
        model = given.text("model", graph._model if isinstance(graph, Network) else "ic")
        question = outline_question(given, model)
        backend, devices = given.text("backend", "auto"), _requests.devices_of(given)
        self._network = network = network_of(graph, given)
        self._sites = network._index
        if question.horizon:
            self._sites = network._index.under(question.horizon, network._core)
        notes = list(network._notes)
        fill_question(question, given, network, self._sites, notes)
        self._core = _core.Engine(network._core, question, backend, *devices, given.threads)
        self._notes = (*notes, *notes_of(self._core.notes))
        self._settings = scalars_of(given) | {"model": model, "backend": self.backend}
        self._scorer = Scorer(self._core, network, self._sites, self._notes)

    @property
    def network(self) -> Network:
        return self._network

    @property
    def backend(self) -> str:
        """Where the work runs: never "auto"."""
        return self._core.backend

    def select(self, k: int | None = None, **options: Unpack[o.SelectOptions]) -> Selection:
        """Picks the k seeds that start the largest cascade; or as `budget` or `reach` says.

        Options: algorithm and its tuning, time_limit, runs, rng_seed, plot, report, progress.
        """
        given = Given("Engine.select", o.SelectOptions, options, k=k)
        figures = self._figures(given)
        if given.get("runs") == 0 and ("plot" in given or "report" in given):
            raise ValueError("plot and report do not apply to runs=0")
        result = self._core.select(
            *_goal_of(given),
            given.text("algorithm"),
            _requests.tuning_of(given, self._network._index),
            given.real("time_limit"),
            given.whole("runs"),
            given.rng_seed,
            given.progress,
        )
        figures.write(lambda: self._core.score_prefixes(result, given.progress))
        return _answers.selection_of(result, self._sites, self._notes)

    @overload
    def spread(self, seeds: Any = None, **options: Unpack[o.SpreadOptions]) -> Spread: ...

    @overload
    def spread(
        self, *, seed_sets: o.Path | Iterable[Any], **options: Unpack[o.SpreadOptions]
    ) -> Spreads: ...

    def spread(
        self, seeds: Any = None, *, seed_sets: Any = None, **options: Unpack[o.SpreadOptions]
    ) -> Spread | Spreads:
        """How far `seeds` reach; or each of `seed_sets`, on the same worlds.

        Options: seeds_file, runs (10,000), rng_seed, method, damping, percentiles, per_step,
        per_node, trace, plot, report, progress.
        """
        if seeds is not None and seed_sets is None and options.keys() <= _PLAIN_SPREAD:
            return self._scorer.plain(seeds, options.get("runs"), options.get("rng_seed"))
        given = Given("Engine.spread", o.SpreadOptions, options, seeds=seeds, seed_sets=seed_sets)
        spreads = self._scorer.each(given, self._figures(given))
        return spreads[0] if seed_sets is None else spreads

    def rank(self, by: str, **options: Unpack[o.RankOptions]) -> Ranking:
        """A score for every node.

        Options: top, the ranking's tuning, rng_seed, progress.
        """
        given = Given("Engine.rank", o.RankOptions, options, by=by)
        tuning = _requests.tuning_of(given, self._network._index)
        result = self._core.rank(
            given.text("by"), given.whole("top", 1), tuning, given.rng_seed, given.progress
        )
        notes = self._notes + notes_of(result.notes)
        return Ranking(self._sites.nodes(result.sites), result.scores, notes)

    def compare(
        self,
        k: int | None = None,
        algorithms: str | Iterable[str] | None = None,
        **options: Unpack[o.CompareOptions],
    ) -> Comparison:
        """Scores algorithms and given `seeds` (a list, or a dict of lists) on the same worlds.

        Options: seeds, seeds_file, budget, reach, the algorithms' tuning, time_limit, no_bound,
        runs, rng_seed, plot, report, progress.
        """
        given = Given("Engine.compare", o.CompareOptions, options, k=k, algorithms=algorithms)
        figures = self._figures(given)
        result = self._core.compare(
            *_goal_of(given),
            _requests.algorithms_of(given),
            _requests.named_lists_of(given, self._sites),
            _requests.tuning_of(given, self._network._index),
            given.real("time_limit"),
            not given.flag("no_bound"),
            given.whole("runs"),
            given.rng_seed,
            given.progress,
        )
        figures.write(lambda: result)
        return _answers.comparison_of(result, self._core.plot(result), self._sites, self._notes)

    def allocate(
        self, actions: o.Actions, budget: float, **options: Unpack[o.AllocateOptions]
    ) -> Allocation:
        """Splits a budget over `actions`: {action: {node: rate}}, or rows (action, node, rate).

        Options: step, runs, rng_seed, progress.
        """
        given = Given("Engine.allocate", o.AllocateOptions, options)
        notes = list(self._notes)
        by_name = read_actions(actions, self._network, notes)
        result = self._core.allocate(
            list(by_name.values()),
            real("budget", budget),
            given.real("step"),
            given.whole("runs"),
            given.rng_seed,
            given.progress,
        )
        amounts = dict(zip(by_name, result.amounts, strict=True))
        spread = _answers.estimate_of(result.spread)
        return Allocation(amounts, spread, (*notes, *notes_of(result.notes)))

    def _figures(self, given: Given) -> Figures:
        return Figures(given, self._network, self._core, self._settings)

    def __repr__(self) -> str:
        summary = self._network._core.info.summary
        return f"<flashover.Engine: {self._settings['model']} on {self.backend}, {summary}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Engine cannot be pickled: make one in each process, or inherit by fork")


def _goal_of(given: Given) -> tuple[int | None, float | None, float | None]:
    return given.whole("k", 1, MOST_32), given.real("budget"), given.real("reach")
