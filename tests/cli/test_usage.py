import re

from program import KARATE, ProgramTest


class Usage(ProgramTest):
    def test_bad_usage_is_named_before_any_file_is_read(self):
        for line, cause in {
            "": "command is missing",
            "choose g": "'choose'",
            "select -k 1": "GRAPH is missing",
            "select g": "-k is missing",
            "select g h -k 1": "'h'",
            "select g -k": "-k needs a value",
            "select g -k=1": "write -k VALUE",
            "select g -k 1 -o --quiet": "needs a value before --quiet",
            "select g -k 0": "-k needs a whole number",
            "select g -k 2.5": "'2.5'",
            "select g -k -3": "'-3'",
            "select g -k 1 -k 2": "-k is given twice",
            "select g -k 1 --seeds a": "--seeds does not apply to 'select'",
            "select g -k 1 --algorithm magic": "'magic'",
            "select g -k 1 --certify 1": "--certify",
            "select g -k 1 --certify nan": "--certify",
            "select g -k 1 --colour": "unknown option --colour",
            "select g -k 1 --model sir": "'sir'",
            "select g -k 1 --format xml": "'xml'",
            "select g -k 1 --backend abacus": "'abacus'",
            "select g -k 1 --threads 0": "--threads",
            "select g -k 1 --weights constant:2": "constant",
            "select g -k 1 --weight-seed 3": "--weight-seed",
            "select g -k 1 --reverse=no": "--reverse takes no value",
            "select g -k 1 --directed --undirected": "--directed",
            "spread g": "--seeds",
            "spread g --seeds a -k 1": "-k does not apply to 'spread'",
            "spread g --seeds a --certify=0.9": "--certify does not apply",
            "spread g --seeds a --runs 0": "--runs",
            "spread g --seeds a --deadline soon": "--deadline",
            "spread - --seeds-file -": "standard input",
        }.items():
            with self.subTest(line):
                self.refused(2, cause, *line.split())

    def test_a_mistyped_name_brings_the_nearest(self):
        for line, nearest in {
            "selcet g": "'select'",
            "gen": "'generate'",
            "--verison": "'--version'",
            "select g -k 1 --undirectd": "--undirected",
            "select g -k 1 --node_values=f": "--node-values",
            "select g -k 1 --algo ldag": "--algorithm",
            "select g -k 1 -model lt": "--model",
            "spread g --seed a": "--seeds",
            "select g -k 1 --algorithm ldga": "'ldag'",
            "select g -k 1 --model LT": "'lt'",
            "select g -k 1 --format jsno": "'json'",
            "rank g --by page-rank": "'pagerank'",
            "info g --input-format grapml": "'graphml'",
            "completion bsah": "'bash'",
        }.items():
            with self.subTest(line):
                self.refused(2, f"did you mean {nearest}?", *line.split())
        for line in ("frobnicate", "select g --colour", "select g -k 1 --algorithm magic"):
            self.assertNotIn("did you mean", self.call(*line.split(), status=2).stderr)

    def test_every_command_has_help_with_examples(self):
        commands = re.findall(r"^  ([a-z]+)  +[A-Z]", self.call("--help").stdout, re.MULTILINE)
        self.assertLessEqual({"select", "spread"}, set(commands))
        for command in commands:
            text = self.call(command, "--help").stdout
            self.assertIn(f"Examples:\n  flashover {command}", text)
            self.assertEqual(text, self.call("help", command).stdout)

    def test_a_document_names_its_version_and_command(self):
        document = self.document("spread", *KARATE, "--seeds", "1", "--backend", "cpu")
        self.assertEqual(self.call("--version").stdout, f"flashover {document['version']}\n")
        self.assertEqual((document["command"], document["backend"]), ("spread", "cpu"))

    def test_one_line_says_what_was_read_unless_quiet(self):
        words = ["spread", *KARATE, "--seeds", "1"]
        (line,) = self.call(*words).stderr.splitlines()
        self.assertIn("34 nodes", line)
        self.assertEqual(self.call(*words, "--quiet").stderr, "")

    def test_a_failed_run_leaves_the_output_file_as_it_was(self):
        self.write("out.txt", "earlier")
        self.refused(1, "nobody", "spread", *KARATE, "--seeds", "nobody", "-o", "out.txt")
        self.assertEqual(self.read("out.txt"), "earlier")

    def test_the_output_never_replaces_an_input(self):
        graph, seeds = self.write("graph.txt", "a b\n"), self.write("seeds.txt", "a\n")
        for output in (graph, f"./{seeds}"):
            self.refused(2, "would replace", "spread", graph, "--seeds-file", seeds, "-o", output)
        self.assertEqual((self.read(graph), self.read(seeds)), ("a b\n", "a\n"))
