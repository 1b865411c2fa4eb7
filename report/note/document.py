"""What a document is made of. It holds no markup: a string is only ever shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...common.text import Lang
from ..typeset import Row

TEXT_WIDTH_MM = 175.0


@dataclass(frozen=True, slots=True)
class Styled:
    text: str
    style: Literal["bold", "faint", "alarm"]


@dataclass(frozen=True, slots=True)
class Symbol:
    """A letter with its scripts, in running text."""

    symbol: Row


@dataclass(frozen=True, slots=True)
class Math:
    math: Row
    scale: float = 1.0  # for a fraction or a root, which cannot be broken, that is wider than the page


Inline = str | Styled | Symbol | Math
Line = Sequence[Inline]


@dataclass(frozen=True, slots=True)
class Heading:
    number: str
    text: str
    level: int
    new_page: bool = False
    kind: str = "heading"


@dataclass(frozen=True, slots=True)
class Paragraph:
    line: Line
    style: Literal["body", "item", "lead", "remark", "formula"] = "body"  # a lead stays with what follows it
    kind: str = "paragraph"


@dataclass(frozen=True, slots=True)
class Table:
    caption: str
    heads: Sequence[Line]
    rows: Sequence[Sequence[Line]]
    widths_mm: Sequence[float]
    centred: Sequence[bool]
    kind: str = "table"


@dataclass(frozen=True, slots=True)
class Drawing:
    svg: str
    width_mm: float
    height_mm: float


@dataclass(frozen=True, slots=True)
class Figure:
    caption: str
    drawing: Drawing
    kind: str = "figure"


Block = Heading | Paragraph | Table | Figure


@dataclass(frozen=True, slots=True)
class Cell:
    """Of a title block, in mm from its top left corner."""

    x: float
    y: float
    width: float
    height: float
    text: str = ""
    size: float = 8.0
    field: Literal["", "page", "pages"] = ""
    centred: bool = True


@dataclass(frozen=True, slots=True)
class Frame:
    """The title blocks of the first sheet and of the following ones, and the boxes in the binding margin."""

    first: Sequence[Cell]
    following: Sequence[Cell]
    border: Cell  # from the corner of the page
    margin_box: Cell
    margin: Drawing


@dataclass(frozen=True, slots=True)
class TitlePage:
    organisation: str
    subject: Sequence[str]
    title: str
    code: str
    signers: Sequence[tuple[str, str]]  # post, name
    date: str


@dataclass(frozen=True, slots=True)
class Document:
    lang: Lang
    title_page: TitlePage
    contents: str  # the heading of the table of contents
    footer: str  # of pages with no frame
    frame: Frame | None
    blocks: list[Block] = field(default_factory=list)
