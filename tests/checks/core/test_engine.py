"""The engine on a toy norm: what may and may not become a pass."""

import numpy as np
import pytest

from bridgecheck.checks.core import (
    Bound,
    Check,
    Forces,
    Group,
    LimitState,
    MemberInputs,
    Rule,
    RuleSet,
    Status,
    Table1D,
    Table2D,
    Text,
    Verdict,
    erratum,
    given,
    missing,
    need,
    sqrt,
    step,
    where,
)
from bridgecheck.checks.core.engine import run
from support.members import ROAD, assert_working_holds, check_member, steel, values

RULE = Rule("toy.axial", "1.2.3", "1", Text.plain("Axial"))
NEED = need("toy.need", "Give it.", "Задайте.")


def toy(*functions):
    return RuleSet("toy", Text.plain("Toy"), Text.plain(""), MemberInputs, functions)


def judge(make, rows=({"N_kN": 100},), **inputs):
    return check_member(toy(lambda group: [make(group.rows())]), None, steel(), rows, **inputs)


def stress(rows):
    return step("σ", abs(rows.N) / given("A", 1000.0, "mm²"), "MPa")


def test_the_worst_row_governs():
    rows = [{"case": "A", "x_m": 0, "N_kN": 100}, {"case": "B", "x_m": 2, "N_kN": -300}, {"case": "C", "N_kN": 5}]
    (check,) = judge(lambda r: Check(RULE, r, stress(r), 250), rows).checks
    assert (check.status, check.case, check.x_mm, check.utilisation) == ("fail", "B", 2000, pytest.approx(1.2))
    assert values(check) == {"N": -300e3, "A": 1000, "σ": 300}


@pytest.mark.parametrize(
    "demand",
    [
        lambda r: missing("k", NEED) * r.N,
        lambda r: sqrt(-r.N),
        lambda r: where(missing("k", NEED) > 1, 1000, 0),
        lambda r: stress(r).only(r.N < 0, NEED),
        lambda r: given("φ", 0.5, uses=[missing("k", NEED)]),
        lambda r: Table1D("1", [0, 50], [1, 2])("φ", stress(r)),
    ],
)
def test_an_unknown_value_is_not_checked_with_a_reason(demand):
    member = judge(lambda r: Check(RULE, r, demand(r), 250))
    assert (member.status, member.checks[0].utilisation) == ("incomplete", None)
    assert member.checks[0].reasons


def test_one_unknown_row_spoils_a_pass_but_not_a_failure():
    def make(r):
        return Check(RULE, r, stress(r).only(r.N > 0, NEED), 250)

    assert judge(make, [{"N_kN": 100}, {"N_kN": -1}]).status == "incomplete"
    assert judge(make, [{"N_kN": 300}, {"N_kN": -1}]).status == "fail"


@pytest.mark.parametrize("limit", [0, -5])
def test_no_capacity_is_a_failure(limit):
    assert judge(lambda r: Check(RULE, r, stress(r), limit)).status == "fail"


def test_without_forces_nothing_is_dropped():
    for applies in (lambda r: r.N < 0, lambda r: r.N.value < 0, lambda r: True):
        member = judge(lambda r, applies=applies: Check(RULE, r, 0, 250, applies=applies(r)), rows=())
        assert [note.code for note in member.checks[0].reasons] == ["core.need_forces"]


def test_a_member_with_no_check_does_not_pass():
    assert judge(lambda r: Check(RULE, r, stress(r), 250, applies=r.N < 0)).status == "incomplete"


@pytest.mark.parametrize(("force", "status"), [(90, "pass"), (120, "incomplete"), (160, "fail")])
def test_a_bounded_unknown(force, status):
    member = judge(lambda r: Check(RULE, r, stress(r), 100, best=Bound(stress(r), 150, NEED)), [{"N_kN": force}])
    assert member.status == status


def test_a_verdict_that_may_apply_is_not_checked():
    member = judge(lambda r: Verdict(RULE, Status.FAIL, NEED, rows=r, applies=missing("k", NEED) < r.N))
    assert (member.status, member.checks[0].reasons) == ("incomplete", [NEED])


def test_a_verdict_on_no_rows_says_nothing():
    assert judge(lambda r: Verdict(RULE, Status.PASS, NEED, rows=r.take(np.arange(0)))).checks == []


def test_an_exception_costs_only_its_own_checks(monkeypatch):
    monkeypatch.delenv("BRIDGECHECK_STRICT")
    rules = toy(lambda group: [1 / 0], lambda group: [Check(RULE, group.each, 1, 2)])
    assert [check.status for check in check_member(rules, None, steel()).checks] == ["not_checked", "pass"]


@pytest.mark.parametrize(("key", "status"), [("1.2", "pass"), ("toy.axial", "pass"), ("1.2.3", "pass"), ("1.", "fail")])
def test_waivers_name_a_clause_or_a_check(key, status):
    assert judge(lambda r: Check(RULE, r, stress(r), 50), waive={key: "tested"}).status == status


def test_each_member_gets_the_working_and_notes_of_its_own_branch():
    note = erratum("toy.misprint", "Corrected.", "Исправлено.")

    def check(group):
        r = group.rows()
        yield Check(RULE, r, step("S", where(r.N > 0, r.N, (-2 * r.N).noting(note))), 100)

    table = np.zeros((4, 6))
    table[:, 0] = [10, -1, 10, -30]
    forces = Forces(np.array([0, 0, 1, 1]), np.array([0, 1, 0, 1]), ("A", "B"), np.zeros(4), table)
    group = Group(None, steel(), MemberInputs(), ROAD, np.ones(2), {LimitState.STRENGTH: forces})
    first, second = (found.results({})[0] for found in run(toy(check), group))
    assert (first.case, first.utilisation, first.notes) == ("A", 0.1, ())
    assert (second.case, second.utilisation, second.notes) == ("B", 0.6, (note,))
    assert_working_holds(first)
    assert_working_holds(second)


def test_two_quantities_under_one_symbol_stay_apart():
    (check,) = judge(lambda r: Check(RULE, r, given("a", 1.0) + given("a", 2.0) + given("a", 1.0), 8)).checks
    assert values(check) == {"a": 1, "a′": 2}


def test_tables_interpolate_and_end():
    table = Table2D("2", [0, 10], [0, 1, 2], [[1, 2, np.nan], [3, 6, 9]])
    assert table.at([5, 0, 10, 11, 5], [0.5, 1, 2, 0, 1.5]) == pytest.approx([3, 2, 9, np.nan, np.nan], nan_ok=True)


def test_a_detailing_rule_that_is_met_does_not_govern():
    size = Rule("toy.size", "2", "", Text.plain("Size"), detailing=True)

    def checks(least):
        rules = toy(lambda group: [Check(size, group.each, least, 10), Check(RULE, group.each, 1, 2)])
        return check_member(rules, None, steel())

    assert (checks(10).utilisation, checks(10).checks[0].ratio, checks(12).utilisation) == (0.5, 1, 1.2)
