"""What one connector resists: (7.8) and Annexes Г and Д.

Annex Г is empirical, in cm and MPa giving kN. Its constants are converted here to mm and N.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..core import PI, Condition, Operand, Rule, Source, Term, cos, given, limit, minimum, sin, sqrt, step, where
from ..steel.factors import factor_m
from . import COMPOSITE
from .girder import Girder
from .inputs import Anchors, Connectors, Stops

CHANNEL = COMPOSITE.rule("channel", "Г.1", "Г.1", "Rolled flexible connectors", "Гибкие упоры из проката")
SHORT_STUD = COMPOSITE.rule("short_stud", "Г.1", "Г.2", "Studs: the concrete", "Стержневые упоры: по бетону")
LONG_STUD = Rule("composite.long_stud", "Г.1", "Г.3", SHORT_STUD.title)
STUD_STEEL = COMPOSITE.rule("stud_steel", "Г.1", "Г.4", "Studs: the shank", "Стержневые упоры: по стали")
STOP = COMPOSITE.rule("rigid_stop", "7.5.5", "7.8", "Rigid stops", "Жёсткие упоры")
ANCHOR = COMPOSITE.rule("anchor", "Г.2", "Г.5", "Inclined anchors", "Наклонные анкеры")
STOP_AND_ANCHOR = COMPOSITE.rule("stop_and_anchor", "7.5.7", "", "Stops with anchors", "Жёсткие упоры с анкерами")
BOLT = COMPOSITE.rule("clamping_bolt", "Д.2", "Д.3", "Clamping bolts", "Болты, обжимающие железобетон")

STUBBY = limit(
    "composite.stubby_stud",
    "Annex Г has no formula for a stud with l/d ≤ 2.5: declare it as a rigid stop.",
    "В приложении Г нет формулы для стержня при l/d ≤ 2,5: задайте его как жёсткий упор.",
)
STRIP_SIZE = limit(
    "composite.strip_size",
    "Г.3 covers strips 20 to 80 mm wide and 8 to 20 mm thick only.",
    "Пункт Г.3 распространяется только на полосы шириной от 20 до 80 мм и толщиной от 8 до 20 мм.",
)
THICK_GRIP = limit(
    "composite.thick_grip",
    "(Д.2) holds only for slab and mortar thinner than 500 mm.",
    "Формула (Д.2) применима только при толщине плиты с раствором менее 500 мм.",
)


def channel(*, b: Term, t_fr: Term, t_w: Term, Rb: Term) -> Term:
    return step("S_u", 5.5 * b * (t_fr + 0.5 * t_w) * sqrt(10 * Rb), "N", formula="Г.1")


def short_stud(*, l: Term, d: Term, Rb: Term) -> Term:
    return step("S_u", 2.4 * l * d * sqrt(10 * Rb), "N", formula="Г.2").only(l / d > 2.5, STUBBY)


def long_stud(*, d: Term, Rb: Term) -> Term:
    return step("S_u", 10 * d**2 * sqrt(10 * Rb), "N", formula="Г.3")


def stud_shank(*, d: Term, mRy: Term) -> Term:
    return step("S_u", 0.63 * d**2 * mRy, "N", formula="Г.4")


def rigid_stop(*, Rb: Term, area: Term, rib_over_stop: Term | None = None) -> Term:
    if rib_over_stop is None:
        return step("S_u", 1.6 * Rb * area, "N", formula="7.8")
    rib = step("k_rib", where(rib_over_stop <= 1.3, 0.7, where(rib_over_stop <= 1.5, 0.9, 1)))
    return step("S_u", rib * 1.6 * Rb * area, "N", formula="7.8")


def anchor(*, area: Term, d_squared: Term, alpha: Term, beta: Term, mRy: Term, Rb: Term) -> Term:
    along = cos(alpha) * cos(beta)
    concrete = step("S_u,b", area * mRy * along + 10 * d_squared * sqrt(10 * Rb) * sin(alpha), "N", formula="Г.5")
    steel = step("S_u,s", area * mRy * (along + 0.8 * sin(alpha)), "N", formula="Г.6")
    return step("S_u,an", minimum(concrete, steel), "N")


def clamping_bolt(*, preload: Term, grip: Term, friction: Operand) -> Term:
    loss = step("ΔN", preload * (0.23 - 0.00025 * grip), "N", formula="Д.2").only(grip < 500, THICK_GRIP)
    return step("S_u", friction * step("N_hb", preload - loss, "N", formula="Д.1") / 1.3, "N", formula="Д.3")


@dataclass(frozen=True, eq=False)
class Resistance:
    """`limit` is what one of `count` equal connectors resists, or the whole row where there is no count."""

    rule: Rule
    limit: Term
    count: Term | None = None


def resistances(g: Girder, connectors: Connectors, reversed_shear: Condition) -> list[Resistance]:
    def key(name: str, symbol: str, unit: str = "mm", scale: float = 1.0) -> Term:
        return g.group.input(f"connectors.{name}", symbol, unit, scale=scale)

    if studs := connectors.studs:
        d, l, n = key("studs.d_mm", "d"), key("studs.length_mm", "l"), key("studs.count", "n", "")
        shank = stud_shank(d=d, mRy=factor_m(g.group) * key("studs.Ry_MPa", "R_y", "MPa"))
        if studs.length_mm / studs.d_mm > 4.2:
            return [Resistance(LONG_STUD, long_stud(d=d, Rb=g.Rb), n), Resistance(STUD_STEEL, shank, n)]
        return [Resistance(SHORT_STUD, short_stud(l=l, d=d, Rb=g.Rb), n), Resistance(STUD_STEEL, shank, n)]
    if connectors.channels:
        b, t_fr = key("channels.width_mm", "b_dr"), key("channels.flange_mm", "t_fr")
        one = channel(b=b, t_fr=t_fr, t_w=key("channels.web_mm", "t_w"), Rb=g.Rb)
        return [Resistance(CHANNEL, one, key("channels.count", "n", ""))]
    if bolts := connectors.bolts:
        grip = step("t", g.t + max(g.slab.haunch_mm or 0, g.slab.mortar_mm or 0), "mm")
        friction = given("f", 0.6 if bolts.contact == "mortar" else 0.45, formula="Д.3")
        one = clamping_bolt(preload=key("bolts.preload_kN", "N_hb,n", "N", 1e3), grip=grip, friction=friction)
        return [Resistance(BOLT, one, key("bolts.count", "n", ""))]
    stop = _stop(g, connectors.stops) if connectors.stops else None
    anchors = _anchor_row(g, connectors.anchors, reversed_shear) if connectors.anchors else None
    if stop is None:
        return [] if anchors is None else [Resistance(ANCHOR, anchors)]
    n = key("stops.count", "n", "")
    return [Resistance(STOP, stop, n) if anchors is None else Resistance(STOP_AND_ANCHOR, n * stop + anchors)]


def _stated(symbol: str, value: float, unit: str = "mm") -> Term:
    return given(symbol, value, unit, Source.PROJECT)


def _stop(g: Girder, stops: Stops) -> Term:
    b = _stated("b_dr", stops.width_mm)
    area = step("A_b,dr", b * _stated("h_dr", stops.height_mm), "mm²")
    rib = stops.rib_width_mm or (g.slab.haunch_mm and (g.slab.haunch_width_mm or g.group.section.b_top))
    Rb = _stated("R_b", stops.Rb_MPa, "MPa") if stops.Rb_MPa else g.Rb
    return rigid_stop(Rb=Rb, area=area, rib_over_stop=_stated("b_rib", rib) / (stops.count * b) if rib else None)


def _anchor_row(g: Girder, anchors: Anchors, reversed_shear: Condition) -> Term:
    """Compressed anchors carry at most a quarter of the shear, so a third of what the stretched ones do."""
    if anchors.strip_mm:
        b, t = _stated("b_an", anchors.strip_mm[0]), _stated("t_an", anchors.strip_mm[1])
        area = step("A_an", b * t, "mm²").only((b >= 20) & (b <= 80) & (t >= 8) & (t <= 20), STRIP_SIZE)
        d_squared = t * sqrt(area)
    else:
        d_squared = g.group.input("connectors.anchors.d_mm", "d", "mm") ** 2
        area = step("A_an", PI * d_squared / 4, "mm²")
    one = anchor(
        area=area,
        d_squared=d_squared,
        alpha=step("α", _stated("α°", anchors.angle_deg, "") * PI / 180),
        beta=step("β", _stated("β°", anchors.splay_deg, "") * PI / 180),
        mRy=factor_m(g.group) * g.group.input("connectors.anchors.Ry_MPa", "R_y", "MPa"),
        Rb=g.Rb,
    )
    stretched = step("n_t", where(reversed_shear, anchors.opposed, anchors.count))
    compressed = step("n_c", where(reversed_shear, anchors.count, anchors.opposed))
    return (stretched + minimum(compressed, stretched / 3)) * one
