"""Б.2: elastic shear stresses in the gross section, and the sizes that they need."""

from __future__ import annotations

import shapely

from ...core import Floats, Group, MemberInputs, Rows, Source, Term, given, per_group, step
from ...section.section import Plate, Section, Shape
from ...section.walls import walls_of


def measure(symbol: str, value: float, unit: str = "mm") -> Term:
    return given(symbol, value, unit, Source.MODEL)


def flange_level(section: Section, name: str) -> float:
    """The z of a flange's mid-plane."""
    for plate in section.plates:
        if plate.name == name:
            return plate.start[1]
    return section.z_max if name == "top_flange" else section.z_min


def web_count(section: Section) -> int:
    return max(len(section.webs), 1)


def web_edges(section: Section, web: Plate) -> tuple[float, float]:
    """The z of the axes of the flanges at the bottom and the top of a web."""
    if section.general:
        return web.start[1] - section.tf_bottom / 2, web.end[1] + section.tf_top / 2
    return flange_level(section, "bottom_flange"), flange_level(section, "top_flange")


def wall_flow(rows: Rows, unit: Floats, *, torque: bool = True) -> Term:
    """The shear flow in a wall of a general section, from its sizes under a unit Vy, Vz and T."""
    flow = abs(rows.Vz) * measure("q_z/Q_z", unit[1], "1/mm")
    if rows.Vy.value.any():
        flow = flow + abs(rows.Vy) * measure("q_y/Q_y", unit[0], "1/mm")
    if torque and rows.T.value.any():
        flow = flow + abs(rows.T) * measure("q_T/T", unit[2], "1/mm²")
    return flow


def web_flow(rows: Rows, web: Plate, z: float) -> Term:
    """From the shear forces, at the level z of a web."""
    section = rows.group.section
    if not section.general:
        return shear_flow(rows, z)
    return wall_flow(rows, walls_of(section).at(web, (web.y_at(z), z)), torque=False)


def web_torsion(rows: Rows, web: Plate) -> Term | None:
    """The shear stress of the torque, if the web is the wall of a cell."""
    section, t = rows.group.section, measure("t", web.t)
    if section.general and (flow := walls_of(section).mean(web)[2]) > 1e-12:
        return step("τ_T", abs(rows.T) * measure("q_T/T", flow, "1/mm²") / t, "MPa")
    return torsion_shear(rows, t) if section.shape is Shape.BOX and not section.general else None


@per_group
def first_moment(group: Group[MemberInputs], z: float) -> float:
    """About y, of the area above z."""
    section = group.section
    above = section.outline.intersection(shapely.box(section.y_min - 1, z, section.y_max + 1, section.z_max + 1))
    return 0.0 if above.is_empty else abs(above.area * above.centroid.y)


def shear_flow(rows: Rows, z: float) -> Term:
    """From Vz, in one web at the level z; a level inside a flange stands for the web's edge."""
    section = rows.group.section
    top = flange_level(section, "top_flange") - section.tf_top / 2
    bottom = flange_level(section, "bottom_flange") + section.tf_bottom / 2
    moment = measure("S", first_moment(rows.group, min(max(z, bottom), top)), "mm³")
    flow = abs(rows.Vz) * moment / measure("I_y", section.Iy, "mm⁴")
    return flow / 2 if web_count(section) == 2 else flow


def torsion_shear(rows: Rows, t: Term) -> Term:
    """In a wall of a box, by Bredt's formula."""
    section = rows.group.section
    depth = flange_level(section, "top_flange") - flange_level(section, "bottom_flange")
    enclosed = measure("A_0", depth * section.web_spacing, "mm²")
    return step("τ_T", abs(rows.T) / (2 * enclosed * t), "MPa")
