"""The geometry of a ribbed plate: its ribs and cross-beams, each with the plate that works with it (Г.2)."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from ...core import Group, MemberInputs, Source, Term, Text, given, missing, need, per_group
from ...section import shapes
from ...section.ribs import middle, ribs_on
from ...section.section import Section
from ..plate_girders.inputs import DrawnRibs, Rib, RibbedPlate, Ribs
from ..plate_girders.scope import covers, keys, ribs_of
from ..plate_girders.stresses import measure

UNHELD_MM = 1e6  # stands for the width of a plate that has a free edge

NEED_SIZE = need(
    "steel.need_plate_size",
    "The section does not show this size of the ribbed plate: give {key}.",
    "Из сечения этот размер ребристой плиты не определить: задайте {key}.",
)
_NAMES = {
    "deck": Text("deck", "ортотропная плита"),
    "top_plate": Text("top plate", "верхняя плита"),
    "bottom_plate": Text("bottom plate", "нижняя плита"),
}


def with_plate(rib: Rib, *, width: float, t: float, web: float) -> Section:
    """A rib under its width of plate. The two walls of a trough are one `web` of the same area."""
    width = max(width, 2 * web)
    if rib.flange_width_mm is None or rib.flange_width_mm <= web:
        return shapes.tee(h=rib.height_mm + t, b=width, tw=web, tf=t)
    flange = rib.flange_thickness_mm or rib.thickness_mm
    return shapes.i_section(h=rib.height_mm + t, b=width, tw=web, tf=t, b_bottom=rib.flange_width_mm, tf_bottom=flange)


@dataclass(frozen=True, eq=False)
class Ribbed:
    """A flange with one kind of its ribs, sized in mm."""

    group: Group[MemberInputs]
    key: str
    stated: RibbedPlate
    ribs: Ribs
    drawn: bool
    plate_mm: float
    span_mm: float

    @property
    def on_top(self) -> bool:
        return self.key != "bottom_plate"

    @property
    def source(self) -> Source:
        return Source.MODEL if self.drawn else self.group.origin(self.key).source

    def part(self, piece: Text | None = None) -> Text:
        name = _NAMES[self.key]
        return name if piece is None else Text("{name}, {piece}", "{name}, {piece}").format(name=name, piece=piece)

    def input(self, key: str, symbol: str, unit: str = "mm", scale: float = 1.0) -> Term:
        table, _, name = key.partition(".")
        if table == "ribs" and self.drawn:
            return measure(symbol, getattr(self.ribs, name))
        return self.group.input(f"{self.key}.{key}", symbol, unit, scale=scale)

    @cached_property
    def t(self) -> Term:
        return self.input("plate_mm", "t_h") if self.stated.plate_mm else measure("t_h", self.plate_mm)

    @cached_property
    def a(self) -> Term:
        return self.input("ribs.spacing_mm", "a")

    @cached_property
    def l(self) -> Term:  # noqa: E743
        if self.stated.cross_beams is None:
            return measure("l", float(self.group.length_mm.max()))
        return self.input("cross_beams.spacing_m", "l", scale=1e3)

    @cached_property
    def L(self) -> Term:
        stated = self.stated.cross_beams and self.stated.cross_beams.span_m
        return self.input("cross_beams.span_m", "L", scale=1e3) if stated else measure("L", self.span_mm)

    @property
    def trough(self) -> bool:
        return self.ribs.top_width_mm is not None

    @property
    def flat(self) -> bool:
        return self.ribs.flange_width_mm is None

    @property
    def wall_mm(self) -> float:
        """The length of a rib's web, or of the sloping wall of a trough."""
        ribs = self.ribs
        lean = (ribs.top_width_mm - (ribs.flange_width_mm or 0)) / 2 if ribs.top_width_mm else 0
        return math.hypot(ribs.height_mm, lean)

    @property
    def panel_mm(self) -> float:
        """The widest strip of plate between two walls."""
        ribs = self.ribs
        return max(ribs.top_width_mm, ribs.spacing_mm - ribs.top_width_mm) if ribs.top_width_mm else ribs.spacing_mm

    @cached_property
    def rib(self) -> Section:
        ribs = self.ribs
        web = ribs.thickness_mm * (2 * self.wall_mm / ribs.height_mm if self.trough else 1)
        return with_plate(ribs, width=ribs.spacing_mm, t=self.plate_mm, web=web)

    @cached_property
    def cross_beam(self) -> Section:
        beams = self.stated.cross_beams
        assert beams is not None
        width = min(0.2 * self.span_mm, beams.spacing_m * 1e3)
        return with_plate(beams, width=width, t=self.plate_mm, web=beams.thickness_mm)

    @cached_property
    def Isl(self) -> Term:
        return given("I_sl", self.rib.Iy, "mm⁴")

    @cached_property
    def Is(self) -> Term:
        return given("I_s", self.cross_beam.Iy, "mm⁴")

    @cached_property
    def It(self) -> Term:
        """Of a rib with its plate, in pure torsion."""
        ribs, t = self.ribs, self.plate_mm
        bottom, tf = ribs.flange_width_mm or 0, ribs.flange_thickness_mm or ribs.thickness_mm
        if ribs.top_width_mm:
            enclosed = (ribs.top_width_mm + bottom) / 2 * ribs.height_mm
            value = 4 * enclosed**2 / (ribs.top_width_mm / t + bottom / tf + 2 * self.wall_mm / ribs.thickness_mm)
        else:
            web = ribs.height_mm - (0 if self.flat else tf)
            value = (ribs.spacing_mm * t**3 + web * ribs.thickness_mm**3 + bottom * tf**3) / 3
        return given("I_t", value, "mm⁴")

    def level(self, depth: float) -> float:
        """The z in the member's section of a point this far inside the outer face of the plate."""
        section = self.group.section
        flange = "top_flange" if self.on_top else "bottom_flange"
        for plate in section.plates:
            if plate.name == flange:
                return plate.start[1] + (plate.t / 2 - depth) * (1 if self.on_top else -1)
        return section.z_max - depth if self.on_top else section.z_min + depth


@per_group
def ribbed_plates(group: Group[MemberInputs]) -> tuple[Ribbed | Term, ...]:
    """Each flange with each kind of its ribs, declared or drawn. One that lacks a size is the term that asks for it."""
    section, found = group.section, []
    top = "deck" if keys(group).deck else "top_plate"
    for key, flange, t in ((top, "top_flange", section.tf_top), ("bottom_plate", "bottom_flange", section.tf_bottom)):
        stated = ribs_of(group, flange)
        kinds = [
            *([(stated.ribs, False)] if stated and stated.ribs else ()),
            *((r, True) for r in drawn_ribs(section, flange)),
        ]
        if not (stated or kinds):
            continue
        stated = stated or RibbedPlate()
        t, beams = stated.plate_mm or t, stated.cross_beams
        span = (beams.span_m or 0) * 1e3 if beams else 0
        span = span or _span(group, flange, with_beams=beams is not None)
        sizes = {"ribs": kinds, "plate_mm": t, "cross_beams": beams or key != "deck", "cross_beams.span_m": span}
        if lacking := next((name for name, size in sizes.items() if not size), None):
            found.append(missing("?", NEED_SIZE.format(key=f"{key}.{lacking}")))
        else:
            found += [Ribbed(group, key, stated, ribs, drawn, t, span) for ribs, drawn in kinds]
    return tuple(found)


def _span(group: Group[MemberInputs], flange: str, *, with_beams: bool) -> float:
    """L: between two webs, or twice an overhang. One with no cross-beams gains nothing from its width."""
    section = group.section
    plates = [plate for plate in section.plates if plate.name == flange]
    between = [plate.width + section.tw for plate in plates if plate.held_edges == 2]
    overhangs = [2 * plate.width for plate in plates if plate.held_edges == 1 and covers(group, plate)]
    if overhangs and not with_beams:
        return UNHELD_MM
    return max(between + overhangs) if between else 0.0


def drawn_ribs(section: Section, flange: str) -> list[Ribs]:
    """Each kind of rib, at the widest spacing that it has; the commonest first."""
    counts: Counter[tuple[float, ...]] = Counter()
    widest: dict[tuple[float, ...], float] = {}
    for plate in (plate for plate in section.plates if plate.name == flange and section.ribs):
        ribs = [rib for rib in ribs_on(section, plate) if not rib.declared]
        webs = [y - middle(section) for y, _ in (plate.start, plate.end)[: plate.held_edges]]
        walls = [*webs, *(rib.place + side * rib.top_width / 2 for rib in ribs for side in (-1, 1))]
        for rib in ribs:
            gaps = [
                min((gap for y in walls if (gap := side * (y - rib.place) - rib.top_width / 2) > 1), default=0.0)
                for side in (-1, 1)
            ]
            kind = (rib.height, rib.t, rib.flange_width, rib.flange_t, rib.top_width, abs(rib.hook))
            counts[kind] += 1
            widest[kind] = max(widest.get(kind, 0.0), math.ceil(max(gaps) + rib.top_width - 0.1))
    return [
        DrawnRibs.model_construct(
            height_mm=height,
            thickness_mm=t,
            flange_width_mm=width or None,
            flange_thickness_mm=tf or None,
            top_width_mm=top or None,
            spacing_mm=spacing,
            angle=bool(hook),
        )
        for (height, t, width, tf, top, hook), spacing in sorted(widest.items(), key=lambda item: -counts[item[0]])
    ]
