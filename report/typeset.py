"""Expressions laid out with stacked fractions, roots and scripts, as plain data that MathML and typst both draw.

A row is a list of nodes, and a node is one of

    ("i", letter)  ("t", upright text)  ("n", digits)  ("o", operator)  ("p", bracket or sign)
    ("frac", row, row)  ("sub", row, row)  ("sup", row, row)  ("subsup", row, row, row)
    ("sqrt", row)  ("cbrt", row)  ("bar", row)
    ("fence", row, opening, closing)   brackets that grow with what they hold
    ("slot", symbol, rank)             a number that the reader of the row fills in, and brackets as `figure` does
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from ..checks.core.working import Expression
from ..common.text import Lang
from .inequality import CONSTANT_DIGITS, arguments, is_compound
from .numbers import number

Row = list[tuple[Any, ...]]

SLOT = "#"  # before a symbol, asks for a slot

_FREE, _SUM, _PRODUCT, _BASE = range(4)  # what an expression stands in
_SIGNS = {"+": ("+", _SUM), "-": ("−", _SUM), "*": ("·", _PRODUCT)}
_POWERS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_POWERS, "−0123456789")
_RUSSIAN = {"tan": "tg", "atan": "arctg"}
_MACRON = "\u0304"
_ATOM = re.compile(
    rf"(?P<base>sin|cos|[\d.]+|[а-яА-Я]+|.[\u0300-\u036f]?)(?P<before>′*)"
    rf"(?:_(?P<below>(?:(?![A-Z]_)[^/()+−·′{_POWERS}])+))?(?P<above>[′{_POWERS}]*)",
    re.DOTALL,
)


def stacked(expression: Expression, lang: Lang, within: int = _FREE) -> Row:
    if isinstance(expression, str):
        if expression.startswith(SLOT):
            return [("slot", expression[1:], within)]
        row = symbol(expression)
        return _bracketed(row) if within >= _PRODUCT and is_compound(expression) else row
    if not isinstance(expression, tuple):
        return figure(number(expression, lang, CONSTANT_DIGITS), within)
    row, rank = _operation(expression, lang)
    return _bracketed(row) if rank < within else row


def _operation(expression: tuple[Expression, ...], lang: Lang) -> tuple[Row, int]:
    """The row, and the tightest place in which it can stand without brackets."""
    name, first, last = str(expression[0]), expression[1], expression[-1]
    if name in _SIGNS:
        sign, rank = _SIGNS[name]
        left = stacked(first, lang, _FREE if rank == _SUM else rank)
        right = stacked(last, lang, rank + (name == "-"))
        return [*left, ("o", sign), *(_bracketed(right) if right[0] == ("p", "−") else right)], rank
    if name == "/":
        if isinstance(first, tuple) and first[0] == "/":
            return _operation(("/", first[1], ("*", first[2], last)), lang)
        return [("frac", stacked(first, lang), stacked(last, lang))], _PRODUCT
    if name == "^":
        return _raised(stacked(first, lang, _BASE), stacked(last, lang)), _PRODUCT
    if name == "neg":
        return [("p", "−"), *stacked(first, lang, _PRODUCT)], _FREE
    if name in ("sqrt", "cbrt"):
        return [(name, stacked(first, lang))], _PRODUCT
    if name == "abs":
        return _bracketed(stacked(first, lang), "||"), _BASE
    inner = [node for operand in arguments(expression) for node in (("o", ";"), *stacked(operand, lang))][1:]
    return [("t", _RUSSIAN.get(name, name) if lang == "ru" else name), *_bracketed(inner)], _PRODUCT


def _raised(base: Row, power: Row) -> Row:
    if len(base) == 1 and base[0][0] == "sub":
        return [("subsup", *base[0][1:], power)]
    return [("sup", _bracketed(base) if base[-1][0] in ("sup", "subsup") else base, power)]


def _bracketed(row: Row, pair: str = "()") -> Row:
    """A line can break inside brackets only if they need not grow."""
    if any(node[0] in ("frac", "fence", "sqrt", "cbrt") or (node[0] == "sup" and _tall(node[1])) for node in row):
        return [("fence", row, *pair)]
    return [("p", pair[0]), *row, ("p", pair[1])]


def _tall(row: Row) -> bool:
    return row[0][0] == "fence"


def figure(text: str, within: int = _FREE) -> Row:
    """A number as `numbers.number` prints it."""
    negative = text.startswith("−")
    digits, _, power = text.removeprefix("−").partition("·10")
    row: Row = [("p", "−"), ("n", digits)] if negative else [("n", digits)]
    if power:
        row += [("p", "·"), ("sup", [("n", "10")], [("n", power.translate(_LOWERED))])]
    return _bracketed(row) if (negative and within > _FREE) or (power and within == _BASE) else row


@lru_cache(maxsize=4096)
def symbol(text: str) -> Row:
    """`σ_x,cr`, `λ̄_w`, `i_p²`, `A_f/A_w′`."""
    row: Row = []
    for atom in _ATOM.finditer(text):
        base = atom["base"].removesuffix(_MACRON)
        kind = "t" if not base[0].isalpha() or base[-1].isalpha() * len(base) > 1 else "i"
        part: Row = [(kind, base)]
        if base != atom["base"]:
            part = [("bar", part)]
        if atom["below"]:
            part = [("sub", part, [("t", atom["below"])])]
        primes = (atom["before"] + atom["above"]).count("′")
        if power := atom["above"].replace("′", ""):
            part = _raised(part, [("n", power.translate(_LOWERED))])
        row += [*part, ("t", "′" * primes)] if primes else part
    return row


def width(row: Row) -> float:
    """In characters, roughly."""
    total = 0.0
    for kind, *parts in row:
        widths = [len(part) if isinstance(part, str) else width(part) for part in parts]
        total += max(widths) if kind == "frac" else sum(widths) + (kind in ("o", "sqrt", "cbrt"))
    return total
