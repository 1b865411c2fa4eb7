"""The verdict, and the reduction of force rows."""

from dataclasses import replace

import numpy as np
import pytest

from bridgecheck.checks.core.forces import Forces, LimitState
from bridgecheck.checks.core.outcomes import Rule, Status
from bridgecheck.checks.core.results import CheckResult, MemberResult, ModelResult, NormUsed
from bridgecheck.common.text import Text, default, erratum, info, need
from bridgecheck.report.diagrams import diagrams
from bridgecheck.report.summary import Digest

RULE = Rule("steel.x", "9.1", "", Text("Strength", "Прочность"))


def member(*statuses, **more):
    return MemberResult("id", "B", checks=[CheckResult(RULE, status, 0.5, case="b") for status in statuses], **more)


@pytest.mark.parametrize(
    ("members", "warnings", "status", "words"),
    [
        ([member(Status.PASS)], [], "pass", "Every checked member passes"),
        ([member(Status.PASS, Status.WAIVED)], [], "pass", "with waived checks"),
        ([member(Status.PASS)], [need("a.b", "Rows are unused.", "…")], "incomplete", "incomplete"),
        ([member(Status.PASS), member(Status.NOT_CHECKED)], [], "incomplete", "incomplete"),
        ([member(Status.FAIL), member(Status.NOT_CHECKED)], [], "fail", "1 of 2 members fails"),
        ([], [], "incomplete", "Nothing was checked"),
    ],
)
def test_the_verdict_says_no_more_than_the_results_do(members, warnings, status, words):
    found, text = Digest(ModelResult("m.ifc", members, warnings=warnings), "en").verdict
    assert found == status
    assert words in text


def test_an_assumption_counts_each_member_once_and_many_wordings_are_shortened():
    common = default("a.common", "Welded.", "Сварное.")
    members = [member(Status.PASS, Status.PASS, notes=(default("a.own", f"l = {i}", ""),)) for i in range(40)]
    for check in (check for each in members for check in each.checks):
        check.notes = (default("a.common", common.text.en, common.text.ru),)
    (chapter,) = Digest(ModelResult("m.ifc", members), "en").basis
    assert (chapter.points[0].text, chapter.points[0].who) == ("Welded. Used in 9.1.", "members: 40 (B, …)")
    assert [point.text[:10] for point in chapter.points[1:]] == ["l = 0", "l = 1", "l = 2", "l = 3", "… and 36 m"]


def test_a_waiver_owns_up_to_an_excess_and_a_reading_names_its_clauses():
    waived = CheckResult(RULE, Status.WAIVED, 1.37, notes=(info("a.w", "Tested.", ""), erratum("a.e", "A plus.", "")))
    digest = Digest(ModelResult("m.ifc", [MemberResult("id", "B", checks=[waived])]), "en")
    assert digest.open_points[0].points[0].text == "9.1 Strength. Not met: utilisation up to 1.37. Tested."
    assert digest.basis[0].points[0].text == "A plus. Used in 9.1."


def test_a_remark_on_a_calculation_is_in_the_summary_but_the_words_of_a_verdict_are_not():
    worked = replace(member(Status.PASS).checks[0], working=object(), notes=(info("a.i", "Unverified text.", ""),))
    worded = CheckResult(RULE, Status.PASS, notes=(info("a.v", "The grade is allowed.", ""),))
    (chapter,) = Digest(ModelResult("m.ifc", [MemberResult("id", "B", checks=[worked, worded])]), "en").basis
    assert [point.text for point in chapter.points] == ["Unverified text. Used in 9.1."]


def test_a_missing_input_names_the_checks_of_every_member_that_wait_for_it():
    rules = [Rule(f"steel.r{n}", f"9.{n}", "", Text.plain(f"Rule {n}")) for n in range(6)]
    lost = need("a.b", "Give it.", "")
    members = [MemberResult("id", "B", checks=[CheckResult(rule, Status.NOT_CHECKED, notes=(lost,))]) for rule in rules]

    def said(count):
        return Digest(ModelResult("m.ifc", members[:count]), "en").open_points[0].points[0].text

    assert said(2) == "Give it. Not checked: 9.0 Rule 0; 9.1 Rule 1."
    assert said(6).endswith("9.3 Rule 3; …")


def test_a_clause_names_its_norm_where_there_are_several():
    norms = tuple(NormUsed(name, Text.plain(name), Text.plain("Draft.")) for name in ("composite", "steel"))
    check = CheckResult(RULE, Status.PASS)
    digest = Digest(ModelResult("m.ifc", [], norms=norms), "ru")
    assert (digest.reference(check), digest.norms[1][0]) == ("п. 9.1 [2]", "[2] steel")
    assert digest.clause(RULE) == "9.1 [2]"
    assert Digest(ModelResult("m.ifc", [], norms=norms[1:]), "en").reference(check) == "clause 9.1"


def reduced(*tables):
    members = [member(Status.PASS, forces={LimitState.STRENGTH: table}) for table in tables]
    return diagrams(Digest(ModelResult("m.ifc", members), "en").members)


def table(cases, x_mm, values):
    return Forces(np.zeros(len(cases), np.intp), np.array(cases), ("a", "b"), np.array(x_mm, float), np.array(values))


def test_the_envelope_and_the_governing_case():
    rows = np.outer([1, -2, 3, 4, 9], [1e3, 0, 0, 0, 1e6, 0])
    found = reduced(table([0], [0], rows[:1]), table([0, 0, 1, 1, 1], [0, 6000, 0, 6000, np.nan], rows))
    (first,), (second,) = found.members
    assert first.cases == []
    expected = [[np.nan, 9, 9, 9], [0, 1, 3, 3], [6, -2, 4, 4]]
    np.testing.assert_array_equal(found.envelope[slice(*second.stations)][:, [0, 1, 7, 11]], expected)
    ((name, start, end),) = second.cases
    assert (name, found.rows[start:end, 5].tolist()) == ("b", [3, 4, 9])


def test_dense_rows_are_thinned_without_losing_a_peak():
    values = np.random.default_rng(3).normal(size=(20_000, 6)) * 1e6
    found = reduced(table([1] * len(values), np.linspace(0, 9e4, len(values)), values))
    assert len(found.envelope) < 500
    assert found.envelope[:, 5].min() == pytest.approx(values[:, 4].min() / 1e6)
    assert found.envelope[:, 7].max() == pytest.approx(values[:, 0].max() / 1e3)
