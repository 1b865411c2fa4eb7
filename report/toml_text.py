"""Strings and comments as the project file spells them."""

from __future__ import annotations

import json
import textwrap

from .words import printable


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def literal(text: str) -> str:
    """In single quotes where it can be, so that a selector's own quotes and backslashes stay as they are."""
    return f"'{text}'" if "'" not in text and text.isprintable() else quoted(text)


def comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(printable(text), 116)]
