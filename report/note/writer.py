"""Gathers the blocks of a note in one language, and numbers its headings, tables and figures."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from string import Formatter
from typing import Literal, NamedTuple

from ...common.text import Lang, Text
from ..typeset import symbol
from ..words import printable
from .document import TEXT_WIDTH_MM, Block, Drawing, Figure, Heading, Inline, Paragraph, Styled, Symbol, Table

Words = Text | Inline | Sequence["Words"]

DASH = "—"
K_USED = Text("$U$", "$К_исп$")

_TABLE = Text("Table {number} — {title}", "Таблица {number} — {title}")
_FIGURE = Text("Figure {number} — {title}", "Рисунок {number} — {title}")
_ANNEX = Text("Annex {letter}.", "Приложение {letter}.")
_LETTERS = Text("ABCDEF", "АБВГДЕ")


class Column(NamedTuple):
    head: Words
    width: float  # relative
    centred: bool = True
    optional: bool = False  # left out if all its cells are empty


class Writer:
    """In a `Text`, which is the program's own wording, `$R_y$` is a symbol. A plain string is shown as it is."""

    def __init__(self, lang: Lang) -> None:
        self.lang: Lang = lang
        self.blocks: list[Block] = []
        self._chapters = self._sections = self._annexes = self._tables = self._figures = 0
        self._prefix = ""

    def line(self, words: Words, **values: Words) -> list[Inline]:
        if isinstance(words, str):
            return [_shown(words)] if words else []
        if isinstance(words, Styled):
            return [Styled(_shown(words.text), words.style)]
        if isinstance(words, Sequence):
            return [inline for part in words for inline in self.line(part, **values)]
        if not isinstance(words, Text):
            return [words]
        line: list[Inline] = []
        for literal, name, _, _ in Formatter().parse(words(self.lang)):
            line += [Symbol(symbol(part)) if i % 2 else part for i, part in enumerate(literal.split("$")) if part]
            line += self.line(values[name]) if name else []
        return line

    def plain(self, words: Words, **values: Words) -> str:
        return "".join(part for part in self.line(words, **values) if isinstance(part, str))

    def chapter(self, title: Text, *, new_page: bool = False) -> None:
        self._chapters += 1
        self._restart(str(self._chapters))
        self.blocks.append(Heading(self._prefix, title(self.lang), 1, new_page))

    def annex(self, title: Text) -> None:
        self._restart(_LETTERS(self.lang)[self._annexes])
        self._annexes += 1
        self.blocks.append(Heading(_ANNEX(self.lang).format(letter=self._prefix), title(self.lang), 1, True))

    def _restart(self, prefix: str) -> None:
        self._prefix, self._sections, self._tables, self._figures = prefix, 0, 0, 0

    def section(self, title: Words, **values: Words) -> None:
        self._sections += 1
        self.blocks.append(Heading(f"{self._prefix}.{self._sections}", self.plain(title, **values), 2))

    def say(
        self, words: Words, style: Literal["body", "item", "lead", "remark", "formula"] = "body", /, **values: Words
    ) -> None:
        if line := self.line(words, **values):
            self.blocks.append(Paragraph(line, style))

    def prose(self, text: str) -> None:
        """The user's own paragraphs."""
        for paragraph in text.replace("\r", "").split("\n\n"):
            self.say(" ".join(paragraph.split()))

    def table(self, title: Words, columns: Sequence[Column], rows: Iterable[Sequence[Words]], **values: Words) -> None:
        """Nothing if there are no rows."""
        cells = [[self.line(cell) for cell in row] for row in rows]
        if not cells:
            return
        kept = [i for i, column in enumerate(columns) if not column.optional or any(row[i] for row in cells)]
        scale = TEXT_WIDTH_MM / sum(columns[i].width for i in kept)
        self._tables += 1
        caption = _TABLE(self.lang).format(number=f"{self._prefix}.{self._tables}", title=self.plain(title, **values))
        self.blocks.append(
            Table(
                caption,
                [self.line(columns[i].head) for i in kept],
                [[row[i] or [DASH] for i in kept] for row in cells],
                [columns[i].width * scale for i in kept],
                [columns[i].centred for i in kept],
            )
        )

    def figure(self, title: Words, drawing: Drawing, **values: Words) -> None:
        self._figures += 1
        number = f"{self._prefix}.{self._figures}"
        self.blocks.append(Figure(_FIGURE(self.lang).format(number=number, title=self.plain(title, **values)), drawing))


def _shown(text: str) -> str:
    """`printable` would make a plain space of a no-break one."""
    return "\u00a0".join(map(printable, text.split("\u00a0")))


def joined(parts: Iterable[Words], between: str) -> list[Words]:
    return [each for part in parts if part for each in (between, part)][1:]


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def lowered(text: str) -> str:
    """For the middle of a sentence; `U-frame` and `NK` keep their capitals."""
    return text[:1].lower() + text[1:] if text[1:2].islower() else text


def sentence(text: str) -> str:
    text = text.strip()
    return text if not text or text.endswith((".", "!", "?", "…")) else f"{text}."
