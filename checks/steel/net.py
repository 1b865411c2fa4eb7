"""The net section of 9.1.5, with the effective flange of (9.6)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..core import (
    Floats,
    Group,
    MemberInputs,
    Rows,
    Source,
    Table1D,
    Term,
    exp,
    given,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ..core.shared_inputs import Holes, Net
from ..mechanics.net_section import NetSection, weakened, web_left
from ..section.ribs import foot, mid_lines, ribs_on
from ..section.section import Plate, Section
from . import STEEL
from .joints.inputs import BoltedJoint, JointInputs, Splice
from .members.inputs import BarInputs

WIDE_MM = 500.0  # from a web: the shear lag of a narrower flange is not worth reading the moment diagram
TABLE_13 = Table1D("13", (0, 0.1, 0.2, 0.25, 0.33, 0.5, 0.7, 1), (0.43, 0.52, 0.6, 0.65, 0.72, 0.85, 1, 1))
LAG_DECAY = np.pi * (206 / 78) ** 0.5  # π·√(E/G)

STAGGERED = STEEL.erratum(
    "staggered_holes",
    "The norm has no formula for staggered holes; each slanting step of the path adds s²/4g to the net width.",
    "В норме нет формулы для шахматного расположения отверстий; каждый косой участок добавляет к ширине s²/4g.",
    place="9.1.5",
    printed="the most unfavourable weakening, with no formula",
    reading="the worse of the straight section and each zigzag, whose slanting steps give back s²/4g",
    reason="A slanting ligament is sheared as well as pulled, so it is worth less than its length.",
)
SHEAR_LAG = STEEL.erratum(
    "shear_lag_estimate",
    "σmin/σmax across the flange is estimated; set shear_lag_ratio from a spatial analysis, or shear_lag_span_m "
    "if the span is longer than the member.",
    "Отношение σmin/σmax по ширине пояса оценено приближённо; задайте shear_lag_ratio по пространственному "
    "расчёту или shear_lag_span_m, если пролёт длиннее элемента.",
    place="Table 13",
    printed="σmin/σmax comes from a spatial analysis",
    reading="unless it is given, 1/cosh(k) with k = π·√(E/G)·b/l, where b is an outstand or half the width between "
    "webs, times √(1 + Asl/Af) for its ribs; at a peak of hogging moment with b over 500 mm, "
    "no more than (3 − k)/(3 + 2k) with l = 2M/Q",
    reason="The shear-lag solutions for a sine-shaped moment diagram, and for a kink in it with a parabola of stress "
    "across the flange.",
)


def _stated(group: Group[MemberInputs]) -> tuple[Holes | None, Net | None]:
    return (group.inputs.holes, group.inputs.net) if isinstance(group.inputs, BarInputs) else (None, None)


def holes_unknown(group: Group[MemberInputs]) -> bool:
    inputs = group.inputs
    bolted = isinstance(inputs, JointInputs) and any(isinstance(j, BoltedJoint | Splice) for j in inputs.joints)
    in_joints = bolted and isinstance(inputs, BarInputs) and inputs.holes_at_joints_only
    return group.weakening is not None and _stated(group) == (None, None) and not in_joints


def net_at_best(group: Group[MemberInputs]) -> tuple[Net, list[str]] | None:
    """A stated net section whose loss costs nothing where it is not described, and the keys that would describe it."""
    section, (holes, net) = group.section, _stated(group)
    whole = {"Wy_mm3": section.Wy, "Wz_mm3": section.Wz} | ({} if holes else {"web_share": 1.0})
    unset = {key: value for key, value in whole.items() if net and getattr(net, key) is None}
    return (net.model_copy(update=unset), [f"net.{key}" for key in unset]) if net and unset else None


def net_section(group: Group[MemberInputs], rows: Rows, *, gross: bool = False, relief: bool = True) -> NetSection:
    """The section for strength. `gross` leaves the holes out, and `relief` counts the force passed by friction."""
    holes, net = (None, None) if gross else _stated(group)

    def passed_on(left: Term) -> Term:
        passed = (
            0.5 * given("n_1", holes.count if holes else 0, source=Source.PROJECT) / group.input("holes.bolts", "n")
        )
        return minimum(left / (1 - passed), given("A", group.section.A, "mm²", Source.MODEL))

    found = weakened(
        group,
        "steel",
        net=net,
        holes=holes,
        modelled=group.weakening if holes_unknown(group) and not gross else None,
        lagging=_lagging_plates(group, rows),
        relief=passed_on if relief and holes and holes.bolts else None,
    )
    return replace(found, area=found.area.noting(STAGGERED.note)) if holes and holes.zigzag and not net else found


def web_share(group: Group[MemberInputs]) -> Term | None:
    """t_ef/t of (9.25) for the web; None if it is whole."""
    holes, net = _stated(group)
    return web_left(group, "steel", net, holes, group.weakening if holes_unknown(group) else None)


def _lagging_plates(group: Group[MemberInputs], rows: Rows) -> list[tuple[Plate, Term]]:
    """The flange plates that are not fully effective in some member, each with its ν."""
    flanges = [plate for plate in group.section.plates if plate.name.endswith("flange")]
    inputs = group.inputs if isinstance(group.inputs, BarInputs) else BarInputs()
    span = group.input("shear_lag_span_m", "l", "mm", scale=1e3) if inputs.shear_lag_span_m else rows.length
    sizes = {plate: (plate.width / plate.held_edges, _rib_share(group.section, plate)) for plate in flanges}
    widths = sorted(set(sizes.values()))
    wide = bool(widths) and widths[-1][0] > WIDE_MM and not rows.absent
    if wide and not inputs.shear_lag_span_m:
        span = given("l", _between_zeros(rows), "mm", Source.FORCES)
    peaked = _peak_base(rows) if wide else None
    factors: dict[tuple[float, float], Term] = {}
    for width, ribs in widths:
        rate = LAG_DECAY * sqrt(1 + given("A_sl/A_f", ribs, source=Source.MODEL)) if ribs else LAG_DECAY
        b, length = given("b_k", width, "mm", Source.MODEL), span
        if inputs.shear_lag_ratio is None:
            decay = step("k_b", rate * b / span)
            ratio = step("ρ_ν", 2 / (exp(decay) + exp(-decay)))
            if peaked is not None and width > WIDE_MM and (at_peak := np.isfinite(peaked)).any():
                base = given("l_s", np.where(at_peak, peaked, span.value), "mm", Source.FORCES)
                k = step("k_s", rate * b / base)
                kinked = step("ρ_ν,s", maximum((3 - k) / (3 + 2 * k), 0))
                ratio = where(at_peak, minimum(ratio, kinked), ratio)
                length = minimum(span, base)
            ratio = ratio.noting(SHEAR_LAG.note, ratio < 0.7)
        else:
            ratio = group.input("shear_lag_ratio", "ρ_ν")
        factors[width, ribs] = where(b >= 0.02 * length, TABLE_13("ν", ratio), 1)
    paired = [(plate, factors[sizes[plate]]) for plate in flanges]
    return [(part, nu) for plate, nu in paired if (nu.value < 1).any() for part in _with_ribs(group.section, plate)]


def _with_ribs(section: Section, plate: Plate) -> Iterator[Plate]:
    """A flange's plate, and each wall of the ribs that lag with it."""
    yield plate
    for rib in ribs_on(section, plate):
        if at := foot(section, rib):
            for start, end, t in mid_lines(rib):
                first, last = map(tuple, at.placed([start, end]).tolist())
                yield replace(plate, t=t, start=first, end=last, width=math.dist(start, end))


def _rib_share(section: Section, plate: Plate) -> float:
    """Ribs add to the force in a flange, but not to its stiffness in shear."""
    return round(sum(rib.area for rib in ribs_on(section, plate)) / (plate.width * plate.t), 3)


def _between_zeros(rows: Rows) -> Floats:
    """For each row, the length over which My keeps its sign: twice that if it runs on past an end of the diagram."""
    x, M, length, following = rows.forces.x_mm, rows.My.value, rows.length.value, rows.following
    turns = np.sign(M) != np.sign(M[following])
    zero = np.where(turns, x + (x[following] - x) * M / np.where(turns, M - M[following], 1), np.nan)
    last = turns | (following == np.arange(len(rows)))
    run, ends = np.cumsum(last) - last, zero[last]
    start, end = np.roll(ends, 1)[run], ends[run]
    found = np.where(np.isnan(start), 2 * end, np.where(np.isnan(end), 2 * (length - start), end - start))
    return np.where((M != 0) & (found > 0), np.minimum(found, length), length)


def _peak_base(rows: Rows) -> Floats:
    """Where a hogging moment peaks, as over a support: the base of the triangle with its slope. Elsewhere infinite."""
    M, V, following = rows.My.value, np.abs(rows.Vz.value), rows.following
    before = np.roll(M, 1)
    before[rows.diagram_starts] = 0
    peaks = (np.minimum(np.minimum(before, M[following]), 0) >= M) & (M * V < 0)
    return np.where(peaks, -2 * M / np.where(peaks, V, 1), np.inf)
