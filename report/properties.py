"""A member's result as the values of its IFC property set."""

from __future__ import annotations

import math

from ..checks.core import Status
from ..checks.core.results import CheckResult, MemberResult
from ..common.text import Lang
from .words import title_of

DIGITS = 4
_UNMADE = frozenset((Status.NOT_CHECKED, Status.WAIVED))


def rounded_utilisation(value: float | None) -> float | None:
    """Rounded, but a failure never down to 1."""
    if value is None:
        return None
    rounded = round(value, DIGITS)
    return math.ceil(value * 10**DIGITS) / 10**DIGITS if value > 1 + 1e-9 and rounded <= 1 else rounded


def result_properties(member: MemberResult, lang: Lang) -> dict[str, str | float | None]:
    """FreeCAD 1.0 stops reading a set at a null value, so only the last can be one."""
    governing = member.governing
    failed = (_failure(check, lang) for check in member.failed)
    unmade = [check for check in member.checks if check.status in _UNMADE]
    open_checks = (check for check in unmade if check.status is Status.NOT_CHECKED)
    waived = (check.rule.clause or check.rule.id for check in unmade if check.status is Status.WAIVED)
    departures = [departure.note.text(lang) for departure in member.not_as_drawn]
    return {
        "Status": member.status.value,
        "GoverningClause": governing.rule.clause if governing else "",
        "GoverningCase": (governing and governing.case) or "",
        "GoverningCheck": f"{governing.rule.norm}: {title_of(governing, lang)}" if governing else "",
        "Failed": "; ".join(failed),
        "NotChecked": " ".join(dict.fromkeys(n.text(lang) for check in open_checks for n in check.reasons)),
        "Waived": ", ".join(dict.fromkeys(waived)),
        **({"NotAsDrawn": " ".join(departures)} if departures else {}),
        "Utilisation": rounded_utilisation(member.utilisation),
    }


def _failure(check: CheckResult, lang: Lang) -> str:
    number = "" if check.utilisation is None else f": {rounded_utilisation(check.utilisation):g}"
    return f"{check.rule.clause} {title_of(check, lang)}{number}"
