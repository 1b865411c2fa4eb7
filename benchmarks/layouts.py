"""The members of the benchmark models, in millimetres. Every layout but `distinct` has 70 sections."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count

Point = tuple[float, float, float]

SIZES = 10  # of each kind of truss bar
SECTIONS = 70
PANELS = 6
WIDTH = 6000.0


@dataclass(frozen=True)
class Section:
    """A welded I, or a box whose walls are all `tw` thick."""

    h: float
    b: float
    tw: float
    tf: float
    box: bool = False

    @property
    def name(self) -> str:
        return f"{'Box' if self.box else 'I'} {self.h:g}x{self.b:g}x{self.tw:g}x{self.tf:g}"

    @property
    def area(self) -> float:
        return 2 * self.b * self.tf + (2 if self.box else 1) * (self.h - 2 * self.tf) * self.tw

    @property
    def moduli(self) -> tuple[float, float]:
        """Roughly, from the flanges: they only size the forces."""
        return self.b * self.tf * self.h, self.tf * self.b**2 / 3


@dataclass(frozen=True)
class Member:
    name: str
    section: Section
    start: Point
    end: Point
    bending: bool  # a beam; otherwise its main force is axial

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


def viaduct() -> Iterator[Member]:
    """Deck truss spans of 100 members. No two spans have the same panel length."""
    start = 0.0
    for span in count():
        panel = 4000 + span * 617 % 1999
        yield from _span(span, start, panel)
        start += PANELS * panel + 1200


def _span(span: int, start: float, panel: float) -> Iterator[Member]:
    step, height = 10 * (span % SIZES), round(0.9 * panel)
    sections = {
        "Top chord": Section(400 + step, 400, 16, 16, box=True),
        "Bottom chord": Section(400 + step, 400, 14, 14, box=True),
        "Post": Section(300 + step, 300, 12, 16),
        "Diagonal": Section(300 + step, 340, 12, 20),
        "Floor beam": Section(700 + step, 320, 16, 25),
        "Stringer": Section(450 + step, 260, 12, 18),
        "Brace": Section(240 + step, 300, 12, 18),
    }
    numbers = count(1)

    def bar(kind: str, *ends: tuple[int, float, int]) -> Member:
        """Each end is a node number, a share of the width, and 0 for the bottom or 1 for the top."""
        first, last = ((start + node * panel, across * WIDTH, level * height) for node, across, level in ends)
        name = f"{kind} {span + 1}-{next(numbers)}"
        return Member(name, sections[kind], first, last, kind in ("Floor beam", "Stringer"))

    for node in range(PANELS + 1):
        yield from (bar("Post", (node, side, 0), (node, side, 1)) for side in (0, 1))
        yield bar("Floor beam", (node, 0, 1), (node, 1, 1))
        yield bar("Brace", (node, 0, 0), (node, 1, 0))
    for node in range(PANELS):
        falling = int(node < PANELS / 2)
        for side in (0, 1):
            yield bar("Top chord", (node, side, 1), (node + 1, side, 1))
            yield bar("Bottom chord", (node, side, 0), (node + 1, side, 0))
            yield bar("Diagonal", (node, side, falling), (node + 1, side, 1 - falling))
        yield from (bar("Brace", (node, node % 2, level), (node + 1, 1 - node % 2, level)) for level in (0, 1))
        yield from (bar("Stringer", (node, across, 1), (node + 1, across, 1)) for across in (0.2, 0.4, 0.6, 0.8))


def _beams(place: Callable[[int], Point], length: Callable[[int], float]) -> Iterator[Member]:
    for index in count():
        size = index % SECTIONS
        (x, y, z), section = place(index), Section(400 + 5 * size, 260 + size, 16, 20)
        yield Member(f"B{index + 1}", section, (x, y, z), (x + length(index), y, z), bending=True)


def abreast() -> Iterator[Member]:
    """Beams of many lengths, side by side."""
    return _beams(lambda index: (0, 1000.0 * index, 0), lambda index: 3000.0 + index * 617 % 2999)


def in_line() -> Iterator[Member]:
    """Beams end to end."""
    return _beams(lambda index: (6000.0 * index, 0, 0), lambda _: 6000.0)


def heap() -> Iterator[Member]:
    """Beams that all lie in one place."""
    return _beams(lambda _: (0, 0, 0), lambda _: 6000.0)


def distinct() -> Iterator[Member]:
    """Beams side by side, no two with the same section."""
    for index, member in enumerate(abreast()):
        yield replace(member, section=Section(400 + index % 350, 260 + index // 350, 16, 20))


LAYOUTS: dict[str, Callable[[], Iterator[Member]]] = {
    f.__name__: f for f in (viaduct, abreast, in_line, heap, distinct)
}
