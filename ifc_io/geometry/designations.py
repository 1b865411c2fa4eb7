"""What the designation of a section says of its shape, as a check on the body."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from . import outlines
from .outlines import Outline

_NUMBER = r"\d+(?:[.,]\d+)?"
_START = r"(?:^|:)\s*"  # Revit writes "family:type"
_HOLLOW = re.compile(
    rf"{_START}(?:(?:CF|HF)?[CRS]HS|HSS|PIPE|TUBE|ROHR|R[OR]|QR|Труба(?: [а-я.]+)*|Тр\.?|Гн[зн]?\.?|□)[ _-]*[Ø⌀∅ф□]?\s*"
    rf"({_NUMBER}(?:\s*[xх×*]\s*{_NUMBER}){{1,2}})",
    re.IGNORECASE,
)
_OPEN = re.compile(
    rf"{_START}(?:(?:IP[EN]|HE[ABM]?|UP[ENA]|U[BC]|PFC|Двутавр|Швеллер|Уголок)[ _№-]*\d|W\d+[xX]\d"
    rf"|L ?\d+[xх×*]\d|I?\d\d\d?(?:Б|Ш|К)\d\b)",
    re.IGNORECASE,
)
_THICKER = 1.15  # than the wall that is named


def contradicted(names: Iterable[str], outline: Outline) -> str | None:
    """The first name that gives less metal than the outline: a tube or a rolled shape drawn solid, a thinner wall."""
    return next((name for name in names if _is_designation(name) and _contradicts(name, outline)), None)


@lru_cache(maxsize=4096)
def _is_designation(name: str) -> bool:
    return bool(_HOLLOW.search(name[:200]) or _OPEN.search(name[:200]))


@lru_cache(maxsize=4096)
def _contradicts(name: str, outline: Outline) -> bool:
    thickness, size = 2 * outline.area / outline.length, outlines.size(outline)
    if outline.area > 0.98 * outline.convex_hull.area:
        return thickness > size / 8  # a flat is a plate of such a member, or its cleat
    if not (hollow := _HOLLOW.search(name[:200])) or outlines.part_count(outline) > 0:
        return False
    *sides, wall = (float(number.replace(",", ".")) for number in re.findall(_NUMBER, hollow[1]))
    return abs(max(sides) - size) < 0.02 * size and thickness > _THICKER * wall
