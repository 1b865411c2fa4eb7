"""Members and joints that the tests of joints share."""

import pytest

from bridgecheck.checks.core import RuleSet
from bridgecheck.checks.section.shapes import angle, box, flat, i_section
from bridgecheck.checks.steel.inputs import SteelInputs
from bridgecheck.checks.steel.joints.ruleset import CHECKS
from support.members import check_member, result, steel

RULES = RuleSet("steel", None, None, SteelInputs, CHECKS)
RY, RUN, RS = 350, 530, 0.58 * 390 / 1.125  # 10ХСНД to GOST R 55374
ABN = 303.4  # M22
PRELOAD = 0.7 * 1100 * ABN * 0.95

FLAT = flat(h=300, b=16)
ANGLE = angle(h=100, b=100, t=10)
GIRDER = i_section(h=1860, b=500, tw=12, tf=30)
H = i_section(h=400, b=400, tw=10, tf=16)
BOX = box(h=500, b=400, tw=16, tf=12)

M22 = {"diameter_mm": 22, "hole_mm": 25, "bolt_class": "40Х", "surface": "blasted"}
FIELD = {"rows": 4, "lines": 3, "pitch_mm": 80, "gauge_mm": 100, "end_mm": 50}
FRICTION = {"kind": "friction", **M22, **FIELD, "gusset_mm": 14}
BOLTS = {**FRICTION, "kind": "bolts", "bolt_class": "8.8", "accuracy": "A"}
WELDING = {"leg_mm": 8, "process": "gas", "position": "flat", "Rwun_MPa": 490}
FLANGE_PLATES = [{"width_mm": 500, "thickness_mm": 20}, {"width_mm": 230, "thickness_mm": 20, "count": 2}]
SPLICE = {
    "kind": "splice",
    "at_m": 3,
    **M22,
    "flanges": {"rows": 4, "lines": 6, "pitch_mm": 80, "gauge_mm": 80, "end_mm": 50, "plates": FLANGE_PLATES},
    "web": {**FIELD, "rows": 2, "lines": 17, "plates": [{"width_mm": 1700, "thickness_mm": 10}] * 2},
}
KINDS = {
    "friction": FRICTION,
    "bolts": BOLTS,
    "splice": SPLICE,
    "butt_weld": {"kind": "butt_weld", "at_m": 3, "length_share": 0.9, "ground": True},
    "lap": {"kind": "fillet_welds", **WELDING, "flank_mm": [300], "front": True, "eccentricity_mm": 40},
    "all_round": {"kind": "fillet_welds", **WELDING, "all_round": True},
    "flange_welds": {"kind": "flange_welds", **WELDING, "local_load_kN_m": 100},
    "flange_bolts": {"kind": "flange_bolts", **M22, "pitch_mm": 120},
    "pin": {"kind": "pin", "diameter_mm": 60, "span_mm": 60, "Ry_MPa": 390, "Rlp_MPa": 235},
    "end_plate": {"kind": "end_plate", **M22, "bolts_mm": [[y, z] for y in (-60, 60) for z in (-200, 200)]},
}


def check_joint(section, joint, *rows, material=None, **options):
    material = material or steel(standard="55374")
    joint = {key: value for key, value in joint.items() if value is not None}
    others = options.pop("others", [])
    return check_member(RULES, section, material, rows, joints=[{"name": "J", **joint}, *others], **options)


def used(member, rule, part=None):
    return result(member, f"steel.{rule}", part and f"J: {part}").ratio


def status(member, rule, part=None):
    found = result(member, f"steel.{rule}", part and f"J: {part}")
    return found and found.status.value


def cycle(least, greatest, **more):
    return [{"limit_state": "fatigue", "case": case, **row, **more} for case, row in (("lo", least), ("hi", greatest))]


def near(value):
    return pytest.approx(value, rel=1e-3)
