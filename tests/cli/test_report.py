"""Reads reports as a browser has parsed them."""

import csv
import itertools
import shlex
import shutil
import subprocess
import unittest
from html.parser import HTMLParser

from program import KARATE, ProgramTest

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")


class Element:
    def __init__(self, tag, attributes):
        self.tag, self.attributes, self.parts = tag, dict(attributes), []

    @property
    def text(self):
        return "".join(part if isinstance(part, str) else part.text for part in self.parts)

    def walk(self):
        for part in self.parts:
            if isinstance(part, Element):
                yield part
                yield from part.walk()

    def all(self, tag):
        return [element for element in self.walk() if element.tag == tag]

    def __getitem__(self, name):
        (found,) = (element for element in self.walk() if element.attributes.get("id") == name)
        return found

    def rows(self):
        return [[cell.text for cell in row.all("td")] for row in self.all("tbody")[0].all("tr")]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.open = [Element("", [])]
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        element = Element(tag, attrs)
        self.open[-1].parts.append(element)
        if tag != "meta":
            self.open.append(element)

    def handle_endtag(self, tag):
        self.open.pop()

    def handle_data(self, data):
        self.open[-1].parts.append(data)


def parse(html):
    return Page(html).open[0]


def with_margin(estimate):
    margin = estimate["interval"][1] - estimate["mean"]
    return f"{estimate['mean']:,.2f} ±\xa0{margin:,.2f}".replace("-", "−")


@unittest.skipUnless(BROWSER, "Chromium is not installed")
class InBrowser(ProgramTest):
    def browse(self, name):
        options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
        profile = f"--user-data-dir={self.folder / 'profile'}"
        command = [BROWSER, *options, profile, "--dump-dom", (self.folder / name).as_uri()]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        return parse(done.stdout)

    def test_a_comparison_shows_the_numbers_of_its_json(self):
        words = ["compare", *KARATE, "-k", 3, "--algorithms", "certified", "--seeds", "5,6,7"]
        best, given = self.document(*words, "--report", "page.html")["results"]
        page = self.browse("page.html")
        self.assertIn(f"3 seeds reach {best['mean']:.2f} nodes", page["answer"].text)
        ratio = int(best["certificate"]["ratio"] * 1000) / 10
        self.assertIn(f"at least {ratio}% of the optimum", page["certificate"].text)
        shares = [f"{result['share_of_bound']:.1%}" for result in (best, given)]
        self.assertEqual(
            page["results"].rows(),
            [
                ["certified", with_margin(best), "best", shares[0], f"{best['seconds']:.3f}", "3"],
                ["5,6,7", with_margin(given), with_margin(given["difference"]), shares[1], "", "3"],
            ],
        )
        for section, result in (("seeds", best), ("others", given)):
            totals = [f"{mean:.2f}" for mean in result["curve"]]
            shown = [(row[1], row[-1]) for row in page[section].rows()]
            self.assertEqual(shown, list(zip(result["seeds"], totals, strict=True)))
        for chart in ("curve", "time", "steps", "sizes", "network"):
            self.assertEqual(len(page[chart].all("svg")), 1)

        words = ["spread", *KARATE, "--seeds", ",".join(best["seeds"]), "--runs", best["runs"]]
        details = ["--percentiles", "--per-step", "--per-node", "nodes.csv"]
        (result,) = self.document(*words, *details)["results"]
        sizes = {percent: int(size) for percent, size in result["percentiles"].items()}
        self.assertIn(f"median cascade reaches {sizes['50']} nodes", page["sizes"].text)
        self.assertIn(f"from {sizes['5']} to {sizes['95']}.", page["sizes"].text)
        late = next(step for step in result["per_step"] if step["total"] >= 0.95 * best["mean"])
        self.assertIn(f"95% by step {late['step']}.", page["steps"].text)
        drawn = {circle.text for circle in page["network"].all("circle")}
        self.assertEqual(len(drawn), 34)
        for row in csv.DictReader(self.read("nodes.csv").splitlines()):
            if row["node"] not in best["seeds"]:
                self.assertIn(f"{row['node']}: {float(row['probability']):.1%}", drawn)

    def test_names_stay_text_and_nothing_is_fetched(self):
        names = ["<b>bold</b>", "</svg></table>", "a&amp;b", "it's", "{title}", "Zoë"]
        lines = [f"{name},{name}{i},1\n" for name in names for i in range(2)]
        graph = self.write("<i> it's.csv", "source,target,weight\n" + "".join(lines))
        words = ["select", graph, "-k", "6", "--report", "page.html", "--format", "json"]
        seeds = self.document(*words[:-2])["seeds"]
        page = self.browse("page.html")
        shown = [row[1:3] for row in page["seeds"].rows()]
        self.assertEqual(shown, [[seed["node"], f"{seed['gain']:.2f}"] for seed in seeds])
        self.assertCountEqual([name for name, _ in shown], names)
        self.assertEqual(page.all("h1")[0].text, f"Whom to seed in {graph}")
        self.assertEqual(shlex.split(page["command"].text), ["flashover", *words])
        for element in page.walk():
            self.assertNotIn(element.tag, ("b", "script", "link"))
            self.assertFalse(element.attributes.keys() & {"src", "href"})
        self.assertNotIn("url(", page.all("style")[0].text)


class Report(ProgramTest):
    def page(self, *words):
        self.call(*words, "--report", "page.html")
        html = self.read("page.html")
        self.assertNotRegex(html, r"\b(nan|inf)\b")
        return parse(html)

    def test_a_large_network_is_drawn_in_part(self):
        self.call("generate", "power-law", "--nodes", 5000, "--arcs", 40_000, "-o", "big.txt")
        page = self.page("select", "big.txt", "-k", 20, "--runs", 100)
        circles = page["network"].all("circle")
        places = [complex(int(c.attributes["cx"]), int(c.attributes["cy"])) for c in circles]
        self.assertIn(len(places), range(100, 201))
        self.assertGreater(min(abs(a - b) for a, b in itertools.combinations(places, 2)), 14)
        self.assertLess(len(self.read("page.html")), 150_000)

    def test_many_sets_are_cut_to_the_best(self):
        listed = self.write("sets.txt", "".join(f"{node}\n" for node in range(1, 35)))
        words = ["spread", *KARATE, "--seed-sets", listed, "--runs", 100]
        results = sorted(self.document(*words)["results"], key=lambda result: -result["mean"])
        shown = [row[0] for row in self.page(*words)["results"].rows()]
        self.assertEqual(shown, [result["name"] for result in results[:12]])

    def test_degenerate_runs_still_make_a_page(self):
        graph = self.write("graph.txt", "a b 1\nc d 0.5\n")
        values, costs = self.write("values.txt", "d 0.25\n"), self.write("costs.txt", "a 2\n")
        spread = ["spread", graph, "--seeds", "a"]
        for words, answer in (
            ([*spread, "--runs", 1], "1 seed reaches 2.00 nodes in one run"),
            ([*spread, "--node-values", values], "0.00 in value"),
            ([*spread, "--horizon", 3], "2.00 node-steps"),
            (["compare", graph, "--seeds", "a", "--costs", costs, "--budget", 1], "0 seeds"),
        ):
            with self.subTest(answer):
                self.assertIn(answer, self.page(*words)["answer"].text)

    def test_a_report_changes_no_result(self):
        words = ["select", *KARATE, "-k", 2]
        self.assertEqual(self.call(*words).stdout, self.call(*words, "--report", "x.html").stdout)
        self.refused(2, "--runs 0", *words, "--runs", 0, "--report", "x.html")
