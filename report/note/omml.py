"""Rows of typeset.py as Office Math, which Word edits as equations."""

from __future__ import annotations

from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from ..typeset import Row, width

_PIECE = 45  # characters


def equations(row: Row) -> Iterator[str]:
    """One `m:oMath`, or several for a long row: LibreOffice cannot break a line inside one."""
    start = 0
    if width(row) > _PIECE:  # nor can it read a bracket whose fellow is in another, except as text
        row = [("t", node[1]) if node[0] == "p" and node[1] in "()" else node for node in row]
    for index, node in enumerate(row):
        if node[0] == "o" and width(row[start:index]) > _PIECE:
            yield f"<m:oMath>{_row([*row[start:index], ('t', node[1])])}</m:oMath>"
            start = index + 1
    yield f"<m:oMath>{_row(row[start:])}</m:oMath>"


def _row(row: Row) -> str:
    return "".join(_node(*node) for node in row)


def _node(kind: str, first: Row | str, *rest: Row | str) -> str:
    if isinstance(first, str):
        return _run(first, upright=kind == "t" or first in ";|")
    parts = [part if isinstance(part, str) else _row(part) for part in (first, *rest)]
    if kind == "fence":
        ends = f"<m:begChr m:val={quoteattr(parts[1])}/><m:endChr m:val={quoteattr(parts[2])}/>"
        return f"<m:d><m:dPr>{ends}</m:dPr><m:e>{parts[0]}</m:e></m:d>"
    return _FORMS[kind].format(*parts)


def _run(text: str, *, upright: bool) -> str:
    """LibreOffice takes plain text for no operator or function, but aligns it left in a fraction."""
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    style = "<m:rPr><m:nor/></m:rPr>" if upright else ""
    return f'<m:r>{style}{font}<m:t xml:space="preserve">{escape(text + " " * (text == ";"))}</m:t></m:r>'


_FORMS = {
    "frac": "<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>",
    "sub": "<m:sSub><m:e>{}</m:e><m:sub>{}</m:sub></m:sSub>",
    "sup": "<m:sSup><m:e>{}</m:e><m:sup>{}</m:sup></m:sSup>",
    "subsup": "<m:sSubSup><m:e>{}</m:e><m:sub>{}</m:sub><m:sup>{}</m:sup></m:sSubSup>",
    "sqrt": '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>',
    "cbrt": "<m:rad><m:deg><m:r><m:t>3</m:t></m:r></m:deg><m:e>{}</m:e></m:rad>",
    "bar": '<m:bar><m:barPr><m:pos m:val="top"/></m:barPr><m:e>{}</m:e></m:bar>',
}
