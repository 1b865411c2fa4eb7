"""9.2.3.3 and 9.2.3.4: shear, and the equivalent stress in a web."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...core import Check, Outcome, Source, Term, Text, given, sqrt, step, where
from ...core.term import Test
from ...mechanics.member_state import possible
from ...mechanics.shear_flow import WEBBED, first_moment_beyond, shear_path
from ...section.section import Plate, Point, Shape
from ...section.walls import walls_of
from .. import STEEL
from ..plasticity import ae_2
from ..plate_girders.local_load import edge_pressure
from ..plate_girders.scope import keys
from ..plate_girders.stresses import wall_flow
from .member_state import TILT, MemberState, in_ultimate_states

SHEAR = STEEL.rule("shear_strength", "9.2.3.3", "9.23", "Shear strength", "Прочность при сдвиге")
WEB_SHEAR = STEEL.rule(
    "web_shear_stress", "9.2.3.4", "9.26", "Shear stress in the web", "Касательное напряжение в стенке"
)
WEB_STRESS = STEEL.rule(
    "web_equivalent_stress", "9.2.3.4", "9.26", "Equivalent stress in the web", "Приведённое напряжение в стенке"
)
ALONG = Text("along z", "вдоль оси z"), Text("along y", "вдоль оси y")


class WebPoint(NamedTuple):
    at: Point
    first_moment: float


@in_ultimate_states(SHEAR)
def shear_strength(bar: MemberState) -> Iterator[Outcome]:
    limit = bar.steel.Rs * bar.m
    round_ = bar.section.shape in (Shape.TUBE, Shape.ROUND_BAR)
    for index in (0,) if round_ else (0, 1):
        applies = bar.sheared[0] | bar.sheared[1] if round_ else bar.sheared[index]
        if possible(applies):
            Q = step("Q", sqrt(bar.rows.Vy**2 + bar.rows.Vz**2), "N") if round_ else abs(bar.shears[index])
            S, I, t = bar.shear_constants(index)
            tau = step("τ", Q * S / (ae_2(shear_path(bar.group, index == 0)) * I * t), "MPa")
            yield Check(SHEAR, bar.rows, tau, limit, applies=applies, part=None if round_ else ALONG[index])


def web_points(bar: MemberState) -> list[WebPoint]:
    """Both edges of each web, where normal and shear stresses are both high."""
    if bar.section.general:
        return [_in_wall(bar, web, at) for web in bar.section.webs for at in (web.start, web.end)]
    webs = [plate for plate in bar.section.plates if plate.name == "web"]
    webs = [web for web in webs if web.held_edges == 2] or webs
    return [WebPoint(at, first_moment_beyond(bar.section, at[1])) for web in webs for at in (web.start, web.end)]


def _in_wall(bar: MemberState, plate: Plate, at: Point) -> WebPoint:
    """With the first moment that gives the stress of the plate's own shear flow."""
    path = shear_path(bar.group, True)
    return WebPoint(at, walls_of(bar.section).at(plate, at)[1] / plate.t * path.inertia * path.thickness)


def web_shear(bar: MemberState, first_moment: float) -> Term:
    """The elastic shear stress, with its sign, where the first moment is as given."""
    _, I, t = bar.shear_constants(0)
    return step("τ_xy", bar.rows.Vz * given("S", first_moment, "mm³", Source.MODEL) / (I * t), "MPa")


def net_stress(bar: MemberState, at: Point) -> Term:
    """The elastic normal stress on the net section, positive in compression."""
    stress = -bar.rows.N / bar.net.area
    for index, coordinate in enumerate(bar.axes.turn(at)[::-1]):
        if abs(coordinate) > 1e-6 and possible(bar.bent[index]):
            fibre = given(bar.axes.planes[index].across, coordinate, "mm", Source.MODEL)
            stress = stress + bar.moments[index] / bar.net.inertia[index] * fibre
    return step("σ_x", stress, "MPa")


def _pressure_at(bar: MemberState, point: WebPoint) -> Term | None:
    """σy, if a local load acts on this edge of the web. In a turned section it may be either edge."""
    load = keys(bar.group).web_load
    edges = {load.on if load else None, "top" if bar.group.inputs.web_pressure_MPa else None}
    loaded = abs(bar.section.rotation) >= TILT or ("top" if point.at[1] > 0 else "bottom") in edges
    return edge_pressure(bar.group) if loaded else None


def _equivalent(bar: MemberState, sigma: Term, tau: Term, applies: Test, pressure: Term | None = None) -> Check:
    """A local load moves, and it relieves a compressed edge: the point is checked with it and without it."""
    square, gamma = sigma**2 + 3 * tau**2, given("γ′", 1.15, source=Source.TABLE)
    if pressure is not None:
        pressed = sigma**2 - sigma * pressure + pressure**2 + 3 * tau**2
        relieved = pressed.value / 1.10**2 < square.value / 1.15**2
        square, gamma, applies = (
            where(relieved, square, pressed),
            where(relieved, gamma, given("γ′", 1.10, source=Source.TABLE)),
            True,
        )
    return Check(WEB_STRESS, bar.rows, step("σ_ef", sqrt(square), "MPa"), gamma * bar.R, applies=applies)


@in_ultimate_states()
def web_stress(bar: MemberState) -> Iterator[Outcome]:
    """First the edges, in the order of `web_points`; then the centroid, where an axial force meets the most shear."""
    if bar.section.shape not in WEBBED and not bar.section.general:
        return
    stressed = bar.axial | bar.bent[0] | bar.bent[1]
    applies = bar.bent[0] | stressed & bar.sheared[0]
    points = web_points(bar)
    if possible(applies) or edge_pressure(bar.group) is not None:
        for point in points:
            sigma, tau = net_stress(bar, point.at), web_shear(bar, point.first_moment)
            yield _equivalent(bar, sigma, tau, applies, _pressure_at(bar, point))
    applies = stressed & bar.sheared[0]
    if possible(applies):
        tau = web_shear(bar, shear_path(bar.group, True).first_moment)
        yield Check(WEB_SHEAR, bar.rows, abs(tau), bar.steel.Rs * bar.m, applies=bar.bent[0] & bar.sheared[0])
        level = (bar.axial | bar.bent[1]) & bar.sheared[0]
        for y in dict.fromkeys(point.at[0] for point in points) if possible(level) else ():
            yield _equivalent(bar, net_stress(bar, (y, 0.0)), tau, level)
    if bar.section.general:
        yield from _flanges_beside_webs(bar)
    elif bar.section.shape is Shape.BOX:
        yield from _flanges_as_webs(bar)


def _flanges_beside_webs(bar: MemberState) -> Iterator[Outcome]:
    """A wide, thin flange takes as much shear from a web as the web's edge has."""
    applies, walls = (bar.axial | bar.bent[0] | bar.bent[1]) & (bar.sheared[0] | bar.sheared[1]), walls_of(bar.section)
    for plate in bar.section.plates if possible(applies) and len(bar.section.webs) > 1 else ():
        for at in (plate.start, plate.end)[: plate.held_edges] if plate.name != "web" else ():
            flow = wall_flow(bar.rows, walls.at(plate, at), torque=False)
            tau = step("τ_xy", flow / given("t", plate.t, "mm", Source.MODEL), "MPa")
            yield _equivalent(bar, net_stress(bar, at), tau, applies)


def _flanges_as_webs(bar: MemberState) -> Iterator[Outcome]:
    """Of a box that is bent about z."""
    applies = (bar.axial | bar.bent[1]) & bar.sheared[1]
    if not possible(applies):
        return
    _, I, t = bar.shear_constants(1)
    for plate in bar.section.plates:
        if plate.name != "web" and plate.held_edges == 2:
            for y in (plate.start[0], 0.0, plate.end[0]):
                S = given("S", first_moment_beyond(bar.section, y, 0), "mm³", Source.MODEL)
                tau = step("τ_xy", bar.rows.Vy * S / (I * t), "MPa")
                yield _equivalent(bar, net_stress(bar, (y, plate.start[1])), tau, applies)
