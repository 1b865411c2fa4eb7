"""Links, Back and reloading in the HTML report."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from bridgecheck.checks.core.results import ModelResult
from support.page import bars, names, title


def test_back_retraces_the_steps_and_a_reload_keeps_them(show):
    page = show(bars(120, 1e3))
    page.click("[data-member]:has-text('M50')")
    page.type("#search", "M11")
    page.select_option("#status", "pass")
    page.fill("#least", "0,4")
    page.click("[data-sort=member]")
    page.click("[data-sort=member]")
    page.click("[data-member]:has-text('M117')")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.click("nav a[href='#inputs']")
    page.reload()
    expect(title(page)).to_have_text("M115")
    assert names(page) == [*(f"M{n}" for n in range(119, 109, -1)), "M11"]
    assert [page.input_value(f"#{name}") for name in ("search", "status", "least")] == ["M11", "pass", "0,4"]

    def back(steps):
        for _ in range(steps):
            page.evaluate("new Promise((done) => { onpopstate = () => done(); history.back(); })")

    back(2)  # the chapter, and both arrows at once
    expect(title(page)).to_have_text("M117")
    back(5)
    assert (page.input_value("#search"), page.input_value("#status"), names(page)[0]) == ("M11", "", "M11")
    back(1)  # all three letters
    assert (page.input_value("#search"), title(page).text_content()) == ("", "M50")
    back(1)
    expect(title(page)).to_have_text("M0")


def test_a_link_to_a_member_that_is_not_there_says_so(show):
    page = show(bars(3, 1e3), link="#%3Cb%3Egone&sort=constructor&status=what")
    expect(page.locator("#sheet")).to_have_text(re.compile("This report has no member <b>gone"))
    assert (len(names(page)), page.locator("[aria-selected=true]").count()) == (3, 0)
    page.evaluate("location.hash = 'id2'")
    expect(title(page)).to_have_text("M2")
    page.evaluate("location.hash = 'inputs'")
    expect(page.locator("#inputs")).to_be_in_viewport()
    expect(page.locator("#absent")).to_have_count(0)


@pytest.mark.parametrize("shared", ["a$b&c", ""])
def test_members_with_one_globalid_keep_their_own_links(show, shared):
    page = show(ModelResult("m.ifc", [replace(member, global_id=shared) for member in bars(3, 1e3).members]))
    page.click("[data-member]:has-text('M2')")
    page.reload()
    expect(title(page)).to_have_text("M2")


def test_on_a_tablet_a_linked_or_tapped_member_comes_into_sight(show):
    page = show(bars(30, 1e3), size=(820, 1100), link="#id7")
    expect(title(page)).to_be_in_viewport(ratio=1)
    expect(title(page)).to_have_text("M7")
    page.tap("#to-table")
    page.tap("[data-member]:has-text('M3')")
    expect(title(page)).to_have_text("M3")
    expect(page.locator(".governing")).to_be_in_viewport(ratio=1)
    assert title(page).bounding_box()["y"] < 300
    page.go_back()
    expect(page.locator("#search")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 820
