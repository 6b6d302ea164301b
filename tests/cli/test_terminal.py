import os
import pty
import select
import signal
import subprocess

from program import KARATE, PROGRAM, ProgramTest

PATIENCE = 120  # Seconds: only so that a fault cannot hang the suite.


class Terminal(ProgramTest):
    def test_a_long_run_shows_progress_and_stops_on_ctrl_c(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        words = ["spread", *KARATE, "--seeds", "1,34", "--runs", "4000000000", "-o", "out.txt"]
        run = subprocess.Popen([PROGRAM, *words], cwd=self.folder, stderr=terminal)
        self.addCleanup(run.kill)

        def wait_for(text):
            shown = b""
            while text not in shown:
                self.assertTrue(select.select([screen], [], [], PATIENCE)[0], shown)
                shown += os.read(screen, 4096)

        wait_for(b"simulating ")
        run.send_signal(signal.SIGINT)
        wait_for(b"interrupted")
        self.assertEqual(run.wait(PATIENCE), 130)
        self.assertEqual(list(self.folder.iterdir()), [])
