import json
import math

from program import KARATE, ProgramTest


class Campaigns(ProgramTest):
    def setUp(self):
        super().setUp()
        fans = [f"big b{i}\n" for i in range(8)]
        self.stars = self.write("stars.txt", "".join(fans) + "small s0\n")

    def picks(self, *words):
        return [seed["node"] for seed in self.document("select", self.stars, *words)["seeds"]]

    def test_a_dear_seed_that_reaches_9_beats_a_cheap_one_that_reaches_2(self):
        leaves = "".join(f"{leaf} 20\n" for leaf in ["s0", *(f"b{i}" for i in range(8))])
        costs = self.write("costs.txt", "big 10\nsmall 1\n" + leaves)
        for algorithm in ("certified", "greedy"):
            words = ["--algorithm", algorithm, "--costs", costs, "--budget"]
            self.assertEqual(self.picks(*words, 10), ["big"])
            self.assertEqual(self.picks(*words, 0.5), [])

    def test_an_active_node_counts_and_is_never_picked(self):
        words = ["select", self.stars, "-k", 1, "--active", self.write("active.txt", "big\n")]
        for algorithm in ("certified", "greedy", "degree"):
            document = self.document(*words, "--algorithm", algorithm)
            self.assertEqual(document["seeds"][0]["node"], "small")
            self.assertEqual(document["spread"]["mean"], 11)

    def test_a_reach_takes_the_fewest_seeds(self):
        for algorithm in ("certified", "greedy"):
            self.assertEqual(self.picks("--algorithm", algorithm, "--reach", 9), ["big"])
            self.assertEqual(self.picks("--algorithm", algorithm, "--reach", 10), ["big", "small"])
        self.refused(1, "no seeds reach 12", "select", self.stars, "--reach", 12)

    def test_interventions_are_written_and_read_with_their_step(self):
        self.call("select", self.stars, "--horizon", 3, "-k", 2, "-o", "seeds.json")
        seeds = json.loads(self.read("seeds.json"))["seeds"]
        self.assertEqual({seed["node"] for seed in seeds}, {"big@1", "big@2"})
        document = self.document("spread", self.stars, "--horizon", 3, "--seeds-file", "seeds.json")
        self.assertEqual(document["results"][0]["mean"], 18)
        self.refused(1, "big@4", "spread", self.stars, "--horizon", 3, "--seeds", "big@4")

    def test_a_contradiction_names_its_node(self):
        blocked = ["--blocked", self.write("blocked.txt", "small\n")]
        self.refused(1, "'small'", "spread", self.stars, "--seeds", "small", *blocked)
        self.refused(
            1, "'small'", "select", self.stars, "-k", 1, "--active", "blocked.txt", *blocked
        )
        costs = self.write("costs.txt", "big 1\nsmall -2\n")
        self.refused(1, "small", "select", self.stars, "--costs", costs, "--budget", 3)
        values = self.write("values.txt", "big 1\nnobody 2\n")
        self.refused(1, "nobody", "select", self.stars, "-k", 1, "--node-values", values)

    def test_what_a_method_cannot_honour_is_refused_by_name(self):
        select = ["select", "no-such-graph", "-k", 1]
        self.refused(2, "--deadline", *select, "--algorithm", "ldag", "--deadline", 2)
        self.refused(
            2, "--model decreasing", *select, "--algorithm", "certified", "--model", "decreasing"
        )
        self.refused(2, "--exponent", *select, "--exponent", 2)
        self.refused(2, "--budget", *select, "--budget", 2)
        self.refused(2, "--theta", "rank", "no-such-graph", "--by", "degree", "--theta", 0.1)

    def test_the_bound_speaks_of_the_candidates_only(self):
        words = ["compare", self.stars, "-k", 1, "--algorithms", "degree", "--seeds", "big"]
        words += ["--candidates", self.write("candidates.txt", "small\n")]
        self.assertIn("no set of 1 seed among the candidates", self.call(*words).stdout)
        shares = [result["share_of_bound"] for result in self.document(*words)["results"]]
        self.assertEqual(shares, [1, None])

    def test_small_values_keep_their_digits(self):
        values = self.write("values.txt", "s0 0.0000125\n")
        done = self.call("select", self.stars, "-k", 1, "--node-values", values)
        self.assertIn("Spread: 1.25e-05 ± 0.00 in value", done.stdout)

    def test_a_quoted_comma_is_no_separator(self):
        graph = self.write("quoted.txt", 'x "a,b"\n"a,b" y\ny x\n')
        self.assertEqual(self.document("spread", graph, "--seeds", "x")["results"][0]["mean"], 3)

    def test_an_algorithm_outside_its_model_says_so(self):
        document = self.document("select", *KARATE, "-k", 2, "--algorithm", "ldag")
        self.assertIn("made for the lt model", document["notes"][0])

    def test_allocate_balances_the_gains_of_two_actions(self):
        actions = self.write("actions.csv", "action,node,rate\nradio,big,1\npost,small,1\n")
        document = self.document("allocate", self.stars, "--actions", actions, "--budget", 3)
        amounts = {row["action"]: row["amount"] for row in document["allocation"]}
        radio = (3 + math.log(9 / 2)) / 2
        self.assertAlmostEqual(amounts["radio"], radio, delta=0.03)
        spread = 11 - 9 * math.exp(-radio) - 2 * math.exp(radio - 3)
        self.assertAlmostEqual(document["spread"]["mean"], spread, delta=0.05)
