"""Editing the project file in place. The user's comments, order and spelling stay."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..batch.hosting import STRENGTHS, project_of, read_toml, toml_text_of
from ..common.errors import InputError
from ..common.files import write_atomically
from ..common.names import fold
from ..common.text import Text
from . import toml_editing

Steps = Sequence[str | int]  # from the top of the file, through tables and lists of tables

_BY_HAND = Text(
    "the value cannot be added to the file as it is written ({why}): add it by hand",
    "при такой записи файла значение не добавить автоматически ({why}): впишите его вручную",
)
_NUMBER = re.compile(r"[-+]?\d+([.,]\d+)?")


class ProjectFile:
    def __init__(self, path: Path) -> None:
        self.path, self._before = path, path.read_bytes()
        self._as_read = self._content = read_toml(path)[0]  # which explains a file that is not TOML
        self._text = toml_text_of(self._before, path).rstrip("\n") + "\n"

    def get(self, steps: Steps) -> Any:
        """None if it is not stated."""
        return toml_editing.at(self._content, self._spelled(steps))

    def put(self, steps: Steps, value: Any) -> None:
        """None removes a key, or an entry of a list."""
        if value != self.get(steps):
            self._become(toml_editing.put(self._text, self._spelled(steps), value))

    def add(self, steps: Steps, entry: Mapping[str, Any]) -> None:
        """To the end of a list of tables."""
        self._become(toml_editing.add(self._text, self._spelled(steps), entry))

    def extend(self, lines: Sequence[str]) -> None:
        self._become("\n".join([self._text, *lines, ""]))

    def put_in_rule(self, select: str | None, steps: Steps, value: Any) -> None:
        """In the last rule with this selector, unless a later rule could override it: then in a new one."""
        count = len(self.get(["members"]) or ())
        same = [index for index in range(count) if self.get(["members", index, "select"]) == select]
        if value is None:
            for index in same:
                self.put(["members", index, *steps], None)
            return
        rivals = STRENGTHS if steps[0] == "grade" else ()
        later = (["members", i, key] for i in range(max(same, default=0) + 1, count) for key in (steps[0], *rivals))
        if not same or any(self.get(each) is not None for each in later):
            self.add(["members"], {"select": select} if select else {})
            same.append(count)
        self.put(["members", same[-1], *steps], value)

    def save(self) -> bool:
        """Whether anything changed. Raises `InputError`, and writes nothing, if the file would not be valid."""
        if self._content == self._as_read:
            return False
        project_of(self.path, self._content, "")
        write_atomically(self.path, self._text.replace("\n", "\r\n") if b"\r" in self._before else self._text)
        return True

    def restore(self) -> None:
        write_atomically(self.path, self._before)

    def _become(self, text: str) -> None:
        try:
            self._content, self._text = tomllib.loads(text), text
        except tomllib.TOMLDecodeError as error:
            raise InputError(self.path, _BY_HAND.format(why=error)) from None

    def _spelled(self, steps: Steps) -> toml_editing.Steps:
        """As the file has them, which may be in another case."""
        found: toml_editing.Steps = ()
        for step in steps:
            table = toml_editing.at(self._content, found)
            known = table if isinstance(step, str) and isinstance(table, dict) and step not in table else ()
            found += (next((key for key in known if fold(key) == fold(str(step))), step),)
        return found


def value_of(typed: str, types: Collection[str]) -> Any:
    """What was typed in a field, as a value of one of these JSON types. A blank is None.

    Text needs no quotes, a number may have a decimal comma, and a list may be words or numbers with spaces between.
    """
    text = typed.strip().replace("−", "-")
    if not text:
        return None
    if _NUMBER.fullmatch(text) and {"number", "integer"} & {*types}:
        return float(text.replace(",", ".")) if {*text} & {*".,"} else int(text)
    if text[0] in "[{\"'" or "string" not in types or (text in ("true", "false") and "boolean" in types):
        with suppress(tomllib.TOMLDecodeError):
            value = tomllib.loads(f"value = {text}")["value"]
            if isinstance(value, list) or {*types} != {"array"}:
                return value
    if "array" in types and "string" not in types:
        return [value_of(part, ("number", "string")) for part in re.split(r"[,;]?\s+|;", text) if part]
    return typed.strip()


def text_of(value: Any) -> str:
    """As `value_of` reads it back."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, list | tuple) and value and all(isinstance(v, int | float) or str(v).isalpha() for v in value):
        return " ".join(map(text_of, value))
    return toml_editing.spelled(value)
