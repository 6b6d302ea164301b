"""Builds and runs the C++ programs of docs/library.md, with $COMPILE and $LINK."""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class DocExamples(unittest.TestCase):
    def test_each_program_builds_and_succeeds(self):
        page = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
        programs = re.findall(r"```cpp\n(.*?)```", page, re.DOTALL)
        self.assertGreater(len(programs), 0)
        for program in programs:
            with self.subTest(program), tempfile.TemporaryDirectory() as folder:
                source, binary = Path(folder, "example.cpp"), Path(folder, "example")
                source.write_text(program, encoding="utf-8")
                compile_, link = (shlex.split(os.environ[name]) for name in ("COMPILE", "LINK"))
                subprocess.run([*compile_, source, "-o", binary, *link], check=True)
                done = subprocess.run([binary], cwd=ROOT, capture_output=True, timeout=60)
                self.assertEqual(done.returncode, 0, done.stderr)
