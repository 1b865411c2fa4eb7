"""Joints, plates and ropes, run with no section at all."""

import math

import pytest
from pytest import approx

from bridgecheck.checks.core import Settings
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.core.results import MemberResult
from bridgecheck.checks.section.shapes import round_bar
from bridgecheck.checks.snip.ruleset import RULES
from support.members import ROAD, assert_working_holds, group_of, steel, values
from support.snip import ROOT, codes, found, member, phi, used


def device(name, table, rows=(), settings=ROAD, **keys):
    group = group_of(RULES, None, steel("С245"), rows, settings=settings, **{name: table}, **keys)
    (findings,) = run(RULES, group, functions=[RULES.component_checks[name]])
    checked = MemberResult("", "", checks=findings.results({}), figures=list(findings.figures.values()))
    for check in checked.checks:
        assert check.rule.id != "snip.error", check.notes
        assert_working_holds(check)
    return checked


def figures(checked):
    return {figure.key: figure.value for figure in checked.figures}


GRID = {"d_mm": 24, "rows": 3, "lines": 2, "pitch_mm": 80, "gauge_mm": 80}
PLAIN = {**GRID, "strength_class": 10.9, "t_mm": 10, "edge_mm": 48.6}


def test_plain_bolts():
    joint = device("bolts", {**PLAIN, "N_kN": 480, "tension_kN": 300})
    assert used(joint, "bolt_shear") == approx(80e3 / (0.9 * 400 * math.pi * 144))
    assert used(joint, "bolt_bearing") == approx(80e3 / (0.9 * 0.94 * 24 * 10 * (0.6 + 340 * 370 / 206000) * 370))
    assert used(joint, "bolt_tension") == approx(50e3 / (500 * 352))
    assert used(joint, "tear_out") == approx(80e3 / (370 * 35.1 * 10))
    assert joint.status == "pass"
    assert found(device("bolts", {**PLAIN, "N_kN": 9}, dynamic_load=True), "bolt_use").status == "fail"
    assert found(device("bolts", {**PLAIN, "N_kN": 9, "edge_mm": 35}), "bolt_spacing").status == "fail"


@pytest.mark.parametrize(
    ("keys", "status"),
    [({}, "fail"), ({"lightly_loaded": True}, "fail"), ({"lightly_loaded": True, "clearance_mm": 1}, "pass")],
)
def test_plain_bolts_under_a_reversing_force(keys, status):
    assert device("bolts", PLAIN | keys, [{"N_kN": 100}, {"case": "C2", "N_kN": -50}]).status == status


def test_a_joint_takes_the_member_s_forces_at_its_end():
    rows = [{"x_m": 0, "My_kNm": 10}, {"x_m": 3, "My_kNm": 99}, {"x_m": 6, "My_kNm": 20}]
    joint = device("bolts", {**PLAIN, "at": "start"}, rows, Settings(gamma_n=1.1))
    assert values(found(joint, "bolt_shear"))["N_b"] == approx(11e6 * math.hypot(80, 40) / (4 * 80**2 + 6 * 40**2))
    assert device("bolts", PLAIN).status == "incomplete"
    assert device("bolts", PLAIN, [{"N_kN": 10, "Mz_kNm": 20}]).status == "incomplete"
    assert device("bolts", PLAIN, [{"N_kN": 10, "Mz_kNm": 0.02}]).status == "pass"


def test_a_device_names_the_defaults_that_it_takes():
    def assumed(**keys):
        check = found(device("friction_bolts", {**GRID, "surface": "blasted", "N_kN": 9, **keys}), "slip")
        return any("friction_bolts.Rbun_MPa = 1100" in note.text.en for note in check.notes)

    assert assumed() and not assumed(Rbun_MPa=1100)


def test_friction_bolts():
    table = {**GRID, "surface": "blasted", "planes": 2, "N_kN": 900, "net_area_mm2": 4000, "t_mm": 16}
    joint = device("friction_bolts", table)
    assert used(joint, "slip") == approx(75e3 / (770 * 352 * 0.58 * 0.9 / 1.35))
    assert used(joint, "friction_net") == approx(225 * (1 - 0.5 / 3) / 240)
    assert used(device("friction_bolts", table, dynamic_load=False), "slip") == approx(
        used(joint, "slip") * 1.12 / 1.35
    )


def test_friction_bearing_bolts():
    table = {**GRID, "surface": "brushed", "control": "angle", "bearing": {"t1_mm": 10, "t2_mm": 20}}
    joint = device("friction_bolts", table, [{"N_kN": 600}, {"case": "C2", "N_kN": -540}], dynamic_load=False)
    slip = 770 * 352 * 0.35 * 0.9 / 1.06
    assert used(joint, "slip_bearing") == approx(100e3 / (0.9 * slip + 0.65 * 0.9 * 114e3 / 1.3))
    assert used(joint, "slip_reversal") == approx(90e3 / slip)
    assert figures(joint)["joint_slip_mm"] == approx((3 + 0.75) * 0.65 * (1 - 0.5 * 5 / 9))
    assert device("friction_bolts", {**table, "d_mm": 20, "N_kN": 9}).status == "incomplete"


FLANGE = {"d_mm": 24, "t_mm": 30, "inner_bolts": 4, "outer": [{"count": 4, "b_mm": 45, "w_mm": 100}], "Ry_MPa": 290}


def test_flange_joint():
    joint, B = device("flange_joint", {**FLANGE, "N_kN": 1200}), 770 * 352
    outer = (0.425 - 0.278 * math.log10(24**2 / (100 * 42) * 1.5**3)) * B
    assert used(joint, "flange_joint") == approx(1200e3 / (3.6 * B + 4 * outer))
    assert used(joint, "flange_shear") == approx(120e3 / (4 * (B - 1.2 * outer)))
    assert joint.status == "pass"


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        ([{"N_kN": 300, "My_kNm": 60}], {}),
        ([{"N_kN": 300}, {"case": "C2", "N_kN": -100}], {}),
        ([{"N_kN": 300}], {"dynamic_load": True}),
    ],
)
def test_flanges_out_of_scope(rows, keys):
    assert device("flange_joint", {**FLANGE, "kern_y_mm": 100}, rows, **keys).status == "incomplete"


HOLLOW = {
    "chord": {"width_mm": 160, "depth_mm": 160, "t_mm": 6},
    "brace": {"width_mm": 100, "depth_mm": 100, "t_mm": 4},
    "angle_deg": 45,
    "chord_N_kN": 0,
    "full_penetration": True,
}
BRACE_AREA, SINE = 8 * 192 - 3.43 * 16, math.sqrt(0.5)


def test_hollow_k_joint():
    joint, b = device("hollow_joint", {**HOLLOW, "type": "K", "gap_mm": 20, "N_kN": 150}), 100 / SINE
    face = 1.2 * 240 * 36 * (b + 10 + math.sqrt(2 * 160 * 30)) / ((0.4 + 18 / b) * 30 * SINE)
    assert used(joint, "chord_face_k") == approx(150e3 / face)
    assert used(joint, "brace_at_k_joint") == approx(150e3 * (1 + 0.013 * 160 / 6) / (1.2 * 240 * BRACE_AREA))
    assert joint.status == "pass"


def test_hollow_t_joint_on_a_compressed_chord():
    squash = (12 * 308 - 3.43 * 36) * 0.24
    table = {**HOLLOW, "type": "T", "angle_deg": 90, "N_kN": -40, "My_kNm": 1, "chord_N_kN": -0.8 * squash}
    joint = device("hollow_joint", table)
    assert used(joint, "chord_face") == approx(57e3 / (0.7 * 240 * 36 * (100 + 2 * math.sqrt(9600)) / 30))
    assert used(joint, "brace_at_joint") == approx(45e3 * (1 + 0.01 * 3.625 * 160 / 6) / (240 * BRACE_AREA))
    assert device("hollow_joint", {**table, "full_penetration": False}).status == "incomplete"
    wide = device("hollow_joint", {**table, "brace": {"width_mm": 140, "depth_mm": 140, "t_mm": 4}})
    squashed = 2 * 0.8 * 240 * 6 * 140 * used(wide, "chord_side")  # a strip is plastic at (N/Nu)² + M/Mu = 1
    assert (40e3 / squashed) ** 2 + 1e6 / (squashed * 140 / 4) == approx(1)


def test_i_chord_joint():
    chord = {"width_mm": 200, "t_mm": 12, "tw_mm": 8, "r_mm": 13, "area_mm2": 6350}
    table = {**HOLLOW, "chord": chord, "type": "K", "gap_mm": 24, "N_kN": -100}
    joint = device("i_chord_joint", table)
    assert used(joint, "chord_flange_k") == approx(100e3 / (240 * 144 * (4 / SINE + 4 * 2**0.5) + 240 * 400))
    assert used(joint, "chord_web") == approx(100e3 * SINE / (10 * 240 * 8 * 16))
    area = 6350 - (2 - (19 / 3) ** -0.5) * 2400 + 34 * 12
    assert used(joint, "chord_shear") == approx(100e3 * SINE / (139.2 * area))
    assert used(joint, "brace_at_i_chord") == approx(100e3 * (1 + 14 / 12) / (240 * BRACE_AREA))
    alone = device("i_chord_joint", {**table, "type": "T"})
    assert used(alone, "chord_flange") == approx(100e3 / 0.9 / (240 * 144 * (4 * 2**0.5 + 1) / SINE + 240 * 400))


def test_i_braces_and_stiffened_joints():
    table = {
        "chord": {"width_mm": 200, "t_mm": 12, "tw_mm": 8, "area_mm2": 6350},
        "i_brace": {"width_mm": 150, "depth_mm": 180, "t_mm": 9, "area_mm2": 3900},
        **{"type": "K", "gap_mm": 24, "angle_deg": 45, "chord_N_kN": 0, "weld_leg_mm": 9},
    }
    bare = device("i_chord_joint", {**table, "N_kN": -300})
    assert used(bare, "chord_web_i") == approx(300e3 * 0.5 / (1.5 * 240 * 180 * 8))
    alone = 240 * 3900 / (1 + 0.05 * 150 / 12)
    assert used(bare, "brace_at_i_chord") == approx(300e3 / alone)
    assert used(bare, "brace_fillet") == approx(9 * 240 / (2 * 0.7 * 9 * 180))
    assert found(bare, "chord_flange_i").status == "not_checked"
    stiffened = device("i_chord_joint", {**table, "N_kN": -600, "My_kNm": 1.8, "plates_area_mm2": 1000})
    assert used(stiffened, "chord_web_stiffened") == approx(610e3 * 0.5 / (240 * 8 * 150))
    assert used(stiffened, "inclined_plates") == approx((600e3 - alone) / 240e3)
    assert device("i_chord_joint", {**table, "N_kN": -200, "plates_area_mm2": 1000}).status == "pass"
    assert found(device("i_chord_joint", {**table, "N_kN": -9, "gap_mm": 10}), "toe_gap").status == "fail"


def test_ribbed_tongues_and_overlays():
    table = {"brace": HOLLOW["brace"], "tongue_t_mm": 10, "tongue_width_mm": 140, "cap_t_mm": 16, "weld_leg_mm": 6}
    assert used(device("brace_end", {**table, "overlay_t_mm": 5, "N_kN": 99}), "cap_plate") == approx(
        99e3 / (240 * 256 * 140 / 70 + 240 * 7 * 100)
    )
    assert device("brace_end", {**table, "N_kN": -100}).status == "fail"
    ribbed = device("brace_end", {**table, "N_kN": -100, "rib": {"area_mm2": 2000, "W_mm3": 1e4, "eccentricity_mm": 5}})
    assert (used(ribbed, "ribbed_tongue"), ribbed.status) == (approx((50 + 50) / 240), "pass")


@pytest.mark.parametrize(("depth", "width", "status"), [(80, 100, "pass"), (100, 80, "not_checked")])
def test_the_range_of_a_brace_end(depth, width, status):
    brace = {"width_mm": width, "depth_mm": depth, "t_mm": 4}
    table = {"brace": brace, "tongue_t_mm": 10, "tongue_width_mm": 140, "cap_t_mm": 16, "N_kN": 99}
    assert found(device("brace_end", table), "cap_plate").status == status


def test_brace_ends():
    table = {"brace": HOLLOW["brace"], "tongue_t_mm": 10, "tongue_width_mm": 140}
    assert used(device("brace_end", {**table, "cap_t_mm": 16, "N_kN": 99}), "cap_plate") == approx(
        99e3 / (240 * 256 * 140 / 70 + 240 * 400)
    )
    slotted = device("brace_end", {**table, "slot_mm": 100, "N_kN": -40})
    assert used(slotted, "slotted_end") == approx(40e3 / (0.69 * BRACE_AREA * 240))
    assert used(slotted, "tongue") == approx(40e3 / 1400 * 7 / 240)
    assert found(slotted, "brace_end_weld").status == "not_checked"
    welded = device("brace_end", {**table, "cap_t_mm": 16, "weld_leg_mm": 5, "N_kN": 99})
    assert used(welded, "brace_end_weld") == approx(99e3 / (0.7 * 5 * 260) / (180 * 0.8))
    assert used(welded, "cap_fusion") == approx(99e3 / (5 * 260) / (0.5 * 360 * 0.8))
    bent = device("brace_end", {**table, "slot_mm": 100, "N_kN": 40, "My_kNm": 5})
    assert found(bent, "tongue").status == "not_checked"


TUBES = {"chord": {"d_mm": 219, "t_mm": 6}, "brace": {"d_mm": 114, "t_mm": 4}, "angle_deg": 45, "chord_N_kN": 0}


@pytest.mark.parametrize(
    ("kind", "force", "status"),
    [("T", -100, "pass"), ("T", -180, "fail"), ("K", -180, "not_checked"), ("K", -400, "fail")],
)
def test_tube_joint(kind, force, status):
    joint = device("tube_joint", {**TUBES, "type": kind, "gap_mm": 20, "weld_leg_mm": 4, "N_kN": force})
    assert found(joint, "tube_chord").status == status
    if kind == "T":
        S = 13 * (1 + 0.02 * 36.5) * 36 * 240
        assert used(joint, "tube_chord") == approx(-force * 1e3 * SINE / (1.05 * 114 / 219) / S)
        assert used(joint, "tube_brace") == approx(-force * 1e3 * (1 + 0.015 * 36.5) / (math.pi * 440 * 240))
        assert used(joint, "tube_weld") == approx(-force * 1e3 / (0.85 * math.pi * 114 * 4 * 126))


@pytest.mark.parametrize(("force", "pad", "t", "gamma_d"), [(-100, 8, 9.5, 1), (100, 8, 8, 0.8), (100, 12, 9, 0.8)])
def test_a_pad_on_a_tube_chord(force, pad, t, gamma_d):
    joint = device("tube_joint", {**TUBES, "type": "T", "pad": {"t_mm": pad, "Ry_MPa": 300}, "N_kN": force})
    S = 13 * (1 + 0.02 * 219 / t) * t**2 * 300
    assert used(joint, "tube_chord") == approx(gamma_d * 100e3 * SINE / (1.05 * 114 / 219) / S)


@pytest.mark.parametrize(
    ("form", "force", "factor"),
    [("flattened", -99, 0.5725), ("flattened_smoothly", -99, 0.8725), ("butt_weld", 99, 0.75 * 0.85)],
)
def test_tube_ends(form, force, factor):
    end = device("tube_end", {"tube": TUBES["brace"], "form": form, "N_kN": force})
    assert end.utilisation == approx(99e3 / (math.pi * 440 * 240 * factor))


def test_plates():
    table = {"length_mm": 500, "width_mm": 400, "t_mm": 30, "overhang_mm": 80, "span_mm": 150}
    plate = device("base_plate", table, [{"N_kN": -1000, "My_kNm": 50}])
    assert used(plate, "base_plate") == approx(math.sqrt(6 * 8 * 3200 / 230) / 30)
    assert "base_uplift" in codes(found(device("base_plate", table, [{"N_kN": -100, "My_kNm": 50}]), "base_uplift"))
    assert device("through_thickness", {"area_mm2": 1000, "t_mm": 20, "N_kN": 90}).utilisation == approx(0.5)


ROPE = {"area_mm2": 1000, "construction": "spiral", "wire_MPa": 1600, "gamma_c": 1, "gamma_k": 1}


def test_ropes():
    assert device("rope", {**ROPE, "N_kN": 500}, settings=Settings(gamma_n=1.1)).utilisation == approx(
        500 / (0.85 * 1600 / (1.56 * 1.1))
    )
    assert device("rope", {**ROPE, "N_kN": 500, "gamma_n": 0.85}).utilisation == approx(500 / (0.7 * 1360))
    hanging = device("rope", {**ROPE, "sag": {"span_m": 80, "sag_m": 8, "load_kN": 400}})
    assert values(found(hanging, "rope"))["T"] == approx(math.hypot(500e3, 200e3))


@pytest.mark.parametrize(("force", "status"), [(500, "pass"), (900, "fail"), (-50, "fail")])
def test_a_rope_takes_no_checks_of_a_bar(force, status):
    rope = member(round_bar(d=40), {"N_kN": force}, steel(None), length_m=60, rope=ROPE)
    assert (rope.status, len(rope.checks)) == (status, 1)


def test_a_stated_cycle_is_capped_by_the_tensile_strength():
    assert device("fatigue", {"group": 1, "cycles": 100, "sigma_max_MPa": 200}).utilisation == approx(200 * 1.3 / 360)


ANGLE = {"area_mm2": 1560, "I_mm4": 1.47e6, "i_min_mm": 19.8, "z0_mm": 27.5}


@pytest.mark.parametrize("other", [-60, 0, 60])
def test_crossed_diagonals(other):
    table = {"length_m": 4, "t_mm": 8, "compressed": {**ANGLE, "N_kN": -60}, "supporting": {**ANGLE, "N_kN": other}}
    n, M, length = 0.1 * 60e3 * 4000**2 / (206000 * 1.47e6), 60e3 * 27.5, 4000
    if other >= 0:
        Q = 6 * M / (4000 * (2 - n)) if other == 0 else 6 * M * n / 4000
        y = 4000**2 * (6 * M - Q * 4000) / (48 * 206000 * 1.47e6 * (1 - n))
        length = 4000 / math.sqrt(1 + 0.02 * Q * 4000**3 / (y * 206000 * 1.47e6))
    factor = phi(max(length / math.sqrt(1.47e6 / 1560), 2000 / 19.8) * ROOT)
    assert used(device("crossed_diagonals", table), "crossed_strut") == approx(60e3 / (factor * 1560 * 180))


def test_the_supporting_diagonal_at_a_support():
    table = {"length_m": 4, "t_mm": 8, "compressed": {**ANGLE, "N_kN": -60}, "supporting": {**ANGLE, "N_kN": 60}}
    end, inner = (used(device("crossed_diagonals", table | {"at_support": at}), "crossed_tie") for at in (True, False))
    axial = 60e3 / (1560 * 240)
    assert end - axial == approx(0.9 * (inner - axial))


def test_sizing_of_a_beam_column():
    """Example 2 of section 28 prints λ̄ = 1.96 and A = 114 cm²."""
    table = {"compression_kN": 1050, "lef_m": 6, "C": 1.6, "eccentricity_mm": 300}
    group = group_of(RULES, None, steel(None, Ry_MPa=400), strut_sizing=table)
    (findings,) = run(RULES, group, functions=[RULES.component_checks["strut_sizing"]])
    assert findings.figures["sizing_slenderness"].value == approx(1.96, rel=0.01)
    assert findings.figures["sizing_area_mm2"].value == approx(11400, rel=0.01)
    assert device("strut_sizing", {"compression_kN": 1, "lef_m": 9, "C": 0.1}).checks[0].status == "not_checked"
