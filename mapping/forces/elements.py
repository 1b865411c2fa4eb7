"""The table that says which member each element of the analysis model belongs to."""

from __future__ import annotations

from pathlib import Path

from pydantic import ValidationError

from ...common.errors import InputError, line
from ...common.names import fold, tidy
from ...common.text import Text
from .options import Element, ForceOptions
from .sheets import Rows, sheets_of

_HEADERS = {"element": "element|elem|элемент|кэ", "member": "member|стержень|марка", "from_m": "from_m", "to_m": "to_m"}
_KEYS = {fold(header): key for key, headers in _HEADERS.items() for header in headers.split("|")}


def elements_of(options: ForceOptions, folder: Path) -> dict[str, Element]:
    if isinstance(options.elements, dict):
        return {tidy(k): Element(member=v) if isinstance(v, str) else v for k, v in options.elements.items()}
    path = folder / options.elements
    for sheet in sheets_of(path):
        rows = sheet.rows()
        for number, cells in enumerate(rows, start=1):
            keys = [_KEYS.get(fold(cell)) for cell in cells]
            if "element" in keys and "member" in keys:
                return _read(rows, keys, number + 1, path)
    raise InputError(path, Text("no header row with element and member", "нет строки заголовков с element и member"))


def _read(rows: Rows, keys: list[str | None], first: int, path: Path) -> dict[str, Element]:
    elements: dict[str, Element] = {}
    for number, cells in enumerate(rows, start=first):
        row = {key: tidy(cell) for key, cell in zip(keys, cells, strict=False) if key and tidy(cell)}
        if not row:
            continue
        name = row.pop("element", "")
        try:
            element = Element.model_validate({k: v if k == "member" else v.replace(",", ".") for k, v in row.items()})
        except ValidationError as error:
            problem = error.errors()[0]
            raise InputError(
                path, Text.plain(" ".join((*map(str, problem["loc"]), problem["msg"]))), line(number)
            ) from None
        if not name or elements.setdefault(name, element) != element:
            cause = Text("the element is blank or listed twice", "элемент не указан или указан дважды")
            raise InputError(path, cause, line(number))
    return elements
