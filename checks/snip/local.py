"""Local stability of plates and tube walls, and the reduced area (SNiP sections 7 and 8; manual 7.12 to 7.18)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from shapely import MultiPolygon

from ..core import (
    Check,
    Condition,
    Outcome,
    Rule,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    given,
    limit,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA
from ..section.analysis import from_outline
from ..section.ribs import ribs_on
from ..section.section import Plate, Section, Shape
from . import SNIP
from .materials import E
from .member_state import Basis, clip
from .sources import secondary

PARTS = {
    "web": Text("web", "стенка"),
    "top_flange": Text("top flange", "верхний пояс"),
    "bottom_flange": Text("bottom flange", "нижний пояс"),
    "leg": Text("leg", "полка уголка"),
}
TABLE_31 = Table1D(
    "31", (100, 200, 300, 400, 600, 800, 1000, 1500, 2500), (0.22, 0.18, 0.16, 0.14, 0.11, 0.09, 0.08, 0.07, 0.06)
)
STOCKY_WALL = 0.4

UNKNOWN_PLATES = limit(
    "snip.unknown_plates",
    "The walls of this section are not recognised: check their local stability by other means.",
    "Стенки этого сечения не распознаны: проверьте их местную устойчивость другим способом.",
)
RIBBED = limit(
    "snip.ribbed_plate",
    'The texts at hand have no method for a plate with lengthwise ribs: check the member with norm = "steel", or '
    "this plate by other means.",
    'В имеющихся текстах нет расчёта листа с продольными рёбрами: проверьте элемент с norm = "steel" либо этот лист '
    "другим способом.",
)
ECCENTRIC_WEB = SNIP.erratum(
    "table_33",
    "For m ≥ 1 and λ̄ ≥ 2 the web limit is 1.2 + 0.35·λ̄, up to 3.1.",
    "При m ≥ 1 и λ̄ ≥ 2 предельная гибкость стенки принята 1,2 + 0,35·λ̄, но не более 3,1.",
    place="Manual Table 33",
    printed="0.9 + 0.5·λ̄",
    reason="Clause 28.25 of the manual and the SNiP's transcriptions have it so, and it is the lower of the two.",
)
REDUCED_DEPTH = SNIP.erratum(
    "reduced_depth",
    "The reduced depth of a web is t·[λ̄uw − (λ̄w/λ̄uw − 1)·(λ̄uw − k)]·√(E/Ry).",
    "Редуцированная высота стенки принята равной t·[λ̄uw − (λ̄w/λ̄uw − 1)·(λ̄uw − k)]·√(E/Ry).",
    place="Manual (57)",
    printed="lost",
    reason="It reproduces Tables 35 to 39.",
)
BOX_FLANGE = SNIP.erratum(
    "box_flange",
    "The compressed flange of a box beam is limited to λ̄ = 1.5, as in SP 16.13330.",
    "Условная гибкость сжатого пояса коробчатой балки ограничена значением 1,5, как в СП 16.13330.",
    place="SNiP 7.24",
    printed="only the limit for an outstand is at hand",
    reason="A simply supported plate buckles at Ry when λ̄ = 1.9.",
)


def central_limit(*, kind: str, slenderness: Term) -> Term:
    """λ̄uw of Table 33 for m = 0. `kind` is "I", "box" (also a rolled channel) or "channel"."""
    if kind == "I":
        value = where(slenderness < 2, 1.3 + 0.15 * slenderness**2, minimum(1.2 + 0.35 * slenderness, 2.3))
    elif kind == "box":
        value = clip(1 + 0.2 * slenderness, 1.2, 1.6)
    else:
        value = clip(0.85 + 0.19 * slenderness, 1.0, 1.6)
    return step("λ̄_uw,0", value, table="27*")


def eccentric_limit(slenderness: Term) -> Term:
    long = minimum(1.2 + 0.35 * slenderness, 3.1).noting(ECCENTRIC_WEB.note)
    return step("λ̄_uw,1", where(slenderness < 2, 1.3 + 0.15 * slenderness**2, long), table="27*")


def reduced_slenderness(*, kind: str, web: Term, greatest: Term, slenderness: Term) -> Term:
    """hred/t·√(Ry/E) of a web whose λ̄w is above λ̄uw."""
    if kind == "channel":
        return greatest
    if kind == "I":
        k = step("k", 1.2 + 0.15 * minimum(slenderness, 3.5))
    else:
        k = step("k", 2.9 + 0.2 * minimum(slenderness, 2.3) - 0.7 * web)
    return step("λ̄_red", clip_to(greatest - (web / greatest - 1) * (greatest - k), web), notes=[REDUCED_DEPTH.note])


def clip_to(value: Term, most: Term) -> Term:
    return maximum(minimum(value, most), 0)


def plate_slenderness(basis: Basis, plate: Plate) -> Term:
    symbol = "λ̄_w" if plate.held_edges == 2 else "λ̄_f"
    width = given("h_ef" if plate.held_edges == 2 else "b_ef", plate.flat_width, "mm", Source.MODEL)
    return step(symbol, width / given("t", plate.t, "mm", Source.MODEL) * basis.root)


@dataclass(frozen=True, eq=False)
class Wall:
    """A plate held along both edges, as part of a strut."""

    slenderness: Term
    stable: Term  # λ̄uw
    greatest: Term  # what it may reach with its area reduced
    lost: Term  # area
    bent: Condition  # in its own plane, with m ≥ 1


def wall(basis: Basis, plate: Plate) -> Wall:
    section = basis.section
    own, other = basis.planes if plate.name == "web" else basis.planes[::-1]
    kind = {Shape.I: "I", Shape.BOX: "box"}.get(section.shape, "channel")
    stable = central_limit(kind="box" if kind == "channel" and section.r else kind, slenderness=basis.conditional)
    greatest, member = 2 * stable, basis.conditional
    if kind != "channel":
        share = minimum(own.member_m, 1)
        mixed = step("λ̄_uw", stable + (eccentric_limit(own.conditional) - stable) * share)
        in_plane = (own.member_m > 0.01) & ((own.member_m > other.member_m) | (kind == "I"))
        is_flange = (other.member_m > 0.1) & (other.member_m >= own.member_m) & (kind == "box")
        stable, member = where(in_plane, mixed, stable), where(own.member_m >= 1, own.conditional, member)
        greatest = where(is_flange, stable, 2 * stable)
    web, t = plate_slenderness(basis, plate), given("t", plate.t, "mm", Source.MODEL)
    reduced = reduced_slenderness(kind=kind, web=web, greatest=stable, slenderness=member)
    lost = where(web > stable, (web - reduced) * t**2 / basis.root, 0)
    return Wall(web, stable, greatest, lost, (own.member_m >= 1) & (own.member_m > other.member_m))


def bare_plates(section: Section) -> list[Plate]:
    """Without the flanges that have ribs."""
    return [plate for plate in section.plates if not ribs_on(section, plate)]


def reduced_area(basis: Basis) -> Term:
    """The area for the stability of a strut: less what its slender webs lose (7.20*)."""
    walls = [wall(basis, plate) for plate in bare_plates(basis.section) if plate.held_edges == 2]
    if not walls:
        return basis.A
    left, slender = basis.A, Condition(False, True)
    for one in walls:
        left, slender = left - one.lost, slender | (one.slenderness > one.stable)
    return where(slender, step("A_red", left, "mm²"), basis.A)


def _outstand_limit(basis: Basis, plate: Plate) -> Term:
    major, shape = basis.major, basis.section.shape
    slenderness = clip(where(major.member_m >= 1, major.conditional, basis.conditional), 0.8, 4)
    if shape is Shape.CHANNEL:
        value = 0.43 + 0.08 * slenderness
    elif plate.name in ("leg", "web"):
        value = 0.40 + 0.07 * slenderness
        ratio = max(basis.section.b_top, basis.section.b_bottom) / plate.width
        if shape is Shape.TEE and 1 <= ratio < 2:
            value = value * (1 + 0.25 * sqrt(2 - given("b_f/h_ef", ratio)))
    else:
        value = 0.36 + 0.1 * slenderness
    return step("λ̄_uf", value, table="29*", notes=[secondary(table="29*")])


def plates(basis: Basis) -> Iterator[Outcome]:
    rows, section = basis.rows, basis.section
    outstand = basis.rule("flange_stability", "7.23*", "", "Outstand of a strut", "Свес пояса сжатого элемента")
    flange = basis.rule("beam_flange", "7.24", "", "Compressed flange of a beam", "Сжатый пояс балки")
    web = basis.rule("web_stability", "7.14*", "", "Web of a strut", "Стенка сжатого элемента")
    if rows.absent:
        return
    for plate in section.plates:
        slenderness, part = plate_slenderness(basis, plate), PARTS[plate.name]
        root, toe = basis.stress_at(*plate.start), basis.stress_at(*plate.end)
        loaded = root + toe > 2 * TRACE_MPA
        if ribs_on(section, plate):
            compressed = maximum(root, toe) > TRACE_MPA
            yield Verdict(flange, Status.NOT_CHECKED, RIBBED, rows=rows, applies=compressed, part=part)
            continue
        if plate.held_edges == 1:
            loaded = loaded | (toe > TRACE_MPA)
            greatest = _outstand_limit(basis, plate)
            yield Check(outstand, rows, slenderness, greatest, applies=basis.strut & loaded, part=part)
            yield Check(flange, rows, slenderness, 0.5, applies=~basis.strut & loaded, part=part)
            continue
        found = wall(basis, plate)
        as_panel = found.bent & (slenderness > found.greatest)
        yield Check(web, rows, slenderness, found.greatest, applies=basis.strut & ~as_panel, part=part)
        if section.closed:
            whole = ~basis.strut & (root > TRACE_MPA) & (toe > 0.5 * root) & (root > 0.5 * toe)
            yield Check(flange, rows, slenderness, 1.5, applies=whole, part=part, notes=(BOX_FLANGE.note,))
    if section.shape is Shape.OTHER:
        yield from _other_walls(basis, outstand, web)


def _other_walls(basis: Basis, outstand: Rule, web: Rule) -> Iterator[Outcome]:
    """Separate profiles are taken one by one, as if wholly in compression. Any other section must be stocky."""
    rows, section, stress = basis.rows, basis.section, basis.greatest_compression
    parts = [from_outline(part) for part in section.outline.geoms] if isinstance(section.outline, MultiPolygon) else []
    if not parts or not all(part.plates for part in parts):
        # No wall is wider than the section, and even an outstand is safe while its λ̄ at the actual stress is this low.
        size = given("h", max(section.h, section.b), "mm") / given("t", section.t_min, "mm")
        uncertain = size * sqrt(maximum(stress, 0) / E) > STOCKY_WALL
        yield Verdict(outstand, Status.NOT_CHECKED, UNKNOWN_PLATES, rows=rows, applies=uncertain)
        return
    slenderness = clip(basis.conditional, 0.8, 4) if basis.group.inputs.acts_as_solid else given("λ̄", 0.8)
    free = where(basis.strut, step("λ̄_uf", 0.40 + 0.07 * slenderness, notes=[secondary(table="29*")]), 0.5)
    for part in parts:
        kind = "I" if part.shape is Shape.I else "box" if part.r or part.closed else "channel"
        held = where(basis.strut, central_limit(kind=kind, slenderness=slenderness), 2.2)
        for plate in part.plates:
            rule, greatest = (outstand, free) if plate.held_edges == 1 else (web, held)
            found = plate_slenderness(basis, plate)
            yield Check(rule, rows, found, greatest, applies=stress > TRACE_MPA, part=PARTS[plate.name])


def shell_stress(*, r_over_t: Term, Ry: Term, hoop: Term | None = None) -> Term:
    """σcr of a cylinder in axial compression (8.5), raised by the hoop stress as in 8.2 of the manual."""
    elastic = TABLE_31("c", maximum(r_over_t, 100)) * E / r_over_t
    psi = step("ψ", 0.97 - (0.00025 + 0.95 * Ry / E) * minimum(r_over_t, 300), formula="100")
    plain = step("σ_cr,1", minimum(psi * Ry, elastic), "MPa", notes=[secondary(clause="8.5")])
    if hoop is None:
        return plain
    raised = elastic + minimum(0.19 * hoop, 0.23 * E / r_over_t)
    return step("σ_cr", where(elastic <= psi * Ry, maximum(plain, minimum(raised, 0.8 * Ry)), plain), "MPa")


def tube_wall(basis: Basis) -> Iterator[Outcome]:
    section, rows, gamma = basis.section, basis.rows, basis.gamma_c
    if section.shape is not Shape.TUBE or rows.absent:
        return
    ratio = step("r/t", given("r", (section.h - section.tw) / 2, "mm", Source.MODEL) / given("t", section.tw, "mm"))
    greatest = step("(r/t)_u", 3.14 / basis.root, formula="101", notes=[secondary(clause="8.6")])
    rule = basis.rule("tube_slenderness", "8.6", "101", "Wall of a compressed tube", "Стенка сжатой трубы")
    yield Check(rule, rows, ratio, greatest, applies=basis.strut & (basis.conditional >= 0.65))
    hoop, stress = None, basis.greatest_compression
    if basis.group.inputs.internal_pressure_MPa:
        hoop = step("σ_θ", basis.group.input("internal_pressure_MPa", "q", "MPa") * ratio, "MPa")
        design, axial = hoop * (1.0 if rows.factor is None else rows.factor), basis.greatest_stress()
        rule = basis.rule("shell_strength", "8.1", "93", "Tube under pressure", "Труба под давлением")
        squares = maximum(axial**2 + design**2 + maximum(stress, 0) * design, design**2)
        yield Check(rule, rows, step("σ_ef", sqrt(squares), "MPa"), basis.Ry * gamma.strength)
    rule = basis.rule("shell_buckling", "8.5", "99", "Local buckling of a tube", "Местная устойчивость трубы")
    critical = shell_stress(r_over_t=ratio, Ry=basis.Ry, hoop=hoop)
    yield Check(rule, rows, stress, critical * gamma.buckling, applies=(stress > TRACE_MPA) & (ratio > greatest / 2))
