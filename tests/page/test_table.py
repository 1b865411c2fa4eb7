"""Searching the table of the HTML report."""

from dataclasses import replace

from playwright.sync_api import expect

from bridgecheck.checks.core.results import ModelResult
from support.page import bars, names
from support.reports import sample


def test_ten_thousand_members_make_a_small_page(show):
    page = show(bars(10_000, 1e3))
    assert page.locator("*").count() < 4000
    page.evaluate("find('[data-sort=member]').click(); find('#list').scrollTop = 1e9")
    page.dispatch_event("#list tr[data-member]:has-text('M9999')", "click")
    expect(page.locator("#sheet > h2")).to_contain_text("M9999")


def test_search_takes_letters_and_signs_as_people_type_them(show):
    named = [("Тяжёлая балка", "2Л 100×100×8"), ("Příčník", "RHS 200x100"), ("Стойка", "С345 0,5")]
    members = [replace(m, name=a, section_name=b) for m, (a, b) in zip(bars(3, 1e3).members, named, strict=True)]
    page = show(ModelResult("m.ifc", members))
    typed = {"ТЯЖЕЛАЯ": 0, "100x100": 0, "100х100*8": 0, "pricnik": 1, "200 × 100": 1, "C345": 2, "0.5": 2}
    for words, index in typed.items():
        page.fill("#search", words)
        assert names(page) == [named[index][0]], words


def test_search_finds_a_check_that_is_met_and_does_not_govern(show):
    result = sample("truss")
    page = show(result)
    having = [m for m in result.members if any(c.rule.clause == "9.2.2.1" for c in m.checks)]
    quiet = next(m for m in having if not m.failed and m.governing.rule.clause != "9.2.2.1")
    page.fill("#search", "9.2.2.1")
    assert 0 < len(having) < len(result.members)
    expect(page.locator("#shown")).to_have_text(f"{len(having)} of {len(result.members)}")
    page.fill("#search", quiet.global_id)
    page.click("[data-member]")
    page.fill("#search", "9.2.2.1")
    expect(page.locator(".check[open].sought summary")).to_contain_text("9.2.2.1")


def test_namesakes_show_what_tells_them_apart(show):
    named = [("Beam", "B-1"), ("Beam", "B-2"), ("Beam", "B-2"), ("Beam", ""), ("Post", "P-1")]
    pairs = enumerate(zip(bars(5, 1e3).members, named, strict=True), 10)
    page = show(ModelResult("m.ifc", [replace(m, name=a, tag=b, step_id=n) for n, (m, (a, b)) in pairs]))
    assert names(page) == ["BeamB-1", "BeamB-2 #11", "BeamB-2 #12", "Beam#13", "Post"]
    expect(page.locator("#sheet > h2 .mark")).to_have_text("B-1")
