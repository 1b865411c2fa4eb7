"""Deflections, integrated from the moment diagram."""

from __future__ import annotations

import numpy as np

from ...core import Floats, Rows, Term, given, maximum, step

REACH = 0.05  # of the length: rows that stop this near to the ends cover the member
POINT_LOAD = 1.6  # how much more a long stretch sags if its load is one force rather than spread


def _running_sum(rows: Rows, values: Floats) -> Floats:
    total, starts = np.cumsum(values), rows.diagram_starts
    return total - np.repeat(total[starts] - values[starts], np.diff(starts, append=len(rows)))


def _sag(rows: Rows, moment: Floats, shear: Floats, root: str | None, long_gain: float) -> Floats:
    """EI times the greatest deflection in each row's diagram; NaN where the rows do not describe the diagram.

    Between rows the moment is a straight line plus the parabola that the shears at both of them call for.
    """
    length, x = rows.length.value, np.nan_to_num(rows.forces.x_mm)
    first = np.zeros(len(rows), bool)
    first[rows.diagram_starts] = True
    run = np.where(first, 0, np.diff(x, prepend=0))
    before, shear_before = np.roll(moment, 1), np.roll(shear, 1)
    slope = np.divide(moment - before, run, out=np.zeros(len(rows)), where=run > 0)
    sense = np.where(rows.over_diagram(np.add, slope * (shear + shear_before)) < 0, -1, 1)
    a, b = sense * shear_before - slope, slope - sense * shear
    bulge = np.where(a * b > 0, np.where(np.abs(a) < np.abs(b), a, b), 0) * run / 4
    bulge *= np.where(run > length / 3, long_gain, 1)
    turn = run * ((before + moment) / 2 + 2 * bulge / 3)
    angle = _running_sum(rows, turn)
    drop = (angle - turn) * run + run**2 * (before / 3 + moment / 6 + bulge / 3)
    w = _running_sum(rows, drop)
    start, end = rows.over_diagram(np.minimum, x), rows.over_diagram(np.maximum, x)
    last = np.roll(first, -1)
    w_end, angle_end = (rows.over_diagram(np.add, np.where(last, value, 0)) for value in (w, angle))
    greatest = np.zeros(len(rows))
    for t in (0.25, 0.5, 0.75, 1):
        bending = before * t**2 / 2 + (moment - before) * t**3 / 6 + bulge * (2 * t**3 - t**4) / 3
        here, at = w - drop + (angle - turn) * run * t + run**2 * bending, x - run * (1 - t)
        datum = {"start": 0, "end": w_end - angle_end * (end - at), None: w_end * (at - start) / (end - start)}[root]
        greatest = np.maximum(greatest, np.abs(here - datum))
    sheared = rows.over_diagram(np.maximum, np.abs(shear)) > 0
    described = sheared | (rows.over_diagram(np.maximum, run) < 0.251 * length)
    placed = rows.over_diagram(np.add, np.isnan(rows.forces.x_mm) * 1.0) == 0
    covered = placed & described & (start <= REACH * length) & (end >= (1 - REACH) * length)
    return np.where(covered, rows.over_diagram(np.maximum, greatest) * np.maximum(length / (end - start), 1), np.nan)


def deflections(rows: Rows, E: Term, root: str | None = None) -> tuple[Term, Term]:
    """The greatest deflection of each row's diagram in mm, at the most and at the least.

    It is measured from the chord between the member's ends, or from the tangent at the `root` of a cantilever,
    "start" or "end". With too few rows, the most is that of the greatest moment all along.
    """
    section, most, least = rows.group.buckling_section, [], []
    for axis, moment, shear, inertia in (("y", rows.My, rows.Vz, section.Iy), ("z", rows.Mz, rows.Vy, section.Iz)):
        stiffness = E * given(f"I_{axis}", section.I_minor if section.skew else inertia, "mm⁴")
        uniform = rows.over_diagram(np.maximum, np.abs(moment.value)) * rows.length.value**2 / (2 if root else 8)
        for found, gain, otherwise in ((most, POINT_LOAD, uniform), (least, 1, 0)):
            sag = _sag(rows, np.nan_to_num(moment.value), np.nan_to_num(shear.value), root, gain)
            found.append(given(f"∬M_{axis}", np.where(np.isnan(sag), otherwise, sag), "N·mm³") / stiffness)
    return step("f", maximum(*most), "mm"), step("f", maximum(*least), "mm")
