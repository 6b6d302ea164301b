import csv

from program import KARATE, ProgramTest

NAMES = ["-1", "4294967295", "2601296972838024192", "Zoë", "007", "7"]


def nodes(document):
    return [seed["node"] for seed in document["seeds"]]


class Select(ProgramTest):
    def test_the_karate_club_is_led_by_its_instructor_and_its_president(self):
        document = self.document("select", *KARATE, "-k", 2)
        self.assertCountEqual(nodes(document), ["1", "34"])
        self.assertEqual((document["graph"]["nodes"], document["graph"]["arcs"]), (34, 156))
        spread, certificate = document["spread"], document["certificate"]
        self.assertLessEqual(1.96 * spread["std_error"], 0.01001 * spread["mean"])
        self.assertLess(certificate["lower"], spread["mean"] + 5 * spread["std_error"])
        self.assertEqual(certificate["ratio"], certificate["lower"] / certificate["upper"])
        self.assertGreaterEqual(certificate["ratio"], 0.9)
        self.assertEqual(certificate["confidence"], 0.9999)
        self.assertCountEqual(document["seconds"], ["load", "select", "evaluate"])

    def test_its_settings_repeat_a_run(self):
        options = ["--model", "lt", "--deadline", 2, "--rng-seed", 5, "--certify", 0.8]
        first = self.document("select", *KARATE, "-k", 3, *options)
        settings = dict(first["settings"])
        words = [settings.pop("graph"), "-k", settings.pop("k")]
        for name, value in settings.items():
            option = "--" + name.replace("_", "-")
            if value is not None and value is not False:
                words += [option] if value is True else [option, value]
        again = self.document("select", *words)
        for member in ("settings", "seeds", "spread", "certificate"):
            self.assertEqual(again[member], first[member])

    def test_no_runs_means_no_evaluation(self):
        document = self.document("select", *KARATE, "-k", 1, "--runs", 0)
        self.assertNotIn("spread", document)
        self.assertNotIn("evaluate", document["seconds"])

    def test_names_survive_a_trip_through_json_and_csv(self):
        graph = self.write("graph.txt", "".join(f"{v} {v}a\n{v} {v}b\n" for v in NAMES))
        for output in ("seeds.json", "seeds.csv"):
            self.assertEqual(self.call("select", graph, "-k", 6, "-o", output).stdout, "")
            result = self.document("spread", graph, "--seeds-file", output)["results"][0]
            self.assertCountEqual(result["seeds"], NAMES)
            self.assertEqual(result["mean"], 18)

    def test_the_formats_agree(self):
        words = ["select", *KARATE, "-k", 3]
        document = self.document(*words)
        as_csv = self.call(*words, "--format", "csv")
        rows = list(csv.DictReader(as_csv.stdout.splitlines()))
        seeds = [{"node": row["node"], "gain": float(row["gain"])} for row in rows]
        self.assertEqual(seeds, document["seeds"])
        self.assertIn("Certificate: at least", as_csv.stderr)
        table = self.call(*words).stdout
        self.assertEqual([line.split()[1] for line in table.splitlines()[1:4]], nodes(document))
        self.assertIn(f"Spread: {document['spread']['mean']:.2f}", table)

    def test_a_graph_of_self_loops_has_no_arcs_left(self):
        document = self.document("select", "-", "-k", 2, stdin="c c\nb b\na a\n")
        self.assertEqual(document["seeds"], [{"node": "a", "gain": 1}, {"node": "b", "gain": 1}])
        self.assertEqual((document["spread"]["mean"], document["certificate"]["ratio"]), (2, 1))

    def test_more_seeds_than_nodes_are_refused(self):
        self.refused(1, "35 seeds from 34 nodes", "select", *KARATE, "-k", 35)
