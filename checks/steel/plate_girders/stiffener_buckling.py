"""Longitudinal stiffeners in compression: as struts, together with the web, and the plates of those that are drawn."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...core import PI, Bound, Check, Group, Outcome, Term, Text, given, limit, maximum, minimum, sqrt, step
from ...core.term import Mask
from ...mechanics.member_state import TRACE_MPA
from ...mechanics.stiffened_panel import Stiffener, critical_strain
from ...section.ribs import foot, mid_lines
from ...section.section import Plate
from .. import STEEL
from ..factors import ultimate_states
from ..materials import E, strengths
from ..members.inputs import BarInputs
from ..members.local import INTERNAL, OUTSTAND, SLIGHT_COMPRESSION_MPA, plate_factor, reduced_critical_stress
from ..members.member_state import MemberState, member_state
from . import critical
from .errata import FLEXIBLE_STIFFENERS, STIFFENER_AS_STRUT
from .inputs import LongitudinalStiffener
from .layout import WEB, arrangements, bays, level, web_depth
from .scope import longitudinal
from .stiffeners import LONGITUDINAL, Sizes
from .stresses import measure, web_edges
from .webs import own_stresses, wholly_compressed

STRUT = STEEL.rule("stiffener_buckling", "Б.7", "", "Buckling of a stiffener", "Устойчивость ребра жёсткости")
WITH_THE_WEB = STEEL.rule(
    "stiffened_web_buckling", "9.3.4.1", "", "Web with its stiffeners", "Устойчивость стенки вместе с рёбрами"
)
ON_THE_WEB = Text("longitudinal stiffeners", "продольные рёбра")
NEARLY_RIGID = 0.9
CLAMPED = 1.5  # the most that the flanges add to the critical stress of a stiffened web

TOO_LIGHT = limit(
    "steel.light_stiffeners",
    "The web buckles together with its longitudinal stiffeners unless the flanges clamp it: make the stiffeners "
    "heavier or the panels shorter, or check it as a folded plate by 9.3.4.1.",
    "Без защемления в поясах стенка теряет устойчивость вместе с продольными рёбрами: усильте рёбра, уменьшите "
    "отсеки или рассчитайте её как складчатую оболочку по 9.3.4.1.",
)


def stiffener_buckling(group: Group[BarInputs]) -> Iterator[Outcome]:
    section = group.section
    for state in filter(group.has, ultimate_states(group)) if longitudinal(group) or section.ribs else ():
        bar = member_state(group, state)
        yield from _drawn_plates(bar)
        for web in section.webs:
            found = bays(bar.rows, measure("h_w", web_depth(section, web)))
            for present, here in arrangements(bar.rows, found, web):
                placed = {one: z for one in present if (z := level(section, one, web)) is not None}
                if placed:
                    yield from _in_panel(bar, web, placed, found.a, here)


def _in_panel(
    bar: MemberState, web: Plate, levels: dict[LongitudinalStiffener, float], a: Term, here: Mask
) -> Iterator[Outcome]:
    group, (bottom, top) = bar.group, web_edges(bar.section, web)
    stress, lines = own_stresses(bar, web).compression, [top, bottom, *levels.values()]
    compressed, stiffeners = wholly_compressed(stress(top), stress(bottom)), []
    for stiffener, z in levels.items():
        share = (min(at for at in lines if at > z) - max(at for at in lines if at < z)) / 2 / web.rise
        own, area, inertia = _with_web(Sizes(group, stiffener, "longitudinal_stiffeners"), share, web.t)
        stiffeners.append(Stiffener((top - z) / (top - bottom), float(own), float(inertia)))
        if not compressed.no.all():
            euler = step("σ_x,cr,ef", PI**2 * E * inertia / (area * a**2), "MPa")
            allowed = critical.normal_critical("σ_x,cr", euler, steel=strengths(group, web.t), m=bar.m)
            part, notes = LONGITUDINAL.format(i=longitudinal(group).index(stiffener) + 1), (STIFFENER_AS_STRUT.note,)
            yield Check(STRUT, bar.rows, stress(z), allowed, applies=compressed & here, part=part, notes=notes)
    if np.isfinite(stiffeners).all():  # a size that is lacking is asked for with the stiffener's sizes
        yield from _with_the_web(bar, web, stiffeners, a, (stress(top), stress(bottom)), here & ~compressed.yes)


def _with_web(sizes: Sizes, width: float, t: float) -> tuple[Term, Term, Term]:
    """The stiffener's area, and its area and inertia with a width of web. Any inertia beyond a flat's is at the toe."""
    b, own, moment = sizes.b, sizes.b * sizes.t * (2 if sizes.paired else 1), sizes.b**2 * sizes.t / 2
    if not sizes.flat:
        head = maximum(sizes.inertia - own * b**2 / 3, 0) / b**2
        own, moment = own + head, moment + head * b
    area = step("A_sl", own + measure("b_w", width) * measure("t_w", t), "mm²")
    return own, area, sizes.inertia if sizes.paired else sizes.inertia - moment**2 / area


def _with_the_web(
    bar: MemberState, web: Plate, stiffeners: Sequence[Stiffener], a: Term, edges: tuple[Term, Term], here: Mask
) -> Iterator[Outcome]:
    sigma, count = step("σ_x", maximum(*edges), "MPa"), len(bar.rows)
    xi = critical.stress_ratio(greatest=sigma, least=minimum(*edges))
    here = here & (sigma.value > SLIGHT_COMPRESSION_MPA) & np.isfinite(a.value)
    if not here.any():
        return
    columns = np.ceil(a.value / 25) * 25, np.floor(xi.value * 20 + 0.01) / 20, edges[0].value < edges[1].value
    table = np.column_stack([np.broadcast_to(column, count) for column in columns])
    kinds, which = np.unique(table[here], axis=0, return_inverse=True)
    strains, depth = np.ones((count, 2)), web_depth(bar.section, web)

    def both(length: float, ratio: float, hogging: float) -> list[float]:
        own = [one._replace(share=1 - one.share) if hogging else one for one in stiffeners]
        rigid = [one._replace(inertia=1e4 * one.inertia) for one in own]
        return [critical_strain(length, depth, web.t, ratio, tuple(chosen)) for chosen in (own, rigid)]

    strains[here] = np.array([both(*kind) for kind in kinds.tolist()])[which.ravel()]
    flexible = here & (strains[:, 0] < NEARLY_RIGID * strains[:, 1])
    elastic = step("σ_x,cr,ef", given("σ_cr/E", strains[:, 0], uses=[a, xi]) * E, "MPa")
    worst, best = (
        critical.omega_1(xi) * critical.normal_critical("σ_x,cr", one, steel=strengths(bar.group, web.t), m=bar.m)
        for one in (elastic, CLAMPED * elastic)
    )
    notes, bound = (FLEXIBLE_STIFFENERS.note,), Bound(sigma, best, TOO_LIGHT)
    yield Check(
        WITH_THE_WEB, bar.rows, sigma, minimum(worst, elastic), applies=flexible, part=WEB, notes=notes, best=bound
    )


def _drawn_plates(bar: MemberState) -> Iterator[Outcome]:
    """9.3.3.2 for the hinged walls of the angles, tees and troughs on a web, and of flats that a key replaces."""
    section, replaced = bar.section, not bar.group.origin("longitudinal_stiffeners").inferred
    replaced = replaced and bool(bar.group.inputs.model_fields_set & {"longitudinal_stiffeners"})
    for rib in section.ribs:
        at = foot(section, rib) if rib.on == "web" and not rib.declared and (rib.flange_width or replaced) else None
        if at is None:
            continue
        sigma = step("σ_x", bar.stress_at(*at.at.tolist()), "MPa")
        reduced = reduced_critical_stress(strengths(bar.group, rib.t), step("σ_x,cr", sigma / bar.m, "MPa"))
        for start, end, t in mid_lines(rib):
            held = bool(rib.top_width) or (not start[1] and rib.flange_width > 0.3 * rib.height)
            alpha = plate_factor(held_edges=1 + held, theta=math.inf, xi=given("ξ", 0.0))
            ratio, allowed = measure("b", math.dist(start, end)) / measure("t", t), 0.951 * alpha / sqrt(reduced / E)
            rule = INTERNAL if held else OUTSTAND
            yield Check(rule, bar.rows, ratio, allowed, applies=sigma > TRACE_MPA, part=ON_THE_WEB)
