"""The net section of 9.1.5, with the effective flange of (9.6)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core import (
    Floats,
    Group,
    MemberInputs,
    Note,
    Rows,
    Source,
    Table1D,
    Term,
    default,
    exp,
    given,
    maximum,
    minimum,
    step,
    where,
)
from ..mechanics.member_state import principal
from ..mechanics.principal_axes import Principal
from ..mechanics.shear_flow import shear_path
from ..section.section import Plate, Section, Shape
from . import STEEL
from .joints.inputs import BoltedJoint, JointInputs, Splice
from .members.inputs import BarInputs, Holes, Net

LEAST_SHARE = 0.05
WIDE_MM = 500.0  # from a web: the shear lag of a narrower flange is not worth reading the moment diagram
TABLE_13 = Table1D("13", (0, 0.1, 0.2, 0.25, 0.33, 0.5, 0.7, 1), (0.43, 0.52, 0.6, 0.65, 0.72, 0.85, 1, 1))
LAG_DECAY = np.pi * (206 / 78) ** 0.5  # π·√(E/G)

UNKNOWN_HOLES = default(
    "steel.default_net_section",
    "The net section is a safe estimate from the holes and notches in the model; give holes or net for the real one.",
    "Сечение нетто оценено в запас по отверстиям и вырезам в модели; для уточнения задайте holes или net.",
)
SPREAD_HOLES = default(
    "steel.default_hole_positions",
    "Holes are taken as evenly spread across their plate, or at the extreme fibre where there is no such plate.",
    "Отверстия приняты равномерно распределёнными по ширине листа, а если такого листа нет — у крайнего волокна.",
)
NET_MODULUS = default(
    "steel.default_net_modulus",
    "The lost area is taken at the extreme fibre; give net.Wy_mm3 and net.Wz_mm3 for the real moduli.",
    "Ослабление отнесено к крайнему волокну; для уточнения задайте net.Wy_mm3 и net.Wz_mm3.",
)
NET_WEB = default(
    "steel.default_net_web",
    "For shear, all the lost area is taken from the web; give net.web_share for the real loss.",
    "В расчёте на сдвиг всё ослабление отнесено к стенке; для уточнения задайте net.web_share.",
)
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
    "webs; at a peak of hogging moment with b over 500 mm, no more than (3 − k)/(3 + 2k) with l = 2M/Q",
    reason="The shear-lag solutions for a sine-shaped moment diagram, and for a kink in it with a parabola of stress "
    "across the flange.",
)


@dataclass(frozen=True, eq=False)
class NetSection:
    """`inertia` is by principal plane, and is reduced for any shift of the centroid so that fibres keep their place."""

    area: Term
    inertia: tuple[Term, Term]
    moduli: tuple[Term, Term]


class _Loss(NamedTuple):
    """An area cut from the section, with the mean and the mean square of its coordinate in each plane."""

    area: float | Floats
    mean: tuple[float, float]
    square: tuple[float, float]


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
    section, axes = group.section, principal(group)
    holes, net = (None, None) if gross else _stated(group)
    area, shares, losses, notes = given("A_n", section.A, "mm²", Source.MODEL), [1.0, 1.0], [], []
    if net:
        area = minimum(group.input("net.area_mm2", "A_n", "mm²"), given("A", section.A, "mm²", Source.MODEL))
        shares, notes = _stated_shares(axes, net)
    elif holes:
        losses, notes = _hole_losses(axes, holes), [SPREAD_HOLES]
        area = _area_with_holes(group, holes, float(sum(loss.area for loss in losses)), relief)
    elif not gross and holes_unknown(group) and (left := group.weakening):
        shares, notes = [left.moduli[plane.axis == "z"] for plane in axes.planes], [UNKNOWN_HOLES]
        area = given("A_n", left.area * section.A, "mm²", Source.DEFAULT, notes=notes)
    lagging = _lagging_plates(group, rows)
    lag = [_loss_of(axes, plate, (1 - nu.value) * plate.width * plate.t) for plate, nu in lagging]
    inertia, moduli = [], []
    for index, plane in enumerate(axes.planes):
        cut, uses = ([*losses, *lag], [nu for _, nu in lagging]) if index == 0 else (losses, [])
        value = shares[index] * _inertia_left(axes, index, cut)
        source = Source.COMPUTED if cut or notes or net else Source.MODEL
        inertia.append(given(f"I_{plane.axis},n", value, "mm⁴", source, uses=uses, notes=notes))
        moduli.append(given(f"W_{plane.axis},n", value / plane.reach, "mm³", source, uses=uses, notes=notes))
    return NetSection(area, (inertia[0], inertia[1]), (moduli[0], moduli[1]))


def web_share(group: Group[MemberInputs]) -> Term | None:
    """t_ef/t of (9.25) for the web; None if it is whole."""
    section, (holes, net) = group.section, _stated(group)
    if net and net.web_share:
        return group.input("net.web_share", "t_ef/t")
    if holes and holes.web:
        depth = max(section.h, section.b) if section.shape is Shape.FLAT else section.hw * (2 if section.closed else 1)
        pitch = given("a", holes.pitch_mm or depth / holes.web, "mm", group.origin("holes").source)
        return step("t_ef/t", (pitch - group.input("holes.d_mm", "d", "mm")) / pitch, formula="9.25")
    if net and not holes:
        left = 1 - max(section.A - net.area_mm2, 0.0) / shear_path(group, True).area
        return given("t_ef/t", max(left, LEAST_SHARE), source=Source.DEFAULT, notes=[NET_WEB])
    if holes_unknown(group) and (cut := group.weakening) and cut.web < 1:
        return given("t_ef/t", cut.web, source=Source.DEFAULT, notes=[UNKNOWN_HOLES])
    return None


def _stated_shares(axes: Principal, net: Net) -> tuple[list[float], list[Note]]:
    section = axes.section
    lost = max(section.A - net.area_mm2, 0.0)
    stated = [net.Wy_mm3 and net.Wy_mm3 / section.Wy, net.Wz_mm3 and net.Wz_mm3 / section.Wz]
    if section.skew:
        stated = [min(stated[0], stated[1]) if stated[0] and stated[1] else None] * 2
    shares = [
        min(share, 1.0) if share else _share_with_loss_at_edge(axes, index, lost) for index, share in enumerate(stated)
    ]
    return shares, [] if all(stated) else [NET_MODULUS]


def _share_with_loss_at_edge(axes: Principal, index: int, lost: float) -> float:
    """All on one side, where the loss also moves the centroid."""
    plane = axes.planes[index]
    losses = (_Loss(lost, (at, at), (at**2, at**2)) for at in (plane.low, plane.high))
    return min(float(_inertia_left(axes, index, [loss])) for loss in losses) / plane.inertia


def _area_with_holes(group: Group[MemberInputs], holes: Holes, lost: float, relief: bool) -> Term:
    whole = given("A", group.section.A, "mm²", Source.MODEL)
    notes = [STAGGERED.note] if holes.zigzag else []
    left = whole - given("ΣA_0", min(lost, group.section.A), "mm²", group.origin("holes").source, notes=notes)
    if not (relief and holes.friction and holes.bolts):
        return step("A_n", left, "mm²")
    passed = 0.5 * given("n_1", holes.count, source=Source.PROJECT) / group.input("holes.bolts", "n")
    return step("A_n", minimum(left / (1 - passed), whole), "mm²")


def _pierced(section: Section, name: str) -> list[Plate]:
    if section.shape is Shape.ANGLE:
        return [p for p in section.plates if (abs(p.start[0] - p.end[0]) < 1e-3 * p.width) == (name == "web")]
    named = [plate for plate in section.plates if plate.name == name]
    return named or [plate for plate in section.plates if name != "web" and plate.name != "web"]


def _hole_losses(axes: Principal, holes: Holes) -> list[_Loss]:
    section, (first, second), losses = axes.section, axes.planes, []
    for name in ("top_flange", "bottom_flange", "web"):
        cut, plates = holes.cut_mm(name), _pierced(section, name)
        if cut and plates:
            width = sum(plate.width for plate in plates)
            losses += [_loss_of(axes, plate, cut * plate.t * plate.width / width) for plate in plates]
        elif cut:
            share = 1 / 3 if section.shape is Shape.FLAT else 1.0
            losses.append(_Loss(cut * section.t_max, (0, 0), (share * first.reach**2, share * second.reach**2)))
    return losses


def _loss_of(axes: Principal, plate: Plate, area: float | Floats) -> _Loss:
    (u0, v0), (u1, v1) = axes.turn(plate.start), axes.turn(plate.end)
    squares = (v0**2 + v0 * v1 + v1**2) / 3, (u0**2 + u0 * u1 + u1**2) / 3
    return _Loss(area, ((v0 + v1) / 2, (u0 + u1) / 2), squares)


def _inertia_left(axes: Principal, index: int, losses: list[_Loss]) -> Floats:
    plane = axes.planes[index]
    area = np.maximum(axes.section.A - sum(loss.area for loss in losses), 1e-9)
    shift = -sum(loss.area * loss.mean[index] for loss in losses) / area
    inertia = plane.inertia - sum(loss.area * loss.square[index] for loss in losses) - area * shift**2
    growth = np.maximum((plane.high - shift) / plane.high, (plane.low - shift) / plane.low)
    return np.maximum(inertia / growth, LEAST_SHARE * plane.inertia)


def _lagging_plates(group: Group[MemberInputs], rows: Rows) -> list[tuple[Plate, Term]]:
    """The flange plates that are not fully effective in some member, each with its ν."""
    flanges = [plate for plate in group.section.plates if plate.name.endswith("flange")]
    inputs = group.inputs if isinstance(group.inputs, BarInputs) else BarInputs()
    span = group.input("shear_lag_span_m", "l", "mm", scale=1e3) if inputs.shear_lag_span_m else rows.length
    widths = sorted({plate.width / plate.held_edges for plate in flanges})
    wide = bool(widths) and widths[-1] > WIDE_MM and not rows.absent
    if wide and not inputs.shear_lag_span_m:
        span = given("l", _between_zeros(rows), "mm", Source.FORCES)
    peaked = _peak_base(rows) if wide else None
    factors: dict[float, Term] = {}
    for width in widths:
        b, length = given("b_k", width, "mm", Source.MODEL), span
        if inputs.shear_lag_ratio is None:
            decay = step("k_b", LAG_DECAY * b / span)
            ratio = step("ρ_ν", 2 / (exp(decay) + exp(-decay)))
            if peaked is not None and width > WIDE_MM and (at_peak := np.isfinite(peaked)).any():
                base = given("l_s", np.where(at_peak, peaked, span.value), "mm", Source.FORCES)
                k = step("k_s", LAG_DECAY * b / base)
                kinked = step("ρ_ν,s", maximum((3 - k) / (3 + 2 * k), 0))
                ratio = where(at_peak, minimum(ratio, kinked), ratio)
                length = minimum(span, base)
            ratio = ratio.noting(SHEAR_LAG.note, ratio < 0.7)
        else:
            ratio = group.input("shear_lag_ratio", "ρ_ν")
        factors[width] = where(b >= 0.02 * length, TABLE_13("ν", ratio), 1)
    paired = [(plate, factors[plate.width / plate.held_edges]) for plate in flanges]
    return [(plate, nu) for plate, nu in paired if (nu.value < 1).any()]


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
