"""Buckling of an open girder of several webs, such as a tub: of each separate flange, and of the whole span."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ...core import (
    PI,
    Bound,
    Check,
    Group,
    LimitState,
    Outcome,
    Source,
    Term,
    Text,
    given,
    limit,
    need,
    sqrt,
    step,
    where,
)
from ...mechanics.member_state import TRACE_MPA
from ...mechanics.shear_jumps import shear_gains
from ...section.section import Plate, Section, Shape
from .. import STEEL
from ..buckling import phi
from ..factors import ultimate_states
from ..materials import E, G
from ..members.inputs import BarInputs
from ..members.member_state import MemberState, member_state
from .scope import keys
from .stresses import measure

FLANGE = STEEL.rule(
    "separate_flange", "9.3.2", "9.28", "Buckling of a separate flange", "Устойчивость отдельного пояса"
)
WHOLE = STEEL.rule(
    "open_girder_buckling", "9.3.2", "", "Twisting of an open girder", "Общая устойчивость открытой балки"
)
MARGIN = 0.7  # of the elastic critical moment
_FLANGES = {"top_flange": Text("top flange", "верхний пояс"), "bottom_flange": Text("bottom flange", "нижний пояс")}

NEED_BRACES = need(
    "steel.need_flange_bracing",
    "This flange stands on one web and may buckle sideways by itself: give the spacing of its braces in lef_lt_m.",
    "Этот пояс стоит на одной стенке и может потерять устойчивость отдельно: задайте шаг его связей в lef_lt_m.",
)
TWISTS = limit(
    "steel.open_girder_twists",
    "The open section may twist and buckle over its whole length, whatever frames it has inside: close it with "
    "bracing and check it as a box, or check its stability with a spatial model.",
    "Открытое сечение может потерять устойчивость с закручиванием по всей длине при любых внутренних рамах: "
    "замкните его связями и проверьте как коробку либо проверьте устойчивость по пространственной модели.",
)


def open_girders(group: Group[BarInputs]) -> Iterator[Outcome]:
    section = group.section
    if section.shape is Shape.OTHER and len(section.webs) > 1:
        for state in filter(group.has, ultimate_states(group)):
            bar = member_state(group, state)
            yield from _separate_flanges(bar)
            if not any(bar.held):
                yield _as_a_whole(bar)


def _own_flange(section: Section, web: Plate, name: str) -> list[Plate]:
    """The outstands at this end of a web; none if a plate there joins it to another web."""
    y = (web.end if name == "top_flange" else web.start)[0]
    beside = [
        p for p in section.plates if p.name == name and min(abs(p.start[0] - y), abs(p.end[0] - y)) < 2 * web.t + p.t
    ]
    return [] if any(plate.held_edges == 2 for plate in beside) else beside


def _separate_flanges(bar: MemberState) -> Iterator[Outcome]:
    """As struts, each with a sixth of its web."""
    for name, held in zip(_FLANGES, bar.held, strict=True):
        for web in () if held else bar.section.webs:
            if not (plates := _own_flange(bar.section, web, name)):
                continue
            b, t = sum(plate.width for plate in plates) + web.t, min(plate.t for plate in plates)
            radius = measure("i_f", (t * b**3 / 12 / (b * t + web.width * web.t / 6)) ** 0.5)
            sigma = step("σ_f", bar.stress_at(*plates[0].start), "MPa")
            factor = phi(bar.group, step("λ", bar.rows.lef("lt") / radius, formula="9.29"), flange_plane=True)
            best = None if bar.group.states_length("lt") else Bound(0, 1, NEED_BRACES)
            yield Check(
                FLANGE, bar.rows, sigma, factor * bar.R, applies=sigma > TRACE_MPA, part=_FLANGES[name], best=best
            )


def _span(bar: MemberState) -> Term:
    """Of a block, the length of its girder. Else the longest between the piers that the shear of each case shows.

    A length that does not sag is an overhang, and counts twice.
    """
    rows, supports = bar.rows, keys(bar.group).supports_m
    if supports and (bar.state is LimitState.STRENGTH or bar.group.on_final_supports):
        return given("l", 1e3 * float(np.diff(np.sort(supports)).max()), "mm", bar.group.origin("supports_m").source)
    x, M, spans = rows.forces.x_mm, rows.My.value, np.maximum(rows.length.value, rows.lef("y").value)
    piers = (shear_gains(rows) > 0) & (M < 0) & (spans <= rows.length.value)
    for own in np.split(np.arange(len(rows)), rows.diagram_starts[1:]) if piers.any() else ():
        places = [0.0, *x[own][piers[own]], spans[own[0]]]
        gaps = ((b - a) * (1 if (M[own][(x[own] > a) & (x[own] < b)] > 0).any() else 2) for a, b in pairwise(places))
        spans[own] = max(gaps) if len(places) > 2 else spans[own]
    return given("l", spans, "mm", Source.FORCES)


def _as_a_whole(bar: MemberState) -> Check:
    """Under its greatest moment all along, with the load on its top. Its width does not save it."""
    section, rows = bar.section, bar.rows
    Iz, It = measure("I_z", section.Iz, "mm⁴"), measure("I_t", section.It or 0.0, "mm⁴")
    euler = step("N_e,z", PI**2 * E * Iz / _span(bar) ** 2, "N")
    height = measure("z_g", section.z_max - (section.shear_centre or (0, 0))[1])
    beta = measure("β_y", section.beta_y or 0.0)
    lever = step("c", where(rows.My > 0, beta, -beta) / 2 + 0.46 * height, "mm")
    twisting = measure("I_ω", section.Iw or 0.0, "mm⁶") / Iz + G * It / euler
    critical = step("M_cr", euler * (sqrt(lever**2 + twisting) - lever), "N·mm")
    return Check(
        WHOLE, rows, abs(rows.My), given("k", MARGIN) * critical, applies=bar.bent[0], best=Bound(0, 1, TWISTS)
    )
