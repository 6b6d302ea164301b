import csv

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
        self.assertEqual(filed["seeds"], ["1", "34"])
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
