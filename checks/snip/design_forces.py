"""Design forces: the rows of the ultimate states times γn."""

from __future__ import annotations

from typing import Any

from ..core import Group, LimitState, Rows, Source, Term, default, given

DEFAULT_GAMMA_N = default(
    "snip.default_gamma_n",
    "γn = 1.0 is assumed; set gamma_n in the project file.",
    "Принят γn = 1,0; задайте gamma_n в файле проекта.",
)


def gamma_n(group: Group[Any]) -> Term:
    if group.settings.gamma_n is None:
        return given("γ_n", 1.0, source=Source.DEFAULT, notes=[DEFAULT_GAMMA_N])
    return given("γ_n", group.settings.gamma_n, source=Source.PROJECT)


def states(group: Group[Any]) -> list[LimitState]:
    """The ultimate states that have rows; a temporary structure may have erection rows only."""
    return [state for state in (LimitState.STRENGTH, LimitState.ERECTION) if group.has(state)] or [LimitState.STRENGTH]


def design_rows(group: Group[Any], state: LimitState) -> Rows:
    return group.rows(state, None if group.settings.gamma_n == 1 else gamma_n(group))
