"""Design forces: the rows of the ultimate states times γn."""

from __future__ import annotations

from typing import Any

from ..core import Group, LimitState, Rows, Term
from ..mechanics.member_state import reliability_factor


def gamma_n(group: Group[Any]) -> Term:
    return reliability_factor(group.settings, "snip")


def states(group: Group[Any]) -> list[LimitState]:
    """The ultimate states that have rows; a temporary structure may have erection rows only."""
    return [state for state in (LimitState.STRENGTH, LimitState.ERECTION) if group.has(state)] or [LimitState.STRENGTH]


def design_rows(group: Group[Any], state: LimitState) -> Rows:
    return group.rows(state, None if group.settings.gamma_n == 1 else gamma_n(group))
