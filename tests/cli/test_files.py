"""info, convert and generate, and their files as other programs see them."""

import csv
import gzip
import resource
import signal
import subprocess
from xml.etree import ElementTree

from program import KARATE, PROGRAM, ProgramTest


class InfoTest(ProgramTest):
    def test_describes_the_karate_club(self):
        graph = self.document("info", *KARATE)["graph"]
        self.assertEqual((graph["nodes"], graph["arcs"], graph["components"]), (34, 156, 1))
        self.assertEqual((graph["in_degree"]["min"], graph["in_degree"]["max"]), (1, 17))
        self.assertAlmostEqual(graph["weights"]["min"], 1 / 17)
        self.assertEqual(graph["weights"]["max"], 1)

    def test_shows_guesses_and_no_escape_sequence(self):
        shown = self.call("info", "-", stdin="wer;wen;oft\n\x1b[2Ja;b;0,5\nb;c;0,25\n").stdout
        self.assertIn("was taken for a header", shown)
        self.assertIn("decimal commas", shown)
        self.assertNotIn("\x1b", shown)

    def test_bad_files_get_one_line(self):
        (self.folder / "cut.gz").write_bytes(gzip.compress(b"a b\n" * 100)[:-9])
        for path, cause in (
            ("cut.gz", "truncated"),
            (".", "directory"),
            (self.write("empty", ""), "empty"),
            (self.write("nan", "a b 1\nb c nan\n"), "nan, line 2"),
        ):
            (line,) = self.call("info", path, status=1).stderr.splitlines()
            self.assertIn(cause, line)


class NodeFilesTest(ProgramTest):
    def test_what_rank_writes_is_a_list_and_a_table_of_values(self):
        star = self.write("star.csv", 'from,to\nhub,=x\nhub,"Lee, Ann"\n=x,b\n')
        for name in ("ranks.csv", "ranks.json"):
            self.call("rank", star, "--by", "degree", "--top", 2, "-o", name)
            (result,) = self.document("spread", star, "--seeds-file", name)["results"]
            self.assertEqual(result["seeds"], ["hub", "=x"])
        words = ["spread", star, "--seeds", "hub", "--node-values", "ranks.csv"]
        self.assertAlmostEqual(self.document(*words)["results"][0]["mean"], 2 + 1)

    def test_nobody_need_be_active_or_blocked(self):
        words = ["spread", *KARATE, "--seeds", "1", "--runs", 100]
        empty = self.write("empty", "")
        with_files = self.document(*words, "--active", empty, "--blocked", empty)
        self.assertEqual(with_files["results"], self.document(*words)["results"])
        self.refused(1, "names no node", "select", *KARATE, "-k", 1, "--candidates", empty)


class ConvertTest(ProgramTest):
    def test_every_format_gives_the_same_seeds(self):
        expected = self.document("select", *KARATE, "-k", 3)["seeds"]
        for name in ("k.txt", "k.csv", "k.graphml", "k.flo"):
            self.call("convert", *KARATE, name)
            self.assertEqual(self.document("select", name, "-k", 3)["seeds"], expected)

    def test_python_reads_the_same_names(self):
        graph = self.write("in.tsv", 'a, "b"\t<Zoë & co>\n')
        names = ['a, "b"', "<Zoë & co>"]
        rows = list(
            csv.reader(
                self.call("convert", graph, "-", "--output-format", "csv").stdout.splitlines()
            )
        )
        self.assertEqual(rows[1][:2], names)
        self.call("convert", graph, "out.graphml")
        edge = ElementTree.parse(self.folder / "out.graphml").find("{*}graph/{*}edge")
        self.assertEqual([edge.get("source"), edge.get("target")], names)

    def test_refuses_to_mislabel_or_replace(self):
        graph = self.write("in.txt", "a b\n")
        self.refused(2, ".gz files are not written", "convert", graph, "out.txt.gz")
        self.refused(2, "replace the input", "convert", graph, "./in.txt")

    def test_a_write_that_fails_midway_leaves_the_old_file(self):
        def limit_file_size():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

        self.write("out.txt", "old")
        done = subprocess.run(
            [PROGRAM, "convert", *KARATE, "out.txt"],
            cwd=self.folder,
            preexec_fn=limit_file_size,
            capture_output=True,
        )
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"cannot write out.txt", done.stderr)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])


class GenerateTest(ProgramTest):
    def test_the_file_has_the_size_asked_for(self):
        for kind in ("power-law", "rmat", "random"):
            self.call("generate", kind, "--nodes", 300, "--arcs", 500, "-o", "g.txt")
            graph = self.document("info", "g.txt")["graph"]
            self.assertEqual((graph["nodes"], graph["arcs"]), (300, 500))

    def test_impossible_graphs_are_refused(self):
        self.refused(2, "at most 6", "generate", "random", "--nodes", 3, "--arcs", 7)
        self.refused(2, "--arcs is missing", "generate", "random", "--nodes", 3)
        self.refused(2, "'ring'", "generate", "ring", "--nodes", 3, "--arcs", 3)
        self.refused(
            1, "not enough memory", "generate", "random", "--nodes", 10**9, "--arcs", 10**14
        )
