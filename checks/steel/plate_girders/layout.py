"""The panel of the web that each force row stands for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...core import Floats, Group, MemberInputs, Rows, Term, Text, default, given, limit, need, step, where
from ...core.term import Mask
from ...core.working import Indices
from ...section.section import Plate, Section
from .inputs import LongitudinalStiffener, PlatedInputs
from .scope import keys, longitudinal, stands_on
from .stresses import web_edges

AT_STIFFENER_MM = 50.0  # a row this near to a stiffener stands for the panels on both sides
OVERHANG = 0.5  # of the web's depth: a stiffener this near to an end closes the web there
GAP_MM = 150.0  # a longitudinal stiffener may stop this short of a transverse one
LONGER = 1.02  # than its neighbour: a weaker panel
ENDLESS = 100  # the length of an unstiffened panel, in depths

UNSTIFFENED = default(
    "steel.unstiffened_web",
    "No stiffeners are in the model or the project file, so the web is checked as unstiffened; give stiffeners if "
    "it has them.",
    "Рёбер жёсткости нет ни в модели, ни в файле проекта, поэтому стенка проверена как неподкреплённая; если они "
    "есть, задайте stiffeners.",
)
OPEN_PANEL = default(
    "steel.open_panel",
    "This length of the web does not lie between two transverse stiffeners, so it is checked as unstiffened; give "
    "stiffeners.spacing_m, or add the member's ends to stiffeners.at_m if they are stiffened.",
    "Этот участок стенки не лежит между двумя поперечными рёбрами и проверен как неподкреплённый; задайте "
    "stiffeners.spacing_m или добавьте концы элемента в stiffeners.at_m, если там есть рёбра.",
)
SIDEWAYS = limit(
    "steel.section_on_its_side",
    "The section lies on its side, so the top and the bottom in {key} are ambiguous: check this by another method.",
    "Сечение повёрнуто набок, и верх и низ в {key} не определены: выполните проверку другим способом.",
)
OUTSIDE = need(
    "steel.stiffener_outside",
    "A stiffener lies outside the web or the member: correct {key}.",
    "Ребро жёсткости оказалось вне стенки или элемента: исправьте {key}.",
)
WEB = Text("web", "стенка")


def sideways(section: Section) -> bool:
    return abs(section.rotation) > math.pi / 4


def web_depth(section: Section, web: Plate | None = None) -> float:
    """hw of Annex Б: along a web, by default the deepest, between the axes of the flanges."""
    depths = (np.ptp(web_edges(section, one)) / one.rise for one in ([web] if web else section.webs))
    return float(max(depths, default=section.h))


def level(section: Section, stiffener: LongitudinalStiffener, web: Plate) -> float | None:
    """The z of a longitudinal stiffener; None if that is not on the web."""
    bottom, top = web_edges(section, web)
    bottom, top, down, up = (
        bottom + section.tf_bottom / 2,
        top - section.tf_top / 2,
        stiffener.from_top_mm,
        stiffener.from_bottom_mm,
    )
    z = top - down * web.rise if down else bottom + (up or 0) * web.rise
    return z if bottom < z < top else None


def places_mm(group: Group[MemberInputs]) -> Floats:
    """Of the transverse stiffeners and bearing posts, unless the stiffeners are given by their spacing."""
    return _places_mm(keys(group))


def _places_mm(inputs: PlatedInputs) -> Floats:
    if inputs.stiffeners is None or inputs.stiffeners.spacing_m or not inputs.stiffeners.at_m:
        return np.empty(0)
    posts = [0.0 if post.at_m is None else post.at_m for post in inputs.bearing_posts if post.at != "end"]
    return np.unique([*inputs.stiffeners.at_m, *posts]) * 1e3


def weak_places_mm(inputs: PlatedInputs, hw: float) -> list[float]:
    """Where a panel is weaker than its neighbour, by its length or a longitudinal stiffener that it lacks.

    Each is the middle of the square at that end of the panel, for which Б.2 takes the forces.
    """
    stiffeners, along = inputs.stiffeners, inputs.longitudinal_stiffeners
    if stiffeners and stiffeners.spacing_m:
        half = min(stiffeners.spacing_m * 1e3, hw) / 2
        return [at * 1e3 + side * half for one in along for at, side in ((one.from_m, -1), (one.to_m, 1)) if at]
    if not (stiffeners and stiffeners.at_m):
        return []
    edges = [-math.inf, *_places_mm(inputs).tolist(), math.inf]
    panels = [
        (end - start, {i for i, one in enumerate(along) if _runs_through(one, start, end)})
        for start, end in pairwise(edges)
    ]
    return [
        edge + side * min(a, hw) / 2
        for edge, (before, after) in zip(edges[1:-1], pairwise(panels), strict=True)
        for side, (a, own), (beside, others) in ((-1, before, after), (1, after, before))
        if a > LONGER * beside or others - own
    ]


def _runs_through(stiffener: LongitudinalStiffener, start: float, end: float) -> bool:
    return (stiffener.from_m or 0) * 1e3 - GAP_MM <= start and (stiffener.to_m or math.inf) * 1e3 + GAP_MM >= end


@dataclass(frozen=True, eq=False)
class Bays:
    """For each row: the longest panel that it stands for, and the length of the member that those panels cover."""

    a: Term
    open: Mask  # not between two stiffeners
    start_mm: Floats
    end_mm: Floats


def bays(rows: Rows, hw: Term, chosen: Indices | slice = slice(None)) -> Bays:
    """Of the `chosen` rows."""
    group, stiffeners = rows.group, keys(rows.group).stiffeners
    length = rows.length.value
    if stiffeners is not None and stiffeners.spacing_m:
        x, a = rows.forces.x_mm, stiffeners.spacing_m * 1e3
        before, after = _neighbours(rows, x, -np.inf, np.inf)
        start, end = np.fmax(np.minimum(x - a, before + a), 0), np.fmin(np.maximum(x + a, after - a), length)
        return Bays(
            group.input("stiffeners.spacing_m", "a", "mm", scale=1e3),
            np.zeros(len(rows), bool)[chosen],
            start[chosen],
            end[chosen],
        )
    note = OPEN_PANEL if stiffeners or longitudinal(group) else UNSTIFFENED
    endless = step("a", ENDLESS * hw, "mm", notes=[note])
    places = places_mm(group)
    if len(places) < 2:
        return Bays(endless, np.ones(len(rows), bool)[chosen], np.zeros(len(rows))[chosen], length[chosen])
    longest, start, end = (column[chosen] for column in _between(rows, places, OVERHANG * float(hw)))
    origin = group.origin("stiffeners")
    closed = np.isfinite(longest)
    found = given("a", np.where(closed, longest, 0), "mm", origin.source, notes=origin.notes)
    return Bays(where(closed, found, endless), ~closed, start, end)


def _neighbours(rows: Rows, values: Floats, first: float, last: float) -> tuple[Floats, Floats]:
    """The values in the previous and the next row of the same diagram."""
    before, after = np.roll(values, 1).astype(float), np.roll(values, -1).astype(float)
    before[rows.diagram_starts], after[rows.diagram_starts - 1] = first, last
    return before, after


def _between(rows: Rows, places: Floats, overhang: float) -> tuple[Floats, Floats, Floats]:
    """A row stands for its own panel and for those beside it that have no row. Panel i ends at stiffener i."""
    x, length, count = rows.forces.x_mm, rows.length.value, len(places)
    closing = np.searchsorted(places, length + AT_STIFFENER_MM, side="right")  # past the member's last stiffener
    last_place = places[np.maximum(closing - 1, 0)]
    posted = any(post.at_m is None and post.at != "start" for post in keys(rows.group).bearing_posts)
    first = int(places[0] <= overhang)
    last = np.maximum(closing - (length - last_place <= overhang), first)
    low = np.where(np.isnan(x), first, np.clip(np.searchsorted(places, x - AT_STIFFENER_MM), first, last))
    high = np.where(np.isnan(x), last, np.clip(np.searchsorted(places, x + AT_STIFFENER_MM), first, last))
    low, high = (
        np.clip(np.minimum(low, _neighbours(rows, high, -1, 0)[0] + 1), first, last).astype(np.intp),
        np.clip(np.maximum(high, _neighbours(rows, low, 0, count + 1)[1] - 1), first, last).astype(np.intp),
    )
    panels = np.concatenate([[np.inf], np.diff(places), [0.0, 0.0]])
    inner = np.minimum(high, closing - 1)
    pairs, which = np.unique(low * (count + 2) + np.maximum(inner + 1, low), return_inverse=True)
    spans = np.array([panels[pair // (count + 2) : pair % (count + 2)].max(initial=0) for pair in pairs.tolist()])
    tail = np.where(high >= closing, length - last_place if posted and count else np.inf, 0)
    longest = np.maximum(spans[which], tail)
    edges = np.concatenate([[0], places, [np.inf]])
    return np.where(longest > 0, longest, np.inf), edges[low], np.minimum(edges[high + 1], length)


def arrangements(rows: Rows, found: Bays, web: Plate) -> Iterator[tuple[tuple[LongitudinalStiffener, ...], Mask]]:
    """Each set of longitudinal stiffeners that runs through the whole panel of some rows, with those rows."""
    stiffeners = [one for one in longitudinal(rows.group) if stands_on(one, rows.group.section, web)]
    code = np.zeros(len(rows), np.int64)
    for bit, stiffener in enumerate(stiffeners):
        starts = (stiffener.from_m or 0) * 1e3 <= found.start_mm + GAP_MM
        ends = (stiffener.to_m or np.inf) * 1e3 >= found.end_mm - GAP_MM
        code |= (starts & ends & ~found.open).astype(np.int64) << bit
    for pattern in np.unique(code).tolist() if stiffeners else [0]:
        yield tuple(one for bit, one in enumerate(stiffeners) if pattern >> bit & 1), code == pattern
