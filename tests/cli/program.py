"""Runs the program named by $FLASHOVER in a scratch folder."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["FLASHOVER"])
ROOT = Path(__file__).resolve().parents[2]
KARATE = [str(ROOT / "examples" / "karate.txt"), "--undirected"]


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def call(self, *words, status=0, stdin=""):
        done = subprocess.run(
            [PROGRAM, *map(str, words)],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        self.assertEqual(done.returncode, status, f"{words}: {done.stderr}")
        return done

    def document(self, *words, stdin=""):
        return json.loads(self.call(*words, "--format", "json", stdin=stdin).stdout)

    def refused(self, status, cause, *words):
        """The run fails, prints no result, and names the cause on its last line."""
        done = self.call(*words, status=status)
        self.assertEqual(done.stdout, "")
        self.assertIn(cause, done.stderr.splitlines()[-1])
