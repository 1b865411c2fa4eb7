"""The sizes of a section that may change, the stock of each, and the section that they make. mm."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from shapely import affinity

from ...checks.section.analysis import from_outline
from ...checks.section.girders import with_ribs
from ...checks.section.section import Section, Shape
from ...checks.section.spec import SectionSpec
from ...common.text import Text
from ...mapping.members.member import PreparedMember, Varying
from ...mapping.members.variable_section import split
from . import wording
from .trials import Change, TrialBudget

THICKNESSES = (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 60)
WIDEST = 2.0  # times the present size
SMALL_MM = 80  # a size below this may grow as far as this one: the norms have least sizes
STEPS_PER_SECTION = 4

Sizes = Mapping[str, float]  # by the keys of SectionSpec, without _mm
Gains = tuple[tuple[str, float], ...]  # what is added to them

_WALLS = ("t", "tw", "tf", "tf_bottom")
_FIXED = ("r", "overhang")
_LARGEST_HOLLOW_MM = 400  # with sharp corners
_FEWEST_MM = 20  # of a size that is no thickness


class Dimension(NamedTuple):
    """Sizes that change as one."""

    names: tuple[str, ...]
    stock: Sequence[float]  # rising; it holds the size that the search starts from
    start: int
    is_wall: bool


def sizes_of(section: Section, *, flanges_apart: bool = False) -> Sizes | None:
    """None for a shape that a SectionSpec cannot state."""
    s, shape = section, section.shape
    plated = {"h": s.h, "b": s.b_top or s.b_bottom, "tw": s.tw, "tf": s.tf_top or s.tf_bottom, "r": s.r}
    same_width, same_thickness = abs(s.b_top - s.b_bottom) < 0.5, abs(s.tf_top - s.tf_bottom) < 0.05
    alike = same_width and same_thickness
    sizes = None
    if s.general and (len(s.webs) > 2 or any(web.rise < 1 for web in s.webs)):
        return None
    if shape is Shape.I and not _has_covers(section):
        sizes = plated | ({} if alike and not flanges_apart else {"b_bottom": s.b_bottom, "tf_bottom": s.tf_bottom})
    elif shape is Shape.TEE or (shape is Shape.CHANNEL and alike):
        sizes = plated
    elif shape is Shape.BOX and same_width and not s.web_overhang:
        sizes = plated | {"overhang": max(0.0, (s.b - s.web_spacing - s.tw) / 2)}
        sizes |= {} if same_thickness else {"tf_bottom": s.tf_bottom}
    elif shape is Shape.ANGLE and s.t_max - s.t_min < 0.05:
        sizes = {"h": s.h, "b": s.b, "t": s.t_min, "r": s.r}
    elif shape in (Shape.TUBE, Shape.ROUND_BAR):
        sizes = {"d": s.h} | ({"t": s.tw} if shape is Shape.TUBE else {})
    elif shape is Shape.FLAT:
        sizes = {"h": s.h, "b": s.b}
    return sizes and {name: round(float(size), 1) for name, size in sizes.items()}


def is_hollow_section(section: Section) -> bool:
    """A box that is bent from one strip or extruded, rather than welded from four plates."""
    s = section
    one_wall = s.shape is Shape.BOX and s.t_max - s.t_min < 0.05 and s.b - s.web_spacing - s.tw < 0.5
    return one_wall and (bool(s.r) or max(s.h, s.b) <= _LARGEST_HOLLOW_MM)


def _has_covers(section: Section) -> bool:
    """They count in the thickness of a flange, but not in that of its plates."""
    flanges = {"top_flange": section.tf_top, "bottom_flange": section.tf_bottom}
    return any(flanges.get(plate.name, 0) > plate.t + 0.5 for plate in section.plates)


def laid_like(section: Section, old: Section) -> Section:
    """Turned as the old one is, with the heel, the back or the flange on the same side."""
    if section.shape in (Shape.ANGLE, Shape.CHANNEL, Shape.TEE):
        offsets = [(s.y_min + s.y_max, s.z_min + s.z_max) for s in (section, old)]
        y, z = (-1 if new * was < 0 and abs(was) > 0.5 else 1 for new, was in zip(*offsets, strict=True))
        if -1 in (y, z):
            section = from_outline(affinity.scale(section.outline, y, z))
    return replace(section, rotation=old.rotation)


class Plates:
    """The changes of one section. A member whose section varies gains the same millimetres all along."""

    def __init__(self, budget: TrialBudget, section: Section, *, flanges_apart: bool) -> None:
        self._budget, self._section, self._apart = budget, section, flanges_apart
        self.sizes = sizes_of(section, flanges_apart=flanges_apart) or {}
        self._change = cache(self._change_by)
        self._grown = cache(self._grow)

    def dimensions(
        self, *, keep: Collection[str] = (), lighter: bool = False, start: Change | None = None
    ) -> list[Dimension]:
        """All but those to `keep`. Unless `lighter`, none falls below that of `start`, by default the section's."""
        sizes, shape = self.sizes, self._section.shape
        now = {**sizes, **(start.spec.sizes if start and start.spec else {})}
        formed = is_hollow_section(self._section)
        alone = [(name,) for name in sizes if name not in _FIXED and not (formed and name in _WALLS)]
        found = []
        for names in [*alone, *[tuple(name for name in sizes if name in _WALLS)] * bool(formed)]:
            old, size = sizes[names[0]], now[names[0]]
            is_wall = names[0] in _WALLS or (shape in (Shape.FLAT, Shape.ROUND_BAR) and old < 40)
            stock = [
                mm for mm in (THICKNESSES if is_wall else _widths(old)) if min(abs(mm - old), abs(mm - size)) > 0.4
            ]
            stock = sorted(mm for mm in {*stock, old, size} if lighter or mm >= size)
            if len(stock) > 1 and not set(names) & set(keep):
                found.append(Dimension(names, stock, stock.index(size), is_wall))
        return found

    @property
    def depth(self) -> tuple[str, ...]:
        """The size that sets the levels of everything around."""
        return ("h",) if self._section.shape in (Shape.I, Shape.CHANNEL, Shape.BOX) else ()

    def area(self, sizes: Mapping[str, Any]) -> Any:
        """With these sizes, which may be arrays, in the place of its own."""
        shape = self._section.shape
        return self._section.A + _area(shape, {**self.sizes, **sizes}) - _area(shape, self.sizes)

    def change(self, sizes: Sizes) -> Change | None:
        """None if the walls would meet."""
        gains = ((name, round(size - self.sizes[name], 1)) for name, size in sorted(sizes.items()))
        return self._change(tuple(pair for pair in gains if pair[1]))

    def proportional(self, area: float) -> Change | None:
        """The least growth to this area in which all plates grow alike, which seldom breaks a rule that was met."""
        dimensions = self.dimensions(keep=self.depth)
        steps = sorted((size / each.stock[0], each.names, size) for each in dimensions for size in each.stock[1:])
        sizes: dict[str, float] = {}
        for _, names, size in steps:
            sizes |= dict.fromkeys(names, size)
            if self.area(sizes) >= area and (change := self.change(sizes)):
                return change
        return None

    def _change_by(self, gains: Gains) -> Change | None:
        old, new = self.sizes, _plus(self.sizes, gains)
        if (spec := _spec(self._section.shape, new)) is None:
            return None

        def apply(member: PreparedMember) -> PreparedMember | None:
            if (section := self._grown(self._section, gains)) is None:
                return None
            varying = member.varying and self._along(member, member.varying, gains)
            return None if member.varying and not varying else replace(member, section=section, varying=varying)

        def describe(member: PreparedMember) -> Text:
            return wording.resized(self._section, old, new, varies=bool(member.varying))

        return Change(apply, describe, self.area(new), spec)

    def _along(self, member: PreparedMember, varying: Varying, gains: Gains) -> Varying | None:
        """None if the section cannot grow so at every end of a stretch and at every force row."""
        known = [section for stretch in varying.stretches for section in stretch[2:]]
        known += [section for section, _ in split(member, varying, {})[0]]
        grown = {section: new for section in known if (new := self._grown(section, gains))}
        if len(grown) < len(set(known)):
            return None
        ends = tuple((start, end, grown[first], grown[last]) for start, end, first, last in varying.stretches)
        return Varying(ends, lambda x: tuple(grown[section] for section in varying.at(x)))

    def _grow(self, section: Section, gains: Gains) -> Section | None:
        if not gains:
            return section
        self._budget.steps += STEPS_PER_SECTION
        sizes = sizes_of(section, flanges_apart=self._apart)
        if section.shape is not self._section.shape or not sizes or sizes.keys() != self.sizes.keys():
            return None
        spec = _spec(section.shape, _plus(sizes, gains))
        built = spec.build() if spec else None
        if not built or built.shape is not section.shape or built.rotation:
            return None
        return laid_like(with_ribs(built, section.ribs), section)


def _widths(size: float) -> list[int]:
    steps = (*range(_FEWEST_MM, 100, 5), *range(100, 400, 10), *range(400, 1000, 20), *range(1000, 20_000, 50))
    return [mm for mm in steps if size / WIDEST**2 <= mm <= WIDEST * max(size, SMALL_MM)]


def _spec(shape: Shape, sizes: Sizes) -> SectionSpec | None:
    """None if the walls would meet."""
    try:
        return SectionSpec.model_validate({"shape": shape.value} | {f"{name}_mm": mm for name, mm in sizes.items()})
    except ValueError:
        return None


def _plus(sizes: Sizes, gains: Gains) -> Sizes:
    return {**sizes, **{name: round(sizes[name] + gain, 1) for name, gain in gains}}


def _area(shape: Shape, sizes: Mapping[str, Any]) -> Any:
    """Without the fillets, which hardly change."""
    if "d" in sizes:
        t = sizes.get("t", sizes["d"] / 2)
        return math.pi * (sizes["d"] - t) * t
    h, b = sizes["h"], sizes["b"]
    if shape is Shape.FLAT:
        return h * b
    tw, tf = (sizes[name if name in sizes else "t"] for name in ("tw", "tf"))
    bottom = 0.0 if shape in (Shape.TEE, Shape.ANGLE) else sizes.get("tf_bottom", tf)
    webs = 2 if shape is Shape.BOX else 1
    return b * tf + sizes.get("b_bottom", b) * bottom + webs * tw * (h - tf - bottom)
