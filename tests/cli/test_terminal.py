import json
import os
import pty
import select
import signal
import subprocess

from program import KARATE, PROGRAM, ProgramTest

PATIENCE = 120  # Seconds: only so that a fault cannot hang the suite.
ENDLESS = ["select", *KARATE, "-k", "3", "--certify", "0.999999", "--format", "json"]


class Terminal(ProgramTest):
    def start(self, *words):
        self.screen, terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, terminal)
        run = subprocess.Popen([PROGRAM, *words], cwd=self.folder, stderr=terminal)
        self.addCleanup(run.kill)
        return run

    def wait_for(self, text):
        shown = b""
        while text not in shown:
            self.assertTrue(select.select([self.screen], [], [], PATIENCE)[0], shown)
            shown += os.read(self.screen, 4096)

    def assert_is_an_early_answer(self, text):
        document = json.loads(text)
        self.assertTrue(document["stopped_early"])
        self.assertEqual(len(document["seeds"]), 3)
        self.assertLess(document["certificate"]["lower"], document["spread"]["interval"][1])

    def test_a_long_run_shows_progress_and_stops_on_ctrl_c(self):
        run = self.start("spread", *KARATE, "--seeds", "1,34", "--runs", "4000000000", "-o", "out")
        self.wait_for(b"simulating ")
        run.send_signal(signal.SIGINT)
        self.wait_for(b"interrupted")
        self.assertEqual(run.wait(PATIENCE), 130)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_ctrl_c_in_select_gives_the_best_seeds_so_far(self):
        run = self.start(*ENDLESS, "-o", "out")
        self.wait_for(b" s)")
        run.send_signal(signal.SIGINT)
        self.assertEqual(run.wait(PATIENCE), 130)
        self.assert_is_an_early_answer(self.read("out"))

    def test_a_time_limit_does_the_same(self):
        self.assert_is_an_early_answer(self.call(*ENDLESS, "--time-limit", 0.2).stdout)
