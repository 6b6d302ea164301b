"""A run stays within its memory limit, as the kernel counts it, and says what that cost."""

import json
import subprocess

from program import PROGRAM, ProgramTest

GIANT = ["--weights", "constant:0.1"]


class MemoryLimit(ProgramTest):
    def setUp(self):
        super().setUp()
        self.call("generate", "power-law", "--nodes", 50_000, "--arcs", 600_000, "-o", "graph.txt")

    def measured(self, *words):
        """How the run ended, and its peak in MiB."""
        timed = ["time", "--format=%M", "--output=peak", PROGRAM, *map(str, words)]
        done = subprocess.run(
            [*timed, "--threads", "2", "--format", "json"],
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        return done, int(self.read("peak").split()[-1]) / 1024

    def within(self, mib, *words):
        """The document, or None after a clear refusal."""
        done, peak = self.measured(*words, "--memory-limit", f"{mib}M")
        self.assertLessEqual(peak, mib, words)
        if done.returncode == 0:
            return json.loads(done.stdout)
        self.assertEqual((done.returncode, done.stdout), (1, ""), done.stderr)
        self.assertRegex(done.stderr, f"not enough memory: .* --memory-limit is {mib} MiB\n$")
        return None

    def test_every_command_answers_or_refuses_within_it(self):
        for words in [
            ["info"],
            ["spread", "--seeds", "1,2,3", "--runs", 600, *GIANT],
            ["rank", "--by", "pagerank"],
            ["select", "-k", 5, "--algorithm", "imrank", "--runs", 0],
            ["select", "-k", 5, "--algorithm", "bound", "--runs", 0],
        ]:
            with self.subTest(words):
                answers = [self.within(m, words[0], "graph.txt", *words[1:]) for m in (16, 32, 96)]
                self.assertIsNone(answers[0])
                self.assertIsNotNone(answers[-1])

    def test_select_makes_do_and_its_certificate_still_holds(self):
        words = ["select", "graph.txt", "-k", 200, "--certify", 0.97, "--runs", 1000]
        done, peak = self.measured(*words)
        free = json.loads(done.stdout)
        short = self.within(int(0.7 * peak), *words)
        self.assertIn("memory was short", short["notes"][0])
        self.assertEqual(len({seed["node"] for seed in short["seeds"]}), 200)
        self.assertLess(short["certificate"]["lower"], short["spread"]["interval"][1])
        self.assertGreater(short["certificate"]["upper"], free["spread"]["interval"][0])
        self.assertGreater(short["certificate"]["ratio"], 0.5)

    def test_huge_reverse_sets(self):
        document = self.within(40, "select", "graph.txt", "-k", 5, *GIANT, "--runs", 0)
        self.assertGreater(document["certificate"]["ratio"], 0.5)

    def test_a_limit_that_is_not_met_changes_nothing(self):
        words = ["select", "graph.txt", "-k", 10, "--runs", 100]
        limited, free = self.within(2000, *words), self.document(*words)
        for member in ("seeds", "certificate", "spread", "notes"):
            self.assertEqual(limited[member], free[member])

    def test_a_bad_size(self):
        self.refused(2, "such as 2G", "info", "graph.txt", "--memory-limit", "lots")
