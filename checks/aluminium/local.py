"""9.2.12: local buckling. The limits are in SP 128.13330; the widths are by 13.1.6."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..core import Check, Outcome, Source, Text, given, minimum, missing, need
from ..section.section import Plate, Section, Shape
from . import ALUMINIUM
from .member_state import NEGLIGIBLE, MemberState, in_ultimate_states
from .strength import greatest_shear

PLATE_STIFFNESS = math.pi**2 / (12 * (1 - 0.3**2))

LOCAL = ALUMINIUM.detail("local_buckling", "9.2.12", "Local buckling (SP 128)", "Местная устойчивость (СП 128)")
NEED_LIMIT = need(
    "aluminium.need_sp128_limit",
    "The norm leaves local buckling to SP 128.13330. The ratio here is {ratio:.1f}: give its limit as sp128 = "
    '{{ {key} = … }}, or add waive = {{ "aluminium.local_buckling" = "where it is checked" }}.',
    "Местную устойчивость норма относит к СП 128.13330. Здесь отношение равно {ratio:.1f}: задайте его предел, sp128 = "
    '{{ {key} = … }}, либо добавьте waive = {{ "aluminium.local_buckling" = "где это проверено" }}.',
)
UNKNOWN_WALLS = need(
    "aluminium.unknown_walls",
    "The norm leaves local buckling to SP 128.13330, and the walls of this section are not recognised: check them "
    'elsewhere and add waive = { "aluminium.local_buckling" = "where it is checked" }.',
    "Местную устойчивость норма относит к СП 128.13330, а стенки этого сечения не распознаны: проверьте их отдельно "
    'и добавьте waive = { "aluminium.local_buckling" = "где это проверено" }.',
)


class Wall(NamedTuple):
    key: str | None
    part: Text | None
    ratio: float
    critical: float  # elastic critical stress over E, with hinged edges


def _width(section: Section, plate: Plate) -> float:
    """From the axis of each wall that holds it."""
    flanges = [t for t in (section.tf_top, section.tf_bottom) if t]
    holder = max(section.tw, *flanges) if plate.name == "leg" else sum(flanges) / len(flanges)
    return plate.width + plate.held_edges * (section.tw if plate.name.endswith("flange") else holder) / 2


def walls(section: Section) -> Iterator[Wall]:
    """The most slender wall of each kind."""
    kinds = (2, "web_limit", Text("walls", "стенки"), 4.0), (1, "outstand_limit", Text("outstands", "свесы"), 0.425)
    for edges, key, part, k in kinds:
        if ratio := max((_width(section, p) / p.t for p in section.plates if p.held_edges == edges), default=0):
            yield Wall(key, part, ratio, k * PLATE_STIFFNESS / ratio**2)
    if section.shape is Shape.TUBE:
        ratio = (section.h - section.tw) / 2 / section.tw
        yield Wall("tube_limit", None, ratio, 0.12 / ratio)  # a fifth of the classical value
    elif section.shape is Shape.OTHER:
        ratio = max(section.h, section.b) / section.t_min
        yield Wall(None, None, ratio, 0.425 * PLATE_STIFFNESS / ratio**2)


@in_ultimate_states()
def local_buckling(bar: MemberState) -> Iterator[Outcome]:
    compression, tau = bar.extreme_stress(-1), greatest_shear(bar, bar.gross)
    for wall in walls(bar.section):
        slight = NEGLIGIBLE * minimum(bar.metal.R, wall.critical * bar.metal.E)
        applies = (compression > slight) | (tau > slight) | (bar.edge_pressure is not None)
        if wall.key and getattr(bar.inputs.sp128, wall.key, None):
            allowed = bar.group.input(f"sp128.{wall.key}", "[b/t]")
        else:
            allowed = missing("[b/t]", NEED_LIMIT.format(ratio=wall.ratio, key=wall.key) if wall.key else UNKNOWN_WALLS)
        yield Check(
            LOCAL, bar.rows, given("b/t", wall.ratio, "", Source.MODEL), allowed, applies=applies, part=wall.part
        )
