import csv
from pathlib import Path

from program import KARATE, ProgramTest


class Spread(ProgramTest):
    def expect_means(self, means, *words):
        results = self.document("spread", *words)["results"]
        self.assertEqual(len(results), len(means))
        for result, mean in zip(results, means, strict=True):
            self.assertAlmostEqual(result["mean"], mean, delta=5 * result["std_error"])
            self.assertEqual(result["runs"], 10_000)

    def test_threshold_weights_come_from_the_file(self):
        graph = self.write("graph.txt", "a c 0.2\nb c 0.7\n")
        self.expect_means([1.2, 2.9], graph, "--model", "lt", "--seeds", "a", "--seeds", "a,b")

    def test_an_undirected_star(self):
        graph = self.write("star.txt", "hub -1\nhub b\nhub c\n")
        self.expect_means([4, 2], graph, "--undirected", "--seeds", "hub", "--seeds", "-1")

    def test_a_deadline(self):
        graph = self.write("chain.txt", "a b\nb c\nc d\nd e\n")
        self.expect_means([3], graph, "--weights", "constant:1", "--deadline", 2, "--seeds", "a")

    def test_sets_keep_their_order_and_share_their_worlds(self):
        listed = self.write("seeds.txt", "34\n1\n1\n")
        words = ["--seeds", "5", "--seeds-file", listed, "--seeds", "1,34"]
        five, filed, typed = self.document("spread", *KARATE, *words)["results"]
        self.assertEqual([five["name"], filed["name"], typed["name"]], words[1::2])
        self.assertEqual(filed["seeds"], ["34", "1"])
        self.assertEqual(filed["mean"], typed["mean"])
        low, high = typed["interval"]
        self.assertAlmostEqual(high - low, 2 * 1.959964 * typed["std_error"])

    def test_csv_keeps_a_long_name_whole(self):
        seeds = ",".join(map(str, range(1, 35)))
        output = self.call("spread", *KARATE, "--seeds", seeds, "--format", "csv").stdout
        (row,) = csv.DictReader(output.splitlines())
        self.assertEqual((row["name"], row["seeds"], float(row["mean"])), (seeds, "34", 34))

    def test_one_run_has_no_standard_error(self):
        result = self.document("spread", *KARATE, "--seeds", "1", "--runs", 1)["results"][0]
        self.assertIsNone(result["std_error"])

    def test_an_unknown_seed_is_named(self):
        self.refused(1, "nobody", "spread", *KARATE, "--seeds", "1,nobody")

    def test_thousands_of_sets_in_one_call(self):
        sets = [[str(a), str(b)] for a in range(1, 35) for b in range(1, 35) if a != b] * 2
        listed = self.write("sets.txt", "# pairs\n" + "".join(f"{a},{b}\n" for a, b in sets))
        results = self.document("spread", *KARATE, "--seed-sets", listed, "--runs", 20)["results"]
        self.assertEqual([result["seeds"] for result in results], sets)
        self.assertEqual(results[0]["name"], "sets.txt:2")
        (alone,) = self.document("spread", *KARATE, "--seeds", "34,33", "--runs", 20)["results"]
        self.assertEqual(results[-1]["mean"], alone["mean"])


class Details(ProgramTest):
    def setUp(self):
        super().setUp()
        self.chain = self.write("chain.txt", "a b 0.6\nb =c 0.5\nd a 1\n")

    def rows(self, name):
        return list(csv.DictReader(self.read(name).splitlines()))

    def test_each_node_has_its_probability(self):
        words = ["spread", self.chain, "--seeds", "a"]
        (result,) = self.document(*words, "--per-node", "nodes.csv")["results"]
        self.assertEqual([result], self.document(*words)["results"])
        found = {row["node"]: float(row["probability"]) for row in self.rows("nodes.csv")}
        self.assertEqual(found.keys(), {"a", "b", "'=c", "d"})
        for node, chance in {"a": 1, "b": 0.6, "'=c": 0.3, "d": 0}.items():
            delta = 5 * (chance * (1 - chance) / result["runs"]) ** 0.5
            self.assertAlmostEqual(found[node], chance, delta=delta)
        self.assertAlmostEqual(sum(found.values()), result["mean"])

    def test_steps_are_what_deadlines_give(self):
        words = ["spread", self.chain, "--seeds", "d", "--seeds", "b"]
        steps = self.document(*words, "--per-step")["results"][0]["per_step"]
        self.assertEqual([step["step"] for step in steps], [0, 1, 2, 3])
        rows = list(
            csv.DictReader(self.call(*words, "--per-step", "--format", "csv").stdout.splitlines())
        )
        table = self.call(*words, "--per-step").stdout.splitlines()
        for step in steps:
            results = self.document(*words, "--deadline", step["step"])["results"]
            self.assertAlmostEqual(step["total"], results[0]["mean"])
            for row, result in zip(rows, results, strict=True):
                self.assertAlmostEqual(float(row[f"step_{step['step']}"]), result["mean"])
            cells = [str(step["step"]), *(f"{result['mean']:.3f}" for result in results)]
            self.assertIn(cells, [line.split() for line in table])

    def test_percentiles(self):
        # The sizes 1, 2 and 3 have the chances 0.4, 0.3 and 0.3.
        (result,) = self.document("spread", self.chain, "--seeds", "a", "--percentiles")["results"]
        expected = {"0": 1, "5": 1, "25": 1, "50": 2, "75": 3, "95": 3, "100": 3}
        self.assertEqual(result["percentiles"], expected)

    def test_a_trace_is_the_first_run_and_follows_the_arcs(self):
        words = ["spread", *KARATE, "--seeds", "1,34", "--runs", 1, "--trace", "trace.csv"]
        (result,) = self.document(*words)["results"]
        rows = {row["node"]: row for row in self.rows("trace.csv")}
        self.assertEqual(len(rows), result["mean"])
        self.assertGreater(len(rows), 2)
        edges = [set(line.split()) for line in Path(KARATE[0]).read_text("utf-8").splitlines()]
        for node, row in rows.items():
            if node in ("1", "34"):
                self.assertEqual((row["step"], row["activated_by"], row["seed"]), ("0", "", node))
                continue
            cause = rows[row["activated_by"]]
            self.assertIn({node, cause["node"]}, edges)
            self.assertEqual(int(row["step"]), int(cause["step"]) + 1)
            self.assertEqual(row["seed"], cause["seed"])

    def test_files_name_the_set_where_there_are_several(self):
        files = ["--per-node", "nodes.csv", "--trace", "trace.csv"]
        self.call("spread", self.chain, "--seeds", "a,b", "--seeds", "d", *files)
        self.assertEqual([row["set"] for row in self.rows("nodes.csv")], ["a,b"] * 4 + ["d"] * 4)
        self.assertEqual({row["set"] for row in self.rows("trace.csv")}, {"a,b", "d"})

    def test_a_formula_has_no_cascades(self):
        words = ["spread", "g", "--seeds", "a", "--method", "linear"]
        for option in ("--per-step", "--percentiles", "--per-node=x", "--trace=x", "--report=x"):
            self.refused(2, f"{option.removesuffix('=x')} does not apply", *words, option)

    def test_no_output_replaces_an_input_or_another_output(self):
        words = ["spread", self.chain, "--seeds", "a"]
        self.refused(2, "would replace", *words, "--per-node", self.chain)
        self.refused(2, "would both write", *words, "--per-node", "x", "--trace", "./x")
        self.refused(2, "would both write", *words, "--plot", "x", "-o", "x")
        self.refused(2, "would both write", *words, "--trace", "-")
        self.refused(1, "cannot write", "spread", "absent", "--seeds", "a", "--report", "no/x")
        self.assertEqual([path.name for path in self.folder.iterdir()], [self.chain])
