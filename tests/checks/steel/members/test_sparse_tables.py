"""Force tables that leave out the section or the load that governs."""

from dataclasses import replace

import numpy as np
import pytest

from bridgecheck.checks.core import Forces, LimitState
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.mechanics.diagrams.between_rows import with_peaks
from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.ruleset import RULES
from support.members import check_member, group_of, result, steel
from support.models import NO_FATIGUE, Bridge, reasons
from support.steel_members import GIRDER, checked, constant, uniform_load

HELD = {"held_flange": "top", "waive": {"9.4": "static"}}


def ends(shear_kN, moment_kNm=0, **columns):
    return [{"x_m": x, "Vz_kN": sign * shear_kN, "My_kNm": moment_kNm, **columns} for x, sign in ((0, 1), (6, -1))]


def between(rows, **keys):
    check = result(check_member(RULES, GIRDER, steel(), rows, **keys), "steel.moment_between_rows")
    return check and check.status


def peaks(rows):
    with np.errstate(all="ignore"):
        found = with_peaks(group_of(RULES, GIRDER, steel(), rows), LimitState.STRENGTH)
    return [] if found is None else (found.values[found.active, 4] / 1e6).tolist()


def test_the_peak_is_that_of_a_point_load():
    """300 kN at 2 m of 6 m: reactions 200 and 100 kN, 400 kN·m."""
    assert peaks([{"x_m": 0, "Vz_kN": 200}, {"x_m": 6, "Vz_kN": -100}]) == pytest.approx([400])
    assert peaks(ends(100, -100)) == pytest.approx([200])


@pytest.mark.parametrize("sign", [1, -1])
def test_either_sign_convention_of_the_shear(sign):
    """Three bays of 2 m under 200 kN/m: 800 kN·m at the rows, whose tangents of 200 kN cross at 1000."""
    assert peaks([{**row, "Vz_kN": sign * row["Vz_kN"]} for row in uniform_load(900, bays=3)]) == pytest.approx([1000])


@pytest.mark.parametrize(
    "rows", [uniform_load(900), uniform_load(900, bays=21), ends(1), [{"Vz_kN": 9}, {"Vz_kN": -9}]]
)
def test_nothing_hides_in_these(rows):
    assert peaks(rows) == []


@pytest.mark.parametrize(("shear", "status"), [(400, "pass"), (800, "not_checked")])
def test_a_beam_given_by_its_ends(shear, status):
    """The girder carries about 2100 kN·m, and the peak is at most 3 m times the shear."""
    assert between(ends(shear), **HELD) == status


def test_a_member_that_already_fails_is_not_asked_for_more_rows():
    assert between(ends(800, 3000), **HELD) is None
    waived = {"9.4": "static", "9.2": "checked elsewhere", "9.3": "checked elsewhere", "Б": "checked elsewhere"}
    assert between(ends(800, 3000), held_flange="top", waive=waived) == "not_checked"


def test_the_peak_counts_in_buckling_and_in_fatigue():
    assert between(ends(400), waive={"9.4": "static"}) == "not_checked"
    for shear, status in ((100, "pass"), (400, "not_checked")):
        rows = [*ends(1), *ends(shear, case="F1", limit_state="fatigue"), *ends(1, case="F2", limit_state="fatigue")]
        assert between(rows, fatigue_beta=3.2, influence_length_m=6) == status


def test_only_the_member_with_a_peak_is_reported():
    alone = [group_of(RULES, GIRDER, steel(), ends(shear), **HELD) for shear in (0, 800, 400)]
    values = np.concatenate([group.forces[LimitState.STRENGTH].values for group in alone])
    forces = Forces(np.repeat(range(3), 2), np.zeros(6, np.intp), ("C1",), np.tile([0.0, 6000.0], 3), values)
    found = run(RULES, replace(alone[0], length_mm=np.full(3, 6000.0), forces={LimitState.STRENGTH: forces}))
    statuses = [[c.status for c in each.results({}) if c.rule.clause == "9.1.1"] for each in found]
    assert statuses == [[], ["not_checked"], ["pass"]]


def test_a_model_with_end_forces_only_does_not_pass(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1", length=6.0)
    member = bridge.check("member,case,x_m,Vz_kN,My_kNm\nB1,C1,0,500,0\nB1,C1,6,-500,0\n", NO_FATIGUE)["B1"]
    assert (member.status, reasons(member)) == ("incomplete", {"core.need_row_between"})


@pytest.mark.parametrize(("moment", "doubt"), [(600, None), (1100, "not_checked"), (1500, None)])
def test_one_row_is_pure_bending_but_does_not_pass_on_that_alone(moment, doubt):
    one, two = checked([{"x_m": 3, "My_kNm": moment}]), checked(constant(My_kNm=moment))
    used = [result(member, "steel.lateral_buckling").utilisation for member in (one, two)]
    assert used[0] == pytest.approx(used[1]) and (used[0] <= 1) == (moment < 1500)
    assert (check.status if (check := result(one, "steel.load_level")) else None) == doubt
    assert result(two, "steel.load_level") is None


@pytest.mark.parametrize("bays", [1, 2])
@pytest.mark.parametrize(("moment", "exempt"), [(8, False), (60, True)])
def test_its_own_weight_does_not_make_an_idle_bar_a_beam(bays, moment, exempt):
    """The I of 300 × 100 × 10 × 12 weighs 0.405 kN/m, which gives 5 kN·m over 10 m. Sideways its λ is 500."""
    section = shapes.i_section(h=300, b=100, tw=10, tf=12)
    member = checked(uniform_load(moment, 10, bays), section, length_m=10)
    found = result(member, "steel.slenderness")
    assert found is None if exempt else found.status == "not_checked"
