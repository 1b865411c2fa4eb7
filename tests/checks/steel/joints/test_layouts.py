"""Staggered bolts, pairs of profiles, levers that the layout shows, and the gusset."""

import math
from dataclasses import replace

import pytest
import shapely
from shapely import affinity

from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.shapes import flat, i_section
from support.joints import (
    ANGLE,
    BOLTS,
    BOX,
    FLAT,
    FRICTION,
    KINDS,
    PRELOAD,
    RS,
    RY,
    SPLICE,
    WELDING,
    H,
    check_joint,
    cycle,
    near,
    status,
    used,
)
from support.members import result, values

ACROSS = 0.212 * math.pi / 2 + 1
SEAMS = {"name": "S", "kind": "flange_welds", **WELDING}


def pair(outline, turn=0):
    both = shapely.MultiPolygon([outline, affinity.scale(outline, -1, 1, origin=(0, 0))])
    return from_outline(affinity.rotate(both, turn))


LEG = shapely.box(7, 0, 107, 100) - shapely.box(17, 10, 107, 100)
CHANNELS = pair(shapely.box(-200, -150, -100, 150) - shapely.box(-190, -140, -100, 140))


@pytest.mark.parametrize(
    ("lines", "pitch", "lost"),
    [(4, 80, 100 - 3 * 40**2 / 200), (4, 130, 75 - 65**2 / 200), (3, 150, 50), (3, 80, 75 - 2 * 40**2 / 200)],
)
def test_the_net_section_of_a_staggered_field_takes_the_worst_path(lines, pitch, lost):
    joint = {**BOLTS, "staggered": True, "lines": lines, "pitch_mm": pitch, "gauge_mm": 50}
    assert used(check_joint(FLAT, joint, {"N_kN": 900}), "joint_net_section") == near(900e3 / (300 - lost) / 16 / RY)


def test_staggered_bolts_are_spaced_along_the_diagonal():
    joint = {**FRICTION, "lines": 2, "gauge_mm": 45}
    assert status(check_joint(FLAT, joint), "bolt_spacing_min") == "fail"
    member = check_joint(FLAT, {**joint, "staggered": True}, {"N_kN": 500})
    assert used(member, "bolt_spacing_min") == near(55 / math.hypot(45, 40))
    assert used(member, "joint_net_section") == near(500e3 * 15 / 16 / (300 - 50 + 40**2 / 180) / 16 / RY)
    assert used(member, "friction_joint") == near(500e3 / (8 * PRELOAD * 0.58 / 1.3))


@pytest.mark.parametrize("turn", [0, 90])
def test_two_angles_hold_one_gusset_between_them(turn):
    member = check_joint(pair(LEG, turn), {**FRICTION, "lines": 1, "edge_mm": 40}, {"N_kN": 500}, role="bracing")
    assert used(member, "friction_joint") == near(500e3 / (4 * 2 * PRELOAD * 0.58 / 1.4))
    assert used(member, "joint_net_section") == near(0.875 * 500e3 / (3800 - 2 * 250) / RY)
    assert used(member, "gusset_tear_out") == near(500e3 / (0.675 * 14 * RY * 240))
    assert used(member, "member_tear_out") == near(250e3 / (0.675 * 10 * RY * (290 + ACROSS * 40)))
    assert used(member, "bolt_in_angle") == near(22 / 25)
    assert {check.status for check in member.checks if check.rule.detailing} == {"pass"}


def test_each_of_two_angles_has_its_own_welds():
    joint = {"kind": "fillet_welds", **WELDING, "flank_mm": [200, 80]}
    both, one = check_joint(pair(LEG), joint, {"N_kN": 500}), check_joint(ANGLE, joint, {"N_kN": 250})
    assert used(both, "weld_group_metal") == near(used(one, "weld_group_metal"))


def test_two_channels_meet_two_gussets():
    member = check_joint(CHANNELS, FRICTION, {"N_kN": 1200, "Mz_kNm": 39})
    assert result(member, "steel.friction_joint").demand == near((600e3 + 39e6 / 390) / 12)
    assert values(result(member, "steel.joint_net_section"))["A_n"] == near(9600 - 6 * 250)


def test_battens_drawn_as_plates_do_not_count_at_the_joint():
    ties = {"ties": "battens", "about": "z", "clear_mm": 600, "length_mm": 300, "t_mm": 12, "width_mm": 368}
    member = check_joint(BOX, FRICTION, {"N_kN": 1200}, built_up=ties)
    assert values(result(member, "steel.joint_net_section"))["A_n"] == near(2 * (500 - 75) * 16)


def test_a_line_of_bolts_off_the_axis_takes_a_moment_except_in_bracing():
    joint, offset = {**FRICTION, "lines": 1, "edge_mm": 40}, 60 - (1000 * 50 + 900 * 5) / 1900
    found = [check_joint(ANGLE, joint, {"N_kN": 200}, role=role) for role in ("bracing", "diagonal")]
    forces = [result(member, "steel.friction_joint").demand for member in found]
    assert forces == near([50e3, math.hypot(50e3, 200e3 * offset * 120 / 32000)])
    assert status(check_joint(ANGLE, joint, {"N_kN": 360}, role="diagonal"), "friction_joint") == "not_checked"


def test_shear_has_a_lever_from_the_end_of_the_member():
    member = check_joint(H, FRICTION, {"Vz_kN": 120}, role="girder")
    moment, polar = 120e3 * (50 + 120), 6 * (40**2 + 120**2) + 8 * 100**2
    expected = math.hypot(moment * 100 / polar, 10e3 + moment * 120 / polar)
    assert result(member, "steel.friction_joint").demand == near(expected)
    lap = check_joint(FLAT, {"kind": "fillet_welds", **WELDING, "flank_mm": [200]}, {"Vz_kN": 100})
    assert values(result(lap, "steel.weld_group_metal"))["e_Q"] == 100
    lap = check_joint(FLAT, {"kind": "fillet_welds", **WELDING, "flank_mm": [200]}, {"Vz_kN": 600})
    assert status(lap, "weld_group_metal") == "not_checked"  # 208 MPa with no lever


def test_a_splice_plate_carries_the_whole_force_at_the_gap():
    joint = {**FRICTION, "rows": 2, "lines": 2, "plates": [{"width_mm": 300, "thickness_mm": 10}]}
    assert used(check_joint(FLAT, joint, {"N_kN": 600}), "splice_plates") == near(600e3 / 3000 / (0.9 * RY))


@pytest.mark.parametrize(("force", "m"), [(900, 0.9), (-900, 1.0)])
def test_every_plate_of_a_pulled_chord_takes_the_lower_factor(force, m):
    web = {**SPLICE["web"], "lines": 3, "plates": [{"width_mm": 300, "thickness_mm": 10}]}
    member = check_joint(H, {**SPLICE, "web": web}, {"N_kN": force}, role="chord")
    assert [result(member, "steel.splice_plates", f"J: {part}").limit for part in ("web", "top flange")] == [m * RY] * 2


def test_the_outer_plate_of_a_pack_limits_the_spacing():
    joint = {**FRICTION, "gauge_mm": 140, "plates": [{"width_mm": 400, "thickness_mm": 16, "plies": 2}] * 2}
    assert used(check_joint(FLAT, joint), "bolt_spacing_max") == near(140 / (16 * 8))


@pytest.mark.parametrize(("t", "expected"), [(20, "pass"), (25, "not_checked"), (28, "fail")])
def test_bolts_in_bearing_clamp_no_thick_part(t, expected):
    assert status(check_joint(flat(h=300, b=t), BOLTS), "bolted_part_max") == expected


@pytest.mark.parametrize(("hole", "washer", "expected"), [(25, 4, None), (28, 4, "fail"), (28, 6, "pass")])
def test_wide_holes_need_thick_washers(hole, washer, expected):
    assert status(check_joint(FLAT, {**FRICTION, "hole_mm": hole, "washer_mm": washer}), "bolt_washer") == expected


@pytest.mark.parametrize("joint", [FRICTION, {**KINDS["lap"], "gusset_mm": 14}])
def test_a_pushed_gusset_needs_its_widths(joint):
    found = [status(check_joint(FLAT, joint, {"N_kN": force}), "gusset_panel") for force in (600, -20, -600)]
    assert found == [None, None, "not_checked"]
    member = check_joint(FLAT, {**joint, "gusset_outstand_mm": 0, "gusset_panel_mm": 200}, {"N_kN": -600})
    assert (status(member, "gusset_outstand"), used(member, "gusset_panel")) == (None, near(200 / (36 * 14)))


def test_a_gusset_takes_the_shear_and_the_moment():
    assert status(check_joint(H, FRICTION, {"Vz_kN": 100}), "gusset_shear") == "pass"
    assert status(check_joint(H, FRICTION, {"Vz_kN": 600}), "gusset_shear") == "not_checked"
    member = check_joint(H, {**FRICTION, "gusset_width_mm": 280, "mb": 0.9}, {"Vz_kN": 600, "N_kN": 700, "My_kNm": 20})
    assert used(member, "gusset_shear") == near(0.875 * 1.2 * 600e3 / (205 * 14) / RS)
    modulus = 14 * (280**3 / 12 - 25 * 2 * 100**2) / 140
    assert used(member, "gusset_section") == near(0.875 * (700e3 / (205 * 14) + 20e6 / modulus) / RY)


@pytest.mark.parametrize(("share", "expected"), [(0.99, None), (1.01, "not_checked")])
def test_bolts_that_bend_their_plates_may_be_pried(share, expected):
    assert status(check_joint(FLAT, FRICTION, {"Vy_kN": share * 12 * RY * 14**2 / 3e3}), "prying") == expected


def test_a_thick_end_plate_needs_no_prying_force():
    joint = {**KINDS["end_plate"], "bolts_mm": [[y, z] for y in (-60, 60) for z in (-245, 245)]}
    found = [check_joint(H, {**joint, "plate_mm": t}, {"N_kN": 400}) for t in (None, 30, 36)]
    assert [status(member, "end_plate") for member in found] == ["not_checked", "not_checked", "pass"]
    assert used(found[2], "end_plate") == near(6 * 100e3 * 45 / (66 * 36**2) / RY)


@pytest.mark.parametrize(("at_m", "expected"), [(3, "not_checked"), (6, None)])
def test_only_a_node_drops_the_moment_out_of_the_plane(at_m, expected):
    member = check_joint(FLAT, {**FRICTION, "at_m": at_m}, {"N_kN": 300, "Mz_kNm": 2})
    assert status(member, "splice_out_of_plane") == expected


def test_a_pin_takes_no_moment():
    found = [status(check_joint(FLAT, KINDS["pin"], {"N_kN": 99, "My_kNm": M}), "pin_moment") for M in (0.1, 20)]
    assert found == [None, "not_checked"]


def test_the_seams_of_the_unattached_part_tire():
    rows = cycle({"N_kN": -1500}, {"N_kN": 1500})
    member = check_joint(H, {**FRICTION, "part": "flanges"}, *rows, others=[SEAMS], influence_length_m=30)
    tau = 1500e3 * 3680 / 16480 / (4 * 7.2 * 290)
    assert result(member, "steel.weld_fatigue", "J").ratio == near(tau * 0.7 * 2 * 0.81 * 1.7 / (0.75 * RY))


@pytest.mark.parametrize("joint", [FRICTION, KINDS["lap"]])
def test_a_bar_held_by_its_web_alone(joint):
    cases = (("diagonal", {"N_kN": 500}), (None, {"N_kN": 500}), (None, {"Vz_kN": 100}))
    found = [status(check_joint(H, joint, row, role=role), "attached_area") for role, row in cases]
    assert found == ["fail", "not_checked", None]


def test_the_notional_shear_of_a_bent_strut_takes_its_eccentricity():
    bar = i_section(h=400, b=400, tw=12, tf=20)
    member = check_joint(bar, SEAMS, {"N_kN": -1000, "My_kNm": 150})
    found = values(result(member, "steel.flange_weld_metal"))
    assert found["e_ef,max"] > 150 * bar.A / bar.Wy
    assert found["φ"] < 0.6
    assert found["Q_fic"] == near(math.pi * bar.Wy / 6000 * (390 - found["φ"] * RY))


def test_an_axis_that_cuts_no_metal_does_not_stop_the_shear_checks():
    row = {"N_kN": 100, "Vy_kN": 10}
    assert status(check_joint(CHANNELS, KINDS["butt_weld"], row), "butt_weld_shear") == "pass"
    joint = {**FRICTION, "part": "flanges", "thickness_mm": 10}
    assert status(check_joint(CHANNELS, joint, row), "joint_net_shear") == "pass"


def test_a_weaker_gusset_needs_its_own_strength_at_the_fusion_line():
    joint = {"kind": "fillet_welds", **WELDING, "flank_mm": [200], "plate_Ry_MPa": 235}
    assert status(check_joint(FLAT, joint, {"N_kN": 100}), "fillet_fusion") == "not_checked"


def test_a_beam_with_no_role_may_have_to_carry_the_lever_of_its_shear():
    """Five bolts in a line, whose centre is 210 mm from the end."""
    joint, row = {**FRICTION, "rows": 5, "lines": 1}, {"Vz_kN": 200}
    member = check_joint(H, joint, row)
    assert result(member, "steel.friction_joint").demand == near(200e3 * (1 / 5 + 210 * 160 / 64000))
    assert status(member, "friction_joint") == "not_checked"
    for keys, role in (({"mb": 0.7}, None), ({}, "stringer")):
        assert status(check_joint(H, joint | keys, row, role=role), "friction_joint") == "pass"


def test_a_stagger_moves_the_centre_of_the_bolts_inwards():
    member = check_joint(H, {**FRICTION, "lines": 2, "staggered": True}, {"Vz_kN": 100}, role="girder")
    assert values(result(member, "steel.friction_joint"))["e_Q"] == near(50 + 120 + 20)


def test_the_bolts_of_an_end_plate_turn_with_the_section():
    """An I on its side is bent about its strong axis by the member's Mz, which the bolts at y = ±60 resist."""
    member = check_joint(replace(H, rotation=math.pi / 2), KINDS["end_plate"], {"My_kNm": 48})
    assert result(member, "steel.bolt_tension").demand == near(48e6 / (4 * 60))


def test_one_slanting_weld_resists_a_moment_about_itself_as_a_straight_one_does():
    def stress(line):
        member = check_joint(FLAT, {"kind": "fillet_welds", **WELDING, "lines_mm": [line]}, {"T_kNm": 0.01})
        return result(member, "steel.weld_group_metal").status

    assert stress([0, -80, 120, 80]) == stress([0, -100, 0, 100]) == "pass"
