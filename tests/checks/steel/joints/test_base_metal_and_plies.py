"""The member's own metal at a joint, the plates' thicknesses, and what a joint leaves out."""

import math

import pytest

from bridgecheck.checks.core import Settings
from bridgecheck.checks.section.shapes import channel, i_section
from support.joints import (
    ABN,
    ANGLE,
    FLAT,
    FRICTION,
    GIRDER,
    KINDS,
    PRELOAD,
    RY,
    SPLICE,
    WELDING,
    H,
    check_joint,
    near,
    status,
    used,
)

ACROSS = 0.212 * math.pi / 2 + 1


@pytest.mark.parametrize(("moment", "shear", "z", "t"), [(8000, 1500, 900, 12), (4600, 3500, 0, 12 * 0.75)])
def test_moment_and_shear_meet_in_the_web(moment, shear, z, t):
    """At the edge of the web, or between its middle holes."""
    member = check_joint(GIRDER, {**SPLICE, "friction": False}, {"x_m": 3, "My_kNm": moment, "Vz_kN": shear})
    gross = (500 * 1860**3 - 488 * 1800**3) / 12
    net = gross - 12 * 25 * 30 * 915**2 - sum(25 * 12 * (100 * i) ** 2 for i in range(-8, 9))
    sigma = moment * 1e6 * z / net
    tau = shear * 1e3 * (500 * 30 * 915 + 6 * (900**2 - z**2)) / gross / t
    assert used(member, "joint_net_web") == near(math.hypot(sigma, math.sqrt(3) * tau) / (1.15 * RY))


def test_a_thin_web_tears_out_before_its_gusset():
    beam, joint = i_section(h=400, b=300, tw=8, tf=20), {**FRICTION, "planes": 2, "gusset_mm": 24}
    member = check_joint(beam, joint, {"N_kN": 1800})
    assert used(member, "member_tear_out") == near(1800e3 / (0.675 * 8 * RY * (2 * 290 + ACROSS * 200)))
    assert [check.rule.id for check in member.checks if check.status == "fail"].count("steel.member_tear_out") == 1
    assert max(used(member, rule) for rule in ("friction_joint", "gusset_tear_out", "joint_net_section")) < 1
    assert status(check_joint(beam, joint, {"N_kN": -1800}), "member_tear_out") is None


def test_the_leg_of_an_angle_tears_to_its_toe():
    member = check_joint(ANGLE, {**FRICTION, "lines": 1, "edge_mm": 40}, {"N_kN": 200})
    assert used(member, "member_tear_out") == near(200e3 / (0.675 * 10 * RY * (290 + ACROSS * 40)))


@pytest.mark.parametrize(
    ("left_out", "weakest", "strongest"),
    [
        ("bolt_class", 0.7 * 800 * ABN * 0.95 * 0.58 / 1.3, PRELOAD * 0.58 / 1.3),
        ("surface", PRELOAD * 0.35 / 1.8, PRELOAD * 0.6 / 1.3),
    ],
)
def test_unstated_bolts_are_bounded(left_out, weakest, strongest):
    joint = {**FRICTION, left_out: None}
    for bolt, expected in (
        (0.99 * weakest, "pass"),
        (1.01 * weakest, "not_checked"),
        (0.99 * strongest, "not_checked"),
        (1.01 * strongest, "fail"),
    ):
        assert status(check_joint(FLAT, joint, {"N_kN": 12 * bolt / 1e3}), "friction_joint") == expected


def test_unstated_welds_are_bounded():
    joint = {"kind": "fillet_welds", "leg_mm": 8, "flank_mm": [200]}
    weakest, strongest = 400 * 8 * 0.7 * 0.44 * 410 / 1e3, 400 * 8 * 1.1 * 0.44 * 690 / 1e3
    for force, expected in ((0.99 * weakest, "pass"), (1.01 * weakest, "not_checked"), (1.01 * strongest, "fail")):
        assert status(check_joint(FLAT, joint, {"N_kN": force}), "fillet_metal") == expected


def test_the_fusion_line_takes_the_weaker_steel():
    joint = {"kind": "fillet_welds", **WELDING, "flank_mm": [200], "plate_Run_MPa": 450}
    assert used(check_joint(FLAT, joint, {"N_kN": 300}), "fillet_fusion") == near(300e3 / (400 * 8 * 0.45 * 450))


def test_thick_bolts_of_40kh_need_their_strength():
    joint = {**FRICTION, "diameter_mm": 36, "hole_mm": 39}
    assert status(check_joint(FLAT, joint, {"N_kN": 100}), "friction_joint") == "not_checked"
    assert status(check_joint(FLAT, {**joint, "Rbun_MPa": 750}, {"N_kN": 100}), "friction_joint") == "pass"


def test_a_sheared_member_with_no_role_may_be_a_stringer():
    row = {"Vz_kN": 0.8 * 12 * PRELOAD * 0.58 / 1.3 / 1e3}
    joint = {**FRICTION, "eccentricity_mm": 0}
    found = [status(check_joint(H, joint, row, role=role), "friction_joint") for role in (None, "girder")]
    assert found == ["not_checked", "pass"]


@pytest.mark.parametrize(
    ("t", "role", "least", "greatest"),
    [
        (10, "diagonal", "fail", "pass"),
        (8, "bracing", "pass", "pass"),
        (10, None, "not_checked", "pass"),
        (22, "chord", "pass", "fail"),
    ],
)
def test_thickness_of_a_gusset(t, role, least, greatest):
    member = check_joint(FLAT, {**FRICTION, "gusset_mm": t}, role=role)
    assert (status(member, "joint_plate_min"), status(member, "joint_plate_max")) == (least, greatest)


@pytest.mark.parametrize(("plies", "expected"), [(None, "not_checked"), (1, "fail"), (2, "pass")])
def test_a_thick_splice_plate_may_be_a_pack(plies, expected):
    joint = {**FRICTION, "plates": [{"width_mm": 300, "thickness_mm": 28, "plies": plies}]}
    assert status(check_joint(FLAT, joint), "joint_plate_max") == expected


@pytest.mark.parametrize(("temperature", "expected"), [(-35, "pass"), (-45, "fail")])
def test_a_butt_weld_keeps_clear_of_stiffeners(temperature, expected):
    options = {"stiffeners": {"at_m": [0, 2.85, 6]}, "settings": Settings(design_temperature_c=temperature)}
    member = check_joint(GIRDER, {"kind": "butt_weld", "at_m": 3}, **options)
    assert status(member, "weld_to_stiffener") == expected
    assert used(member, "weld_to_stiffener") == near((120 if temperature == -35 else 240) / 150)


@pytest.mark.parametrize(
    ("section", "fabrication", "expected"),
    [
        (H, "rolled", "fail"),
        (H, None, None),
        (channel(h=300, b=100, tw=8, tf=12), None, "not_checked"),
        (i_section(h=400, b=400, tw=10, tf=16, r=8), "welded", None),
    ],
)
def test_the_ban_on_welding_follows_the_fabrication(section, fabrication, expected):
    assert status(check_joint(section, {"kind": "butt_weld"}, fabrication=fabrication), "welded_profile") == expected


def test_the_metal_round_the_hole_for_a_pin():
    member = check_joint(FLAT, {**KINDS["pin"], "beyond_mm": 90}, {"N_kN": 700})
    assert used(member, "pin_hole_net") == near(1.4 * 700e3 / RY / (240 * 16))
    assert used(member, "pin_hole_end") == near(700e3 / RY / (90 * 16))
    assert status(check_joint(FLAT, KINDS["pin"], {"N_kN": 700}), "pin_hole_end") == "not_checked"
    assert status(check_joint(FLAT, KINDS["pin"], {"N_kN": -700}), "pin_hole_end") is None


def test_a_deck_beam_may_not_have_an_end_plate():
    found = [
        status(check_joint(H, KINDS["end_plate"], role=role), "deck_beam_end_plate") for role in ("stringer", "chord")
    ]
    assert found == ["fail", None]


def test_a_splice_plate_tears_out_round_its_bolts():
    member = check_joint(FLAT, {**FRICTION, "plates": [{"width_mm": 300, "thickness_mm": 10}] * 2}, {"N_kN": 900})
    assert used(member, "splice_plate_tear_out") == near(900e3 / (0.675 * 20 * RY * (2 * 290 + ACROSS * 200)))


@pytest.mark.parametrize(
    ("gusset", "kN", "expected"), [(None, 1500, "pass"), (None, 2000, "not_checked"), (8, 2000, "fail")]
)
def test_a_gusset_tears_out_round_lap_welds(gusset, kN, expected):
    joint = {"kind": "fillet_welds", "leg_mm": 8, "flank_mm": [300], "gusset_mm": gusset}
    assert 1500e3 < 0.675 * 8 * RY * (600 + ACROSS * 300) < 2000e3
    assert status(check_joint(FLAT, joint, {"N_kN": kN}), "gusset_tear_out") == expected
