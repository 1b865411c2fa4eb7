"""The colours of results, the same in every picture, report and plugin."""

from __future__ import annotations

from dataclasses import dataclass

from ...checks.core.results import MemberResult, MemberStatus
from ...common.text import Text


@dataclass(frozen=True, slots=True)
class Band:
    """A row of the legend."""

    key: str
    hex: str  # RRGGBB
    label: Text

    @property
    def rgb(self) -> tuple[int, int, int]:
        red, green, blue = bytes.fromhex(self.hex)
        return red, green, blue

    @property
    def fractions(self) -> tuple[float, float, float]:
        """sRGB from 0 to 1."""
        red, green, blue = self.rgb
        return red / 255, green / 255, blue / 255


LOW = Band("low", "3B7DC4", Text("Passes, up to 0.50", "Проходит, до 0,50"))
MEDIUM = Band("medium", "3FA889", Text("Passes, 0.50 to 0.75", "Проходит, от 0,50 до 0,75"))
HIGH = Band("high", "A6C94A", Text("Passes, 0.75 to 0.90", "Проходит, от 0,75 до 0,90"))
FULL = Band("full", "F2C230", Text("Passes, 0.90 to 1.00", "Проходит, от 0,90 до 1,00"))
FAIL = Band("fail", "E0281E", Text("Fails", "Не проходит"))
INCOMPLETE = Band("incomplete", "9C86C4", Text("Incomplete", "Проверен не полностью"))
OUT_OF_SCOPE = Band("out_of_scope", "C4C8CC", Text("Out of scope", "Вне области проверки"))

LEGEND = (LOW, MEDIUM, HIGH, FULL, FAIL, INCOMPLETE, OUT_OF_SCOPE)

UP_TO = ((0.5, LOW), (0.75, MEDIUM), (0.9, HIGH))
_BY_STATUS = {MemberStatus.FAIL: FAIL, MemberStatus.INCOMPLETE: INCOMPLETE, MemberStatus.OUT_OF_SCOPE: OUT_OF_SCOPE}


def band(status: MemberStatus, utilisation: float | None) -> Band:
    """The status decides first: an incomplete member never looks like one that passes."""
    if status is not MemberStatus.PASS:
        return _BY_STATUS[status]
    return next((found for top, found in UP_TO if (utilisation or 0.0) <= top), FULL)


def band_of(member: MemberResult) -> Band:
    return band(member.status, member.utilisation)
