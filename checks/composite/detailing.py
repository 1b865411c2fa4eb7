"""Section 8: the slab's thickness and the layout of its connection."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..core import Bound, Check, Outcome, Source, Status, Term, Text, Verdict, given, info, maximum, minimum, need, step
from . import COMPOSITE
from .girder import Girder, girder, top_flanges
from .inputs import CompositeGroup, Connectors, sides

THICKNESS = COMPOSITE.detail("slab_thickness", "8.2", "Thickness of the cantilever", "Толщина консоли плиты")
POCKET = COMPOSITE.detail("pocket_gap", "8.3", "Gaps around a connector", "Зазоры между упором и блоком")
WIDEST = COMPOSITE.detail("greatest_gap", "8.4", "Greatest gap between connectors", "Наибольший шаг упоров")
CLOSEST = COMPOSITE.detail("least_gap", "8.4", "Least gap between connectors", "Наименьший шаг упоров")
FIT = COMPOSITE.detail("connectors_fit", "8.4", "A row of connectors on the flange", "Размещение ряда упоров на поясе")
BOLT_EDGE = COMPOSITE.detail("bolt_edge", "8.4", "Bolts to the slab's edge", "Расстояние от болта до края плиты")
GLUED = COMPOSITE.detail("glued_joint", "8.9", "Pressure on a glued joint", "Обжатие клееного стыка")
MORTAR = COMPOSITE.detail("mortar_bed", "8.10", "Mortar bed", "Слой раствора под плитой")

ALONG, ACROSS = Text("along the span", "вдоль пролёта"), Text("across the span", "поперёк пролёта")
BOLT_DISTANCES = {22: (100, 140), 24: (120, 160)}  # Table 8.1: to the edge, between centres

NEED_SIDES = need(
    "composite.need_sides",
    "A cantilever may not be this thin: give slab.overhang_mm, or two values of slab.spacing_mm if there is none.",
    "Для консоли плита тонка: задайте slab.overhang_mm либо, если консоли нет, два значения slab.spacing_mm.",
)
BED = info(
    "composite.mortar_bed",
    "Precast blocks need a mortar bed, reinforced if it is 50 mm or thicker.",
    "Под сборными блоками нужен слой раствора; при толщине 50 мм и более его армируют.",
)


def detailing(group: CompositeGroup) -> Iterator[Outcome]:
    g = girder(group, None)
    slab = g.slab
    if slab.overhang_mm or not sides(slab.spacing_mm):
        t = g.input("overhang_thickness_mm", "t_sl,c", "mm") if slab.overhang_thickness_mm else g.t
        known = slab.overhang_mm or slab.overhang_thickness_mm
        yield Check(THICKNESS, g.rows, _least("t_min", 120), t, best=None if known else Bound(0, t, NEED_SIDES))
    if slab.pocket_gaps_mm:
        for part, least, gap in zip((ALONG, ACROSS), (50, 30), slab.pocket_gaps_mm, strict=True):
            yield Check(POCKET, g.rows, _least("c_min", least), given("c", gap, "mm", Source.PROJECT), part=part)
    if slab.precast == "glued":
        yield Check(GLUED, g.rows, given("p_min", 0.5, "MPa"), g.input("joint_pressure_MPa", "p", "MPa"))
    if slab.precast and slab.mortar_mm is not None:
        sound = slab.mortar_mm > 0 and (slab.mortar_mm < 50 or slab.mortar_reinforced)
        yield Verdict(MORTAR, Status.PASS if sound else Status.FAIL, BED)
    if (connectors := group.inputs.connectors) and not connectors.comb:
        yield from _layout(g, connectors)


def _least(symbol: str, value: float, table: str = "") -> Term:
    return given(symbol, value, "mm", table=table)


def _layout(g: Girder, connectors: Connectors) -> Iterator[Outcome]:
    def key(name: str, symbol: str) -> Term:
        return g.group.input(f"connectors.{name}", symbol, "mm")

    pitches = [key("pitch_mm", "a"), *([key("end_pitch_mm", "a_end")] if connectors.end_pitch_mm else [])]
    closest = minimum(*pitches)
    if bolts := connectors.bolts:
        edge, centres = BOLT_DISTANCES[bolts.d_mm]
        yield Check(BOLT_EDGE, g.rows, _least("c_min", edge, "8.1"), key("bolts.edge_mm", "c"))
        closest = minimum(closest, key("bolts.gauge_mm", "g")) if bolts.count > 1 else closest
        yield Check(CLOSEST, g.rows, _least("a_min", centres, "8.1"), closest)
        return
    flanges = [right - left for left, right in top_flanges(g.group.section)]
    yield Check(FIT, g.rows, _row_width(connectors, len(flanges)), given("b_f", min(flanges), "mm", Source.MODEL))
    size = given("l_dr", _length_along(connectors), "mm", Source.PROJECT)
    yield Check(WIDEST, g.rows, maximum(*pitches) - size, 8 * step("t_m", g.b.A / g.width, "mm"))
    if connectors.stops:
        yield Check(CLOSEST, g.rows, 3.5 * key("stops.height_mm", "h_dr"), closest - size)
    elif not connectors.channels:
        yield Check(CLOSEST, g.rows, 3 * size, closest - size)


def _row_width(connectors: Connectors, flanges: int) -> Term:
    """The least width that a row needs of each flange. Studs and anchors keep the clear gap of 8.4 across it too."""
    widths = []
    for count, size, gaps in _side_by_side(connectors):
        n, b = given("n", math.ceil(count / flanges), source=Source.PROJECT), given("b_dr", size, "mm", Source.PROJECT)
        widths.append(n * b + gaps * b * (n - 1) if gaps else n * b)
    return step("b_row", maximum(*widths), "mm")


def _side_by_side(connectors: Connectors) -> Iterator[tuple[int, float, int]]:
    """Each kind in a row: the number, the width of one, and the clear gap in such widths."""
    if studs := connectors.studs:
        yield studs.count, studs.d_mm, 3
    if anchors := connectors.anchors:
        count = max(anchors.count, anchors.opposed)
        yield (count, anchors.strip_mm[0], 0) if anchors.strip_mm else (count, anchors.d_mm or 0, 3)
    for wide in filter(None, (connectors.channels, connectors.stops)):
        yield wide.count, wide.width_mm, 0


def _length_along(connectors: Connectors) -> float:
    """What one connector takes of the pitch: a stop's length, a bar's diameter, a strip's thickness."""
    if connectors.stops:
        return connectors.stops.length_mm
    if anchors := connectors.anchors:
        return anchors.strip_mm[1] if anchors.strip_mm else anchors.d_mm or 0
    return connectors.studs.d_mm if connectors.studs else connectors.channels.web_mm if connectors.channels else 0
