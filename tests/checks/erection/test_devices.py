import math

import pytest
from pytest import approx

from support.devices import DEVICES
from support.erection import figure, found, member, used
from support.members import steel, values
from support.snip import ROOT, phi

TONNE, BOLT = 9.80665, 0.7 * 1100 * 352


def device(name, keys=None, rows=(), **changes):
    table = {key: value for key, value in (DEVICES["erection"][name] | changes).items() if value is not None}
    return member(rows=rows, **{name: table}, **(keys or {}))


@pytest.mark.parametrize(
    ("name", "changes", "rule", "ratio"),
    [
        ("load", {}, "design_load", (1.1 * (110 + 5) * TONNE + 12) / 1500),
        ("load", {"lifted_t": 101}, "design_load", (1.1 * (101 * 1.05 + 5) * TONNE + 12) / 1500),
        ("load", {"about_hinge": True}, "design_load", (1.1 * 105 * TONNE + 12) / 1500),
        ("wind", {}, "wind_load", 1.4 * 10 * 0.44 * 1.25 / 10),
        ("platform", {}, "platform_width", 1 / 1.2),
        ("crane_ground", {}, "crane_ground", 0.3 / 0.4),
        ("sling", {}, "sling_clips", 7 / 8),
        ("crib", {}, "crib_bearing", 1.8 / 3),
        ("crib", {"crossing_area_m2": 0.25}, "crib_bearing", 3.6 / 3),
        ("crib", {}, "crib_ground", 0.18 / 0.2),
        ("crib", {"allowed_mm": 20}, "crib_settlement", (0.003 * 1000 * 1.8 + 18) / 20),
        ("deadman", {}, "deadman_uplift", 3 * 50 / ((0.6 + 1.25 * 0.36397) * 2.5 * 3 * 16 + 0.5 * 86.603)),
        ("deadman", {}, "deadman_pressure", 86.603 / 1.5 / 62.5),
        ("deadman", {"shield": True}, "deadman_uplift", 1.5 * 50 / (0.6 * 2.5 * 3 * 16 + 0.4 * 86.603)),
        ("ballast_anchor", {}, "anchor_sliding", 50 * math.sqrt(1.16) / 80),
        ("ballast_anchor", {"walls_kN": 100}, "anchor_walls", 50 * math.sqrt(1.16) / 180),
        ("ballast_anchor", {}, "anchor_lifting", 25 / 200),
        ("launching", {}, "launch_pull", 31.5 / 50),
        ("launching", {}, "launch_jacks", (84 - 31.5) / 100),
        ("launching", {}, "launch_brake", (1.05 + 5) / 20),
        ("launching", {"on": "slides", "friction": 0.15, "slope": 0.01}, "launch_pull_on_slides", 0.16 * 1200 / 50),
        (
            "launching",
            {"on": "wheels", "wheel_mm": 500, "axle_mm": 100, "bearings": "ball", "slope": 0.002},
            "launch_pull_on_wheels",
            (1.25 * 1050 * (0.015 * 10 + 2 * 0.06) / 50 + 2.1 + 4) / 50,
        ),
        ("rollers", {}, "roller", 1.2 * 330e3 / (6 * 200 * 120) / (7.8 * 0.9)),
        ("rollers", {}, "roller_contact", 0.423 * math.sqrt(330 * 206000 / 60) / 685),
        ("ring_link", {}, "ring_link", 0.318 * 1e4 * 200 / (0.095 * 40**3) / 205),
        ("lug", {}, "cheek_welds", 100e3 / (1.4 * 100 * 8) / 160),
        ("lug", {}, "sheet_under_lug", 200e3 / (0.71 * 240 * 2000)),
        ("pin", {}, "pin_shear", 100e3 / (math.pi * 900) / 125),
        ("pin", {}, "pin_bearing", 200e3 / 1800 / 155),
        ("pin", {}, "pin_bending", 100e3 * 25 / (math.pi * 60**3 / 32) / 315),
        ("plate_contact", {}, "through_thickness", 150 / 180),
        ("plate_contact", {"kind": "end_bearing"}, "end_bearing", 150 / 360),
        ("lying_pipe", {}, "lying_pipe", 1500**2 / 10 / (1.1e5 * 240 / 78.5)),
        ("lying_pipe", {}, "pipe_band", math.sqrt(124**2 + 3 * 25**2) / 240),
        ("butt_weld", {}, "butt_weld", 150 / (0.9 * 0.85 * 240)),
        ("butt_weld", {"N_kN": -330, "run_off": True, "root": "open"}, "butt_weld", 150 / (0.7 * 240)),
        ("butt_weld", {"My_kNm": 1, "kern_mm": 200 / 6, "inspected": True}, "butt_weld", 165 / (0.9 * 240)),
        ("plain_bolts", {}, "plain_bolt_shear", 50e3 / (320 * 0.8 * math.pi * 144)),
        ("tube_flange", {}, "tube_flange", 1e6 / (8 * 0.85 * BOLT)),
        ("tube_flange", {}, "tube_flange_shear", 0.1 * 1e6 / (8 * 0.09 * BOLT)),
        ("tube_flange", {"N_kN": -1000, "Vz_kN": 100}, "pressed_flange_shear", 100 / 250),
        ("nails", {"tension_kN": 0, "t_mm": 3}, "nails", 3000 / (1000 * 15.904 * 0.6)),
        ("nails", {"tension_kN": 0, "t_mm": 1}, "nails", 3000 / (720 * 4.5 * 0.6)),
        ("nails", {}, "nails_combined", (3000 / (9542.6 / 3 + 3888 * 2 / 3)) ** 2 + (3000 / (111 * 67.858)) ** 2),
        ("details", {}, "butt_taper", 40 / 50),
        ("details", {}, "diaphragms", 0.8),
        ("details", {"eccentricity_mm": 20, "chord_d_mm": 200}, "node_eccentricity", 0.5),
        ("details", {"splice_to_rib_m": 0.3, "rib_spacing_m": 2}, "web_splice", 2),
    ],
)
def test_utilisation(name, changes, rule, ratio):
    assert used(device(name, **changes), rule) == approx(ratio, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("wind", "F_wind_working_kN", 1.4 * 10 * 0.14 * 1.25 * 1.3),
        ("platform", "q_live_kPa", 2.4),
        ("sling", "S_sling_kN", 5 * TONNE * math.sqrt(2)),
        ("guy", "S_guy_kN", 8),
        ("plain_bolts", "K_e", 0.73),
        ("flange_joint", "N_flange_sizing_kN", (3.6 + 2.4) * BOLT / 1e3),
    ],
)
def test_figures(name, key, value):
    assert figure(device(name), key) == approx(value)


@pytest.mark.parametrize(
    ("name", "changes", "rule"),
    [
        ("sling", {}, "rope_strength"),
        ("guy", {}, "rope_strength"),
        ("lug", {}, "lug"),
        ("plain_bolts", {}, "plain_bolt_slip"),
        ("ring_link", {"radius_mm": 100}, "ring_link"),
        ("crib", {"R0_MPa": None}, "crib_ground"),
        ("ballast_anchor", {"F_kN": 150, "thrust_walls": True}, "anchor_walls"),
        ("launching", {"wind_kN": None}, "launch_brake"),
        ("butt_weld", {"My_kNm": 1}, "butt_weld"),
        ("details", {"eccentricity_mm": 50, "chord_d_mm": 200}, "node_eccentricity"),
    ],
)
def test_what_is_lost_or_missing_is_not_checked(name, changes, rule):
    check = found(device(name, **changes), rule)
    assert check.status == "not_checked"
    assert check.reasons[0].code != "core.not_computable"


@pytest.mark.parametrize(
    ("name", "rule"),
    [("crib", "crib_ground"), ("pin", "pin_shear"), ("flange_joint", "flange_joint"), ("friction_bolts", "slip")],
)
def test_gamma_nm_reaches_the_devices_once(name, rule):
    assert used(device(name, {"gamma_nm": 1.1}), rule) == approx(1.1 * used(device(name), rule))


def test_a_crib_takes_its_post_s_force_and_cannot_hold_it_down():
    post = device("crib", rows=[{"N_kN": -500}, {"N_kN": -900, "case": "C2"}], F_kN=None)
    assert (used(post, "crib_ground"), found(post, "crib_uplift")) == (approx(0.9), None)
    assert figure(post, "crib_compression_mm") == approx(23.4)
    assert found(device("crib", rows={"N_kN": 20}, F_kN=None), "crib_uplift").status == "not_checked"


def test_a_pin_takes_a_tie_s_resultant_but_not_a_beam_s_forces():
    tie = device("pin", rows={"N_kN": 160, "Vz_kN": 120}, F_kN=None)
    assert used(tie, "pin_bearing") == approx(200e3 / 1800 / 155)
    beam = device("pin", rows={"N_kN": 1, "Vz_kN": 500}, F_kN=None)
    assert "pin.F_kN" in found(beam, "pin_bearing").reasons[0].text.en


def test_plain_bolts_are_barred_under_reversal():
    rows = [{"N_kN": 100}, {"N_kN": -100, "case": "C2"}]
    assert found(device("plain_bolts", rows=rows, N_kN=None), "plain_bolt_use").status == "fail"


def test_a_lattice_mast():
    row = {"N_kN": -400, "My_kNm": 100, "T_kNm": 20, "Vz_kN": 30}
    mast = device("lattice", {"length_m": 30}, row)
    reduced = math.sqrt(60**2 + 10 * 1118.03**3 / (1e6 * 500) * 7680 / 480)
    chord = 100e3 + 50e3 / (1 - 400e3 * reduced**2 / (math.pi**2 * 206000 * 7680)) + 2 * 10e3 * 0.5
    assert used(mast, "mast_slenderness") == approx(reduced / 150, rel=1e-4)
    assert used(mast, "chord_strength") == approx(chord / 1920 / 240, rel=1e-4)
    assert used(mast, "chord_buckling") == approx(chord / (phi(1000 / 19.6 * ROOT) * 1920) / 240, rel=1e-4)
    diagonal = (15e3 + 10e3) * 1.11803 / (phi(1118.03 / 9.8 * ROOT) * 480)
    assert used(mast, "lattice_lacing") == approx(diagonal / 180, rel=1e-4)
    triangle = device("lattice", {"length_m": 10}, {"T_kNm": 20}, chords=3)
    assert values(found(triangle, "lattice_lacing"))["Q_a"] == approx(20e6 / 866.03, rel=1e-4)
    pressed = values(found(device("lattice", {"length_m": 10}, {"N_kN": -400}, chords=3), "lattice_lacing"))
    assert pressed["Q"] == approx(0.8 * pressed["Q_fic"])


def test_a_laced_pair_takes_this_standard_s_steel_length_and_limits():
    keys = {"material": steel("09Г2С"), "restraint_z": {"scheme": "cantilever"}, "length_m": 5}
    post = device("laced", keys, {"N_kN": -500})
    assert values(found(post, "laced_buckling"))["R_y"] == 310
    assert values(found(post, "mast_slenderness"))["λ"] == approx(10000 / math.hypot(28, 200))
    assert used(post, "chord_slenderness") == approx(800 / 28 / 80)
    assert {check.rule.norm for check in post.checks} == {"erection"}
