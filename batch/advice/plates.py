"""Thicker and wider plates, in the sizes that are rolled."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import groupby

from shapely import affinity

from ...checks.section.analysis import from_outline
from ...checks.section.girders import with_ribs
from ...checks.section.section import Section, Shape
from ...checks.section.spec import SectionSpec
from ...common.text import Text
from ...mapping.members.member import PreparedMember, Varying
from ...mapping.members.variable_section import split
from . import wording
from .search import Ladder
from .trials import Change, TrialBudget

THICKNESSES = (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 60)
WIDEST = 2.0  # times the present size
SMALL_MM = 80  # a size below this may grow as far as this one: the norms have least sizes
STEPS_PER_SECTION = 4

Sizes = Mapping[str, float]  # by the keys of SectionSpec, without _mm
Gains = tuple[tuple[str, float], ...]  # what is added to them

_WALLS = ("t", "tw", "tf", "tf_bottom")
_PLATED = ("tf", "b", "tw", "tf b", "tf tw", "tf b tw", "b tw")
_TOGETHER = {  # the sizes that grow together in each ladder
    Shape.I: _PLATED,
    Shape.CHANNEL: _PLATED,
    Shape.TEE: (*_PLATED, "h tw"),
    Shape.BOX: ("tf tw", "tf", "tw", "b", "tf b tw"),
    Shape.ANGLE: ("t", "h b", "t h b", "t b", "t h"),  # an unequal one may need its short leg only
    Shape.TUBE: ("t", "d", "t d"),
    Shape.ROUND_BAR: ("d",),
    Shape.FLAT: ("h", "b", "h b"),
}
_ONE_WALL = ("tf tw", "b", "tf b tw")  # a hollow section is bent from one strip
_ONE_FLANGE = ("tf_bottom", "b_bottom", "tf", "b", "tf_bottom tw")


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
    """The ladders of one section. A member whose section varies gains the same millimetres all along."""

    def __init__(self, budget: TrialBudget, section: Section, *, flanges_apart: bool) -> None:
        self._budget, self._section, self._apart = budget, section, flanges_apart
        self._sizes = sizes_of(section, flanges_apart=flanges_apart) or {}
        self._change = cache(self._change_by)
        self._grown = cache(self._grow)
        self._gains: dict[Change, Sizes] = {}

    @cached_property
    def ladders(self) -> list[Ladder]:
        return [self._ladder(names) for names in self._together()]

    @cached_property
    def deeper(self) -> Ladder:
        return self._ladder([name for name in self._sizes if name not in ("r", "overhang")])

    @cached_property
    def proportional(self) -> Ladder:
        """All plates grow alike and the depth stays, which seldom breaks a rule that was met."""
        names = [name for name in self._sizes if name.startswith(("t", "b"))]
        return self._ladder(names) if "tf" in self._sizes else self.deeper

    @cached_property
    def extremes(self) -> list[Change]:
        """The largest section and the stockiest."""
        return [*self.deeper[-1:], *self._ladder([name for name in self._sizes if name in _WALLS])[-1:]]

    def _together(self) -> Iterator[list[str]]:
        if "b_bottom" in self._sizes:
            yield from map(str.split, _ONE_FLANGE)
        formed = self._section.shape is Shape.BOX and self._section.r
        for names in () if not self._sizes else _ONE_WALL if formed else _TOGETHER[self._section.shape]:
            yield [size for name in names.split() for size in (name, f"{name}_bottom") if size in self._sizes]

    def trimmed(self, change: Change, *, walls: bool) -> Ladder:
        """Changes that are the same, but for growing the walls less, or else the other sizes."""
        gains = self._gains[change]
        names = [name for name in gains if (name in _WALLS) == walls]
        kept = {name: gain for name, gain in gains.items() if name not in names}
        if not (names and kept):
            return []
        alone = tuple(kept.items())
        first = [self._change(alone)] if _spec(self._section.shape, _plus(self._sizes, alone)) else []
        return [*first, *self._ladder(names, kept)]

    def _ladder(self, names: Sequence[str], start: Sizes | None = None) -> Ladder:
        """The sizes take turns to grow, so that they keep their proportions."""
        old = self._sizes
        steps = sorted((size / old[name], name, size) for name in names for size in self._larger(name))
        gains, ladder = dict(start or {}), []
        for _, together in groupby(steps, key=lambda step: step[0]):
            gains |= {name: size - old[name] for _, name, size in together}
            if _spec(self._section.shape, _plus(old, tuple(gains.items()))):
                ladder.append(self._change(tuple(sorted(gains.items()))))
        return ladder

    def _larger(self, name: str) -> Sequence[float]:
        size, solid = self._sizes[name], self._section.shape in (Shape.FLAT, Shape.ROUND_BAR)
        if name in _WALLS or (solid and size < 40):
            return [t for t in THICKNESSES if t > size + 0.4]
        step = 5 if size < 100 else 10 if size < 400 else 20 if size < 1000 else 100
        return range(step * (int(size + 0.4) // step + 1), int(WIDEST * max(size, SMALL_MM)) + 1, step)

    def _change_by(self, gains: Gains) -> Change:
        old, shape = self._sizes, self._section.shape
        new = _plus(old, gains)

        def apply(member: PreparedMember) -> PreparedMember | None:
            if (section := self._grown(self._section, gains)) is None:
                return None
            varying = member.varying and self._along(member, member.varying, gains)
            return None if member.varying and not varying else replace(member, section=section, varying=varying)

        def describe(member: PreparedMember) -> Text:
            return wording.resized(self._section, old, new, varies=bool(member.varying))

        change = Change(apply, describe, self._section.A + _area(shape, new) - _area(shape, old))
        self._gains[change] = dict(gains)
        return change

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
        self._budget.steps += STEPS_PER_SECTION
        sizes = sizes_of(section, flanges_apart=self._apart)
        if section.shape is not self._section.shape or not sizes or sizes.keys() != self._sizes.keys():
            return None
        spec = _spec(section.shape, _plus(sizes, gains))
        built = spec.build() if spec else None
        if not built or built.shape is not section.shape or built.rotation:
            return None
        return laid_like(with_ribs(built, section.ribs), section)


def _spec(shape: Shape, sizes: Sizes) -> SectionSpec | None:
    """None if the walls would meet."""
    try:
        return SectionSpec.model_validate({"shape": shape.value} | {f"{name}_mm": mm for name, mm in sizes.items()})
    except ValueError:
        return None


def _plus(sizes: Sizes, gains: Gains) -> Sizes:
    return {**sizes, **{name: round(sizes[name] + gain, 1) for name, gain in gains}}


def _area(shape: Shape, sizes: Sizes) -> float:
    """Without the fillets, which hardly change."""
    if "d" in sizes:
        t = sizes.get("t", sizes["d"] / 2)
        return math.pi * (sizes["d"] - t) * t
    h, b = sizes["h"], sizes["b"]
    if shape is Shape.FLAT:
        return h * b
    tw, tf = (sizes.get(name) or sizes["t"] for name in ("tw", "tf"))
    bottom = 0.0 if shape in (Shape.TEE, Shape.ANGLE) else sizes.get("tf_bottom", tf)
    webs = 2 if shape is Shape.BOX else 1
    return b * tf + sizes.get("b_bottom", b) * bottom + webs * tw * (h - tf - bottom)
