"""Any number of ranks gives the whole document of one process."""

import json
import os
import re

from job import JobTest, rank
from program import KARATE, PROGRAM, ROOT

CAMPAIGN = ROOT / "examples" / "campaign"


def timeless(value):
    if isinstance(value, dict):
        return {key: timeless(item) for key, item in value.items() if key != "seconds"}
    return [timeless(item) for item in value] if isinstance(value, list) else value


class Results(JobTest):
    def network(self, nodes=2000):
        name = f"{nodes}.flo"
        self.call("generate", "power-law", "--nodes", nodes, "--arcs", 5 * nodes, "-o", name)
        return name

    def same(self, sizes, *words):
        """Returns the last job's samples by rank, and its standard error."""
        words = (*words, "--threads", 1)
        alone = timeless(self.document(*words))
        for size in sizes:
            output, errors = self.launch(*[rank(*words, "--format", "json")] * size)
            document = json.loads(output)
            samples = document.pop("samples_per_rank")
            self.assertEqual(timeless(document), alone, f"{size} ranks")
            self.assertEqual(len(samples), size)
        return samples, errors

    def test_certified(self):
        samples, errors = self.same([1, 2, 3, 5], "select", self.network(), "-k", 10)
        self.assertLess(max(samples), 1.01 * min(samples))
        self.assertNotIn("rank 0 alone", errors)

    def test_a_greedy_round_is_small_whatever_the_graph(self):
        for nodes in (1000, 30_000):
            _, errors = self.same([2], "select", self.network(nodes), "-k", 20, "--runs", 0)
            size, rounds = map(int, re.search(r"(\d+) of them in (\d+) greedy", errors).groups())
            self.assertLess(size / rounds, 500)

    def test_every_part_of_the_question_reaches_the_ranks(self):
        budget = ["--costs", CAMPAIGN / "costs.csv", "--budget", 6, "--deadline", 3]
        values = ["--node-values", CAMPAIGN / "values.csv"]
        lists = ["--active", CAMPAIGN / "active.txt", "--blocked", CAMPAIGN / "blocked.txt"]
        self.same([3], "select", *KARATE, *budget, *values, *lists)
        self.same([2], "select", *KARATE, "--reach", 15, "--model", "lt")
        self.same([3], "select", *KARATE, "-k", 2, "--horizon", 3)
        self.same([2], "select", *KARATE, "-k", 2, "--model", "decreasing", "--decay", 0.9)

    def test_greedy(self):
        self.same([3], "select", self.network(), "-k", 4, "--algorithm", "greedy", "--samples", 100)

    def test_an_algorithm_that_does_not_sample_says_so(self):
        words = ["select", *KARATE, "-k", 3, "--algorithm", "linear", "--runs", 0]
        samples, errors = self.same([2], *words)
        self.assertEqual(samples, [0, 0])
        self.assertEqual(errors.count("linear does not sample, so it runs on rank 0 alone"), 1)

    def test_spread_in_uneven_shares_and_with_idle_ranks(self):
        words = ["spread", *KARATE, "--seeds", "1,34"]
        self.assertEqual(self.same([3], *words, "--runs", 1000)[0], [333, 333, 334])
        self.assertEqual(self.same([3], *words, "--runs", 1)[0], [0, 0, 1])

    def test_spread_in_detail(self):
        words = ["spread", *KARATE, "--seeds", "1,34", "--runs", 500]
        self.call(*words, "--per-node", "alone.csv")
        self.same([3], *words, "--per-node", "shared.csv", "--per-step", "--percentiles")
        self.assertEqual(self.read("shared.csv"), self.read("alone.csv"))

    def test_compare(self):
        _, errors = self.same(
            [3], "compare", *KARATE, "-k", 3, "--algorithms", "spin,degree,greedy"
        )
        self.assertEqual(re.findall(r"(\S+) does not sample", errors), ["degree"])

    def test_rank(self):
        self.same([2], "rank", *KARATE, "--by", "spread")
        samples, _ = self.same([3], "rank", *KARATE, "--by", "hops", "--hops", 6, "--model", "lt")
        self.assertGreater(min(samples), 0)
        _, errors = self.same([2], "rank", *KARATE, "--by", "hops", "--model", "lt")
        self.assertIn("rank 0 alone", errors)

    def test_allocate(self):
        self.same([2], "allocate", *KARATE, "--actions", CAMPAIGN / "actions.csv", "--budget", 3)

    def test_outside_a_job_there_is_one_rank(self):
        document = self.document("spread", *KARATE, "--seeds", 1, "--runs", 7, "--distributed")
        self.assertEqual(document["samples_per_rank"], [7])

    def test_ranks_divide_the_cores(self):
        output, _ = self.launch(*[rank("spread", *KARATE, "--seeds", 1, "--format", "json")] * 2)
        cores = len(os.sched_getaffinity(0))
        self.assertEqual(json.loads(output)["settings"]["threads"], max(cores // 2, 1))

    def test_a_job_that_is_not_distributed_gets_one_note(self):
        _, errors = self.launch(*[[PROGRAM, "spread", *KARATE, "--seeds", "1"]] * 2)
        self.assertEqual(errors.count("--distributed is not given"), 1)

    def test_a_program_that_runs_mpi_itself(self):
        output, _ = self.launch(*[[os.environ["HOST_PROGRAM"], KARATE[0]]] * 4)
        self.assertEqual(output, "passed\n")
