"""Where a member is checked as something other than what the model draws."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...checks.core import Source
from ...checks.core.kinds import CheckKind
from ...checks.core.results import Departure
from ...checks.section.analysis import from_outline
from ...checks.section.section import Section
from ...common.text import Text, info
from ..project.grades import read_name
from .member import PreparedMember
from .model_view import InferredInput

SECTION = info(
    "mapping.section_not_as_drawn",
    "Checked with a stated section (A = {stated:.4g} cm²), not the one drawn in the model ({drawn}).",
    "Проверен с заданным сечением (A = {stated:.4g} см²), а не с изображённым в модели ({drawn}).",
)
SECTION_UNREAD = info(
    "mapping.section_not_in_model",
    "Checked with a stated section; the one drawn in the model could not be read and compared with it.",
    "Проверен с заданным сечением; сечение в модели прочитать и сравнить с ним не удалось.",
)
LENGTH = info(
    "mapping.length_not_as_drawn",
    "Checked with a stated length of {stated:.3f} m, not the {drawn:.3f} m drawn in the model.",
    "Проверен с заданной длиной {stated:.3f} м, а не с длиной {drawn:.3f} м по модели.",
)
GRADE = info(
    "mapping.grade_not_as_drawn",
    "Checked with the stated grade {stated}, not the model's {drawn}.",
    "Проверен с заданной маркой {stated}, а не с указанной в модели {drawn}.",
)
STIFFENERS = info(
    "mapping.stiffeners_not_as_drawn",
    "Checked with stated stiffeners, not with those drawn in the model, if any.",
    "Проверен с заданными рёбрами жёсткости; по модели они не приняты.",
)
_AREA = Text("{name}A = {area:.4g} cm²", "{name}A = {area:.4g} см²")
_VARIES = Text("it varies along the member", "переменным по длине")
_SAME = 0.005
_STIFFENER_KEYS = ("stiffeners", "longitudinal_stiffeners")
_SIZES = {"at_m", "spacing_m", "width_mm", "thickness_mm"}


def departures(member: PreparedMember, inferred: Sequence[InferredInput]) -> tuple[Departure, ...]:
    return () if member.out_of_scope else tuple(_departures(member, inferred))


def _departures(member: PreparedMember, inferred: Sequence[InferredInput]) -> Iterator[Departure]:
    record, stated = member.record, member.user_inputs
    if stated.section:
        yield from _section(member, stated.section)
    if stated.length_mm and record.length_mm and not math.isclose(stated.length_mm, record.length_mm, rel_tol=_SAME):
        yield Departure(LENGTH.format(stated=stated.length_mm / 1e3, drawn=record.length_mm / 1e3))
    material = stated.material
    if material.source is not Source.MODEL and record.material and material.grade:
        drawn = read_name(record.material.name, record.material.category).grade
        if drawn and drawn not in (material.grade, read_name(material.grade).grade):
            yield Departure(GRADE.format(stated=material.grade, drawn=drawn))
    found = {item.key for item in inferred}
    for key in _STIFFENER_KEYS:
        value = stated.keys.get(key)
        if value and not (key in found and isinstance(value, dict) and _SIZES.isdisjoint(value)):
            yield Departure(STIFFENERS, CheckKind.STABILITY)
            break


def _section(member: PreparedMember, stated: Section) -> Iterator[Departure]:
    profiles = {profile for stretch in member.record.stretches for profile in (stretch.first, stretch.last)}
    if len(profiles) > 1:
        yield Departure(SECTION.format(stated=stated.A / 100, drawn=_VARIES))
        return
    try:
        (profile,) = profiles
        drawn = from_outline(profile.outline)
    except ValueError:  # no outline, or one with no area
        yield Departure(SECTION_UNREAD)
        return
    sizes = ((stated.A, drawn.A), (stated.Iy, drawn.Iy), (stated.Iz, drawn.Iz))
    turned = abs(math.sin(stated.rotation - drawn.rotation)) > 0.02 and not math.isclose(drawn.Iy, drawn.Iz)
    if turned or not all(math.isclose(*pair, rel_tol=_SAME) for pair in sizes):
        named = _AREA.format(name=profile.name and f"{profile.name}, ", area=drawn.A / 100)
        yield Departure(SECTION.format(stated=stated.A / 100, drawn=named))
