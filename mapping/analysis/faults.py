"""What is wrong with a frame, or assumed about it, each with its place."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...analysis.frame import FREEDOMS, Floats
from ...common.names import some
from ...common.text import Note, Text, default, info, limit, need
from ..members.member import PreparedMember
from .structural_model import NO_MEMBER, Remark, StructuralModel

if TYPE_CHECKING:
    from .bars import Bar

NO_BARS = need(
    "analysis.no_members",
    "The model has no metal members to make a frame of.",
    "В модели нет металлических элементов, из которых можно собрать расчётную схему.",
)
UNREAD = need(
    "analysis.unread_members",
    "The frame lacks these members, whose axis or section could not be read: {names}. Give section, or leave them "
    "out with analyse = false.",
    "В расчётной схеме нет элементов, ось или сечение которых не удалось прочитать: {names}. Задайте section или "
    "исключите их ключом analyse = false.",
)
LEFT_OUT = need(
    "analysis.left_out",
    "The key analyse leaves it out of the frame, so it has no forces. Give exclude if it needs no check.",
    "Ключ analyse исключает элемент из расчётной схемы, и усилий в нём нет. Если проверка не нужна, задайте exclude.",
)
FURNITURE = need(
    "analysis.furniture",
    "By its name it is a railing or a ladder, so only its weight is in the frame. Give exclude, or analyse = true.",
    "Судя по имени, это перила или лестница, и в схеме учтён только их вес. Задайте exclude или analyse = true.",
)
CABLES = limit(
    "analysis.cables",
    "Sag and pretension are not modelled, and these are cables: {names}, at {at}. Give forces from another program, "
    "or set analyse = true for those that work as plain bars.",
    "Провисание и предварительное натяжение не моделируются, а это канаты: {names}, в точке {at}. Задайте усилия из "
    "другой программы или analyse = true для тех, что работают как обычные стержни.",
)
LOOSE = need(
    "analysis.loose_members",
    "These members are joined to nothing that stands on a support: {names}, at {at}. Give them join or a support, "
    "raise gap_mm under [analysis], or leave them out with analyse = false.",
    "Эти элементы не соединены ни с чем, что стоит на опорах: {names}, в точке {at}. Задайте им join или опору, "
    "увеличьте gap_mm в [analysis] или исключите их ключом analyse = false.",
)
STOPS_SHORT = need(
    "analysis.free_end",
    "{names} ends free at {at}, a little short of {other}. Give it join or a larger gap_mm, or apart if meant.",
    "Конец элемента {names} в точке {at} свободен и немного не доходит до {other}. Задайте join или больший "
    "gap_mm, а если так и задумано — apart.",
)
DOUBLES = need(
    "analysis.double_members",
    "These members lie in one place and would share their forces: {names}, at {at}. Leave the spare ones out with "
    "analyse = false.",
    "Эти элементы занимают одно место и делили бы усилия между собой: {names}, в точке {at}. Исключите лишние ключом "
    "analyse = false.",
)
WITHIN_A_JOINT = limit(
    "analysis.within_a_joint",
    "It lies within one joint or one section of the frame, which does not give its forces: check it by other means.",
    "Элемент целиком лежит в одном узле или сечении расчётной схемы, и усилия в нём не определяются: проверьте его "
    "другим способом.",
)
MOVEMENT_JOINT = info(
    "analysis.movement_joint",
    "The spans that meet at {at} each have their own supports, so they are not joined. Give join if they are.",
    "У пролётов, сходящихся в точке {at}, свои опоры, поэтому они не соединены. Если соединены, задайте join.",
)
CONTINUOUS = default(
    "analysis.continuous_over_support",
    'Girders that are spliced on a support are taken as continuous: {names}, at {at}. Give ends = "pinned" if the '
    "spans are simple.",
    'Балки, состыкованные на опоре, приняты неразрезными: {names}, в точке {at}. Иначе задайте ends = "pinned".',
)
SIMPLE_OR_CONTINUOUS = need(
    "analysis.simple_or_continuous",
    'Girders stop short of each other on a support that they share: {names}, at {at}. Give them ends = "rigid" if they '
    'are continuous, or ends = "pinned" if the spans are simple.',
    'Балки не доходят друг до друга на общей опоре: {names}, в точке {at}. Задайте им ends = "rigid", если они '
    'неразрезные, или ends = "pinned", если разрезные.',
)
NOT_METAL_BARS = default(
    "analysis.assumed_modulus",
    "The modulus of these members is not in the model, and a usual one is taken: {names}, at {at}.",
    "Модуля упругости этих элементов нет в модели, принято обычное значение: {names}, в точке {at}.",
)
MECHANISM = need(
    "analysis.mechanism",
    "The frame is a mechanism: nothing holds {freedom} at {at}, by {names}. Look at the supports and the hinges.",
    "Схема геометрически изменяема: ничто не удерживает {freedom} в точке {at}, у элементов {names}. Проверьте опоры "
    "и шарниры.",
)


def name_of(member: PreparedMember) -> str:
    return member.record.name or member.record.global_id


def place(point_mm: Floats) -> Text:
    """As `at_m` is typed."""
    typed = "[" + ", ".join(f"{round(value / 1e3, 2) + 0.0:g}" for value in point_mm.tolist()) + "]"
    return Text(f"{typed} m", f"{typed} м")


def about(note: Note, bars: Sequence[Bar]) -> Remark:
    """A remark for the whole frame that names some bars, and the place of the first."""
    at = bars[0].at(bars[0].length / 2)
    return Remark(note.format(names=some(dict.fromkeys(bar.name for bar in bars)), at=place(at)), at)


def mechanism_remark(structure: StructuralModel, places: Sequence[tuple[int, int]]) -> Remark:
    """`places` are nodes and world freedoms, those that move most first."""
    node, freedom = places[0]
    nodes = structure.frame().elements.nodes
    members = (i for moved, _ in places for i in structure.member[np.any(nodes == moved, axis=1)].tolist())
    names = some(name_of(structure.members[i]) for i in dict.fromkeys(members) if i != NO_MEMBER)
    at = structure.nodes[node]
    return Remark(MECHANISM.format(freedom=FREEDOMS[freedom], at=place(at), names=names), at)
