"""13.3: the layout of bolts and rivets."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Check, LimitState, Operand, Outcome, Rule, Source, Term, Text, given, maximum, minimum, step, where
from .. import ALUMINIUM
from ..materials import Members, stated_product
from ..member_state import MemberState, member_state, within_bounds
from ..slenderness import ever_compressed
from .fastened import hole
from .inputs import AlloyFastened
from .lap import lap_of
from .stated import stated

LEAST_PITCH = ALUMINIUM.detail("least_pitch", "13.3.1", "Least spacing of fasteners", "Наименьший шаг крепежа")
GREATEST_PITCH = ALUMINIUM.detail(
    "greatest_pitch", "13.3.1", "Greatest spacing of rows", "Наибольший шаг крепежа вдоль усилия"
)
GREATEST_GAUGE = ALUMINIUM.detail(
    "greatest_gauge", "13.3.1", "Greatest spacing of lines", "Наибольший шаг поперёк усилия"
)
LEAST_END = ALUMINIUM.detail("least_end", "13.3.1", "Least end distance", "Наименьшее расстояние до края вдоль усилия")
LEAST_EDGE = ALUMINIUM.detail(
    "least_edge", "13.3.1", "Least edge distance", "Наименьшее расстояние до края поперёк усилия"
)
GREATEST_EDGE = ALUMINIUM.detail(
    "greatest_edge", "13.3.1", "Greatest distance to an edge", "Наибольшее расстояние до края"
)
RIVET_COUNT = ALUMINIUM.detail("rivet_count", "13.3.3", "At least two rivets", "Не менее двух заклёпок")
RIVET_GRIP = ALUMINIUM.detail("rivet_grip", "13.3.4", "Thickness of the riveted pack", "Толщина склёпываемого пакета")
RIVET_SIZE = ALUMINIUM.detail("rivet_size", "13.3.5", "Greatest rivet diameter", "Наибольший диаметр заклёпки")


def _sizes(bar: MemberState, joint: AlloyFastened, d: Term) -> Iterator[tuple[Rule, Operand, Operand]]:
    lap, rivets = lap_of(bar.section, joint), joint.kind == "rivets"
    own, gusset = given("t_e", lap.t, "mm", Source.MODEL), stated(joint, "gusset_mm", "t_g")
    t = step("t", gusset if joint.planes == 2 else minimum(own, gusset), "mm")
    inner = where(ever_compressed(bar.group), minimum(10 * d, 14 * t), minimum(12 * d, 20 * t))
    pitch, gauge = stated(joint, "pitch_mm", "a"), stated(joint, "gauge_mm", "a_g")
    if spacings := [pitch] * (joint.rows > 1) + [gauge] * (joint.lines > 1):
        yield LEAST_PITCH, (3 if rivets else 3.5) * d, minimum(*spacings)
    if joint.rows > 1:
        yield GREATEST_PITCH, pitch, inner if joint.edge_angles else minimum(5 * d, 10 * t)
    if joint.lines > 1:
        yield GREATEST_GAUGE, gauge, inner
    end = stated(joint, "end_mm", "e_1")
    spare = min(wall.width for wall in lap.walls) - (joint.lines - 1) * (joint.gauge_mm or 0)
    edge = stated(joint, "edge_mm", "e_2") if joint.edge_mm else given("e_2", spare / 2, "mm", Source.MODEL)
    yield LEAST_END, 2.5 * d, end
    yield LEAST_EDGE, (2 if bar.metal.extruded else 2.5) * d, edge
    yield GREATEST_EDGE, maximum(end, edge), 6 * d
    if rivets:
        yield RIVET_COUNT, 2, given("n", joint.rows * joint.lines * len(lap.walls), source=Source.PROJECT)
        yield RIVET_GRIP, own + joint.planes * gusset, 4 * d
        yield RIVET_SIZE, d, 5 * minimum(own, gusset)


def spacing(group: Members, joint: AlloyFastened, part: Text) -> Iterator[Outcome]:
    """A hole that is not given lies between the bolt and its default, and either may be the worse."""
    loose = not joint.hole_mm and joint.kind != "rivets"

    def at(best_case: bool) -> Iterator[Outcome]:
        bar, wide = member_state(group, LimitState.STRENGTH, best_case), hole(joint)
        tight = stated(joint, "diameter_mm", "d_h") if loose else wide
        for of_wide, of_tight in zip(_sizes(bar, joint, wide), _sizes(bar, joint, tight), strict=True):
            rule, less, more = (
                of_wide if (of_wide[0] in (LEAST_PITCH, LEAST_END, LEAST_EDGE)) != best_case else of_tight
            )
            yield Check(rule, group.each, less, more, part=part)

    return within_bounds(at, ["hole_mm"] * loose + ["product"] * (not stated_product(group)))
