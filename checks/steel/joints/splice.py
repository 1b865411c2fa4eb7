"""A bolted splice of a girder or chord: each flange and web takes the force that its elastic stresses add up to."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...core import Outcome, Rows, Source, Status, Term, Text, default, given, limit, step, where
from ...mechanics.connections.pattern import Load
from ...mechanics.connections.walls import Wall, flanges, webs
from ...mechanics.member_state import BEAM_ROLES
from ...section.section import Section, Shape
from .. import STEEL
from ..factors import SLIGHT_MPA, TRUSS_ROLES
from .bolt_group import BOLTS, FRICTION, Field, check_bolts, check_plates, plate_share
from .bolt_strength import Bolt, bolt_of
from .fatigue import bolted_beta, check_base_metal
from .inputs import Splice, SpliceField, SplicePart
from .joint_forces import JointForces, JointGroup, by_norm, declared, detailing_site, strength_sites
from .net_section import check_net_section, check_net_shear, check_net_web
from .plies import check_plies
from .spacing import check_layout
from .tear_out import check_member_end, check_splice_plates

WEB_COVER = STEEL.detail("web_cover", "11.4.17", "Height of web splice plates", "Высота накладок стенки")
PART_NAMES: dict[SplicePart, Text] = {
    "top_flange": Text("top flange", "верхний пояс"),
    "bottom_flange": Text("bottom flange", "нижний пояс"),
    "web": Text("web", "стенка"),
}
RIBBED = limit(
    "steel.ribbed_splice",
    "The splices of a flange's ribs and of inner webs cannot be declared: check this splice by another method.",
    "Стыки рёбер пояса и внутренних стенок задать нельзя: проверьте этот стык другим способом.",
)
NOT_A_GIRDER = limit(
    "steel.splice_shape",
    'A splice by flanges and web needs an I or box section: declare this one as kind = "friction" with plates.',
    'Стык по поясам и стенке рассчитывается для двутавра и коробки: задайте этот стык как kind = "friction" с plates.',
)
TURNED = default(
    "steel.splice_turned",
    "The section lies on its side, so each flange is checked with the fields of both.",
    "Сечение повёрнуто набок, поэтому каждый пояс проверен с болтами и накладками обоих поясов.",
)
SHORT_WEB_COVER = limit(
    "steel.short_web_cover",
    "The web plates leave more than a bolt's greatest edge distance (120 mm) of web uncovered at each flange; "
    "11.4.17 asks for the full height.",
    "Накладки оставляют у каждого пояса более 120 мм стенки (наибольшее расстояние от болта до края); "
    "11.4.17 требует перекрытия по всей высоте.",
)


@dataclass(frozen=True, eq=False)
class _Piece:
    name: SplicePart
    walls: tuple[Wall, ...]  # both webs of a box
    field: Field


def splices(group: JointGroup) -> Iterator[Outcome]:
    section = group.section
    for joint in declared(group, Splice):
        details, rule = detailing_site(group, joint), FRICTION if joint.friction else BOLTS
        bolt = bolt_of(group, joint, joint)
        if section.shape not in (Shape.I, Shape.BOX):
            yield details.verdict(rule, Status.NOT_CHECKED, NOT_A_GIRDER)
            continue
        if any(rib.on not in ("web", *joint.welded) for rib in section.ribs) or len(section.webs) > 2:
            yield details.verdict(rule, Status.NOT_CHECKED, RIBBED)
            continue
        if bolt is None:
            yield details.needs(rule, "diameter_mm")
            continue
        for name, title in PART_NAMES.items():
            if name not in joint.welded and _layout(joint, name) is None:
                yield details.part(title).needs(rule, f"{name} / welded")
        if pieces := list(_pieces(section, joint, bolt)):
            for place in strength_sites(group, joint):
                yield from _strength(place, joint, pieces, bolt)
            yield from _detailing(details, pieces)
            yield from _fatigue(group, joint, pieces)


def _layout(joint: Splice, name: SplicePart) -> SpliceField | None:
    return None if name in joint.welded else getattr(joint, name) or (None if name == "web" else joint.flanges)


def _pieces(section: Section, joint: Splice, bolt: Bolt) -> Iterator[_Piece]:
    top, bottom = flanges(section)
    parts: dict[SplicePart, tuple[Wall, ...]] = {"top_flange": (top,), "bottom_flange": (bottom,), "web": webs(section)}
    both = [_layout(joint, "top_flange"), _layout(joint, "bottom_flange")]
    turned = abs(section.rotation) > math.pi / 4 and both[0] != both[1]
    for name, walls in parts.items():
        for layout in both if turned and name != "web" else [_layout(joint, name)]:
            if layout is not None and layout.rows and layout.lines:
                field = Field(
                    bolt=bolt,
                    friction=joint.friction,
                    layout=layout,
                    rows=layout.rows,
                    lines=layout.lines,
                    wall=walls[0],
                    steel=joint,
                    planes=len(layout.plates),
                    bolts_in_joint=layout.rows * layout.lines,
                    shape=section.shape,
                    notes=(TURNED,) if turned else (),
                )
                yield _Piece(name, walls, field)


def _strength(place: JointForces, joint: Splice, pieces: list[_Piece], bolt: Bolt) -> Iterator[Outcome]:
    section = place.group.section
    for piece in pieces:
        part, field = place.part(PART_NAMES[piece.name]), piece.field
        lever = given("e", joint.gap_mm / 2 + field.centre, "mm")
        if piece.name == "web":
            load = _web_load(section, place.rows, piece.walls, lever)
            yield from check_net_shear(part, field)
        else:
            load = _flange_load(section, place.rows, field.wall, lever)
            force = _flange_force(section, place.rows, field.wall, "f")
            yield from check_member_end(part, field, force, pulled=force > 0)
            yield from check_splice_plates(part, field, force, pulled=force > 0)
        yield from check_bolts(part, field, load, mb=given("m_b", 1.0, source=Source.TABLE))
        yield from check_plates(part, field, load, m_plate=_plate_factor(place, piece))
    most_holes = {p.name: p for p in sorted(pieces, key=lambda piece: piece.field.lines)}.values()
    holes = [piece.field.holes(wall) for piece in most_holes for wall in piece.walls]
    remaining = max(piece.field.remaining for piece in pieces) if len(most_holes) == len(PART_NAMES) else 1.0
    notes = tuple(note for piece in pieces for note in piece.field.remarks)
    yield check_net_section(place, holes, diameter=bolt.hole, remaining=remaining, notes=notes)
    drilled = next((piece.field for piece in pieces if piece.name == "web"), None)
    yield from check_net_web(place, holes, drilled, remaining=remaining, notes=notes)


def _plate_factor(place: JointForces, piece: _Piece) -> Term:
    """10.4.24: 0.9 in a flange, unless it is a compressed one of a truss bar, and in the web of a pulled bar."""
    section, rows, role = place.group.section, place.rows, place.group.inputs.role
    reduced, full = by_norm("m_pl", 0.9), by_norm("m_pl", 1.0)
    if piece.name == "web":
        return full if role in BEAM_ROLES else where(rows.N > SLIGHT_MPA * section.A, reduced, full)
    pushed = _flange_force(section, rows, piece.field.wall, "f") < 0
    return where(pushed, full, reduced) if role in TRUSS_ROLES else reduced


def _properties(section: Section) -> tuple[Term, Term, Term]:
    return (
        given("A", section.A, "mm²", Source.MODEL),
        given("I_y", section.Iy, "mm⁴", Source.MODEL),
        given("I_z", section.Iz, "mm⁴", Source.MODEL),
    )


def _flange_force(section: Section, rows: Rows, wall: Wall, symbol: str) -> Term:
    A, Iy, _ = _properties(section)
    area, z = given(f"A_{symbol}", wall.area, "mm²", Source.MODEL), given(f"z_{symbol}", wall.z, "mm", Source.MODEL)
    return step(f"N_{symbol}", area * (rows.N / A - rows.My * z / Iy), "N")


def _flange_load(section: Section, rows: Rows, wall: Wall, lever: Term) -> Load:
    """Sideways shear is shared by the flanges' stiffness; torsion is a couple of flange shears, or a box's flow."""
    top, bottom = flanges(section)
    own = given("I_f", wall.t * wall.width**3 / 12, "mm⁴", Source.MODEL)
    both = given("ΣI_f", sum(each.t * each.width**3 / 12 for each in (top, bottom)), "mm⁴", Source.MODEL)
    arm = given("h_0", top.z - bottom.z, "mm", Source.MODEL)
    torsion = abs(rows.T) / (2 * arm if section.shape is Shape.BOX else arm)
    across = step("Q_f", abs(rows.Vy) * own / both + torsion, "N")
    twist = step("M_f", abs(rows.Mz) * own / _properties(section)[2] + across * lever, "N·mm")
    return Load(abs(_flange_force(section, rows, wall, "f")), across, twist)


def _web_load(section: Section, rows: Rows, walls: tuple[Wall, ...], lever: Term) -> Load:
    """The web takes all the shear, and whatever axial force and moment the flange forces leave."""
    top, bottom = flanges(section)
    upper, lower = _flange_force(section, rows, top, "t"), _flange_force(section, rows, bottom, "b")
    along = step("N_w", rows.N - upper - lower, "N")
    z_t, z_b, z_w = (given(f"z_{s}", w.z, "mm", Source.MODEL) for s, w in (("t", top), ("b", bottom), ("w", walls[0])))
    moment = abs(step("M_w", rows.My + upper * z_t + lower * z_b + along * z_w, "N·mm"))
    along, across = abs(along), abs(rows.Vz)
    if len(walls) == 2:
        spacing = given("s", section.web_spacing, "mm", Source.MODEL)
        area = given("A_w", walls[0].area, "mm²", Source.MODEL)
        along = along / 2 + abs(rows.Mz) * area * spacing / (2 * _properties(section)[2])
        across, moment = across / 2 + abs(rows.T) / (2 * spacing), moment / 2
    across = step("Q_w", across, "N")
    return Load(along, across, step("M_j", moment + across * lever, "N·mm"))


def _detailing(details: JointForces, pieces: list[_Piece]) -> Iterator[Outcome]:
    for piece in pieces:
        part, field = details.part(PART_NAMES[piece.name]), piece.field
        yield from check_layout(part, field, web_splice=piece.name == "web")
        yield from check_plies(part, field)
        shortest = min(cover.count * cover.width_mm for cover in field.layout.plates)
        if piece.name == "web" and field.wall.width - shortest > 2 * 120:
            yield part.verdict(WEB_COVER, Status.NOT_CHECKED, SHORT_WEB_COVER)


def _fatigue(group: JointGroup, joint: Splice, pieces: list[_Piece]) -> Iterator[Outcome]:
    """Every part is covered directly, so the detail depends only on how much of the section has two-sided plates."""
    one_sided = [piece for piece in pieces if piece.field.planes == 1]
    two_sided = 1 - sum(wall.area for piece in one_sided for wall in piece.walls) / group.section.A
    walls = 2 if group.section.shape is Shape.BOX else 1
    beta = bolted_beta(rows=max(piece.field.rows for piece in pieces), walls=walls, covered=1.0, two_sided=two_sided)
    holes = [] if joint.friction else [piece.field.holes(wall) for piece in pieces for wall in piece.walls]
    plates = plate_share(group, [(piece.field, piece.field.wall.area) for piece in pieces])
    yield from check_base_metal(group, joint, beta, holes, share=plates)
