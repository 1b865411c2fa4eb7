"""Text in both languages, and the notes that travel with values and results."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import StrEnum
from pathlib import PurePath
from typing import Literal

Lang = Literal["en", "ru"]

_NAMES = (str, PurePath)
_RAW_BYTES = re.compile("[\udc80-\udcff]+")


def legible(name: str | PurePath) -> str:
    """A file name as text that can be written. A Windows archive unpacked elsewhere leaves names in cp866 or cp1251."""
    text = str(name)
    if text.isascii() or not _RAW_BYTES.search(text):
        return text

    def decoded(part: str) -> str:
        raw = part.encode("utf-8", "surrogateescape")
        readings = (raw.decode(page, "replace") for page in ("cp866", "cp1251"))
        return max(readings, key=lambda reading: sum("А" <= letter <= "я" for letter in reading))

    return "/".join(decoded(part) if _RAW_BYTES.search(part) else part for part in text.split("/"))


@dataclass(frozen=True, slots=True)
class Text:
    en: str
    ru: str

    def __hash__(self) -> int:
        return hash(self.en)  # which the string remembers

    def __call__(self, lang: Lang) -> str:
        return self.ru if lang == "ru" else self.en

    def format(self, **values: object) -> Text:
        """Fill the `{fields}`; a value that is itself a `Text` goes in by language, and so does a decimal mark."""
        values = {key: legible(value) if isinstance(value, _NAMES) else value for key, value in values.items()}
        en = {key: value.en if isinstance(value, Text) else value for key, value in values.items()}
        ru = {key: _in_russian(value) for key, value in values.items()}
        return Text(self.en.format(**en), self.ru.format(**ru))

    @staticmethod
    def plain(text: str) -> Text:
        """Text that is not translated: a name, a number, the user's own words."""
        return Text(text := legible(text), text)


class _WithComma(float):
    def __format__(self, specification: str) -> str:
        return format(float(self), specification).replace(".", ",")


def _in_russian(value: object) -> object:
    if isinstance(value, Text):
        return value.ru
    return _WithComma(value) if isinstance(value, float) else value


class NoteKind(StrEnum):
    NEED = "need"  # an input is missing; the text says how to give it
    LIMIT = "limit"  # beyond the norm or the product; the text says what to check by other means
    DEFAULT = "default"  # a value that was assumed
    ERRATUM = "erratum"  # a misprint that was corrected, or a gap that was filled
    INFO = "info"


_BLOCKING = frozenset((NoteKind.NEED, NoteKind.LIMIT))


@dataclass(frozen=True, slots=True)
class Note:
    """A reason or remark. `code` is stable and dotted, such as `steel.need_fatigue_detail`."""

    kind: NoteKind
    code: str
    text: Text

    def __hash__(self) -> int:
        return hash(self.text.en)

    def format(self, **values: object) -> Note:
        return Note(self.kind, self.code, self.text.format(**values))

    def under(self, norm: str) -> Note:
        """A note that several norms share, with the code that it has under one of them."""
        return Note(self.kind, f"{norm}.{self.code}", self.text)

    @property
    def blocks(self) -> bool:
        """Whether the note can be the reason that something was not checked."""
        return self.kind in _BLOCKING


def need(code: str, en: str, ru: str) -> Note:
    return Note(NoteKind.NEED, code, Text(en, ru))


def limit(code: str, en: str, ru: str) -> Note:
    return Note(NoteKind.LIMIT, code, Text(en, ru))


def default(code: str, en: str, ru: str) -> Note:
    return Note(NoteKind.DEFAULT, code, Text(en, ru))


def erratum(code: str, en: str, ru: str) -> Note:
    return Note(NoteKind.ERRATUM, code, Text(en, ru))


def info(code: str, en: str, ru: str) -> Note:
    return Note(NoteKind.INFO, code, Text(en, ru))
