"""Fatigue of a flange at the end of a cover plate that the model shows and no joint declares (9.4, Table В.1)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...core import Group, Outcome, default, need
from ...core.bounds import undecided
from .fatigue import check_base_metal, table_beta
from .inputs import CoverPlate, Placed

SAME_END_MM = 1000

SQUARE_END = default(
    "steel.square_cover_end",
    "The cover plate's end is taken as square and not machined: item 7 of Table В.1.",
    "Обрыв листа пояса принят без скосов и механической обработки: позиция 7 таблицы В.1.",
)
NEED_END = need(
    "steel.need_cover_end",
    "The flange fails in fatigue at a square end of its cover plate. Taper the end as 11.2.8 asks, and declare it as a "
    'joint of kind "cover_plate" with at_m = {at:.2f}.',
    "При обрыве листа без скосов пояс не проходит по выносливости. Выполните скосы по п. 11.2.8 и объявите обрыв как "
    'соединение kind = "cover_plate" с at_m = {at:.2f}.',
)


def cover_ends(group: Group[Any]) -> Iterator[Outcome]:
    declared = [joint for joint in group.inputs.joints if isinstance(joint, CoverPlate)]
    for on_top, x_mm in group.cover_ends:
        flange = "top" if on_top else "bottom"
        if any(j.flange == flange and abs(1e3 * (j.at_m or 0) - x_mm) < SAME_END_MM for j in declared):
            continue
        end, reason = Placed(name=f"x = {x_mm / 1e3:.2f}", at_m=x_mm / 1e3), NEED_END.format(at=x_mm / 1e3)
        for found in check_base_metal(group, end, table_beta("7").noting(SQUARE_END), side=1 if on_top else -1):
            yield undecided(found, reason)
