"""Б.2: elastic shear stresses in the gross section, and the sizes that they need."""

from __future__ import annotations

import shapely

from ...core import Group, MemberInputs, Rows, Source, Term, given, per_group, step
from ...section.section import Section, Shape


def measure(symbol: str, value: float, unit: str = "mm") -> Term:
    return given(symbol, value, unit, Source.MODEL)


def flange_level(section: Section, name: str) -> float:
    """The z of a flange's mid-plane."""
    for plate in section.plates:
        if plate.name == name:
            return plate.start[1]
    return section.z_max if name == "top_flange" else section.z_min


def web_count(section: Section) -> int:
    return 2 if section.shape is Shape.BOX else 1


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
