"""The exceptions that reach users."""

from __future__ import annotations

import os
from pathlib import Path

from .text import Lang, Text, legible


class InputError(ValueError):
    """An input cannot be used. Names the file, the place in it and the cause."""

    def __init__(self, file: str | Path, cause: Text, place: Text | None = None) -> None:
        super().__init__(str(file), cause, place)
        self.file = str(file)
        self.cause = cause
        self.place = place

    def message(self, lang: Lang = "en") -> str:
        where = f"{legible(self.file)}, {self.place(lang)}" if self.place else legible(self.file)
        return f"{where}: {self.cause(lang)}"

    def __str__(self) -> str:
        return self.message()


class InvalidKeys(ValueError):
    """Raised by an input model whose values do not go together. Whoever read them adds the file and the place."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text


def line(number: int) -> Text:
    return Text(f"line {number}", f"строка {number}")


def strict() -> bool:
    """Whether the program's own faults are raised, as tests want, rather than reported as "not checked"."""
    return bool(os.environ.get("BRIDGECHECK_STRICT"))
