"""Supports: from the project file, else the model's boundary conditions, else its bearings."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...analysis.frame import HELD, Floats
from ...common.errors import InputError
from ...common.names import some
from ...common.text import Text, default, need
from ...ifc_io.bridge_parts import read_bearings
from ..members.member import PreparedModel
from ..project.analysis import FREEDOMS, Support
from .bars import Bar
from .contacts import TOUCH_MM, Prisms
from .faults import place
from .solids import surface_centre
from .structural_model import Line, Remark

REACH_MM = 1000.0  # from a support to the body that it holds
PEDESTAL_MM = 2000.0  # how far under it the support may stand
STACKED_MM = 200.0  # bearings this near in plan are parts of one
ROW_MM = 2500.0  # supports this near along the bridge stand on one pier

NO_SUPPORTS = need(
    "analysis.no_supports",
    "The model has no bearings or boundary conditions: give [[analysis.supports]]. `bridgecheck init --analysis` "
    "proposes them.",
    "В модели нет опорных частей и граничных условий: задайте [[analysis.supports]]. Их предлагает команда "
    "`bridgecheck init --analysis`.",
)
HOLDS_NOTHING = need(
    "analysis.support_off_members",
    "The support {name} at {at} is {distance:.1f} m from the nearest member, {nearest}, and holds nothing.",
    "Опора {name} в точке {at} отстоит на {distance:.1f} м от ближайшего элемента, {nearest}, и ничего не держит.",
)
ASSUMED_FIXITY = default(
    "analysis.assumed_fixity",
    "The model does not say how these bearings move: {names}. The first row of each structure is taken as fixed "
    "along the bridge, and the right-hand bearing of each row as fixed across it. Else give [[analysis.supports]].",
    "В модели не указана подвижность опорных частей: {names}. Первый ряд каждого строения принят неподвижным вдоль "
    "моста, а правая опорная часть каждого ряда — поперёк. Иначе задайте [[analysis.supports]].",
)
_NONE_SELECTED = Text("{key} selects nothing that is in the frame", "{key} не выбирает ничего в расчётной схеме")
_OFF_THE_MEMBER = Text(
    "x_m = {x:g} is off {name}, which is {length:.3f} m long", "x_m = {x:g} вне элемента {name} длиной {length:.3f} м"
)


@dataclass(frozen=True, eq=False)
class Seat:
    """A support and the place on a bar that it holds."""

    name: str
    point: Floats
    bar: Bar
    x: float
    stiffness: Floats | None  # None for a bearing that does not say how it moves
    source: str
    axes: Floats | None = None  # if they are not those of the bridge


def stiffness_of(hold: Sequence[str]) -> Floats:
    return np.array([HELD if freedom in hold else 0.0 for freedom in FREEDOMS])


def seat_at(prisms: Prisms, name: str, point: Floats, stiffness: Floats | None, source: str) -> Seat | Remark:
    """On the nearest body, one straight above being preferred; then on the nearest axis, then on the heaviest bar."""
    lifts = np.linspace(0, PEDESTAL_MM, 11)
    distances = np.min([prisms.distances(point + np.r_[0, 0, lift]) + lift / 3 for lift in lifts], axis=0)
    near = dict.fromkeys(prisms.bar[i] for i in np.flatnonzero(distances <= distances.min() + TOUCH_MM))
    places = {bar: min(max(bar.nearest(point, plumb=True), 0.0), bar.length) for bar in near}
    bar = min(near, key=lambda bar: (round(math.dist(bar.at(places[bar])[:2], point[:2]) / 10), -bar.section.A))
    if distances.min() > REACH_MM:
        distance = float(prisms.distances(point).min()) / 1e3
        return Remark(HOLDS_NOTHING.format(name=name, at=place(point), distance=distance, nearest=bar.name), point)
    return Seat(name, point, bar, places[bar], stiffness, source)


def stated_supports(model: PreparedModel, supports: Sequence[Support], prisms: Prisms) -> Iterator[Seat | Remark]:
    for number, support in enumerate(supports, start=1):
        where = Text(f"[[analysis.supports]] {number}", f"[[analysis.supports]] № {number}")
        stiffness = stiffness_of(support.hold or ())
        for freedom, value in support.springs_kN_m.items():
            stiffness[FREEDOMS.index(freedom)] = value
        for freedom, value in support.springs_kNm_rad.items():
            stiffness[FREEDOMS.index(freedom)] = value * 1e6
        name = support.name or f"S{number}"
        if support.at_m is not None:
            found = [seat_at(prisms, name, np.array(support.at_m) * 1e3, stiffness, "project")]
        elif support.select is not None:
            chosen = model.select(support.select, where)
            found = bearings(model, prisms, chosen, stiffness if stiffness.any() else None)
        else:
            found = list(_on_members(model, support, prisms, stiffness, where))
        if not found:
            key = "select" if support.select else "member"
            raise InputError(model.project.path, _NONE_SELECTED.format(key=key), where)
        yield from found


def _on_members(
    model: PreparedModel, support: Support, prisms: Prisms, stiffness: Floats, where: Text
) -> Iterator[Seat]:
    bars, wanted = list(dict.fromkeys(prisms.bar)), support.member or ""
    chosen = [bar for bar in bars if wanted in (bar.name, bar.member.record.global_id, bar.member.record.tag)]
    if not chosen and ("=" in wanted or wanted.startswith("Ifc")):
        selected = model.select(wanted, where)
        chosen = [bar for bar in bars if bar.member.record.step_id in selected]
    for bar in chosen:
        for x_m in np.atleast_1d(support.x_m or 0.0).tolist():
            if not -TOUCH_MM <= x_m * 1e3 <= bar.length + TOUCH_MM:
                cause = _OFF_THE_MEMBER.format(x=float(x_m), name=bar.name, length=bar.length / 1e3)
                raise InputError(model.project.path, cause, where)
            x = min(max(x_m * 1e3, 0.0), bar.length)
            yield Seat(support.name or f"{bar.name} {x_m:g}", bar.at(x), bar, x, stiffness, "project")


def bearing_places(model: PreparedModel, chosen: set[int] | None = None) -> list[tuple[str, Floats, Floats | None]]:
    """Each holds at the middle of its top. Of a stack, the one that states a fixity counts."""
    found: list[tuple[str, Floats, Floats | None]] = []
    for bearing in sorted(read_bearings(model.reader, chosen), key=lambda bearing: bearing.moves is None):
        if (mesh := model.mesh(bearing.step_id)) is None:
            continue
        point = np.r_[surface_centre(mesh)[:2], mesh.vertices[:, 2].max()]
        stack = (p for _, p, _ in found if math.dist(p[:2], point[:2]) < STACKED_MM and abs(p[2] - point[2]) < REACH_MM)
        if next(stack, None) is None:
            own = bearing.moves and stiffness_of(
                ["z", *(f for f, free in zip("xy", bearing.moves, strict=True) if not free)]
            )
            found.append((bearing.name, point, own))
    return found


def bearings(
    model: PreparedModel, prisms: Prisms, chosen: set[int] | None = None, stiffness: Floats | None = None
) -> list[Seat | Remark]:
    source = "model" if stiffness is None else "project"
    return [
        seat_at(prisms, name, point, own if stiffness is None else stiffness, source)
        for name, point, own in bearing_places(model, chosen)
    ]


def rows_of(places: Floats) -> list[list[int]]:
    """Supports by pier, from their places along and across the bridge. A row may be skew."""
    rows: list[list[int]] = []
    for i in np.argsort(places[:, 0].round(), kind="stable").tolist():
        along, across = np.abs(places[rows[-1]] - places[i]).T if rows else (np.array([np.inf]), np.zeros(1))
        if ((along > ROW_MM) & (across < 1000)).any() or (along > np.maximum(ROW_MM, 1.75 * across)).all():
            rows.append([])
        rows[-1].append(i)
    return rows


def usual_fixity(places: Floats, *, decked: bool = False) -> list[list[str]]:
    """What each support of one structure holds, so that it stands and can expand.

    A slab, if it is `decked`, brings the braking to one bearing, so that the span is not clamped in plan.
    """
    holds, rows = [["z"] for _ in places], rows_of(places)
    for number, row in enumerate(rows):
        for i in row:
            right = places[i, 1] < places[row, 1].min() + STACKED_MM
            alone = np.ptp(places[:, 1]) < STACKED_MM
            fixed = number == 0 and (right or len(rows) == 1 or not decked)
            holds[i] = ["x"] * bool(fixed) + ["y"] * bool(right) + ["z"] + ["rx"] * bool(alone)
    return holds


def with_fixity(seats: Sequence[Seat], line: Line, structures: Sequence[int]) -> tuple[list[Seat], list[Remark]]:
    """Gives a usual fixity to the bearings that state none. `structures` tells those that are not joined apart."""
    result, unknown = list(seats), [seat for seat in seats if seat.stiffness is None]
    for structure in set(structures) if unknown else ():
        own = [i for i, label in enumerate(structures) if label == structure]
        fixed = any(s is not None and s[0] for s in (seats[i].stiffness for i in own))
        for i, hold in zip(own, usual_fixity(line.locate(np.array([seats[i].point for i in own]))), strict=True):
            if seats[i].stiffness is None:
                result[i] = replace(seats[i], stiffness=stiffness_of([f for f in hold if f != "x" or not fixed]))
    return result, [Remark(ASSUMED_FIXITY.format(names=some(s.name for s in unknown)))] if unknown else []
