"""What each norm covers and which misprints it corrects, for the terminal and for the docs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from ..checks.core import RuleSet

Rows = list[tuple[str, ...]]


def _in_clause_order(number: str) -> tuple[bool, list[tuple[int, str]]]:
    """Numbered clauses first, then annexes and tables."""
    parts = re.findall(r"\d+|[^\W\d]+", number)
    return not number[:1].isdigit(), [(int(part), "") if part.isdigit() else (0, part) for part in parts]


def coverage_rows(rules: RuleSet) -> Rows:
    clauses = sorted(rules.coverage, key=lambda clause: _in_clause_order(clause.number))
    return [("Clause", "Subject", "State", "Remark"), *((c.number, c.subject, c.state, c.remark) for c in clauses)]


def errata_rows(rules: RuleSet) -> Rows:
    rows = [(e.place, e.printed, e.reading, e.reason, e.note.code) for e in rules.errata]
    rows.sort(key=lambda row: (re.sub(r"\d+", lambda number: number[0].zfill(3), row[0]), row[-1]))
    return [("Place", "Printed", "Reading", "Reason", "Code in results"), *rows]


def markdown_table(rows: Iterable[Sequence[str]]) -> str:
    header, *body = ([re.sub(r"([|<*])", r"\\\1", cell) for cell in row] for row in rows)
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *body))


def print_rules(rules: RuleSet, console: Console, *, errata: bool) -> None:
    header, *rows = errata_rows(rules) if errata else coverage_rows(rules)
    console.print(Styled.assemble((f"{rules.name}: {rules.title.en}", "bold"), f". {rules.standing.en}"))
    table = Table(box=None, header_style="bold", pad_edge=False)
    for title in header:
        table.add_column(title, overflow="fold")
    for row in rows:
        table.add_row(*map(Styled, row))
    console.print(table)
    console.print()
