"""11.2.7 and 11.2.8: where a flange changes its section, and where the outer plate of a flange ends."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Bound, Outcome, Source, Status, Term, given, info, need, step, where
from ...mechanics.connections.walls import net_section
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Shape
from .. import STEEL
from ..factors import Climate, climate
from ..materials import strengths
from ..unknown_inputs import DEPENDS
from .details import at_least, not_in_north
from .fatigue import check_base_metal, table_beta
from .inputs import CoverPlate, Flange
from .joint_forces import JointForces, JointGroup, by_norm, declared, detailing_site, stated, strength_sites
from .weld_strength import weld_sections

TAPER = STEEL.detail("flange_taper", "11.2.7", "Taper of a flange", "Уклон скоса пояса")
PACK = STEEL.detail(
    "flange_pack", "11.2.7", "Thickness that allows a flange of two plates", "Толщина пояса из двух листов"
)
STEP = STEEL.detail(
    "flange_pack_widths", "11.2.7", "Widths of the two plates of a flange", "Разница ширин листов пояса"
)
EXTENSION = STEEL.detail("cover_extension", "11.2.8", "Extension of a cover plate", "Заведение листа за место обрыва")
TIP = STEEL.detail("cover_tip", "11.2.8", "Thickness at the end of a cover plate", "Толщина на конце обрываемого листа")
WIDTH_TAPER = STEEL.detail("cover_width_taper", "11.2.8", "Taper of a cover plate in width", "Скос листа по ширине")
THICKNESS_TAPER = STEEL.detail("cover_taper", "11.2.8", "Taper of a cover plate in thickness", "Скос листа по толщине")
LEGS = STEEL.detail("cover_weld_legs", "11.2.8", "Legs of the welds at a cover plate's end", "Катеты косых швов")
RADIUS = STEEL.detail("cover_weld_radius", "11.2.8", "Transition of the welds at its end", "Радиус перехода косых швов")
NORTH = STEEL.detail(
    "cover_in_north", "11.1.2", "Cover plate in a northern structure", "Обрыв листа в северном исполнении"
)
PAST_END = STEEL.rule("cover_section", "11.2.8", "", "Section past a cover plate", "Сечение за обрывом листа")

NOT_IN_NORTH = info(
    "steel.cover_in_north",
    "In the northern classes no part of a section may end within a member or an erection block.",
    "В конструкциях северного исполнения обрыв частей сечения по длине элемента или монтажного блока исключается.",
)
DRAWN_WITH_COVER = need(
    "steel.cover_drawn",
    "The section may include the cover plate all along the member, so the weaker one past its end is not checked: "
    "give section without the plate, or split the member there.",
    "Сечение, возможно, включает обрываемый лист по всей длине, и более слабое сечение за обрывом не проверено: "
    "задайте section без этого листа или разделите элемент в месте обрыва.",
)

THICKEST_SINGLE_MM = {Climate.NORMAL: 60, Climate.NORTH_A: 50, Climate.NORTH_B: 40}


def least_taper(place: JointForces, flange: Flange) -> Term:
    """The run of a slope for a unit rise: 8 where the flange is stretched, else 4."""
    section, rows = place.group.section, place.rows
    face = (0.0, section.z_max if flange == "top" else section.z_min)
    sigma = step("σ", net_section(section, ()).stress(face, N=rows.N, My=rows.My, Mz=rows.Mz), "MPa")
    return where(sigma > TRACE_MPA, by_norm("n_min", 8), by_norm("n_min", 4))


def cover_plates(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, CoverPlate):
        details = detailing_site(group, joint)
        b, t = stated("b_c", joint.width_mm, "width_mm"), stated("t_c", joint.thickness_mm, "thickness_mm")
        yield from _pack(details, joint, b, t)
        yield from not_in_north(details, NORTH, NOT_IN_NORTH)
        half = step("N_c", 0.5 * b * t * strengths(group, joint.thickness_mm).Ry, "N")
        for weld in weld_sections(group, joint):
            needed = step("l_min", half / (2 * weld.throat * weld.strength), "mm")
            yield details.check(EXTENSION, needed, stated("l", joint.extension_mm, "extension_mm"))
        yield details.check(TIP, stated("t_e", joint.end_mm, "end_mm"), by_norm("t_max", 10, "mm"))
        yield at_least(details, WIDTH_TAPER, joint, "width_taper", 4)
        tapered = joint.thickness_mm > (joint.end_mm or 0)
        if tapered:
            taper = stated("n_t", joint.thickness_taper, "thickness_taper", "")
            for place in strength_sites(group, joint):
                yield place.check(THICKNESS_TAPER, least_taper(place, joint.flange), taper)
        yield at_least(details, LEGS, joint, "leg_ratio", 2)
        yield at_least(details, RADIUS, joint, "radius_mm", 5)
        steep = tapered and (joint.thickness_taper or 0) < 8  # item 10в is for 1:8, also on a compressed flange
        beta = table_beta("7" if steep else "10в")
        yield from check_base_metal(group, joint, beta, side=1 if joint.flange == "top" else -1)


def _pack(details: JointForces, joint: CoverPlate, b: Term, t: Term) -> Iterator[Outcome]:
    section, settings = details.group.section, details.group.settings
    drawn = (section.b_top, section.tf_top) if joint.flange == "top" else (section.b_bottom, section.tf_bottom)
    inner = drawn
    if section.shape is Shape.I:  # its plates leave out a cover that is drawn
        plates = [plate for plate in section.plates if plate.name == f"{joint.flange}_flange"]
        inner = sum(plate.width for plate in plates) + section.tw, min(plate.t for plate in plates)
    inner_b, inner_t = (
        given(symbol, size, "mm", Source.MODEL)
        if size and not getattr(joint, key)
        else stated(symbol, getattr(joint, key), key)
        for symbol, key, size in zip(("b_f", "t_f"), ("inner_width_mm", "inner_thickness_mm"), inner, strict=True)
    )
    if details.group.least_stiff is None and not 0 < drawn[0] * drawn[1] <= 1.01 * float(inner_b * inner_t):
        yield details.verdict(PAST_END, Status.NOT_CHECKED, DRAWN_WITH_COVER)
    found, pack = climate(settings), step("Σt", inner_t + t, "mm")
    coldest = Bound(by_norm("t_min", 40, "mm"), pack, DEPENDS.format(keys="design_temperature_c"))
    single = by_norm("t_min", THICKEST_SINGLE_MM[found or Climate.NORMAL], "mm")
    yield details.check(PACK, single, pack, best=None if found else coldest)
    difference = step("Δb", abs(inner_b - b), "mm")
    flush = float(difference) < 1
    if not (flush and settings.bridge == "road"):
        road = Bound(0, 1, DEPENDS.format(keys="bridge")) if flush and not settings.bridge else None
        yield details.check(STEP, by_norm("Δb_min", 100, "mm"), difference, best=road)
