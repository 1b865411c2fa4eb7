"""11.3.1 and Tables 33 and 34: the sizes of the stiffeners of a web."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...core import (
    Bound,
    Check,
    Floats,
    Group,
    MemberInputs,
    Outcome,
    Part,
    PartKind,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    default,
    given,
    limit,
    maximum,
    minimum,
    missing,
    need,
    sqrt,
    step,
    where,
)
from ...core.group import NEED_KEY
from ...core.term import Mask
from .. import STEEL
from ..materials import E, strengths
from ..members.detailing import LEAST, table_32
from ..members.inputs import BarInputs
from .errata import BEYOND_TABLE, SEVERAL_STIFFENERS
from .inputs import BearingPost, DrawnStiffener, LongitudinalStiffener, Stiffener
from .layout import AT_STIFFENER_MM, GAP_MM, OUTSIDE, OVERHANG, level, places_mm, web_depth
from .scope import keys, longitudinal, stands_on
from .stresses import measure, web_edges

WIDTH = STEEL.detail("stiffener_width", "11.3.1", "Width of a stiffener", "Ширина ребра жёсткости")
THICKNESS = STEEL.detail("stiffener_thickness", "11.3.1", "Thickness of a stiffener", "Толщина ребра жёсткости")
INERTIA = STEEL.detail("stiffener_inertia", "11.3.1", "Stiffness of a stiffener", "Жёсткость ребра")
TRANSVERSE = Part("transverse stiffeners", "поперечные рёбра", PartKind.TRANSVERSE_STIFFENER)
LONGITUDINAL = Text("longitudinal stiffener {i}", "продольное ребро {i}")

TABLE_33 = Table1D("33", (0.33, 0.4, 0.5, 0.62, 0.75), (6.6, 4.6, 2.8, 1.44, 0.8))

ONE_SIDED = default(
    "steel.one_sided_stiffener",
    "The stiffener is taken as standing on one side of the web; set sides = 2 for a pair.",
    "Ребро принято односторонним; для парного задайте sides = 2.",
)
NEED_PLACES = need(
    "steel.need_stiffener_places",
    "Give stiffeners.spacing_m, or at least two places in stiffeners.at_m.",
    "Задайте stiffeners.spacing_m или не менее двух положений в stiffeners.at_m.",
)
FLANGED_STIFFENER = limit(
    "steel.flanged_stiffener",
    "The stem of this stiffener is too slender without its flange, whose sizes are not known: draw it in the model, "
    "or check it separately.",
    "Стенка этого ребра без полки слишком гибка, а размеры полки неизвестны: покажите ребро в модели или проверьте "
    "его отдельно.",
)


class Sizes:
    """The stated sizes of a stiffener, as terms."""

    def __init__(self, group: Group[MemberInputs], stiffener: Stiffener, key: str) -> None:
        self.group, self.stiffener, self.key = group, stiffener, key
        self.paired = stiffener.sides == 2
        self.notes = () if stiffener.sides else (ONE_SIDED,)
        self.b, self.t = self._stated("width_mm", "b_h", "mm"), self._stated("thickness_mm", "t_s", "mm")

    def _stated(self, name: str, symbol: str, unit: str) -> Term:
        value, origin = getattr(self.stiffener, name), self.group.origin(f"{self.key}.{name}")
        if value is None:
            return missing(symbol, NEED_KEY.format(key=f"{self.key}.{name}"), unit)
        if isinstance(self.stiffener, DrawnStiffener):
            return given(symbol, value, unit, Source.GEOMETRY)
        return given(symbol, value, unit, origin.source, notes=origin.notes)

    @property
    def flat(self) -> bool:
        return self.stiffener.inertia_mm4 is None

    @property
    def inertia(self) -> Term:
        """About the mid-plane of the web for a pair, and about its face for a single one."""
        if not self.flat:
            return self._stated("inertia_mm4", "I_s", "mm⁴")
        if self.paired:
            return step("I_s", self.t * (2 * self.b + measure("t_w", self.group.section.tw)) ** 3 / 12, "mm⁴")
        return step("I_s", self.t * self.b**3 / 3, "mm⁴", notes=self.notes)


def outstand_thickness(
    group: Group[MemberInputs], stiffener: Stiffener | BearingPost, *, b: Term, t: Term, part: Text
) -> Iterator[Check]:
    root = sqrt(strengths(group, group.section.tw).Ry / E)
    yield Check(THICKNESS, group.each, 2 * b * root, t, part=part)
    if stiffener.width_to_thickness:
        yield Check(THICKNESS, group.each, 2 * given("b_h/t_s", stiffener.width_to_thickness) * root, 1, part=part)
    yield Check(LEAST, group.each, table_32(10), t, part=part)


def least_width(*, hw: Term, paired: bool) -> Term:
    return step("b_min", hw / 30 + 40 if paired else hw / 24 + 50, "mm")


def transverse_inertia(*, a: Term, hw: Term, tw: Term) -> Term:
    """Table 33."""
    mu = step("μ", a / hw)
    entry = given("k", TABLE_33.at(np.clip(mu.value, 0.33, 0.75)), table="33", uses=[mu])
    factor = where(mu < 0.33, entry * (0.33 / mu) ** 2, entry).noting(BEYOND_TABLE.note, (mu < 0.33) | (mu > 0.75))
    return step("I_s,min", factor * hw * tw**3, "mm⁴", table="33")


def longitudinal_inertia(*, a: Term, h1: Term, hw: Term, tw: Term) -> Term:
    """Table 34. Each cubic is held at its peak in a longer panel, which cannot need a lighter stiffener."""
    mu, place = step("μ", a / hw), step("k_h", h1 / hw)

    def row(symbol: str, first: float, second: float, most: float) -> Term:
        length = minimum(mu, round(2 * first / (3 * second), 3))
        return step(symbol, minimum(maximum((first - second * length) * length**2, 1.5), most), table="34")

    fifth, quarter = row("k_0.20", 2.5, 0.5, 7.0), row("k_0.25", 1.5, 0.4, 3.5)
    nearer = where(place <= 0.2, fifth, fifth + (quarter - fifth) * (place - 0.2) / 0.05)
    farther = where(place >= 0.3, 1.5, quarter + (1.5 - quarter) * (place - 0.25) / 0.05)
    factor = where(place <= 0.25, nearer, farther).noting(BEYOND_TABLE.note, (place < 0.1999) | (place > 0.3001))
    return step("I_sl,min", factor * hw * tw**3, "mm⁴", table="34")


def stiffener_sizes(group: Group[BarInputs]) -> Iterator[Outcome]:
    section, across, along = group.section, keys(group).stiffeners, longitudinal(group)
    if not section.webs or not (across or along):
        return
    hw, tw = measure("h_w", web_depth(section)), measure("t_w", max(web.t for web in section.webs))
    if across:
        yield from _transverse(group, Sizes(group, across, "stiffeners"), hw, tw)
    for number, stiffener in enumerate(along, 1):
        sizes, part = Sizes(group, stiffener, "longitudinal_stiffeners"), LONGITUDINAL.format(i=number)
        drawn = isinstance(stiffener, DrawnStiffener)
        if sizes.flat or not drawn:
            yield from _own_plates(sizes, part)
        if drawn and not across:  # it is not counted on
            continue
        for web in section.webs:
            if stands_on(stiffener, section, web) and (z := level(section, stiffener, web)) is not None:
                h1 = measure("h_1", min(abs(edge - z) for edge in web_edges(section, web)) / web.rise)
                a, depth = _panel_lengths(group, [stiffener])[1], measure("h_w", web_depth(section, web))
                needed = longitudinal_inertia(a=a, h1=h1, hw=depth, tw=measure("t_w", web.t))
                notes = (SEVERAL_STIFFENERS.note,) if len(along) > 1 else ()
                yield Check(INERTIA, group.each, needed, sizes.inertia, part=part, notes=notes)


def _own_plates(sizes: Sizes, part: Text) -> Iterator[Check]:
    """The stem of an angle or a tee holds if it would as a flat."""
    for check in outstand_thickness(sizes.group, sizes.stiffener, b=sizes.b, t=sizes.t, part=part):
        yield check if sizes.flat or check.rule is LEAST else replace(check, best=Bound(0, 1, FLANGED_STIFFENER))


def _crossed(places: Floats, along: Sequence[LongitudinalStiffener]) -> Mask:
    """The panels between `places` that any of these stiffeners runs through."""
    crossed = np.zeros(len(places) - 1, bool)
    for one in along:
        start, end = (one.from_m or 0) * 1e3 - GAP_MM, (one.to_m or np.inf) * 1e3 + GAP_MM
        crossed |= (start <= places[:-1]) & (places[1:] <= end)
    return crossed


def _partly_plain(group: Group[MemberInputs]) -> Mask:
    """For each member: whether a length of its web has transverse stiffeners only."""
    slack = max(OVERHANG * web_depth(group.section), GAP_MM)
    reached = 0.0
    for one in sorted(longitudinal(group), key=lambda one: one.from_m or 0):
        if (one.from_m or 0) * 1e3 <= reached + slack:
            reached = max(reached, (one.to_m or np.inf) * 1e3)
    return (group.length_mm > reached + slack) | (reached == 0)


def _panel_lengths(group: Group[MemberInputs], along: Sequence[LongitudinalStiffener]) -> tuple[Term, Term]:
    """The shortest and the longest along these stiffeners.

    A transverse stiffener serves the mean of its two panels; twin stiffeners make no panel.
    """
    stiffeners = keys(group).stiffeners
    if stiffeners and stiffeners.spacing_m:
        a = group.input("stiffeners.spacing_m", "a", "mm", scale=1e3)
        return a, a
    gaps = np.diff(places := places_mm(group))
    if not len(gaps):
        unknown = missing("a", NEED_PLACES, "mm")
        return unknown, unknown
    if (crossed := _crossed(places, along)).any():
        gaps = gaps[crossed]
    gaps = gaps[gaps >= min(0.25 * web_depth(group.section), gaps.max())]
    means = (gaps[1:] + gaps[:-1]) / 2 if len(gaps) > 1 else gaps
    source = group.origin("stiffeners").source
    return given("a", means.min(), "mm", source), given("a", gaps.max(), "mm", source)


def _transverse(group: Group[MemberInputs], sizes: Sizes, hw: Term, tw: Term) -> Iterator[Outcome]:
    each, inputs = group.each, keys(group)
    if inputs.stiffeners and not (inputs.stiffeners.spacing_m or inputs.stiffeners.at_m):
        yield Verdict(WIDTH, Status.NOT_CHECKED, NEED_PLACES, part=TRANSVERSE)
    if len(places := places_mm(group)):
        beyond = each.length < places[-1] - AT_STIFFENER_MM
        yield Verdict(WIDTH, Status.NOT_CHECKED, OUTSIDE.format(key="at_m"), applies=beyond, part=TRANSVERSE)
    yield from _own_plates(sizes, TRANSVERSE)
    if longitudinal(group):
        a = _panel_lengths(group, longitudinal(group))[0]
        yield Check(INERTIA, each, transverse_inertia(a=a, hw=hw, tw=tw), sizes.inertia, part=TRANSVERSE)
    least = least_width(hw=hw, paired=sizes.paired)
    yield Check(WIDTH, each, least, sizes.b, applies=_partly_plain(group), part=TRANSVERSE, notes=sizes.notes)
