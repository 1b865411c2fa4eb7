"""A member's sheet in the HTML report."""

import json
import re
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect

from bridgecheck.checks.core.results import Departure, ModelResult
from bridgecheck.common.text import info
from bridgecheck.report.numbers import number, utilisation
from support.page import READ, bars, names
from support.reports import MODELS, NAMES, agrees, leading_number, oddly_named, sample


@pytest.mark.parametrize(("lang", "failing"), [("en", "not met"), ("ru", "не выполнено")])
def test_filter_click_a_member_and_read_its_working(show, lang, failing):
    result = sample("truss")
    failed = [member for member in result.members if member.failed]
    page = show(result, lang=lang)
    expect(page.locator("#verdict")).to_contain_text(str(len(failed)))
    expect(page.locator("#norms")).to_contain_text(result.norms[0].standing(lang))
    expect(page.locator("#inputs")).to_contain_text(result.inputs[0].sha256)
    page.click("#tiles [data-status=fail]")
    assert sorted(names(page)) == sorted(member.name for member in failed)
    member = min(failed, key=lambda member: member.utilisation)
    page.fill("#search", member.name.upper())
    assert names(page) == [member.name]
    page.click("#list tr[data-member]")

    expect(page.locator("#sheet > h2")).to_contain_text(member.name)
    assert page.locator("#sheet .section svg").count() == 1
    assert page.locator("#sheet .plots polygon").count() > 0
    assert page.locator(".check").count() == len(member.checks)
    check, entry = member.governing, page.locator(".check[open]")
    for words in (check.rule.clause, check.rule.title(lang), utilisation(check.utilisation, lang), failing):
        expect(entry.locator("summary")).to_contain_text(words)
    assert entry.locator(".relation").text_content() == ">"
    (_, demand), (_, limit), *_ = entry.evaluate(READ)
    assert leading_number(demand) / leading_number(limit) == pytest.approx(check.utilisation, rel=1e-3)
    assert entry.locator("mfrac").first.bounding_box()["height"] > 20  # typeset, not run together
    page.locator(".check summary").nth(1).click()
    expect(page.locator(".check .working")).to_have_count(2)

    page.reload()  # the address names the member
    expect(page.locator("#sheet > h2")).to_contain_text(member.name)


@pytest.mark.parametrize("name", MODELS)
def test_every_typeset_formula_gives_the_value_beside_it(show, name):
    """One result for each working, the last, so that a wrong place in the packed arrays would show."""
    members = sample(name).members
    page = show(sample(name))
    found = page.evaluate(f"""() => {{
        const read = {READ}, last = new Map();
        for (const {{ checks: [first, end], facts }} of data.members) {{
            for (let at = first; at < end; at++) last.set(checkAt(at).working, [facts.at(-1), at - first, at]);
        }}
        last.delete(undefined);
        return JSON.stringify([...last.values()].map(([id, place, at]) => [id, place, read(checkBody(checkAt(at)))]));
    }}""")
    by_id = {member.global_id: member for member in members}
    for global_id, place, equations in json.loads(found):
        values = by_id[global_id].checks[place].values
        printed = sorted(leading_number(value) for _, value in equations[2:] if value != "?")
        assert printed == pytest.approx(sorted(values[~np.isnan(values)]), rel=5.1e-4, abs=1e-30)
        for numbers, value in equations:
            if numbers and "?" not in numbers + value:
                assert agrees(re.sub(r"·10\^\((−?\d+)\)", r"e\1", numbers), leading_number(value)), (numbers, value)


def test_the_page_prints_numbers_as_python_does(show):
    values = [0, -0.85, 21120.4, 999999.7, 1200, 2.26e9, -7.95e-5, 0.00012341, 1.0004, 0.9996, 1.0000001, 31234.0]
    page = show(ModelResult("empty.ifc", []), lang="ru")
    expect(page.locator("#verdict")).to_have_text("Ничего не проверено")
    found = page.evaluate("(values) => values.map((value) => [number(value), utilisation(Math.abs(value))])", values)
    assert found == [[number(value, "ru"), utilisation(abs(value), "ru")] for value in values]


def test_names_stay_text(show):
    page = show(oddly_named())
    assert page.text_content("h1") == NAMES[1]
    assert names(page) == [*NAMES, "Bare  one", "Pier"]
    for index, name in enumerate(NAMES):
        page.click(f"[data-member='{index}']")
        page.click("#expand")
        assert page.text_content("#sheet").count(name) >= 8
        assert page.text_content(".advice li") == name
        expect(page.locator("#waivers")).to_contain_text(f"Waived: {name}")
    assert page.evaluate("[window.broken, document.images.length, document.scripts.length]") == [None, 0, 2]
    for status, words in (("incomplete", "Give lef_y_m."), ("out_of_scope", "It is concrete.")):
        page.select_option("#status", status)
        page.click("[data-member]")
        expect(page.locator("#sheet")).to_contain_text(words)


def test_the_page_and_the_working_need_nothing_that_a_host_lacks():
    code = (
        "import sys, bridgecheck.report.working; assert 'jinja2' not in sys.modules;"
        "import bridgecheck.report.html.page; assert not {'PIL', 'rich', 'typer', 'openpyxl'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("name", ["truss", "composite"])
def test_the_governing_check_is_on_the_first_screen_of_a_laptop(show, name, lang):
    result = replace(
        sample(name), warnings=[info(f"a.w{n}", "A long warning. " * 20, "Длинное. " * 30) for n in range(5)]
    )
    page = show(result, lang=lang, size=(1280, 720))
    worst = max((member for member in result.members if member.failed), key=lambda member: member.utilisation)
    expect(page.locator(".governing")).to_contain_text(worst.governing.rule.title(lang))
    for part in (".governing .inequality", "#list tr[data-member]"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)
    page.click(".governing button")
    expect(page.locator(".check[open] .inequality")).to_be_in_viewport(ratio=1)


def test_a_pass_on_something_other_than_the_model_says_so_at_the_top_in_the_table_and_on_the_sheet(show):
    note = info("a.section", "Checked with a stated section.", "")
    plain, other = bars(3, 1e3).members[1:]
    page = show(ModelResult("m.ifc", [replace(other, notes=(note,), not_as_drawn=(Departure(note),)), plain]))
    expect(page.locator("#summary")).to_contain_text("Members checked not as drawn: 1.")
    expect(page.locator("#not_as_drawn")).to_contain_text("Checked with a stated section. members: 1 (M2)")
    assert page.locator("#list td:last-child").all_text_contents() == ["passes †", "passes"]
    expect(page.locator("#sheet > h2")).to_contain_text("not as drawn")
