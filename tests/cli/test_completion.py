"""The scripts of `flashover completion`, run by the shells themselves."""

import os
import pty
import re
import select
import shutil
import subprocess
import unittest

from program import ProgramTest

# Calls the function as bash does: with the command, the word typed and the word before.
BASH_DRIVER = """
source completion
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_flashover flashover "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
printf '%s\\n' "${COMPREPLY[@]}"
"""


class Offers(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("completion", self.call("completion", "bash").stdout)

    def offered(self, line):
        words = ["bash", "-c", BASH_DRIVER, "bash", "flashover", *line.split(" ")]
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, timeout=60)
        self.assertEqual(done.stderr, "")
        return [word for word in done.stdout.splitlines() if word]

    def test_every_command_and_option_of_the_help(self):
        commands = re.findall(r"^  ([a-z]+)  *[A-Z]", self.call("--help").stdout, re.MULTILINE)
        self.assertEqual(self.offered("help "), commands)
        for command in commands:
            text = self.call(command, "--help").stdout
            options = re.findall(r"^  (?:-\w, )?(--?[a-z-]+)", text, re.MULTILINE)
            self.assertEqual(self.offered(f"{command} -"), ["--help", *options])

    def test_exactly_the_choices_that_the_program_takes(self):
        for line in (
            "select g -k 1 --algorithm",
            "select g -k 1 --algorithm imrank --initial",
            "select g -k 1 --algorithm ldag --dag",
            "select g -k 1 --model",
            "select g -k 1 --backend",
            "select g -k 1 --format",
            "rank g --by",
            "spread g --seeds a --method",
            "info g --header",
            "info g --input-format",
            "convert g h --output-format",
            "completion",
        ):
            error = self.call(*line.split(), "?", status=2).stderr
            choices = error.split("choose from: ")[1].split(" (see")[0].split(", ")
            offered = [word for word in self.offered(line + " ") if word != "completion"]
            self.assertEqual(offered, choices, line)

    def test_weights_and_kinds_that_work(self):
        graph = self.write("g", "a b 0.5\n")
        schemes, kinds = self.offered("info g --weights "), self.offered("generate ")
        self.assertEqual((len(schemes), len(kinds)), (6, 3))
        for scheme in schemes:
            self.call("info", graph, "--weights", scheme.replace(":", ":0.1"))
        for kind in kinds:
            self.call("generate", kind, "--nodes", 8, "--arcs", 8)

    def test_the_next_entry_of_a_list(self):
        self.assertEqual(self.offered("compare g --algorithms ldag,sim"), ["ldag,simpath"])

    def test_nothing_for_a_number(self):
        self.assertEqual(self.offered("select g -k "), [])


class Typing(ProgramTest):
    """Types lines at an interactive shell, in which `flashover` only shows its arguments."""

    def check(self, shell, setup):
        self.write("completion", self.call("completion", shell[0]).stdout)
        self.write("my graph.txt", "")
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "TERM": "dumb"}
        process = subprocess.Popen(
            shell,
            cwd=self.folder,
            env=environment,
            stdin=device,
            stdout=device,
            stderr=device,
            start_new_session=True,
        )
        os.close(device)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)

        def enter(line):
            os.write(terminal, line.encode() + b"\n")
            shown = b""
            while not (found := re.search(rb"<<([\w |.:=,-]*)>>", shown)):
                self.assertTrue(select.select([terminal], [], [], 60)[0], shown)
                shown += os.read(terminal, 4096)
            return found[1].decode()

        enter(setup + "; flashover() { local IFS='|'; echo \"<<$*>>\"; }; flashover")
        for line, words in {
            "spr\t": "spread",
            "select my\t--undi\t": "select|my graph.txt|--undirected",
            "select g --algorithm ld\t": "select|g|--algorithm|ldag",
            "rank g --model=li\t--active my\t": "rank|g|--model=listen-once|--active|my graph.txt",
            "info g --weights con\t0.1 -o my\t": "info|g|--weights|constant:0.1|-o|my graph.txt",
            "select g --initial inv\t": "select|g|--initial|inverse-degree",
            "select g --initial my\t": "select|g|--initial|my graph.txt",
            "generate po\t": "generate|power-law",
        }.items():
            self.assertEqual(enter("flashover " + line), words)

    def test_bash(self):
        self.check(["bash", "--norc", "-i"], "source completion")

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh_sourced(self):
        self.check(["zsh", "-fi"], "autoload compinit; compinit -u -D; source ./completion")

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh_from_its_path(self):
        (self.folder / "_flashover").symlink_to("completion")
        self.check(["zsh", "-fi"], "fpath=($PWD $fpath); autoload compinit; compinit -u -D")
