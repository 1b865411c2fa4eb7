"""Units of force, moment and length as they are written in table headers."""

from __future__ import annotations

import math
import re
from typing import Literal

from ...common.names import tidy

Quantity = Literal["force", "moment", "length"]

_G = 9.80665
_POUND = 4.4482216152605


def _spellings(sizes: dict[str, float]) -> dict[str, float]:
    return {name: size for names, size in sizes.items() for name in names.split()}


_FORCE = _spellings(
    {
        "n н": 1.0,
        "dan дан": 10.0,
        "kn кн kн кh kh кn": 1e3,
        "mn мн": 1e6,
        "kgf kg кгс кг": _G,
        "tf t tonf тс т тc tc": 1e3 * _G,
        "lbf lb lbs": _POUND,
        "kip kips": 1e3 * _POUND,
    }
)
_LENGTH = _spellings({"mm мм": 1.0, "cm см": 10.0, "m м": 1e3, "in": 25.4, "ft": 304.8})
# Written with nothing between them, тсм is тс·м and not т·см.
_MOMENT = {force + length: _FORCE[force] * l for force in sorted(_FORCE, key=len) for length, l in _LENGTH.items()}
_MOMENT |= {length + force: _MOMENT[force + length] for force in ("kip", "kips", "lbf") for length in ("ft", "in")}
_SIZES: dict[Quantity, dict[str, float]] = {"force": _FORCE, "moment": _MOMENT, "length": _LENGTH}
_USUAL = {"force": ("kN", "tf", "N", "daN", "MN", "kgf", "kip", "lbf"), "length": ("m", "mm", "cm", "ft", "in")}


def size(unit: str, quantity: Quantity) -> float | None:
    """The unit in N, N·mm or mm; None if it is not a unit of that quantity."""
    signs = "xх" * (quantity == "moment")
    words = [word for word in re.split(rf"[\s_*·⋅∙•×.,()\[\]{signs}-]", tidy(unit).casefold()) if word]
    if quantity == "moment" and len(words) == 2 and words[0] in _FORCE and words[1] in _LENGTH:
        return _FORCE[words[0]] * _LENGTH[words[1]]
    return _SIZES[quantity].get("".join(words))


def spellings(quantity: Literal["force", "length"]) -> str:
    """A regular expression for any unit of the quantity."""
    return "|".join(sorted(_SIZES[quantity], key=len, reverse=True))


def name(size: float, quantity: Quantity) -> str:
    """The usual spelling of a unit of this size in N, N·mm or mm."""
    if quantity != "moment":
        return next(unit for unit in _USUAL[quantity] if math.isclose(_SIZES[quantity][unit.lower()], size))
    pairs = ((force, arm) for arm in _USUAL["length"] for force in _USUAL["force"])
    return next(f"{force}·{arm}" for force, arm in pairs if math.isclose(_MOMENT[(force + arm).lower()], size))
