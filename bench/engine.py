"""Drives the flashover program."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import process
from cases import SEED_COUNT, THREADS
from graphs import Case
from results import Estimate, Selection


@dataclass(frozen=True)
class Flashover:
    binary: Path

    def spread(self, case: Case, seeds: list[str], runs: int, rng_seed: int) -> Estimate:
        answer, _ = self._run("spread", case, rng_seed, "--seeds", ",".join(seeds), "--runs", runs)
        (result,) = answer["results"]
        return Estimate(
            result["mean"], result["runs"], answer["seconds"]["evaluate"], result["std_error"]
        )

    def select(self, case: Case, rng_seed: int) -> Selection:
        """With default options, so the process also parses the text and evaluates its seeds."""
        answer, finished = self._run("select", case, rng_seed, "-k", SEED_COUNT)
        return Selection(
            seeds=[seed["node"] for seed in answer["seeds"]],
            seconds=answer["seconds"]["select"],
            wall_seconds=finished.wall_seconds,
            peak_mib=finished.peak_mib,
            certified_ratio=answer["certificate"]["ratio"],
        )

    def _run(
        self, command: str, case: Case, rng_seed: int, *options: str | int
    ) -> tuple[dict[str, Any], process.Finished]:
        graph = case.graph
        words: list[str | int] = [command, str(graph.text), *options]
        if graph.dataset.undirected:
            words += ["--undirected", "--simple"]
        words += ["--weights", "indegree", "--model", case.model, "--format", "json"]
        words += ["--backend", "cpu", "--threads", THREADS, "--rng-seed", rng_seed]
        finished = process.run(self.binary, *words)
        answer = json.loads(finished.output)
        read = answer["graph"]["nodes"], answer["graph"]["arcs"]
        given = len(graph.names), graph.arc_count
        if read != given:
            raise process.BenchError(
                f"{graph.text}: flashover read (nodes, arcs) = {read}, but the peers got {given}"
            )
        return answer, finished
