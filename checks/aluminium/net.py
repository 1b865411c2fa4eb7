"""9.2.13 and 11.3.3: the net section."""

from __future__ import annotations

import numpy as np

from ..core import Note, Source, Term, default, given, step, where
from ..core.weakening import Weakening
from ..mechanics.connections.walls import Holes, NetSection, Wall, flange, net_section, webs
from ..mechanics.member_state import Net
from ..mechanics.principal_axes import Principal
from .inputs import AlloyHoles

LEAST_SHARE = 0.01

UNKNOWN_HOLES = default(
    "aluminium.default_net_section",
    "The model shows holes or notches. Their loss is taken on the safe side, and as half of the section where it "
    "cannot be measured; give holes for the real loss.",
    "В модели есть отверстия или вырезы. Ослабление принято в запас, а если его нельзя измерить — равным половине "
    "сечения; для уточнения задайте holes.",
)
HOLE_PLACES = default(
    "aluminium.default_hole_places",
    "The holes are spread evenly over their wall; in a section with no flat walls they lie at the extreme fibre.",
    "Отверстия равномерно распределены по стенке, а в сечении без плоских стенок отнесены к крайнему волокну.",
)


def _net(axes: Principal, area: Term, shares: list[float], notes: tuple[Note, ...], web_share: float = 1.0) -> Net:
    inertia = tuple(
        given(f"I_{plane.axis},n", plane.inertia * max(share, LEAST_SHARE), "mm⁴", Source.MODEL, notes=notes)
        for plane, share in zip(axes.planes, shares, strict=True)
    )
    return Net(area, inertia, max(web_share, LEAST_SHARE))


def as_modelled(axes: Principal, left: Weakening) -> Net:
    notes = (UNKNOWN_HOLES,)
    area = given("A_n", max(left.area, LEAST_SHARE) * axes.section.A, "mm²", Source.MODEL, notes=notes)
    return _net(axes, area, list(left.moduli), notes, left.web)


def _modulus_shares(axes: Principal, left: NetSection) -> list[float]:
    directions = (-axes.sin, axes.cos), (axes.cos, axes.sin)
    return [
        min(plane.reach / plane.inertia / np.abs(left.corners @ np.linalg.solve(left.second, direction)).max(), 1.0)
        for plane, direction in zip(axes.planes, directions, strict=True)
    ]


def drilled(axes: Principal, holes: AlloyHoles) -> Net:
    section, d = axes.section, holes.d_mm
    top, bottom, all_webs = flange(section, top=True), flange(section, top=False), webs(section)
    pierced: list[tuple[Wall | None, int]] = [(top or bottom, holes.top_flange), (bottom or top, holes.bottom_flange)]
    sides = len(all_webs) or 1
    pierced += [(web, (holes.web + index) // sides) for index, web in enumerate(all_webs or [None])]
    rows = [Holes(w, d, (((np.arange(n) + 0.5) / n - 0.5) * w.width).tolist()) for w, n in pierced if w and n]
    loose = sum(n for wall, n in pierced if wall is None) * d * section.t_max
    left = net_section(section, rows)
    shares = [
        share - loose * plane.reach**2 / plane.inertia
        for share, plane in zip(_modulus_shares(axes, left), axes.planes, strict=True)
    ]
    area = given("A_n", max(left.area - loose, LEAST_SHARE * section.A), "mm²")
    if holes.friction:
        A = given("A", section.A, "mm²", Source.MODEL)
        area = step("A_c", where(area >= 0.85 * A, A, 1.18 * area), "mm²")
    web_share = 1 - (holes.web * d / (sides * all_webs[0].width) if all_webs else 2 * loose / section.A)
    return _net(axes, area, shares, (HOLE_PLACES,), web_share)
