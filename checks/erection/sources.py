"""Numbers printed in the text of OST 36-128-85."""

from __future__ import annotations

from ..core import Source, Term, given


def constant(symbol: str, value: float, unit: str = "") -> Term:
    """A number that the standard gives outside its tables."""
    return given(symbol, value, unit, Source.TABLE)
