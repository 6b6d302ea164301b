import csv
import json
import signal
import subprocess
import time
import xml.etree.ElementTree as ET

from program import KARATE, PROGRAM, ProgramTest

SVG = "{http://www.w3.org/2000/svg}"


class Compare(ProgramTest):
    def results(self, *words):
        return self.document("compare", *words)["results"]

    def endless(self):
        """A question on which simpath would list every path of a complete graph."""
        graph = self.write("all.txt", "".join(f"{u} {v}\n" for u in range(20) for v in range(20)))
        return [graph, "-k", "2", "--model", "lt", "--prune", "0"]

    def test_algorithms_pick_as_in_select_and_score_as_in_spread(self):
        document = self.document("compare", *KARATE, "-k", 3, "--algorithms", "random,certified")
        self.assertEqual(document["best"], "certified")
        for result in document["results"]:
            chosen = self.document("select", *KARATE, "-k", 3, "--algorithm", result["name"])
            self.assertEqual(result["seeds"], [seed["node"] for seed in chosen["seeds"]])
            self.assertEqual(result.get("certificate"), chosen.get("certificate"))
            self.assertLessEqual(1.96 * result["std_error"], 0.01001 * result["mean"])
            self.assertGreater(result["seconds"], 0)
            self.assertEqual(result["share_of_bound"], result["mean"] / document["bound"]["upper"])
            prefixes = [f"--seeds={','.join(result['seeds'][:k])}" for k in (1, 2, 3)]
            spreads = self.document("spread", *KARATE, *prefixes, "--runs", result["runs"])
            self.assertEqual(result["curve"], [spread["mean"] for spread in spreads["results"]])
            self.assertEqual(result["curve"][-1], result["mean"])

    def test_differences_are_paired(self):
        # A run of a differs from one of b by a itself, and by whether a reaches c.
        graph = self.write("graph.txt", "a b 1\na c 0.5\nb d 0.5\nd e 1\nd f 1\n")
        b, a = self.results(graph, "--seeds", "b", "--seeds", "a", "--runs", 10_000)
        self.assertEqual((a["difference"]["mean"], a["difference"]["std_error"]), (0, 0))
        self.assertAlmostEqual(b["difference"]["mean"], b["mean"] - a["mean"])
        self.assertAlmostEqual(b["difference"]["mean"], -1.5, delta=5 * 0.005)
        self.assertAlmostEqual(b["difference"]["std_error"], 0.005, delta=1e-4)

    def test_the_same_seeds_differ_by_exactly_nothing(self):
        self.call("select", *KARATE, "-k", 3, "-o", "seeds.json")
        words = [*KARATE, "-k", 3, "--algorithms", "certified", "--seeds-file", "seeds.json"]
        own, filed = self.results(*words)
        self.assertEqual(own["curve"], filed["curve"])
        self.assertEqual(filed["difference"]["interval"], [0, 0])
        self.assertIsNone(filed["seconds"])

    def test_the_bound_comes_without_being_listed(self):
        words = ["compare", *KARATE, "--seeds", "5", "--seeds", "6,7"]
        certificate = self.document("select", *KARATE, "-k", 2)["certificate"]
        self.assertEqual(self.document(*words)["bound"]["upper"], certificate["upper"])
        for option in (["--no-bound"], ["--model", "threshold"]):
            document = self.document(*words, *option, "--runs", 10)
            self.assertIsNone(document["bound"])
            self.assertIsNone(document["results"][0]["share_of_bound"])

    def test_a_long_list_is_cut_to_the_goal(self):
        words = [*KARATE, "--seeds", "34,1,5", "--no-bound", "--runs", 10]
        (result,) = self.results(*words, "-k", 2)
        self.assertEqual(result["seeds"], ["34", "1"])
        self.assertIn("first 2 of its 3 seeds", result["notes"][0])
        costs = self.write("costs.txt", "34 2.5\n1 2\n")
        (result,) = self.results(*words, "--costs", costs, "--budget", 4)
        self.assertEqual((result["seeds"], result["cost"]), (["34"], 2.5))

    def test_a_refusal_loses_no_other_result(self):
        words = ["compare", *KARATE, "-k", 2, "--algorithms", "pmia,certified", "--deadline", 1]
        refused, done = self.document(*words)["results"]
        self.assertEqual((refused["status"], refused["mean"]), ("refused", None))
        self.assertIn("--deadline", refused["error"])
        self.assertEqual((done["status"], len(done["curve"])), ("done", 2))
        self.assertIn("pmia refused: --deadline", self.call(*words).stdout)

    def test_a_failure_loses_no_other_result(self):
        words = ["compare", *KARATE, "-k", 35, "--algorithms", "certified"]
        failed, given = self.document(*words, "--seeds", "1", "--runs", 10)["results"]
        self.assertEqual((failed["status"], given["status"]), ("failed", "done"))
        self.refused(1, "cannot pick 35 seeds", *words)

    def test_a_time_limit_loses_no_other_result(self):
        words = [*self.endless(), "--algorithms", "simpath", "--no-bound"]
        late, given = self.results(*words, "--time-limit", 0.001, "--seeds", "1", "--runs", 10)
        self.assertIn("the time limit came", late.get("error") or late["notes"][-1])
        self.assertEqual(given["status"], "done")

    def test_ctrl_c_scores_what_there_is(self):
        words = [*self.endless(), "--algorithms", "degree,simpath,random", "--format", "json"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        with subprocess.Popen([PROGRAM, "compare", *words], cwd=self.folder, **pipes) as process:
            next(line for line in process.stderr if line.startswith("degree:"))
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            results = json.load(process.stdout)["results"]
        self.assertEqual(process.returncode, 130)
        self.assertEqual([result["status"] for result in results], ["done", "failed", "skipped"])
        self.assertGreaterEqual(results[0]["mean"], 2)

    def test_the_formats_agree(self):
        words = ["compare", *KARATE, "--seeds", "1,34", "--seeds", "5", "--runs", 100]
        results = self.document(*words)["results"]
        as_csv = self.call(*words, "--format", "csv", "--curves", "curves.csv").stdout
        table = self.call(*words).stdout.splitlines()[1:3]
        rows = csv.DictReader(as_csv.splitlines())
        for result, row, line in zip(results, rows, table, strict=True):
            self.assertEqual((row["name"], float(row["mean"])), (result["name"], result["mean"]))
            self.assertEqual(float(row["difference"]), result["difference"]["mean"])
            self.assertEqual(line.split()[2], f"{result['mean']:.3f}")
        curves = csv.DictReader(self.read("curves.csv").splitlines())
        means = [mean for result in results for mean in result["curve"]]
        self.assertEqual([float(row["mean"]) for row in curves], means)

    def test_the_plot_puts_each_curve_where_its_axis_says(self):
        listed = self.write("<&>.txt", "1\n34\n")
        words = [*KARATE, "--seeds-file", listed, "--seeds", "5,6", "--plot", "plot.svg"]
        results = self.results(*words, "--runs", 500)
        svg = ET.fromstring(self.read("plot.svg"))
        texts = list(svg.iter(SVG + "text"))
        labels = {listed, "5,6", "Number of seeds, k", "Expected spread (nodes)", "upper bound"}
        self.assertLessEqual(labels, {text.text for text in texts})
        zero, *_, top = (text for text in texts if text.get("text-anchor") == "end")
        scale = float(top.text) / (float(zero.get("y")) - float(top.get("y")))
        lines = svg.findall(SVG + "polyline")
        for result, line in zip(reversed(results), lines, strict=True):
            ys = [float(point.split(",")[1]) for point in line.get("points").split()]
            for y, mean in zip(ys[1:], result["curve"], strict=True):
                self.assertAlmostEqual((ys[0] - y) * scale, mean, delta=0.25 * scale)

    def test_bad_usage_is_named_before_any_file_is_read(self):
        for line, cause in {
            "-k 2": "--algorithms",
            "--algorithms degree": "-k is missing",
            "-k 2 --algorithms degree,magic": "'magic'",
            "-k 2 --algorithms degree,": "''",
            "-k 2 --algorithms degree,random --samples 5": "--samples does not apply",
            "-k 2 --algorithms degree,random --deadline 1": "--deadline does not apply",
            "-k 2 --algorithms degree --runs 0": "--runs",
        }.items():
            with self.subTest(line):
                self.refused(2, cause, "compare", "g", *line.split())
