"""Whatever goes wrong on one rank ends the job, with one message and no output file."""

import json
import os
import signal
import time
from pathlib import Path

from job import JobTest, rank
from program import KARATE, PROGRAM

RING = "a b 0.5\nb c 0.5\nc a 0.5\n"
ENDLESS = ["--seeds", 1, "--runs", 4_000_000_000]


def spread(graph, *more):
    return rank("spread", graph, "--seeds", "a", "-o", "result.json", *more)


def telling_its_pid(name, words):
    return ["sh", "-c", f'echo $$ > {name} && exec "$@"', "sh", *words]


class Failures(JobTest):
    def setUp(self):
        super().setUp()
        self.ring = self.write("ring.txt", RING)

    def tearDown(self):
        left = [path.name for path in self.folder.iterdir()]
        self.assertEqual([name for name in left if name.startswith((".", "result"))], [])

    def pid_at_work(self, name):
        """Once it has used half a second of CPU time, which is more than its start takes."""
        for _ in range(1200):
            time.sleep(0.05)
            if (self.folder / name).exists() and (pid := self.read(name).strip()):
                ticks = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[11]
                if int(ticks) > os.sysconf("SC_CLK_TCK") / 2:
                    return int(pid)
        return self.fail("the rank never got to work")

    def test_bad_usage(self):
        self.fails(2, "--sedes", *[spread(self.ring, "--sedes")] * 3)
        self.fails(2, "unknown command", *[rank("spraed", self.ring)] * 2)

    def test_bad_input(self):
        self.fails(1, "bad.txt", *[spread(self.write("bad.txt", "a b 0.5\nb c -1\n"))] * 3)
        self.fails(1, "nobody", *[spread(self.ring, "--seeds", "nobody")] * 2)

    def test_standard_input_and_pipes_are_refused(self):
        os.mkfifo(self.folder / "pipe")
        for graph in ("-", "pipe"):
            self.fails(2, "every rank reads GRAPH", *[spread(graph)] * 2)

    def test_a_file_that_one_rank_lacks(self):
        self.fails(1, "missing.txt", spread("missing.txt"), spread(self.ring))
        self.fails(1, "rank 3: ", *[spread(self.ring)] * 3, spread("missing.txt"))

    def test_different_graphs(self):
        for text, difference in [
            (RING + "c d 0.5\n", "it has 4 nodes, not 3"),
            (RING + "a c 0.5\n", "it has 4 arcs, not 3"),
            (RING.replace("c", "d"), "its nodes have other names"),
            (RING.replace("c a", "a c"), "it has other arcs"),
            (RING.replace("c a 0.5", "c a 0.4"), "its arcs have other weights"),
        ]:
            cause = f"rank 1: its graph differs from that of rank 0: {difference}"
            self.fails(1, cause, spread(self.ring), spread(self.write("other.txt", text)))

    def test_a_rank_out_of_memory(self):
        self.call("generate", "random", "--nodes", 100_000, "--arcs", 1_000_000, "-o", "big.txt")
        words = rank("spread", "big.txt", "--seeds", 1, "-o", "result.json")
        self.fails(1, "rank 1: not enough memory", words, [*words, "--memory-limit", "20M"])

    def test_a_shortage_never_leaves_the_ranks_out_of_step(self):
        """With costs, rank 0 takes in large replies. Where it runs short differs by machine."""
        self.call("generate", "power-law", "--nodes", 40_000, "--arcs", 690_000, "-o", "big.flo")
        self.write("costs.txt", "".join(f"{node} {1 + node % 3}\n" for node in range(1, 2000)))
        words = ["select", "big.flo", "--budget", 100, "--costs", "costs.txt", "--runs", 0]
        for mib in range(37, 43):
            job = self.start(*[rank(*words, "--memory-limit", f"{mib}M")] * 2)
            output, errors = job.communicate(timeout=120)
            self.assertRegex(output + errors, "Certificate: |flashover: .*not enough memory")

    def test_a_killed_rank(self):
        words = rank("spread", *KARATE, *ENDLESS, "-o", "result.json")
        for victim in (0, 1):
            ranks = [words, words]
            ranks[victim] = telling_its_pid(f"pid{victim}", words)
            job = self.start(*ranks)
            os.kill(self.pid_at_work(f"pid{victim}"), signal.SIGKILL)
            self.assertEqual(self.finish(job, 128 + signal.SIGKILL)[0], "")

    def test_a_time_limit_stops_every_rank(self):
        words = ["select", *KARATE, "-k", 30, "--algorithm", "greedy", "--model", "threshold"]
        words += ["--samples", 1_000_000_000, "--time-limit", 0.1]
        self.fails(1, "the time limit came", *[rank(*words)] * 4)

    def test_ranks_share_the_pages_of_a_flo_file(self):
        self.call("generate", "random", "--nodes", 50_000, "--arcs", 500_000, "-o", "big.flo")
        words = rank("spread", "big.flo", *ENDLESS)
        self.start(words, telling_its_pid("pid", words))
        maps = Path(f"/proc/{self.pid_at_work('pid')}/smaps").read_text().split("big.flo\n")[1]
        kilobytes = dict(line.split()[:2] for line in maps.splitlines()[:8])
        self.assertGreater(int(kilobytes["Rss:"]), 1000)
        self.assertLess(int(kilobytes["Pss:"]), 0.6 * int(kilobytes["Rss:"]))

    def test_without_the_module_only_distributed_fails(self):
        bare = ["env", "FLASHOVER_MPI_MODULE=/absent.so"]
        self.fails(1, "--distributed needs MPI", *[[*bare, *spread(self.ring)]] * 2)
        plain = [PROGRAM, "spread", self.ring, "--seeds", "a", "--format", "json"]
        self.assertIn("results", json.loads(self.launch([*bare, *plain])[0]))
        self.assertNotIn(b"libmpi.so", Path(PROGRAM).read_bytes())
