"""11.1, 13.2.6 and 8.3.3: butt welds, side fillet welds and the metal beside them."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Check, Outcome, Source, Term, Text, given, info, maximum, minimum, step, where
from ...mechanics.connections.pattern import weld_pattern
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Section, Shape
from .. import ALUMINIUM, errata
from ..member_state import MemberState
from ..strength import greatest_shear
from ..weld_strengths import weld_strength
from .inputs import AlloyButtWeld, AlloyFilletWelds, AlloyFlangeWelds
from .lap import Lap, greatest_share, lap_of, out_of_plane
from .plates import gusset
from .stated import stated

BUTT = ALUMINIUM.rule("butt_weld", "11.1.1", "", "Butt weld", "Стыковой шов")
BUTT_SHEAR = ALUMINIUM.rule("butt_weld_shear", "8.3.2", "", "Butt weld in shear", "Стыковой шов при сдвиге")
FILLET = ALUMINIUM.rule("fillet_welds", "11.1.1", "", "Fillet welds", "Угловые швы")
ZONE = ALUMINIUM.rule("heat_affected_zone", "8.3.3", "", "Heat-affected zone", "Околошовная зона")
ZONE_SHEAR = ALUMINIUM.rule(
    "heat_affected_shear", "8.3.3", "", "Heat-affected zone in shear", "Околошовная зона при сдвиге"
)
LEG = ALUMINIUM.detail("weld_leg", "13.2.6", "Greatest weld leg", "Наибольший катет шва")
LENGTH = ALUMINIUM.detail("weld_length", "13.2.6", "Least side weld", "Наименьшая длина шва")
LONG = ALUMINIUM.detail("long_weld", "13.2.6", "Greatest side weld", "Наибольшая длина шва")
OVERLAP = ALUMINIUM.detail("lap_length", "13.2.6", "Least overlap", "Наименьшая нахлёстка")

UNINSPECTED = info(
    "aluminium.uninspected",
    "A butt weld in tension that is not tested physically takes 0.8·Rw; set inspected = true if it is.",
    "Для растянутого стыкового шва без физического контроля принято 0,8·Rw; при контроле задайте inspected = true.",
)


def _welded_share(section: Section) -> float:
    """Of the section, when each straight weld loses 3t. A weld round a tube has no ends but loses as much once."""
    if section.plates:
        flanges = [t for t in (section.tf_top, section.tf_bottom) if t]
        lost = 3 * sum(t**2 for t in (*flanges, *[section.tw] * (1 + section.closed)))
    else:
        lost = 3 * (section.t_max if section.shape is Shape.OTHER else section.t_min) ** 2
    return max(1 - lost / section.A, 0.0)


def butt_weld(bar: MemberState, joint: AlloyButtWeld, part: Text) -> Iterator[Outcome]:
    rows, gamma_c, t = bar.rows, bar.gamma_c, bar.section.t_min
    share = given("l_w/l", 1.0 if joint.run_off_tabs else _welded_share(bar.section))
    pull, push = bar.extreme_stress(1), bar.extreme_stress(-1)
    reduction = given("k_w", 1.0 if joint.inspected else 0.8, notes=[UNINSPECTED] * (not joint.inspected))
    stretched = pull.value / reduction.value >= push.value
    Rw = weld_strength(bar.group, bar.metal, "Rw", t)
    sigma = step("σ_w", where(stretched, pull, push), "MPa")
    yield Check(BUTT, rows, sigma, share * where(stretched, reduction * Rw, Rw) * gamma_c, part=part)
    Rwz = weld_strength(bar.group, bar.metal, "Rwz", t)
    yield Check(ZONE, rows, bar.greatest_stress(), Rwz * gamma_c, part=part)
    tau = greatest_shear(bar, bar.gross)
    Rws, Rwzs = (weld_strength(bar.group, bar.metal, which, t) * gamma_c for which in ("Rws", "Rwzs"))
    yield Check(BUTT_SHEAR, rows, tau, share * Rws, applies=tau > TRACE_MPA, part=part)
    yield Check(ZONE_SHEAR, rows, tau, Rwzs, applies=tau > TRACE_MPA, part=part)


def throat(joint: AlloyFilletWelds | AlloyFlangeWelds) -> Term:
    return given("β_f", 0.9 if joint.automatic else 0.7, table="11.1") * stated(joint, "leg_mm", "k_f")


def greatest_leg(bar: MemberState, joint: AlloyFilletWelds | AlloyFlangeWelds, thinner: float, part: Text) -> Check:
    t = given("t", thinner, "mm", notes=[errata.GREATEST_LEG.note])
    return Check(LEG, bar.group.each, stated(joint, "leg_mm", "k_f"), 1.5 * t if joint.bulb else t, part=part)


def _edges(section: Section, lap: Lap) -> list[float]:
    """Across the face, from the member's axis; the nearer edge, which is an angle's heel, first."""
    if not lap.along_z:
        return sorted((section.y_min, section.y_max), key=abs)
    wall, inner = lap.walls[0], section.shape in (Shape.I, Shape.TEE)
    return sorted(
        (wall.z - wall.width / 2, wall.z + wall.width / 2) if inner else (section.z_min, section.z_max), key=abs
    )


def fillet_welds(bar: MemberState, joint: AlloyFilletWelds, part: Text) -> Iterator[Outcome]:
    lap, rows, each = lap_of(bar.section, joint), bar.rows, bar.group.each
    thinner = min(lap.t, joint.gusset_mm or lap.t)
    lengths = [max(length - 3 * joint.leg_mm, 1e-3) for length in joint.flank_mm]
    lines = [(0, v, length, v) for v, length in zip(_edges(bar.section, lap), lengths, strict=True)]
    pattern = weld_pattern(lines, float(throat(joint)))
    tau = step("τ_f", greatest_share(bar, lap, pattern, pattern.centroid[1]), "MPa")
    Rwf, Rwz = (weld_strength(bar.group, bar.metal, which, thinner) for which in ("Rwf", "Rwz_lap"))
    yield Check(FILLET, rows, tau, Rwf * bar.gamma_joint, part=part, show=(step("t_f", throat(joint), "mm"),))
    yield Check(ZONE, rows, bar.greatest_stress(), Rwz * bar.gamma_c, part=part)
    yield from out_of_plane(bar, lap, part)
    first, second = (given(f"l_{i}", length, "mm", Source.PROJECT) for i, length in enumerate(joint.flank_mm, 1))
    leg, longer = stated(joint, "leg_mm", "k_f"), maximum(first, second)
    across = given("b", abs(lines[1][1] - lines[0][1]), "mm", Source.MODEL)
    yield from gusset(bar, joint, lap, across=across, along=(first + second) / 2, strength=Rwz, part=part)
    yield greatest_leg(bar, joint, thinner, part)
    yield Check(LENGTH, each, 40, minimum(first, second), part=part)
    yield Check(LONG, each, longer - 3 * leg, 50 * leg, part=part)
    yield Check(OVERLAP, each, 5 * given("t", thinner, "mm"), longer, part=part)
