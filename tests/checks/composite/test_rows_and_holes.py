"""What the force rows and the keys do not show: peaks between rows, holes, a girder upside down."""

from dataclasses import replace

import pytest

from bridgecheck.checks.composite.peaks import with_stages
from bridgecheck.checks.composite.ruleset import RULES
from bridgecheck.checks.core import LimitState, Status, Weakening
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.core.results import MemberResult
from bridgecheck.checks.mechanics.diagrams.between_rows import with_peaks
from bridgecheck.checks.section.shapes import tube
from support.composite import CONCRETE, SLAB, STEEL, check, fibres, group, staged, strain
from support.members import group_of, result, values
from support.models import AREA, Bridge

FILL = {"Rb_MPa": 17.5, "Eb_MPa": 34500, "rigid_nodes": True}


def supports(Q1, Q2, **more):
    return [staged(0, 0, Q1, Q2, x_m=0, **more), staged(0, 0, -Q1, -Q2, x_m=30, **more)]


def with_holes(plain):
    (found,) = run(RULES, replace(plain, weakening=Weakening()))
    return MemberResult("", "", checks=found.results({}))


@pytest.mark.filterwarnings("ignore:invalid value")
def test_a_peak_is_split_between_the_stages():
    """Point loads at mid-span give Q·15 m in each stage. Case A has its peak among the rows."""
    whole = group([*supports(50, 70, case="A"), staged(750, 1050, x_m=15, case="A"), *supports(100, 300, case="B")])
    peaks = with_stages(with_peaks(whole, LimitState.STRENGTH), whole.forces[LimitState.STRENGTH])
    assert peaks.stage1[:, 4] / 1e6 == pytest.approx([0, 1500, 0])
    assert peaks.values[:, 4] / 1e6 == pytest.approx([0, 6000, 0])


@pytest.mark.parametrize(
    ("Q1", "Q2", "status"), [(100, 200, Status.PASS), (100, 800, Status.NOT_CHECKED), (450, 0, Status.NOT_CHECKED)]
)
def test_a_moment_between_the_rows_is_not_passed_in_silence(Q1, Q2, status):
    member = check(supports(Q1, Q2), lef_lt_m=4, stiffeners={"spacing_m": 1.5})
    assert result(member, "composite.moment_between_rows").status is status
    assert not member.failed


def test_a_filled_tube_is_tried_between_its_rows():
    rows = [{"x_m": 0, "Vz_kN": 400}, {"x_m": 30, "Vz_kN": -400}]
    member = check(rows, section=tube(d=720, t=10), slab=None, fill=FILL)
    assert result(member, "composite.moment_between_rows").status is Status.NOT_CHECKED


def test_holes_in_the_model_stop_a_pass():
    girder_ = with_holes(group([staged(3000, 5000)], slab=SLAB))
    assert result(girder_, "composite.sagging_bottom_flange").status is Status.NOT_CHECKED
    column = with_holes(group_of(RULES, tube(d=720, t=10), STEEL, [{"N_kN": -3000}], fill=FILL))
    assert result(column, "composite.tube_holes").status is Status.NOT_CHECKED


def test_a_girder_upside_down_says_what_to_do():
    member = check([staged(3000, 5000)], slab=SLAB | {"inverted": True})
    assert "slab.inverted = false" in result(member, "composite.section").reasons[0].text.en
    assert result(member, "composite.sagging_bottom_flange") is None


@pytest.mark.parametrize(("stated", "named"), [({}, True), ({"gamma_f_temperature": 1.2}, False)])
def test_a_load_factor_that_the_draft_does_not_give_is_named(stated, named):
    found = result(check([staged(3000, 5000)], slab=CONCRETE | stated), "composite.sagging_bottom_flange")
    assert any("GOST 33390" in note.text.en for note in found.notes) is named


def test_the_slab_table_alone_reproduces_stage_superposition_from_a_model(tmp_path):
    """An H of 400 × 300 under a light slab; æ3 is taken out of the stress before it is compared."""
    bridge = Bridge(tmp_path)
    bridge.member("G", length=10)
    slab = SLAB | {"width_mm": 1000, "thickness_mm": 120, "rebar_area_mm2": 1000}
    table = ", ".join(f"{key} = {value}" for key, value in slab.items())
    forces = "member,case,x_m,stage,My_kNm\nG,C,5,1,200\nG,C,5,2,250\n"
    member = bridge.check(forces, f"[[members]]\nslab = {{ {table} }}\n", advice=False)["G"]
    steel_ = (*fibres([(300, 20), (12, 360), (300, 20)]), 206000)
    whole = [steel_, (*fibres([(1000, 120)], 400), 32500), (460, 1000, 200000)]
    first, second = strain([steel_], 200e6), strain(whole, 250e6)
    bottom = result(member, "composite.sagging_bottom_flange")
    axial = -(32500 * 120000 + 200000 * 1000) * second(460) / AREA
    elastic = (bottom.demand - axial) * values(bottom)["æ_3"] + axial
    assert (member.norm, bottom.rule.clause, bottom.status) == ("composite", "7.2.1", Status.PASS)
    assert elastic == pytest.approx(206000 * (first(0) + second(0)), rel=0.02)  # the slab's own moment
