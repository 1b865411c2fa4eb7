"""Bolted and friction joints, against arithmetic written out from the norm."""

import math

import pytest

from bridgecheck.checks.core import Settings
from bridgecheck.checks.section.shapes import angle, tube
from bridgecheck.checks.steel.joints.bolt_strength import TABLE_9, TABLE_35
from support.joints import (
    ABN,
    ANGLE,
    BOLTS,
    BOX,
    FLAT,
    FRICTION,
    GIRDER,
    KINDS,
    PRELOAD,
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


def test_a_sound_joint_passes_outright():
    rows = [{"N_kN": 700}, *cycle({"N_kN": 300}, {"N_kN": 450})]
    member = check_joint(FLAT, FRICTION, *rows)
    assert member.status == "pass"
    assert used(member, "friction_joint") == near(700e3 / (12 * PRELOAD * 0.58 / 1.3))
    assert used(member, "joint_net_section") == near(700e3 * (1 - 0.5 * 3 / 12) / (225 * 16) / RY)
    contour = 2 * 240 + (0.212 * math.pi / 2 + 1) * 200
    assert used(member, "gusset_tear_out") == near(700e3 / (0.675 * 14 * RY * contour))


@pytest.mark.parametrize(
    ("surface", "rows", "lines", "ratio"),
    [
        ("blasted", 2, 2, 0.58 / 1.4),
        ("blasted", 5, 1, 0.58 / 1.3),
        ("blasted_heated", 10, 2, 0.6 / 1.2),
        ("brushed", 19, 1, 0.35 / 1.8),
        (None, 2, 2, 0.35 / 2.5),
    ],
)
def test_friction_follows_table_9(surface, rows, lines, ratio):
    member = check_joint(FLAT, {**FRICTION, "surface": surface, "rows": rows, "lines": lines}, {"N_kN": -100})
    assert values(result(member, "steel.friction_joint"))["Q_bh"] == near(PRELOAD * ratio)


def test_tables_are_monotonic():
    assert all(list(gammas) == sorted(gammas, reverse=True) for _, gammas in TABLE_9.values())
    assert all([d, *holes] == sorted({d, *holes}) for d, holes in TABLE_35.items())


def test_moment_and_shear_load_the_corner_bolt():
    joint = {**FRICTION, "eccentricity_mm": 100, "offset_mm": 20}
    member = check_joint(FLAT, joint, {"N_kN": 240, "Vz_kN": 60, "My_kNm": -10})
    moment, polar = 10e6 + 60e3 * 100 + 240e3 * 20, 6 * (40**2 + 120**2) + 8 * 100**2
    force = math.hypot(20e3 + moment * 100 / polar, 5e3 + moment * 120 / polar)
    assert result(member, "steel.friction_joint").demand == near(force)


def test_a_pull_on_the_bolts_eases_the_clamping():
    member = check_joint(FLAT, FRICTION, {"N_kN": 500, "Vy_kN": 240})
    assert used(member, "friction_joint") == near(500e3 / (12 * (PRELOAD - 20e3) * 0.58 / 1.3))
    assert used(member, "bolt_tension") == near(20e3 / (495 * ABN))


@pytest.mark.parametrize(("gusset", "accuracy", "slope"), [(14, "A", 410), (6, "A", 410), (6, "B", 340)])
def test_bearing_bolts_take_the_lesser_of_shear_and_bearing(gusset, accuracy, slope):
    member = check_joint(FLAT, {**BOLTS, "gusset_mm": gusset, "accuracy": accuracy}, {"N_kN": 600})
    capacity = min(0.4 * 800 * math.pi * 121, RUN * (0.6 + slope * RUN / 206e3) * 22 * gusset)
    assert used(member, "bolt_group") == near(50e3 / capacity)
    assert used(member, "joint_net_section") == near(600e3 / (225 * 16) / RY)


def test_m_and_mb_count_twice_for_bearing_bolts_and_north_b_not_at_all():
    settings = Settings(bridge="foot", design_temperature_c=-55, gamma_n=1.0)
    member = check_joint(FLAT, {**BOLTS, "bolt_class": "40X"}, {"N_kN": 600}, settings=settings, role="stringer")
    assert used(member, "bolt_group") == near(50e3 / (395 * math.pi * 121 * (0.9 * 0.7) ** 2))
    assert "steel.formula_10_31" in {note.code for note in result(member, "steel.bolt_group").notes}
    assert used(member, "joint_net_section") == near(600e3 / 3600 / (RY * 0.9 * 0.85))


def test_an_angle_has_its_own_factor_and_limits():
    joint = {**FRICTION, "rows": 3, "lines": 1, "pitch_mm": 150}
    member = check_joint(ANGLE, joint, {"N_kN": 200}, role="bracing")
    assert used(member, "joint_net_section") == near(200e3 * (1 - 0.5 / 3) / (1900 - 250) / (RY * 0.75))
    assert used(member, "friction_joint") == near(200e3 / (3 * PRELOAD * 0.58 / 1.4))
    assert used(member, "bolt_spacing_max") == near(150 / 160)
    small = angle(h=80, b=80, t=8)
    verdicts = [status(check_joint(small, joint, role=role), "bolt_in_angle") for role in ("bracing", None, "chord")]
    assert verdicts == ["pass", "not_checked", "fail"]


def test_two_gussets_share_the_force_and_resist_a_moment_as_a_couple():
    seam = {"name": "S", "kind": "flange_welds", **WELDING}
    joint = {**FRICTION, "part": "flanges", "count": 24}
    member = check_joint(H, joint, {"N_kN": 1500, "My_kNm": 20}, others=[seam], role="diagonal")
    assert used(member, "friction_joint") == near((750e3 + 20e6 / 384) / (12 * PRELOAD * 0.58 / 1.2))
    area, inertia = 16480 - 6 * 25 * 16, H.Iy - 6 * (400 * 192**2 + 25 * 16**3 / 12)
    assert used(member, "joint_net_section") == near(0.875 * (1500e3 / area + 20e6 * 200 / inertia) / RY)
    assert used(member, "unattached_part") == near(1500e3 * 3680 / 16480 / (4 * 7.2 * 290) / (0.55 * 490 / 1.25 * 0.9))
    assert used(member, "attached_area") == near(0.5 * 16480 / 12800)
    assert status(check_joint(H, joint, {"N_kN": 1}), "unattached_part") == "not_checked"


def test_a_moment_pries_a_beam_off_a_gusset_on_one_flange():
    member = check_joint(H, {**FRICTION, "part": "flange"}, {"My_kNm": 40})
    assert result(member, "steel.bolt_tension").demand == near(40e6 * 120 / (6 * (40**2 + 120**2)))


def test_splice_plates_of_a_bar_take_m_09_in_tension_only():
    joint = {**FRICTION, "gusset_mm": None, "plates": [{"width_mm": 300, "thickness_mm": 10}] * 2}
    stress = 0.875 * 800e3 / (2 * 225 * 10)
    assert used(check_joint(FLAT, joint, {"N_kN": 800}), "splice_plates") == near(stress / (0.9 * RY))
    assert used(check_joint(FLAT, joint, {"N_kN": -800}), "splice_plates") == near(stress / RY)


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"pitch_mm": 54}, "bolt_spacing_min"),
        ({"kind": "bolts", "pitch_mm": 65}, "bolt_spacing_min"),
        ({"pitch_mm": 155}, "bolt_spacing_max"),
        ({"pitch_mm": 130, "gusset_mm": 8}, "bolt_spacing_max"),
        ({"end_mm": 32}, "bolt_edge_min"),
        ({"gauge_mm": 120, "edge_mm": 50}, "bolt_edge_min"),
        ({"end_mm": 113}, "bolt_edge_max"),
        ({"hole_mm": 26}, "bolt_hole"),
        ({"hole_mm": 22}, "bolt_hole"),
        ({"rows": 1}, "bolt_count"),
        ({"kind": "bolts", "rows": 2, "lines": 1}, "bolt_count"),
    ],
)
def test_detailing_needs_no_forces(change, rule):
    assert status(check_joint(FLAT, FRICTION), rule) == "pass"
    assert status(check_joint(FLAT, {**FRICTION, **change}), rule) == "fail"


@pytest.mark.parametrize(
    ("section", "change", "rule", "key"),
    [
        (FLAT, {"diameter_mm": None}, "friction_joint", "diameter_mm"),
        (FLAT, {"rows": None}, "friction_joint", "rows"),
        (FLAT, {"count": 24}, "friction_joint", "count"),
        (FLAT, {"gusset_mm": None}, "gusset_tear_out", "gusset_mm"),
        (FLAT, {"pitch_mm": None}, "bolt_spacing_max", "pitch_mm"),
        (FLAT, {"kind": "bolts", "bolt_class": None}, "bolt_group", "bolt_class"),
        (FLAT, {"at_m": 9}, "joint_position", "at_m"),
        (tube(d=200, t=10), {}, "friction_joint", "thickness_mm"),
    ],
)
def test_what_is_missing_is_named(section, change, rule, key):
    found = result(check_joint(section, {**FRICTION, **change}, {"N_kN": 100}), f"steel.{rule}")
    assert found.status == "not_checked"
    assert key in found.reasons[0].text.ru


def test_holes_that_leave_nothing_fail():
    assert status(check_joint(FLAT, {**FRICTION, "lines": 13}, {"N_kN": 10}), "joint_net_section") == "fail"


def test_a_girder_splice():
    moment, shear = 5000e6, 600e3
    member = check_joint(GIRDER, SPLICE, {"x_m": 3, "My_kNm": 5000, "Vz_kN": 600}, {"x_m": 4, "My_kNm": 9000})
    inertia = 12 * 1800**3 / 12 + 2 * (15000 * 915**2 + 500 * 30**3 / 12)
    force, contact = moment * 915 * 15000 / inertia, PRELOAD * 0.58 / 1.2
    assert used(member, "friction_joint", "top flange") == near(force / (24 * 2 * contact))
    assert used(member, "splice_plates", "bottom flange") == near(0.875 * force / 2 / (310 * 20) / (0.9 * RY))

    twist = moment - 2 * force * 915 + shear * (5 + 50 + 40)
    squares = 2 * sum((100 * i) ** 2 for i in range(1, 9))
    polar = 2 * squares + 34 * 40**2
    bolt = math.hypot(twist * 800 / polar, shear / 34 + twist * 40 / polar)
    assert used(member, "friction_joint", "web") == near(bolt / (2 * contact))
    assert used(member, "splice_plates", "web") == near(twist / 2 / (10 * 1700**2 / 6) / RY)  # at the gap
    assert used(member, "splice_plate_shear", "web") == near(0.75 * 1.2 * shear / 2 / (10 * (1700 - 17 * 25)) / RS)

    net = inertia - 12 * 25 * 30 * 915**2 - 25 * 12 * squares
    assert used(member, "joint_net_section") == near(0.875 * moment * 930 / net / RY)
    first_moment = 15000 * 915 + 12 * 900**2 / 2
    assert used(member, "joint_net_shear") == near(0.75 * shear * first_moment / (inertia * 12 * 0.75) / RS)
    assert {c.rule.id for c in member.checks if c.status != "pass"} == {"steel.joint_fatigue"}


def test_the_parts_of_a_box_splice_carry_axial_force_by_area_and_torsion_as_a_flow():
    field = {"rows": 3, "lines": 3, "pitch_mm": 80, "gauge_mm": 100, "plates": [{"width_mm": 300, "thickness_mm": 16}]}
    joint = {**SPLICE, "flanges": field, "web": field}
    member = check_joint(BOX, joint, {"N_kN": 1000})
    forces = [result(member, "steel.friction_joint", f"J: {part}").demand * 9 for part in ("top flange", "web")]
    assert forces == near([1000e3 * 4800 / BOX.A, 1000e3 * 16 * 476 / BOX.A])
    twisted = result(check_joint(BOX, joint, {"T_kNm": 50}), "steel.friction_joint", "J: web")
    assert values(twisted)["Q_w"] == near(50e6 / (2 * 384 * 488) * 488)


def test_a_part_of_a_splice_is_either_declared_or_said_to_be_welded():
    joint = {**SPLICE, "web": None}
    assert status(check_joint(GIRDER, joint, {"My_kNm": 1}), "friction_joint", "web") == "not_checked"
    assert status(check_joint(GIRDER, {**joint, "welded": ["web"]}, {"My_kNm": 1}), "friction_joint", "web") is None


def test_short_web_plates_do_not_pass():
    web = {**SPLICE["web"], "lines": 11, "plates": [{"width_mm": 1100, "thickness_mm": 10}]}
    assert status(check_joint(GIRDER, {**SPLICE, "web": web}), "web_cover") == "not_checked"


@pytest.mark.parametrize(
    ("change", "rule", "q", "capacity"),
    [
        ({}, "flange_friction", 0, 2 * PRELOAD * 0.58 / 1.2),
        ({"local_load_kN_m": 300}, "flange_friction_local", 300, 2 * PRELOAD * 0.58 / 1.2),
        ({"friction": False, "angle_mm": 12}, "flange_bolts", 0, 395 * math.pi * 121 * 2),
    ],
)
def test_flange_bolts(change, rule, q, capacity):
    member = check_joint(GIRDER, {**KINDS["flange_bolts"], **change}, {"Vz_kN": -900})
    capacity = capacity if change.get("friction", True) else min(capacity, RUN * (0.6 + 340 * RUN / 206e3) * 22 * 12)
    assert used(member, rule) == near(120 * math.hypot(900e3 * 15000 * 915 / GIRDER.Iy, q) / capacity)


def test_a_pin():
    member = check_joint(FLAT, KINDS["pin"], {"N_kN": 160, "Vz_kN": 120})
    assert used(member, "pin_bending") == near(200e3 * 60 / 4 / (math.pi * 60**3 / 32) / 390)
    assert used(member, "pin_shear") == near(100e3 / (math.pi * 900) / (0.58 * 390))
    assert used(member, "pin_bearing") == near(200e3 / (60 * 16) / 235)
    assert used(member, "joint_net_section") == near(160e3 / (240 * 16) / RY)
    forked = check_joint(H, {**KINDS["pin"], "part": "flanges", "span_mm": 424}, {"N_kN": 400})
    assert values(result(forked, "steel.pin_bending"))["M"] == near(200e3 * 20)


def test_an_end_plate():
    member = check_joint(H, {**KINDS["end_plate"], "preload_kN": 190}, {"N_kN": 100, "My_kNm": 40, "Vz_kN": 80})
    pull = 25e3 + 40e6 / 400 / 2
    assert used(member, "bolt_tension") == near(pull / (495 * ABN))
    assert used(member, "flange_preload") == near(0.9 * PRELOAD / 190e3)
    assert used(member, "friction_joint") == near(20e3 / ((190e3 - pull) * 0.58 / 1.4))
    assert status(member, "end_plate") == "not_checked"
    assert status(check_joint(H, KINDS["end_plate"], {"N_kN": -100}), "end_plate") is None
