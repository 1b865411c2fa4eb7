"""7.1.11 and 7.2: the model-computed cases C01 to C07, stage superposition on fibres, and the tables' edges."""

import json

import numpy as np
import pytest

from bridgecheck.checks.composite.bending import Bending, Steelwork
from bridgecheck.checks.composite.eta import ADDING_IN_LARGER_FLANGE, ADDING_IN_SMALLER_FLANGE
from bridgecheck.checks.composite.girder import girder
from bridgecheck.checks.composite.long_term_states import ages
from bridgecheck.checks.core import LimitState, Status, given
from bridgecheck.checks.core.results import MemberStatus
from bridgecheck.checks.section.shapes import box, channel, i_section
from support.composite import CONCRETE, PLATES, SLAB, check, fibres, group, staged, strain
from support.members import result, steel, values
from support.shared import shared

NARROW = SLAB | {
    "width_mm": 1200,
    "rebar_area_mm2": 2400,
    "Eb_MPa": 30000,
    "Er_MPa": 206000,
    "Rb_MPa": 13,
    "Rr_MPa": 210,
}
OVER_PIER = SLAB | {"rebar_area_mm2": 12000, "sigma_bi_MPa": 1, "sigma_ri_MPa": 20}
A_S, I_S, W_1, W_2, Z = 49600, 21.1121e9, 32.6422e6, 21.0023e6, 1105.23


def bending(M1, M2, slab=SLAB, *, plastic_factor, Ry=295):
    (age,) = ages(group([staged(M1, M2)], slab=slab), LimitState.STRENGTH)
    return Bending(age, Steelwork(*(given("x", value) for value in (A_S, I_S, W_1, W_2, Ry, plastic_factor))))


def used(sides):
    return (sides[0] / sides[1]).value.item()


def codes(found):
    return {note.code for note in found.notes}


@pytest.mark.parametrize(("span", "width"), [(33, 3800), (14, 3030), (9, 2680)])
def test_effective_width_case_c01(span, width):
    slab = {"thickness_mm": 200, "overhang_thickness_mm": 180, "spacing_mm": 4000, "overhang_mm": 1800, "span_m": span}
    assert girder(group(slab=slab), None).width.value == pytest.approx(width)


def test_section_case_c02():
    g = girder(group(), None)
    found = [float(term) for term in (g.stb.A, g.stb.z - g.z_bottom, g.stb.I, g.W_b, g.b.z)]
    assert found == pytest.approx([133338, 1340.87, 59.4248e9, 144.54e6, Z], rel=1e-5)


@pytest.mark.parametrize(
    ("name", "M1", "M2", "slab", "plastic_factor", "Ry", "top", "bottom"),
    [
        ("C03", 3000, 5000, SLAB, 1.0, 295, 0.480432, 0.696285),
        ("C05", 2500, 7500, NARROW, 1.1, 350, 0.568126, 0.715633),
        ("C07", -4500, -6500, OVER_PIER, 1.1, 295, 0.688852, 0.9672),
    ],
)
def test_flanges_of_the_model_computed_cases(name, M1, M2, slab, plastic_factor, Ry, top, bottom):
    state = bending(M1, M2, slab, plastic_factor=plastic_factor, Ry=Ry)
    sides = (state.sagging_top(), state.sagging_bottom()) if M1 > 0 else (state.hogging_top(), state.hogging_bottom())
    assert tuple(map(used, sides)) == pytest.approx((top, bottom), rel=1e-4), name


def test_every_model_computed_case_has_a_test():
    cases = json.loads(shared("norms/cases_composite_aluminium.json").read_text(encoding="utf-8"))["composite"]
    assert [case["id"] for case in cases] == ["C01", "C02", "C03", "C05", "C07", "C09", "C11", "C12", "C15"]


def test_bars_case_c07():
    found = result(check([staged(-4500, -6500)], slab=OVER_PIER), "composite.hogging_bars")
    assert found.utilisation == pytest.approx(0.689581, rel=1e-4)
    assert "composite.bar_stress_sign" in codes(found)


@pytest.mark.parametrize("seed", range(6))
def test_an_elastic_section_agrees_with_stage_superposition(seed):
    rng = np.random.default_rng(seed)
    M1, M2, width, t = rng.uniform((500, 2500, 1500, 140), (3500, 5000, 3000, 220))
    M1 = -3 * M1 if seed % 2 else M1  # jacked at the supports: case Г where the total hogs
    girder_, slab = (*fibres(PLATES), 206000), (*fibres([(width, t)], 1652), 32500)
    first, second = strain([girder_], M1 * 1e6), strain([girder_, slab, (1652 + t / 2, 5000, 200000)], M2 * 1e6)
    state = bending(M1, M2, SLAB | {"width_mm": width, "thickness_mm": t}, plastic_factor=1)
    sides = (
        (state.sagging_top(), state.sagging_bottom()) if M1 + M2 > 0 else (state.hogging_top(), state.hogging_bottom())
    )
    expected = [206000 * abs(first(y) + second(y)) for y in (1652, 0)]
    assert [side[0].value.item() for side in sides] == pytest.approx(expected, abs=2)  # the slab's own moment
    assert state.sigma_b.value.item() == pytest.approx(-32500 * second(1652 + t / 2), rel=1e-5)


def test_case_v_limits_the_strain():
    state = bending(500, 14500, NARROW | {"Rr_MPa": 150}, plastic_factor=1.1, Ry=350)
    N = 240000 * 13 + 2400 * 150
    ae3 = 1 + 0.1 * ADDING_IN_LARGER_FLANGE.at(8000 / 19200, N / (A_S * 350))
    k = 1 + 0.0009 * 206000 / 350 * min(((15e9 - Z * N) / W_2 / (350 + N / A_S) - 1) / (ae3 - 1), 1)
    assert used(state.concrete()) == pytest.approx(
        k / 206000 * ((14.5e9 - Z * N) * Z / I_S - N / A_S) / 0.0016, rel=1e-4
    )
    assert used(state.sagging_bottom()) == pytest.approx(((15e9 - Z * N) / (ae3 * W_1) + N / A_S) / 350, rel=1e-4)


def test_case_g_takes_the_upper_value_of_eta():
    state, N = bending(-8000, 5000, plastic_factor=1.1), 2896.7e3
    ae3 = 1 + 0.1 * (1.12 + 0.0833 * 0.16 + 0.959 * (0.02 + 0.0833 * 0.05))
    assert used(state.hogging_bottom()) == pytest.approx(((3e9 + Z * N) / (ae3 * W_1) - N / A_S) / 295, rel=1e-4)
    assert used(state.hogging_top()) == pytest.approx(((3e9 + Z * N) / W_2 + N / A_S) / (1.2 * 295), rel=1e-4)


def test_the_two_halves_of_table_7_5_meet_at_no_force_and_at_equal_flanges():
    upper, lower = ADDING_IN_SMALLER_FLANGE.values, ADDING_IN_LARGER_FLANGE.values
    assert upper.shape == lower.shape == (6, 15)
    assert (upper[:, 0] == 1).all() and (lower[:, 0] == 1).all() and (upper[-1] == lower[-1]).all()
    assert (np.diff(upper, axis=0) >= 0).all()


def test_the_slab_table_and_staged_forces_give_both_flanges_and_both_criteria():
    member = check([staged(3000, 5000)])
    bottom = result(member, "composite.sagging_bottom_flange")
    ae3 = values(bottom)["æ_3"]
    assert 1 < ae3 < 1.1
    assert bottom.demand == pytest.approx((8e9 - Z * 2896.7e3) / (ae3 * W_1) + 2896.7e3 / A_S, rel=1e-4)
    assert "composite.table_7_4_sign" in codes(bottom)
    found = [result(member, f"composite.{rule}") for rule in ("sagging_top_flange", "elastic_concrete", "elastic_bars")]
    assert [c.ratio for c in found] == pytest.approx([0.480432, 5.45755 / 15.5, 33.5849 / 350], rel=1e-4)
    assert [c.utilisation for c in found[1:]] == [None, None]
    assert {c.rule.clause for c in (bottom, *found)} == {"7.2.1"}
    assert not member.failed


def test_a_total_with_no_stages_is_not_checked():
    member = check([{"My_kNm": 8000, "Vz_kN": 500}])
    assert "core.need_stages" in codes(result(member, "composite.sagging_bottom_flange"))
    assert member.status is MemberStatus.INCOMPLETE


@pytest.mark.parametrize("key", ["Eb_MPa", "Rb_MPa", "Rr_MPa", "thickness_mm", "rebar_area_mm2"])
def test_nothing_about_the_slab_is_invented(key):
    found = result(check([staged(3000, 5000)], slab=SLAB | {key: None}), "composite.sagging_bottom_flange")
    assert found.status is Status.NOT_CHECKED
    assert any(key in note.text.en for note in found.reasons)


def test_long_term_effects_only_ever_add():
    rows, rule = [staged(3000, 5000)], "composite.sagging_bottom_flange"
    slabs = SLAB, CONCRETE | {"permanent_share": 0}, CONCRETE | {"creep_cn_per_MPa": 7.5e-5}, CONCRETE
    found = [result(check(rows, slab=slab), rule).utilisation for slab in slabs]
    assert found == sorted(set(found))


@pytest.mark.parametrize(("M2", "status"), [(5000, Status.PASS), (8100, Status.NOT_CHECKED), (10000, Status.FAIL)])
def test_unknown_creep_is_bounded(M2, status):
    assert result(check([staged(3000, M2)], slab=CONCRETE), "composite.sagging_bottom_flange").status is status


@pytest.mark.parametrize("slab", [SLAB, CONCRETE | {"creep_cn_per_MPa": 7e-5, "permanent_share": 0.5}])
@pytest.mark.parametrize(("M2", "status"), [(200, Status.PASS), (1500, Status.FAIL)])
def test_a_slab_too_stiff_for_the_table_leaves_its_concrete_unchecked(M2, status, slab):
    member = check([staged(50, M2)], section=i_section(h=400, b=180, tw=8.6, tf=13.5), slab=slab)
    bottom, beam = (
        result(member, "composite.sagging_bottom_flange"),
        (*fibres([(180, 13.5), (8.6, 373), (180, 13.5)]), 206000),
    )
    assert bottom.status is status
    second = strain([beam, (*fibres([(2500, 200)], 400), 32500), (500, 5000, 200000)], M2 * 1e6)
    assert bottom.demand * values(bottom)["æ_3"] >= 0.999 * 206000 * (strain([beam], 50e6)(0) + second(0))
    assert "composite.thick_slab" in codes(result(member, "composite.sagging_stiff_slab"))
    assert result(member, "composite.axis_in_slab").status is Status.NOT_CHECKED


def test_lateral_bending_and_axial_force_do_not_vanish():
    rule, row = "composite.sagging_bottom_flange", staged(3000, 5000)
    plain = result(check([row]), rule).demand
    sideways = result(check([row | {"Mz_kNm": -60}]), rule).demand
    assert sideways - plain == pytest.approx(60e6 * 300 / 683.03e6, rel=1e-3)
    assert result(check([row | {"Mz_kNm": 600}]), rule).status is Status.NOT_CHECKED
    pulled = check([row | {"N_kN": 2000}])
    assert result(pulled, rule).demand - plain == pytest.approx(2e6 / 133338, rel=1e-3)
    assert result(pulled, "composite.axial_force").status is Status.NOT_CHECKED


def test_traces_change_no_verdict():
    row = staged(3000, 5000, 200, 300)
    noisy = row | {"N_kN": -8, "Vy_kN": 0.5, "Mz_kNm": 0.4, "T_kNm": 0.01}
    open_ = [{c.rule.id for c in check([r], lef_lt_m=4).checks if c.status is not Status.PASS} for r in (row, noisy)]
    assert open_[0] == open_[1]


def test_a_weaker_steel_never_helps():
    rows = [staged(3000, 5000, case="A"), staged(-3000, -3000, case="B")]
    for rule in ("sagging_top_flange", "sagging_bottom_flange", "hogging_bottom_flange"):
        members = [check(rows, material=steel(None, Ry_MPa=Ry, Ru_MPa=450)) for Ry in (350, 295, 220)]
        found = [result(member, f"composite.{rule}").utilisation for member in members]
        assert found == sorted(found)


def test_a_box_is_covered_and_a_channel_is_not():
    rows = [staged(3000, 5000)]
    assert result(check(rows, section=box(h=1600, b=900, tw=12, tf=20)), "composite.sagging_bottom_flange").utilisation
    other = check(rows, section=channel(h=1600, b=400, tw=14, tf=30))
    assert result(other, "composite.section").status is Status.NOT_CHECKED


def test_high_shear_weakens_the_top_flange_too():
    N, ae3 = 2896.7e3, 1 - 0.2 * 0.528374
    expected = ((8e9 - Z * N) / (ae3 * W_2) - N / A_S) / (1.2 * 295)
    assert used(bending(3000, 5000, plastic_factor=0.8).sagging_top()) == pytest.approx(expected, rel=1e-4)
