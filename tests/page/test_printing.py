"""Printing the HTML report."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from support.page import bars
from support.reports import MODELS, sample


def printed(page):
    return [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(format="A4"))).pages]


def test_printing_gives_the_filtered_table_and_every_working_of_the_member(show):
    result = sample("truss")
    page = show(result)
    page.fill("#least", "0,75")
    text = "".join(printed(page))
    for member in result.members:
        assert member.utilisation < 0.75 or member.name in text
    worst = max(result.members, key=lambda member: member.utilisation)
    assert text.count("clause ") >= len(worst.checks)
    assert "Reviewed by" in text
    assert page.locator(".check[open]").count() == 1


def test_every_page_of_the_table_has_its_headers(show):
    sheets = [text for text in printed(show(bars(150, 1e3))) if len(re.findall(r"M\d+", text)) > 5]
    assert len(sheets) > 2
    assert all("Governing check" in text for text in sheets)


def test_one_member_is_printed_alone_with_what_it_was_checked_by(show):
    result = sample("truss")
    member = next(member for member in result.members if member.name.startswith("Hanger") and member.failed)
    page = show(result, link=f"#{member.global_id}")
    page.evaluate("window.print = () => {}")  # the dialog; `pdf` then fires the same events
    page.click("#print-member")
    text = "".join(printed(page))
    assert member.name in text
    assert not any(other in text for other in ("Stringer", "Diagonal", "Assumptions"))
    assert text.count("clause ") >= len(member.checks)
    assert result.norms[0].standing("en") in text
    assert result.inputs[0].sha256 in text.replace("\n", "")
    expect(page.locator("body")).not_to_have_class(re.compile("one-member"))


@pytest.mark.parametrize("name", MODELS)
def test_no_formula_is_wider_than_the_paper(show, name):
    page = show(sample(name), size=(665, 900))  # A4 within its margins
    page.emulate_media(media="print")
    overhangs = page.evaluate("""() => {
        const each = new Map([...arrays.kind.keys()].map((at) => [checkAt(at).working, at]));
        each.delete(undefined);
        fillSheet([...each.values()].map((at) => checkBody(checkAt(at))));
        const right = (part) => part.getBoundingClientRect().right;
        const cut = findAll(".equation math").filter((part) => right(part) > right(part.closest(".equation")) + 1);
        return [findAll("math").length, cut.map((part) => part.textContent)];
    }""")
    assert overhangs[0] > 100
    assert overhangs[1] == []
