"""The net section: as stated, from declared holes, or from what the holes in the model are sure to leave."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..core import Floats, Group, Note, Source, Term, Weakening, default, given, maximum, minimum, step
from ..core.shared_inputs import Holes
from ..core.shared_inputs import Net as StatedNet
from ..section.section import Plate, Section, Shape
from .principal_axes import Principal, principal
from .shear_flow import shear_path

LEAST_SHARE = 0.05

UNKNOWN_HOLES = default(
    "default_net_section",
    "The net section is a safe estimate from the holes and notches in the model; give holes or net for the real one.",
    "Сечение нетто оценено в запас по отверстиям и вырезам в модели; для уточнения задайте holes или net.",
)
SPREAD_HOLES = default(
    "default_hole_positions",
    "Holes are taken as evenly spread across their plate, or at the extreme fibre where there is no such plate.",
    "Отверстия приняты равномерно распределёнными по ширине листа, а если такого листа нет — у крайнего волокна.",
)
NET_MODULUS = default(
    "default_net_modulus",
    "The lost area is taken at the extreme fibre; give net.Wy_mm3 and net.Wz_mm3 for the real moduli.",
    "Ослабление отнесено к крайнему волокну; для уточнения задайте net.Wy_mm3 и net.Wz_mm3.",
)
NET_WEB = default(
    "default_net_web",
    "For shear, all the lost area is taken from the web; give net.web_share for the real loss.",
    "В расчёте на сдвиг всё ослабление отнесено к стенке; для уточнения задайте net.web_share.",
)


@dataclass(frozen=True, eq=False)
class NetSection:
    """`inertia` is by principal plane, and is reduced for any shift of the centroid so that fibres keep their place."""

    area: Term
    inertia: tuple[Term, ...]
    moduli: tuple[Term, ...]
    web_share: Term | None = None  # of the web that is left for shear; None if it is whole


class _Loss(NamedTuple):
    """An area cut from the section, with the mean and the mean square of its coordinate in each plane."""

    area: float | Floats
    mean: tuple[float, float]
    square: tuple[float, float]


def weakened(
    group: Group[Any],
    norm: str,
    *,
    net: StatedNet | None = None,
    holes: Holes | None = None,
    modelled: Weakening | None = None,
    lagging: Sequence[tuple[Plate, Term]] = (),
    relief: Callable[[Term], Term] | None = None,
) -> NetSection:
    """The section less the first of `net`, `holes` and `modelled` that is given.

    `lagging` are flange plates, each with its effective share in bending. `relief` is the norm's credit to the net
    area of a friction joint.
    """
    section, axes = group.section, principal(group)
    whole = given("A", section.A, "mm²", Source.MODEL)
    area, shares, losses, notes = given("A_n", section.A, "mm²", Source.MODEL), [1.0, 1.0], [], []
    if net:
        area = minimum(group.input("net.area_mm2", "A_n", "mm²"), whole)
        shares, notes = _stated_shares(axes, net)
    elif holes:
        losses, notes = _hole_losses(axes, holes), [SPREAD_HOLES]
        lost = min(float(sum(loss.area for loss in losses)), section.A)
        area = whole - given("ΣA_0", lost, "mm²", group.origin("holes").source)
        area = step("A_n", relief(area) if relief and holes.friction else area, "mm²")
    elif modelled:
        shares, notes = [modelled.moduli[plane.axis == "z"] for plane in axes.planes], [UNKNOWN_HOLES]
        area = given("A_n", modelled.area * section.A, "mm²", Source.DEFAULT, notes=[UNKNOWN_HOLES.under(norm)])
    lag = [_loss_of(axes, plate, (1 - nu.value) * plate.width * plate.t) for plate, nu in lagging]
    inertia, moduli, notes = [], [], [note.under(norm) for note in notes]
    for index, plane in enumerate(axes.planes):
        cut, uses = ([*losses, *lag], [nu for _, nu in lagging]) if index == 0 else (losses, [])
        value = shares[index] * _inertia_left(axes, index, cut)
        source = Source.COMPUTED if cut or notes or net else Source.MODEL
        inertia.append(given(f"I_{plane.axis},n", value, "mm⁴", source, uses=uses, notes=notes))
        moduli.append(given(f"W_{plane.axis},n", value / plane.reach, "mm³", source, uses=uses, notes=notes))
    return NetSection(area, tuple(inertia), tuple(moduli), web_left(group, norm, net, holes, modelled))


def web_left(
    group: Group[Any], norm: str, net: StatedNet | None, holes: Holes | None, modelled: Weakening | None
) -> Term | None:
    """The share of the web that a row of holes leaves for shear, (a − d)/a; None if the web is whole."""
    section, source = group.section, group.origin("holes").source
    if net and net.web_share:
        return group.input("net.web_share", "t_ef/t")
    if holes and holes.web:
        depth = max(section.h, section.b) if section.shape is Shape.FLAT else section.hw * (2 if section.closed else 1)
        pitch = given("a", holes.pitch_mm or depth / holes.web, "mm", source if holes.pitch_mm else Source.DEFAULT)
        return step("t_ef/t", maximum(pitch - given("d", holes.d_mm, "mm", source), 0) / pitch)
    if net and not holes:
        left = 1 - max(section.A - net.area_mm2, 0.0) / shear_path(group, True).area
        return given("t_ef/t", max(left, LEAST_SHARE), source=Source.DEFAULT, notes=[NET_WEB.under(norm)])
    if modelled and not holes and modelled.web < 1:
        return given("t_ef/t", modelled.web, source=Source.DEFAULT, notes=[UNKNOWN_HOLES.under(norm)])
    return None


def _stated_shares(axes: Principal, net: StatedNet) -> tuple[list[float], list[Note]]:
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
