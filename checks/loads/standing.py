"""Keys whose defaults are values of the norm, with how well the text confirms each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from pydantic import Field

from ...common.text import Note, Text, default
from ..core import Strict


class Standing(StrEnum):
    TEXT = "text"  # stated in the standard, or following from its wording
    SECONDARY = "secondary"  # a figure of the standard, known from other programs
    UNCONFIRMED = "unconfirmed"  # engineering practice, or left by the standard to the site


@dataclass(frozen=True)
class Basis:
    clause: str
    standing: Standing


_NOT_CONFIRMED = default(
    "loads.not_confirmed",
    "These load values are not confirmed by the text of SP 35.13330: {values}. Check them, and state them under "
    "[analysis.{table}].",
    "Эти значения нагрузок не подтверждены текстом СП 35.13330: {values}. Проверьте их и задайте в [analysis.{table}].",
)
OVERRIDDEN = default(
    "loads.overridden",
    "The project file replaces values of SP 35.13330: {values}.",
    "В файле проекта заменены значения СП 35.13330: {values}.",
)


def normed(value: Any, clause: str, description: str, standing: Standing = Standing.TEXT) -> Any:
    """A key that defaults to the norm's value."""
    doubt = "" if standing is Standing.TEXT else " Not confirmed by the text."
    field = Field(default=value, description=f"{description} ({clause}).{doubt}")
    field.metadata.append(Basis(clause, standing))
    return field


def basis(model: type[Strict], key: str) -> Basis | None:
    return next((item for item in model.model_fields[key].metadata if isinstance(item, Basis)), None)


def notes_on(values: Strict, table: str, used: Iterable[str]) -> list[Note]:
    """What the results must say of the keys that were used: defaults that no text confirms, and overrides."""
    doubted, replaced = [], []
    for key in dict.fromkeys(used):
        found, value = basis(type(values), key), getattr(values, key)
        if found is None:
            continue
        if key not in values.model_fields_set and found.standing is not Standing.TEXT:
            doubted.append(f"{key} = {value}")
        elif found.standing is Standing.TEXT and value != type(values).model_fields[key].default:
            replaced.append(f"{key} = {value}")
    return [
        note.format(values=Text.plain(", ".join(keys)), table=table)
        for note, keys in ((_NOT_CONFIRMED, doubted), (OVERRIDDEN, replaced))
        if keys
    ]
