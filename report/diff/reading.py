"""Reads a results file. Every format that was ever released stays readable."""

from __future__ import annotations

from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from ...common.errors import InputError
from ...common.text import Text
from ...common.textfile import read_bytes

MOST_BYTES = 1024 << 20

_NOT_RESULTS = Text("this is not a bridgecheck results file ({why})", "это не файл результатов bridgecheck ({why})")
_NEWER = Text(
    "format {format} is not known to this release: update bridgecheck",
    "формат {format} неизвестен этой версии: обновите bridgecheck",
)


class _Saved(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class SavedCheck(_Saved):
    status: Literal["pass", "fail", "not_checked", "waived"]
    id: str | None = None
    norm: str | None = None
    clause: str | None = None
    formula: str | None = None
    title: str | None = None
    part: str | None = None

    @property
    def key(self) -> tuple[str | None, ...]:
        """The same in both languages, so without the part."""
        return (self.id,) if self.id else (self.norm, self.clause, self.formula)


class SavedMember(_Saved):
    global_id: str
    status: Literal["pass", "fail", "incomplete", "out_of_scope"]
    name: str | None = None
    tag: str | None = None
    step_id: int | None = None
    utilisation: float | None = None
    axis_mm: tuple[tuple[float | None, ...], ...] | None = None
    checks: tuple[SavedCheck, ...] = ()


class _Results(_Saved):
    format: Literal[1]
    members: list[SavedMember]


def read_members(path: Path) -> list[SavedMember]:
    """Raises InputError."""
    try:
        return _Results.model_validate_json(read_bytes(path, MOST_BYTES).removeprefix(b"\xef\xbb\xbf")).members
    except ValidationError as error:
        problem = error.errors(include_url=False)[0]
        if problem["loc"] == ("format",) and isinstance(problem["input"], int):
            raise InputError(path, _NEWER.format(format=problem["input"])) from None
        place = ".".join(map(str, problem["loc"]))
        raise InputError(path, _NOT_RESULTS.format(why=problem["msg"]), Text.plain(place) if place else None) from None
