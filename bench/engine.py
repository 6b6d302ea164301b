"""Asks the flashover program questions."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import process
from process import Word

Answer = dict[str, Any]

JSON_FROM_CPU = ("--format", "json", "--backend", "cpu")


@dataclass(frozen=True)
class Flashover:
    binary: Path

    def ask(self, *words: Word) -> Answer:
        return self.ask_and_measure(*words)[0]

    def ask_and_measure(self, *words: Word) -> tuple[Answer, process.Finished]:
        options = ("--format", "json") if words[0] == "info" else JSON_FROM_CPU
        finished = process.run(self.binary, *words, *options)
        return json.loads(finished.output), finished

    def spread(self, *words: Word) -> Answer:
        """The result for one seed set."""
        result: Answer = self.ask("spread", *words)["results"][0]
        return result

    def convert(self, *words: Word) -> None:
        process.run(self.binary, "convert", *words)


def seeds_of(answer: Answer) -> list[str]:
    return [seed["node"] for seed in answer["seeds"]]
