import re
import shlex

from program import ROOT, ProgramTest

EXAMPLE = re.compile(r"^\$ build/flashover (.*)\n((?:(?!\$|```).*\n)*)", re.MULTILINE)


class Docs(ProgramTest):
    def test_every_example_shows_what_the_program_prints(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
        shown = [one for page in pages for one in EXAMPLE.findall(page.read_text(encoding="utf-8"))]
        self.assertGreater(len(shown), 5)
        for line, output in shown:
            with self.subTest(line):
                done = self.call(*shlex.split(line))
                self.assertEqual((done.stderr + done.stdout).strip(), output.strip())
