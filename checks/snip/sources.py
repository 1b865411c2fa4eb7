"""Notes for values that the manual does not print, and the rules that cite the manual rather than the SNiP."""

from __future__ import annotations

from ..core import Note, Rule, Text, info
from . import SNIP

_SECONDARY = info(
    "snip.secondary_source",
    "{what} of SNiP II-23-81*: taken from public transcriptions, not compared with an official print.",
    "{what} СНиП II-23-81*: принято по открытым переложениям, с официальным изданием не сверено.",
)
MANUAL = "Пособие"  # leads a clause number that is the manual's own


def _place(table: str, clause: str) -> Text:
    return Text(f"Table {table}", f"Таблица {table}") if table else Text(f"Clause {clause}", f"Пункт {clause}")


def secondary(*, table: str = "", clause: str = "") -> Note:
    return _SECONDARY.format(what=_place(table, clause))


def manual(name: str, clause: str, formula: str, en: str, ru: str, *, detailing: bool = False) -> Rule:
    """A rule under the manual's own clause and formula numbers, which overlap the SNiP's."""
    return SNIP.rule(name, f"{MANUAL} {clause}", formula, f"{en} (manual)", ru, detailing=detailing)
