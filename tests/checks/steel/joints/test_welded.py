"""Welded joints and the fatigue of joints, against arithmetic written out from the norm."""

import math

import pytest

from bridgecheck.checks.section.shapes import i_section
from bridgecheck.checks.steel.joints.weld_strength import TABLE_30
from support.joints import (
    ANGLE,
    BOLTS,
    BOX,
    FLAT,
    FRICTION,
    GIRDER,
    RS,
    RUN,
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

RWF, RWZ = 0.55 * 490 / 1.25, 0.45 * RUN
LAP = {"kind": "fillet_welds", **WELDING, "flank_mm": [200]}
SEAM = {"kind": "flange_welds", **WELDING}


def gamma_w(beta, rho, *, sign=1, theta=1.0):
    return min(1, 1 / (0.7 * theta * ((0.81 * beta + sign * 0.2) - (0.81 * beta - sign * 0.2) * rho)))


def test_table_30_never_rises_with_the_leg():
    rows = [row for process in TABLE_30.values() for betas in process.values() for row in betas]
    assert all(len(row) == 4 and list(row) == sorted(row, reverse=True) for row in rows)


@pytest.mark.parametrize(
    ("process", "position", "leg", "beta"),
    [
        ("submerged_auto", "boat", 8, 1.1),
        ("submerged_auto", "flat", 12, 0.9),
        ("submerged_auto", "flat", 13, 0.8),
        ("submerged_auto", "overhead", 6, 0.7),
        ("gas", None, 6, 0.7),
        ("manual", None, 6, 0.8),
        (None, None, 6, 0.7),
    ],
)
def test_the_throat_follows_table_30(process, position, leg, beta):
    member = check_joint(FLAT, {**LAP, "process": process, "position": position, "leg_mm": leg}, {"N_kN": 1})
    assert values(result(member, "steel.fillet_metal"))["t_f"] == near(beta * leg)


def test_flank_welds_under_a_central_force():
    member = check_joint(FLAT, LAP, {"N_kN": -400})
    assert used(member, "fillet_metal") == near(400e3 / (7.2 * 400) / RWF)
    assert used(member, "fillet_fusion") == near(400e3 / (8 * 400) / RWZ)


def test_a_moment_in_the_plane_of_the_welds():
    member = check_joint(FLAT, LAP, {"N_kN": 100, "Vz_kN": 50, "My_kNm": 15})  # and 5 kN·m of the shear
    polar = 7.2 * 2 * (200 * 150**2 + 200**3 / 12)
    tau = math.hypot(100e3 / 2880 + 20e6 * 150 / polar, 50e3 / 2880 + 20e6 * 100 / polar)
    assert used(member, "weld_group_metal") == near(tau / RWF)


def test_welds_of_an_angle_that_balance_about_its_axis_take_no_moment():
    heel = -ANGLE.z_min
    balanced = {**LAP, "flank_mm": [300 * (100 - heel) / 100, 300 * heel / 100]}
    assert used(check_joint(ANGLE, balanced, {"N_kN": 300}), "fillet_metal") == near(300e3 / (7.2 * 300) / RWF)
    even = check_joint(ANGLE, {**LAP, "flank_mm": [150]}, {"N_kN": 300})
    moment, polar = 300e3 * (50 - heel), 7.2 * 2 * (150 * 50**2 + 150**3 / 12)
    tau = math.hypot(300e3 / 2160 + moment * 50 / polar, moment * 75 / polar)
    assert used(even, "weld_group_metal") == near(tau / RWF)


def test_two_gussets_take_half_each():
    member = check_joint(H, {**LAP, "part": "flanges"}, {"N_kN": 800, "My_kNm": -38.4})
    assert used(member, "fillet_metal") == near(500e3 / (7.2 * 400) / RWF)


def test_a_moment_out_of_the_plane_of_the_welds():
    joint = {"kind": "fillet_welds", **WELDING, "all_round": True}
    member = check_joint(FLAT, joint, {"My_kNm": 30, "Vz_kN": 100})
    modulus = 7.2 * (300**2 / 3 + 16 * 300)
    assert used(member, "weld_group_metal") == near(math.hypot(30e6 / modulus, 100e3 / (7.2 * 632)) / RWF)
    assert status(member, "weld_penetration") is None
    assert status(check_joint(FLAT, joint, {"N_kN": 100}), "weld_penetration") == "fail"


def test_weld_sizes_and_rolled_profiles():
    assert used(check_joint(FLAT, {**LAP, "flank_mm": [50]}), "weld_length") == near(60 / 50)
    assert used(check_joint(FLAT, {**LAP, "leg_mm": 14}), "weld_length") == near(84 / 200)
    assert used(check_joint(GIRDER, {**SEAM, "leg_mm": 4}), "flange_weld_throat") == near(4 / 3.6)
    rolled = i_section(h=400, b=200, tw=8, tf=13, r=16)
    assert status(check_joint(rolled, {"kind": "butt_weld"}), "welded_profile") == "fail"
    assert status(check_joint(GIRDER, {"kind": "butt_weld"}), "welded_profile") is None


def test_butt_welds():
    forces = {"N_kN": 400, "My_kNm": 20, "Vz_kN": 90}
    full = check_joint(FLAT, {"kind": "butt_weld"}, forces)
    assert (used(full, "butt_weld"), status(full, "butt_weld_bending")) == (near(400e3 / 4800 / RY), "pass")
    weak = check_joint(FLAT, {"kind": "butt_weld", "throat_mm": 12, "Rwy_MPa": 300}, forces)
    sigma, tau = 400e3 / 3600 + 20e6 / (12 * 300**2 / 6), 1.5 * 90e3 / 3600
    assert used(weak, "butt_weld") == near(400e3 / 3600 / 300)
    assert used(weak, "butt_weld_bending") == near(sigma / 300)
    assert used(weak, "butt_weld_shear") == near(tau / min(RS, 0.58 * 300))
    assert used(weak, "butt_weld_equivalent") == near(math.sqrt(sigma**2 + 3 * tau**2) / (1.15 * 300))
    assert status(weak, "butt_weld_throat") == "fail"


def test_flange_welds_take_the_local_load_on_top_only():
    member = check_joint(GIRDER, {**SEAM, "local_load_kN_m": 250}, {"Vz_kN": -1500, "My_kNm": 3000, "N_kN": -5})
    flow = 1500e3 * 15000 * 915 / GIRDER.Iy
    assert used(member, "flange_weld_metal", "bottom flange") == near(flow / (2 * 7.2) / RWF)
    assert used(member, "flange_weld_fusion", "bottom flange") == near(flow / (2 * 8) / RWZ)
    assert used(member, "flange_weld_metal_local", "top flange") == near(math.hypot(flow, 250) / (2 * 7.2) / RWF)
    assert used(member, "flange_weld_fusion_local", "top flange") == near(math.hypot(flow, 250) / (2 * 8) / RWZ)


def test_flange_welds_take_the_load_declared_on_the_web():
    member = check_joint(GIRDER, SEAM, {"My_kNm": 100}, web_load={"force_kN": 120, "length_mm": 400, "on": "bottom"})
    assert used(member, "flange_weld_metal_local", "bottom flange") == near(300 / 14.4 / RWF)
    assert used(member, "flange_weld_metal", "top flange") == 0


def test_seams_of_a_strut_take_the_fictitious_shear():
    found = result(check_joint(H, SEAM, {"N_kN": -2000, "Vz_kN": 10}), "steel.flange_weld_metal")
    phi = values(found)["φ"]
    shear = 10e3 + math.pi * H.Wy / 6000 * (390 - phi * RY)
    assert 0.8 < phi < 0.93
    assert found.demand == near(shear * 6400 * 192 / H.Iy / (2 * 7.2))


def test_corner_welds_of_a_box_take_torsion():
    member = check_joint(BOX, SEAM, {"T_kNm": -100})
    assert result(member, "steel.flange_weld_metal").demand == near(100e6 / (2 * 384 * 488) / 7.2)


@pytest.mark.parametrize(
    ("joint", "beta", "area"),
    [
        (FRICTION, 2.5 * 1.05, 4800),
        ({**FRICTION, "planes": 2}, 1.6 * 1.05, 4800),
        ({**FRICTION, "fatigue_beta": 3}, 3, 4800),
        ({**FRICTION, "plates": [{"width_mm": 300, "thickness_mm": 6}] * 2}, 1.6 * 1.05, 3600),
        (BOLTS, 2.5 * 1.05, 3600),
        (LAP, 4.4, 4800),
        ({"kind": "butt_weld"}, 1.8, 4800),
        ({"kind": "butt_weld", "ground": True}, 1.4, 4800),
    ],
)
def test_fatigue_of_the_base_metal(joint, beta, area):
    member = check_joint(FLAT, joint, *cycle({"N_kN": -100}, {"N_kN": 400}), influence_length_m=30)
    assert used(member, "joint_fatigue") == near(400e3 / area / (gamma_w(beta, -0.25) * RY))


def test_a_compressive_cycle_flips_the_signs():
    member = check_joint(FLAT, LAP, *cycle({"N_kN": 100}, {"N_kN": -400}), influence_length_m=30)
    assert used(member, "joint_fatigue") == near(400e3 / 4800 / (gamma_w(4.4, -0.25, sign=-1) * RY))
    assert used(member, "weld_fatigue") == near(400e3 / 2880 / (0.75 * gamma_w(4.4, -0.25) * RY))


def test_fatigue_at_a_splice_takes_the_gross_section():
    rows = cycle({"My_kNm": 500}, {"My_kNm": 5000}, x_m=3) + cycle({"My_kNm": -9000}, {"My_kNm": 9000}, x_m=5)
    member = check_joint(GIRDER, SPLICE, *rows, influence_length_m=30)
    assert used(member, "joint_fatigue") == near(5000e6 / (1.05 * GIRDER.Wy) / (gamma_w(1.68, 0.1) * RY))


def test_each_end_and_each_station_has_its_own_cycle():
    rows = cycle({"Vz_kN": 200}, {"Vz_kN": 1000}, x_m=0) + cycle({"Vz_kN": -200}, {"Vz_kN": -900}, x_m=6)
    member = check_joint(GIRDER, SEAM, *rows, influence_length_m=10)
    tau = 1000e3 * 15000 * 915 / GIRDER.Iy / 14.4
    assert used(member, "weld_fatigue") == near(tau / (0.75 * gamma_w(1.9, 0.2, theta=2.04 - 0.475) * RY))
    assert values(result(check_joint(FLAT, LAP, *rows, influence_length_m=10), "steel.weld_fatigue"))["ρ"] == near(0.2)


@pytest.mark.parametrize(("force", "verdict"), [(100, "pass"), (600, "not_checked"), (1200, "fail")])
def test_an_unknown_influence_length_is_bounded(force, verdict):
    assert status(check_joint(FLAT, FRICTION, *cycle({}, {"N_kN": force})), "joint_fatigue") == verdict


def test_one_fatigue_case_is_no_cycle():
    member = check_joint(FLAT, LAP, {"limit_state": "fatigue", "N_kN": 10})
    assert (status(member, "joint_fatigue"), status(member, "weld_fatigue")) == ("not_checked", "not_checked")
