"""Sections, force rows and a runner for the member checks of the steel norm."""

from dataclasses import replace

import shapely

from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.steel.members.ruleset import CHECKS
from bridgecheck.checks.steel.ruleset import RULES
from bridgecheck.checks.steel.unknown_inputs import bounded

from .members import check_member, steel

MEMBER_RULES = replace(RULES, checks=tuple(map(bounded, CHECKS)))

# 800 × 300 × 12 × 20, with its properties written out.
GIRDER = shapes.i_section(h=800, b=300, tw=12, tf=20)
A = 2 * 300 * 20 + 760 * 12
IY = (300 * 800**3 - 288 * 760**3) / 12
IZ = (40 * 300**3 + 760 * 12**3) / 12
WY, WZ = IY / 400, IZ / 150
S_FLANGE = 300 * 20 * 390
SY = S_FLANGE + 12 * 380**2 / 2
RS = 0.58 * 390 / 1.125
# Table 12 at Af/Aw = 0.658 and (Af + Aw)/A = 0.716: between 1.079 and 1.055, the blanks taking the same values.
AE = 1.079 - 0.024 * (6000 / 9120 - 0.6) / 0.1

SECTIONS = {
    "I": GIRDER,
    "mono": shapes.i_section(h=800, b=400, tw=12, tf=24, b_bottom=220, tf_bottom=16),
    "box": shapes.box(h=400, b=300, tw=12, tf=16),
    "tee": shapes.tee(h=200, b=200, tw=12, tf=16),
    "channel": shapes.channel(h=300, b=100, tw=8, tf=12),
    "angle": shapes.angle(h=125, b=80, t=10),
    "tube": shapes.tube(d=219, t=8),
    "rod": shapes.round_bar(d=50),
    "flat": shapes.flat(h=200, b=40),
    "cross": from_outline(shapely.box(-100, -6, 100, 6) | shapely.box(-6, -100, 6, 100)),
}


def checked(rows=(), section=GIRDER, material=None, **options):
    return check_member(MEMBER_RULES, section, material or steel(), rows, **options)


def uniform_load(moment_kNm, length_m=6.0, bays=4, **columns):
    """The rows of a simply supported span."""
    places = [i / bays for i in range(bays + 1)]
    shear = 4 * moment_kNm / length_m
    return [
        {"x_m": s * length_m, "My_kNm": 4 * moment_kNm * s * (1 - s), "Vz_kN": shear * (1 - 2 * s), **columns}
        for s in places
    ]


def constant(length_m=6.0, **columns):
    return [{"x_m": x, **columns} for x in (0, length_m)]


def cycle(first, second, x_m=3.0):
    cases = {"F1": first, "F2": second}
    return [{"limit_state": "fatigue", "case": case, "x_m": x_m, **forces} for case, forces in cases.items()]


def codes(check):
    return {note.code for note in check.notes}
