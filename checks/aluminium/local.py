"""9.2.12: local buckling, by the limits of SP 128.13330 or else by elastic bounds. The widths are by 13.1.6."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from ..core import (
    PI,
    Bound,
    Check,
    Outcome,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    default,
    given,
    limit,
    maximum,
    minimum,
    need,
    sqrt,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA, possible
from ..section.section import Plate, Section, Shape
from . import ALUMINIUM
from .extrusions import as_walls, rib_ratios
from .member_state import NEGLIGIBLE, MemberState, in_ultimate_states
from .strength import greatest_shear, shear_stress

MARGIN = 4  # a wall this far below its elastic critical stresses is safe from imperfections, welds and yielding
PLATE_STIFFNESS = math.pi**2 / (12 * (1 - 0.3**2))

LOCAL = ALUMINIUM.detail("local_buckling", "9.2.12", "Local buckling (SP 128)", "Местная устойчивость (СП 128)")
NEED_LIMIT = need(
    "aluminium.need_sp128_limit",
    "The norm leaves local buckling to SP 128.13330, and this wall is too slender to rule it out. Its ratio is "
    "{ratio:.1f}: give the limit as sp128 = "
    '{{ {key} = … }}, or add waive = {{ "aluminium.local_buckling" = "where it is checked" }}.',
    "Местную устойчивость норма относит к СП 128.13330, а эта стенка слишком гибка, чтобы исключить её потерю. "
    "Отношение равно {ratio:.1f}: задайте его предел, sp128 = "
    '{{ {key} = … }}, либо добавьте waive = {{ "aluminium.local_buckling" = "где это проверено" }}.',
)
BY_BOUND = default(
    "aluminium.local_buckling_bound",
    "The norm leaves local buckling to SP 128.13330. It is ruled out where a wall with hinged edges is stressed to no "
    "more than a quarter of its elastic critical stresses.",
    "Местную устойчивость норма относит к СП 128.13330. Её потеря исключена, если напряжения в стенке с шарнирными "
    "кромками не выше четверти упругих критических.",
)
BUCKLES = limit(
    "aluminium.wall_buckles",
    "The wall meets the stated limit, but is stressed beyond its elastic critical stresses: check that limit, and the "
    "wall's strength after buckling.",
    "Стенка отвечает заданному пределу, но напряжена выше упругих критических напряжений: проверьте этот предел и её "
    "закритическую работу.",
)
UNKNOWN_WALLS = need(
    "aluminium.unknown_walls",
    "The norm leaves local buckling to SP 128.13330, and a safe bound is not enough for this shape: check its walls "
    'elsewhere and add waive = { "aluminium.local_buckling" = "where it is checked" }.',
    "Местную устойчивость норма относит к СП 128.13330, а оценки в запас для этого профиля недостаточно: проверьте "
    'стенки отдельно и добавьте waive = { "aluminium.local_buckling" = "где это проверено" }.',
)


class Wall(NamedTuple):
    key: str | None
    part: Text | None
    ratio: float
    critical: float  # elastic critical stress over E, with hinged edges, in even compression
    plates: tuple[Plate, ...] = ()


def _width(section: Section, plate: Plate) -> float:
    """From the axis of each wall that holds it."""
    flanges = [t for t in (section.tf_top, section.tf_bottom) if t]
    holder = max(section.tw, *flanges) if plate.name == "leg" else sum(flanges) / len(flanges)
    return plate.width + plate.held_edges * (section.tw if plate.name.endswith("flange") else holder) / 2


def walls(section: Section) -> Iterator[Wall]:
    """The most slender wall of each kind."""
    kinds = (2, "web_limit", Text("walls", "стенки"), 4.0), (1, "outstand_limit", Text("outstands", "свесы"), 0.425)
    for edges, key, part, k in kinds:
        if plates := tuple(plate for plate in section.plates if plate.held_edges == edges):
            ratio = max(_width(section, plate) / plate.t for plate in plates)
            yield Wall(key, part, ratio, k * PLATE_STIFFNESS / ratio**2, plates)
    if section.shape is Shape.TUBE:
        ratio = (section.h - section.tw) / 2 / section.tw
        yield Wall("tube_limit", None, ratio, 0.12 / ratio)  # a fifth of the classical value
    elif walled := as_walls(section):  # each wall at the section's greatest stress; a rib holds nothing up
        ratios = [(_width(walled, plate) / plate.t, 4.0 if plate.held_edges == 2 else 0.425) for plate in walled.plates]
        ratios += [(ratio, 0.425) for ratio in rib_ratios(walled)]
        ratio, k = max(ratios, key=lambda wall: wall[0] ** 2 / wall[1])
        yield Wall(None, None, ratio, k * PLATE_STIFFNESS / ratio**2)
    elif section.shape is Shape.OTHER:
        ratio = max(section.h, section.b) / section.t_min
        yield Wall(None, None, ratio, 0.425 * PLATE_STIFFNESS / ratio**2)


def _combined(normal: Term, shear: Term) -> Term:
    """The share of the buckling load, by σ/σcr + (τ/τcr)² = 1."""
    return step("k_cr", normal / 2 + sqrt(normal**2 / 4 + shear**2))


def _share_of_plate(bar: MemberState, plate: Plate, panel: Term | None) -> Term:
    """Of a long plate with hinged edges. Stiffeners `panel` apart count for shear only."""
    section, web = bar.section, not plate.name.endswith("flange")
    b, t = given("b", _width(section, plate), "mm", Source.MODEL), given("t", plate.t, "mm", Source.MODEL)
    euler = step("σ_E", PI**2 * bar.metal.E / (12 * (1 - 0.3**2)) * (t / b) ** 2, "MPa")
    first, second = step("σ_a", bar.stress_at(*plate.start), "MPa"), step("σ_b", bar.stress_at(*plate.end), "MPa")
    sigma = step("σ_1", maximum(first, second, 0), "MPa")
    tau = greatest_shear(bar, bar.gross) if web or plate.held_edges == 2 else shear_stress(bar, bar.gross, 1)
    k_sigma, k_tau, k_edge = 0.425, 0.6, 0.425
    if plate.held_edges == 2:
        psi = step("ψ", maximum(minimum(first, second) / maximum(sigma, TRACE_MPA), -1))
        k_sigma = step("k_σ", where(psi >= 0, 8.2 / (1.05 + minimum(psi, 1)), 7.81 - 6.29 * psi + 9.78 * psi**2))
        k_tau, k_edge = 5.34, 2
        if web and panel is not None:
            k_tau = step("k_τ", where(panel >= b, 5.34 + 4 * (b / panel) ** 2, 4 + 5.34 * (b / panel) ** 2))
        tau = tau * (section.tw / plate.t) if plate.t < section.tw else tau
    normal = sigma / (k_sigma * euler)
    if web and bar.edge_pressure is not None:
        normal = normal + bar.edge_pressure / (k_edge * euler)
    return _combined(normal, tau / (k_tau * euler))


def _share_of_critical(bar: MemberState, wall: Wall, panel: Term | None = None) -> Term:
    """The greatest share of its elastic buckling load that any wall of a kind carries."""
    if wall.plates:
        shares = (_share_of_plate(bar, plate, panel) for plate in wall.plates)
        return reduce(lambda worst, share: where(share.value > worst.value, share, worst), shares)
    ratio, E = given("b/t", wall.ratio, "", Source.MODEL), bar.metal.E
    if bar.section.shape is Shape.TUBE:  # 0.4 of the classical stress in compression, and 0.75 of Donnell's in shear
        sigma_cr, tau_cr = step("σ_cr", 0.24 * E / ratio, "MPa"), step("τ_cr", 0.2 * E / ratio**1.5, "MPa")
    else:
        sigma_cr = tau_cr = step("σ_cr", wall.critical * E, "MPa")
    return _combined(maximum(bar.extreme_stress(-1), 0) / sigma_cr, greatest_shear(bar, bar.gross) / tau_cr)


@in_ultimate_states()
def local_buckling(bar: MemberState) -> Iterator[Outcome]:
    rows, stress = bar.rows, maximum(bar.extreme_stress(-1), greatest_shear(bar, bar.gross))
    stress = stress if bar.edge_pressure is None else maximum(stress, bar.edge_pressure)
    for wall in walls(bar.section):
        applies = stress > NEGLIGIBLE * minimum(bar.metal.R, wall.critical * bar.metal.E)
        if not possible(applies):
            continue
        if wall.key and getattr(bar.inputs.sp128, wall.key, None):
            ratio, allowed = given("b/t", wall.ratio, "", Source.MODEL), bar.group.input(f"sp128.{wall.key}", "[b/t]")
            yield Check(LOCAL, rows, ratio, allowed, applies=applies, part=wall.part)
            buckles = _share_of_critical(bar, wall, bar.stiffener_spacing) > 1
            yield Verdict(LOCAL, Status.NOT_CHECKED, BUCKLES, rows=rows, applies=buckles, part=wall.part)
        else:
            best = Bound(0, 1, NEED_LIMIT.format(ratio=wall.ratio, key=wall.key) if wall.key else UNKNOWN_WALLS)
            share = _share_of_critical(bar, wall).noting(BY_BOUND)
            yield Check(LOCAL, rows, share, 1 / MARGIN, applies=applies, part=wall.part, best=best)
