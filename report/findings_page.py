"""A short report of sentences, tables and lists: as a page with no scripts, and on the terminal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ..common.files import write_atomically
from ..common.text import Lang, Text
from ..common.version import VERSION
from .words import printable

if TYPE_CHECKING:
    from rich.console import Console

MOST_ON_A_TERMINAL = 12
_MORE = Text("… and {count} more on the page", "… и ещё {count} на странице отчёта")


@dataclass(frozen=True)
class Passage:
    """With `heads`, its rows are a table; without, each is one item of a list."""

    title: str
    rows: Sequence[Sequence[str]]
    heads: Sequence[str] = ()
    alarming: bool = False
    on_terminal: bool = True


@dataclass(frozen=True)
class Findings:
    title: str
    name: str  # of the model
    headline: Sequence[str]
    passages: Sequence[Passage]


def write_findings(findings: Findings, path: Path, lang: Lang) -> None:
    from jinja2 import Environment, StrictUndefined

    here = Path(__file__).parent
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["printable"] = printable
    page = environment.from_string((here / "findings_page.html").read_text(encoding="utf-8"))
    style = (here / "analysis" / "page.css").read_text(encoding="utf-8")
    write_atomically(path, page.render(findings=findings, lang=lang, style=style, version=VERSION))


def print_findings(findings: Findings, console: Console, lang: Lang) -> None:
    from rich.table import Table
    from rich.text import Text as Styled

    console.print(Styled(printable(findings.name), "bold"))
    for line in findings.headline:
        console.print(Styled(printable(line)))
    for passage in findings.passages:
        if not (passage.rows and passage.on_terminal):
            continue
        console.print(Styled(f"\n{passage.title}", "bold red" if passage.alarming else "bold"))
        table = Table(box=None, show_header=bool(passage.heads), header_style="dim", pad_edge=False)
        for head in passage.heads or ("", ""):
            table.add_column(Styled(printable(head)), overflow="fold")
        for row in passage.rows[:MOST_ON_A_TERMINAL]:
            table.add_row(*(Styled(printable(cell)) for cell in (row if passage.heads else (" -", *row))))
        console.print(table)
        if (more := len(passage.rows) - MOST_ON_A_TERMINAL) > 0:
            console.print(Styled(_MORE.format(count=more)(lang), "dim"))
