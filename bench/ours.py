"""Drives Flashover: as it comes, on one thread, with AVX2 alone, and with other certificates."""

import json
from dataclasses import dataclass
from functools import cache, partial

import process
from cases import THREADS
from contenders import Choice, Contender, Ladder, Simulation, Track
from engine import JSON_FROM_CPU, Answer, Flashover, seeds_of
from pilot import runs_for_a_measurement
from process import BenchError, Finished, Word
from results import AVX2, DEFAULTS, LOOSE, ONE_THREAD, OURS, STRICT, Estimate

AVX2_ALONE = {"FLASHOVER_SIMD": "avx2"}
# Large cascades are simulated hundreds at a time, as they are in the default 10,000 runs.
LEAST_RUNS = 2048


@dataclass(frozen=True)
class Ours:
    engine: Flashover

    def ladders(self, track: Track) -> list[Ladder]:
        if track.case.command == "select":
            settings = [DEFAULTS, ONE_THREAD, AVX2, LOOSE, STRICT]
            attempt = partial(self._select, track)
            return [[Contender(OURS, s, self.engine.binary, partial(attempt, s))] for s in settings]

        runs = cache(lambda: runs_for_a_measurement(partial(self._pilot, track), LEAST_RUNS))

        def simulate(setting: str, rng_seed: int) -> Simulation:
            return self._spread(track, setting, rng_seed, runs())

        settings = [DEFAULTS, ONE_THREAD, AVX2]
        return [[Contender(OURS, s, self.engine.binary, partial(simulate, s))] for s in settings]

    def _select(self, track: Track, setting: str, rng_seed: int) -> Choice:
        """As a user would: the process also parses the text and evaluates its seeds."""
        options = setting.split() if setting in (LOOSE, STRICT) else []
        answer, finished = self._time(track, setting, rng_seed, "-k", track.case.k, *options)
        ratio = answer["certificate"]["ratio"]
        return Choice(finished, answer["seconds"]["select"], seeds_of(answer), ratio)

    def _spread(self, track: Track, setting: str, rng_seed: int, runs: int) -> Simulation:
        answer, finished = self._time(track, setting, rng_seed, *_hubs(track), "--runs", runs)
        (result,) = answer["results"]
        spread = Estimate(result["mean"], result["runs"], result["std_error"])
        return Simulation(finished, answer["seconds"]["evaluate"], spread)

    def _pilot(self, track: Track, runs: int) -> float:
        question = track.graph.flo_file, "--model", track.case.model, *_hubs(track)
        options = "--runs", runs, "--threads", THREADS, *JSON_FROM_CPU
        finished = process.run(
            self.engine.binary, "spread", *question, *options, limits=track.limits
        )
        return float(json.loads(finished.output)["seconds"]["evaluate"])

    def _time(
        self, track: Track, setting: str, rng_seed: int, *options: Word
    ) -> tuple[Answer, Finished]:
        case, graph = track.case, track.graph
        threads = 1 if setting == ONE_THREAD else THREADS
        running: list[Word] = ["--threads", threads, "--rng-seed", rng_seed, *JSON_FROM_CPU]
        question: list[Word] = [case.command, *graph.as_text, "--model", case.model, *options]
        finished = track.time(
            self.engine.binary,
            *question,
            *running,
            variables=AVX2_ALONE if setting == AVX2 else None,
        )
        answer = json.loads(finished.output)
        read = answer["graph"]["nodes"], answer["graph"]["arcs"]
        given = len(graph.names), graph.arc_count
        if read != given:
            raise BenchError(f"flashover read (nodes, arcs) = {read}, but the peers get {given}")
        return answer, finished


def _hubs(track: Track) -> tuple[str, str]:
    return "--seeds", ",".join(track.graph.named(track.graph.hubs[: track.case.k]))
