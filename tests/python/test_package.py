"""The package as it is installed, its stubs, and the examples of the manual."""

import ast
import doctest
import os
import re
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import flashover
import pytest

from support import PROGRAM, ROOT, output_of, run_python

PACKAGE = Path(flashover.__file__).parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```py(?:thon|con)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def test_no_other_package_is_needed():
    code = """
import sys
before = set(sys.modules)
import flashover
print(flashover.select([("a", "b", 0.5)], 1).seeds)
print({name.partition(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    assert run_python(code) == "['a']\n{'flashover'}\n"


@pytest.mark.skipif("FLASHOVER" in os.environ, reason="the package is not from a wheel")
def test_the_wheel_carries_the_program_of_its_version():
    assert Path(PROGRAM).read_bytes().startswith(b"\x7fELF")
    assert metadata.version("flashover") == flashover.__version__
    for command in ([PROGRAM], [sys.executable, "-m", "flashover"]):
        assert output_of(*command, "--version") == f"flashover {flashover.__version__}\n"


def test_the_stubs_are_those_of_the_module():
    def definitions(path):
        body = ast.parse(path.read_text()).body
        return [ast.unparse(item) for item in body if hasattr(item, "name")]

    output_of(sys.executable, "-m", "nanobind.stubgen", "-m", "flashover._core", "-o", "real.pyi")
    assert definitions(PACKAGE / "_core.pyi") == definitions(Path("real.pyi"))
    assert (PACKAGE / "py.typed").exists()


def test_a_type_checker_sees_options_and_results():
    Path("user.py").write_text("""import flashover
mean: float = flashover.spread("g", [1], runs=9, model="lt").mean
means: list[float] = flashover.Engine("g").spread(seed_sets=[[1]]).means
flashover.select("g", k=2, dag_size="many")  # type: ignore[arg-type]
flashover.select("g", k=2, top=1)  # type: ignore[call-arg]
flashover.rank("g", by="degree").seeds  # type: ignore[attr-defined]
""")
    assert "Success" in output_of(sys.executable, "-m", "mypy", "--strict", "user.py")


def test_a_failed_build_names_the_packages_that_it_needs():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    advice = project["tool"]["scikit-build"]["messages"]["after-failure"].split()
    listed = (ROOT / "scripts" / "debian-packages.txt").read_text().split()
    tools = ("benchmark", "boost-context", "gmock", "gtest", "rapidcheck")
    for_tests = {f"lib{name}-dev" for name in tools}
    needed = {name for name in listed if name.startswith("lib") and "mpi" not in name} - for_tests
    assert needed <= set(advice)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=lambda page: page.name
)
def test_the_examples_of_a_page(page):
    """They share their names. One with >>> must print what it shows."""
    Path("examples").symlink_to(ROOT / "examples")
    scope = {}
    for block in BLOCK.findall(page.read_text("utf-8")):
        if not block.startswith(">>>"):
            exec(block, scope)
            continue
        example = doctest.DocTestParser().get_doctest(block, scope, page.name, str(page), 0)
        assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
        scope = example.globs
