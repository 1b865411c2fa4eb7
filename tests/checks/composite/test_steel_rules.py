"""The steel norm's checks on the steel of a composite girder, against a fibre model of the stages."""

import numpy as np
import pytest

from bridgecheck.checks.composite.ruleset import RULES
from bridgecheck.checks.core import Forces, Settings, Status
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.core.results import MemberStatus
from bridgecheck.checks.section.shapes import tube
from support.composite import CONCRETE, PLATES, SLAB, STEEL, check, fibres, group, staged, strain
from support.members import check_member, result, steel, values

GIRDER = (*fibres(PLATES), 206000)
WHOLE = [GIRDER, (*fibres([(2500, 200)], 1652), 32500), (1752, 5000, 200000)]
STUDS = {
    "pitch_mm": 200,
    "studs": {"count": 3, "d_mm": 22, "length_mm": 150, "Ry_MPa": 295},
    "uplift_resistance_kN": 200,
}
TOP_FLOW = (500000 / 6.33846 + 5000 / 1.03) * 411.13 / 59.4248e9 + 8000 * 301.13 / 59.4248e9
BARE_FLOW = 8000 * 995.226 / 21.1121e9


def stress(M1, M2, height):
    return 206000 * (strain([GIRDER], M1 * 1e6)(height) + strain(WHOLE, M2 * 1e6)(height))


def test_the_web_buckles_under_the_stresses_of_both_stages():
    found = values(result(check([staged(3000, 5000)]), "steel.plate_buckling", "web"))
    assert sorted([found["σ_1"], found["σ_2"]]) == pytest.approx([-stress(3000, 5000, y) for y in (32, 1632)], abs=1.5)


def test_the_top_of_the_web_takes_the_shear_flow_of_the_slab():
    member = check([staged(3000, 500, 100, 1500, x_m=9)], slab=SLAB | {"ends": "none"})
    tau = (100e3 * BARE_FLOW + 1500e3 * TOP_FLOW) / 14
    expected = np.hypot(stress(3000, 500, 1632), 3**0.5 * tau)
    worst = max(c.demand for c in member.checks if c.rule.id == "steel.web_equivalent_stress")
    assert worst == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("keys", "status"), [({}, Status.NOT_CHECKED), ({"lef_lt_m": 30}, Status.FAIL), ({"lef_lt_m": 4}, Status.PASS)]
)
def test_the_slab_does_not_hold_the_girder_in_stage_1(keys, status):
    member = check([staged(3000, 5000)], **keys)
    assert result(member, "steel.lateral_buckling", "stage 1").status is status
    assert result(member, "steel.held_flange").status is Status.PASS


def test_the_bottom_flange_buckles_in_hogging():
    member = check([staged(0, -6000)], lef_lt_m=20)
    found = result(member, "steel.lateral_buckling")
    N = 5000 * values(result(member, "composite.hogging_bars"))["σ_r"]
    assert found.demand == pytest.approx((6e9 - 1105.23 * N) / 32.6422e6 + N / 49600, rel=1e-3)
    assert found.status is Status.FAIL


def test_erection_rows_act_on_the_bare_steel():
    member = check([{"My_kNm": 8000, "limit_state": "erection"}], lef_lt_m=3)
    assert result(member, "steel.bending_strength", "erection: about y").status is Status.FAIL


def cycle(*moments):
    return [staged(2000, M, case=str(M), x_m=15, limit_state="fatigue") for M in moments]


def test_fatigue_sees_the_stresses_of_the_composite_section():
    member = check(cycle(1000, 4000), fatigue_beta=1.8, influence_length_m=30)
    found = values(result(member, "steel.fatigue"))
    assert (found["σ_max"], found["σ_min"]) == pytest.approx([stress(2000, M, 0) for M in (4000, 1000)], abs=1)
    assert result(member, "composite.vibro_creep").status is Status.NOT_CHECKED


def test_vibro_creep_raises_the_fatigue_stress():
    member = check(cycle(1000, 4000), slab=SLAB | {"creep_cn_per_MPa": 7.5e-5}, fatigue_beta=1.8, influence_length_m=30)
    phi, nu = 0.4 * 2.4375 + 0.75 * 28.75e-6 * 32500, 4.46387
    Eb = 32500 * (nu - 0.5 * phi + 1) / (nu * (1 + phi) + 0.5 * phi + 1)
    crept = strain([GIRDER, (*WHOLE[1][:2], Eb), WHOLE[2]], 4e9)(0) * 206000
    assert values(result(member, "steel.fatigue"))["σ_max"] == pytest.approx(stress(2000, 0, 0) + crept, abs=0.5)


def test_a_fully_described_girder_passes():
    member = check(
        [staged(2500, 4000, x_m=15), staged(0, 0, 300, 600, x_m=0), *cycle(1000, 2500)],
        slab=CONCRETE | {"creep_cn_per_MPa": 7.5e-5, "permanent_share": 0.3},
        material=steel(),
        connectors=STUDS,
        stiffeners={"spacing_m": 2, "width_mm": 140, "thickness_mm": 12, "sides": 2},
        lef_lt_m=4,
        fatigue_beta=1.8,
        influence_length_m=30,
        waive={"composite.slab_fatigue": "checked with the slab"},
    )
    assert member.status is MemberStatus.PASS


def test_gamma_n_acts_once():
    def found(factor, gamma_n):
        rows = [staged(2000 * factor, 3000 * factor, 200 * factor, 400 * factor)]
        settings = Settings(bridge="road", design_temperature_c=-30, gamma_n=gamma_n)
        return {
            (c.rule.id, c.part): c.utilisation
            for c in check(rows, connectors=STUDS, lef_lt_m=4, settings=settings).checks
        }

    assert found(1, 1.2) == pytest.approx(found(1.2, 1))


@pytest.mark.parametrize(
    "keys", [{}, {"slab": {}}, {"slab": SLAB}, {"fill": {}}, {"fill": {"Rb_MPa": 15.5, "Eb_MPa": 3e4}}]
)
@pytest.mark.parametrize("rows", [[], [{"N_kN": -100, "My_kNm": -100, "Vz_kN": 10, "T_kNm": 1}]])
def test_scant_inputs_are_incomplete(keys, rows):
    if "fill" in keys:
        member = check_member(RULES, tube(d=720, t=10), STEEL, rows, **keys)
    else:
        member = check(rows, **{"slab": None, "role": "girder", **keys})
    assert member.status is MemberStatus.INCOMPLETE
    assert not any(note.code == "core.not_computable" for found in member.checks for note in found.notes)


def test_members_of_one_group_keep_their_own_results():
    slab = CONCRETE | {"width_mm": None, "spacing_mm": 4000, "permanent_case": "G", "creep_cn_per_MPa": 7.5e-5}
    singles = [
        group(
            [staged(M, M * k, 100, 200 * k, case=case, x_m=x) for case, k in (("G", 1), ("Q", 2)) for x in (0, 4)],
            slab=slab,
            connectors=STUDS,
            length_m=length,
        )
        for M, length in ((2000, 30), (-1500, 9))
    ]
    ((state, a),), (b,) = singles[0].forces.items(), singles[1].forces.values()
    joined = [np.concatenate([getattr(a, name), getattr(b, name)]) for name in ("case", "x_mm", "values", "stage1")]
    forces = Forces(np.repeat([0, 1], 4), joined[0], a.case_names, *joined[1:])
    both = type(singles[0])(
        singles[0].section, STEEL, singles[0].inputs, singles[0].settings, np.array([3e4, 9e3]), {state: forces}
    )

    def summary(findings):
        return {key: found.utilisation for key, found in findings.checks.items()}

    for together, single in zip(run(RULES, both), singles, strict=True):
        assert summary(together) == pytest.approx(summary(run(RULES, single)[0]))


WELDS = [{"name": "W", "kind": "flange_welds", "leg_mm": 8, "process": "manual", "Rwun_MPa": 490}]


def flow_below(parts, height):
    """S/I of the steel under `height`: the force in it from a unit moment."""
    y, areas, modulus = GIRDER
    return (modulus * strain(parts, 1)(y) * areas)[y < height].sum()


@pytest.mark.parametrize("M2", [500, -3000])
def test_each_flange_weld_carries_its_own_shear_flow(M2):
    member = check([staged(0, M2, 400, 1500, x_m=9)], slab=SLAB | {"ends": "none"}, joints=WELDS)
    top, bottom = (result(member, "steel.flange_weld_metal", f"W: {side} flange") for side in ("top", "bottom"))
    first = 400e3 * flow_below([GIRDER], 32)
    slab = [(*WHOLE[1][:2], 32500 / 2)] if M2 > 0 else []  # aged, or cracked
    assert values(bottom)["s"] == pytest.approx(first + 1500e3 * flow_below([GIRDER, *slab, WHOLE[2]], 32), rel=1e-3)
    peak = 1 if M2 > 0 else 1 + 0.15 * 0.935  # (В.3) over a support, on the slab's part of the flow
    assert values(top)["s"] == pytest.approx(400e3 * BARE_FLOW + 1500e3 * TOP_FLOW * peak, rel=1e-3)


def test_a_seam_fails_whatever_the_creep():
    member = check([staged(3000, 5000, 0, 6000, x_m=9)], slab=CONCRETE, joints=WELDS)
    found = result(member, "steel.flange_weld_metal", "W: top flange")
    assert found.status is Status.FAIL


def test_assumed_load_factors_are_listed():
    member = check([staged(3000, 5000)], slab=CONCRETE | {"creep_cn_per_MPa": 7.5e-5, "permanent_share": 0.7})
    notes = result(member, "composite.sagging_top_flange").notes
    assumed = " ".join(note.text.en for note in notes if note.kind == "default")
    assert "slab.gamma_f_creep" in assumed
    assert "slab.gamma_f_temperature" in assumed


def test_the_top_seam_sees_the_whole_cycle_of_shear():
    rows = [staged(2000, 1000, 500, Q, case=str(Q), x_m=9, limit_state="fatigue") for Q in (-200, 200)]
    member = check(rows, joints=WELDS, fatigue_beta=1.8, influence_length_m=30)
    (found,) = (c for c in member.checks if c.rule.clause == "9.4.1" and c.part and "W: top" in c.part.en)
    low, high = (500e3 * BARE_FLOW + Q * TOP_FLOW for Q in (-200e3, 200e3))
    assert values(found)["ρ"] == pytest.approx(low / high, abs=1e-3)


@pytest.mark.parametrize(("M1", "flagged"), [(0, True), (2000, False)])
def test_a_fatigue_case_must_not_leave_out_stage_1(M1, flagged):
    rows = [staged(M1, M, case=str(M), x_m=15, limit_state="fatigue") for M in (1000, 4000)]
    member = check([staged(2500, 5000, x_m=15), *rows], fatigue_beta=1.8, influence_length_m=30)
    assert (result(member, "composite.steel_share", "fatigue") is not None) is flagged


def test_a_splice_carries_only_the_steels_share():
    weld = [{"name": "S", "kind": "butt_weld", "at_m": 9}]
    member = check([staged(3000, 5000, x_m=9)], joints=weld)
    assert values(result(member, "steel.butt_weld", "S"))["N"] == pytest.approx(2896.7e3, rel=1e-4)


def test_a_fully_described_tube_passes():
    rows = [{"N_kN": -5000, "My_kNm": 300, "Vz_kN": 50}]
    rows += [{"N_kN": N, "case": str(N), "limit_state": "fatigue"} for N in (-2000, -2600)]
    fill = {"Rb_MPa": 17.5, "Eb_MPa": 34500, "rigid_nodes": True}
    member = check_member(RULES, tube(d=720, t=12), steel(), rows, fill=fill, fatigue_beta=1.5, influence_length_m=30)
    assert member.status is MemberStatus.PASS


def test_the_web_at_midspan_takes_no_shear_from_the_end_of_the_slab():
    """With no shear the equivalent stress is the normal one, whatever the locked-in stresses do at the ends."""
    slab = SLAB | {"sigma_bi_MPa": 3}
    for x_m, sheared in ((15, False), (0, True)):
        found = check([staged(3000, 5000, x_m=x_m)], slab=slab, lef_lt_m=3)
        (web,) = (c for c in found.checks if c.rule.id == "steel.web_equivalent_stress" and c.part is None)
        assert (values(web)["τ_xy"] > 1) == sheared


@pytest.mark.parametrize("places", [(3, 15), (float("nan"), float("nan"))])
def test_the_shear_from_the_end_of_the_slab_is_not_lost_where_no_row_lies_there(places):
    """A locked-in tension of 3 MPa ends over 0.5·ae, in the web beside the support and in the top seam."""
    slab, flow = SLAB | {"sigma_bi_MPa": 3}, 3 * 2500 * 200 / (0.18 * (1852 + 2500))
    end, span = staged(0, 0, x_m=places[0]), staged(30, 50, x_m=places[1])
    found = check([end, span], slab=slab, lef_lt_m=3)
    (web,) = (c for c in found.checks if c.rule.id == "steel.web_equivalent_stress" and c.part is None)
    assert values(web)["τ_xy"] == pytest.approx(flow / 14, rel=0.02)
    welds = [{"name": "J", "kind": "flange_welds", "leg_mm": 10, "process": "manual", "Rwun_MPa": 490}]
    found = check([staged(3000, 5000, x_m=places[1])], slab=slab, lef_lt_m=3, joints=welds)
    assert result(found, "steel.flange_weld_metal", "J: top flange").demand == pytest.approx(flow / (2 * 0.7 * 10))


def test_flange_bolts_meet_the_moment_between_the_rows():
    """A central load puts 99 % of Ry into the bottom flange, which is too much for the section through the holes."""
    moment = 0.99 * 295 / abs(stress(0, 1000, 0)) * 1000
    rows = [staged(0, 0, 0, sign * moment / 15, x_m=x) for x, sign in ((0, 1), (30, -1))]
    seam = {"name": "S", "kind": "flange_bolts", "diameter_mm": 27, "bolt_class": "40Х", "surface": "blasted"}
    found = [check(rows, joints=joints) for joints in ([], [seam | {"pitch_mm": 80}])]
    assert [result(member, "composite.moment_between_rows").status for member in found] == ["pass", "not_checked"]
