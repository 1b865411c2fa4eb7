"""The manual agrees with the code."""

import re
import runpy

import pytest

from bridgecheck.checks.core.engine import run
from bridgecheck.checks.section.shapes import flat
from bridgecheck.checks.steel.ruleset import RULES
from support.members import group_of, steel
from support.shared import ROOT

PAGES = [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")]


def test_generated_pages_are_current():
    for page, content in runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]().items():
        assert (ROOT / "docs" / page).read_text("utf-8") == content, "run python docs/generate.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([\w./-]+\.\w+|LICENSE)[#)]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"docs/{page.name}" not in readme] == []


def test_the_architecture_page_names_files_that_exist():
    text = (ROOT / "docs/architecture.md").read_text("utf-8")
    assert [
        name for name in re.findall(r"`((?:\w+/){2,}\w*(?:\.py)?|\w+/\w+\.py)`", text) if not (ROOT / name).exists()
    ] == []


def test_the_recipe_for_a_check_works():
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.S)
    exec(code, names := {})
    group = group_of(RULES, flat(h=200, b=20), steel(None, Ry_MPa=300), [{"N_kN": 600}])
    (checks,) = run(RULES, group, functions=[names["gross_axial"]])
    assert [check.utilisation for check in checks.results({})] == [pytest.approx(600e3 / 4000 / 300)]
