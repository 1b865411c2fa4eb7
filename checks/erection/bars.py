"""The basis on which a bar takes the SNiP's base checks (7.1.1 to 7.1.3), with the notional force of 3.5."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..core import Group, LimitState, Rows, Rule, Strict, Term, cos, given, info, per_group, step
from ..core.forces import COMPONENTS
from ..snip.design_forces import states
from ..snip.materials import shear_resistance
from ..snip.member_state import Basis, Conditions, conditions
from .devices import Keys, borrowed
from .factors import gamma_nm
from .lengths import effective_length
from .materials import member_resistance

NOTIONAL = info(
    "erection.notional_force",
    "By 3.5 the forces out of the load's plane are at least those of {percent:g} % of the vertical forces.",
    "По п. 3.5 усилия из плоскости нагрузки приняты не меньше, чем от {percent:g} % вертикальных сил.",
)


class CantileverRoot(Strict):
    root: Literal["start", "end"] = Field(description="The end that is fixed.")
    lateral_share: float = Field(default=0.05, ge=0.03, le=0.05, description="The notional lateral force of 3.5.")


class DeviceBasis(Basis):
    @property
    def built_in_at(self) -> float | None:
        cantilever: CantileverRoot | None = getattr(self.group.inputs, "cantilever", None)
        return None if cantilever is None else float(cantilever.root == "end")

    def rule(self, name: str, clause: str, formula: str, en: str, ru: str, *, detailing: bool = False) -> Rule:
        return borrowed(super().rule(name, clause, formula, en, ru, detailing=detailing))


def prestress(group: Group[Any]) -> Term:
    """The stress that the stays put into a strut."""
    key = Keys(group, "stays")
    force = step("S", 0.2 * key("breaking_kN", "F_u"), "N")
    return step(
        "σ_p", key("count", "n") * force * cos(key("angle_deg", "α")) / given("A", group.section.A, "mm²"), "MPa"
    )


def _with_notional_force(rows: Rows, cantilever: CantileverRoot, sign: int) -> Rows:
    """The vertical force is the resultant of N and the shear, and acts at the tip as far as N goes."""
    x, length = rows.forces.x_mm, rows.length.value
    arm = np.where(np.isnan(x), length, np.abs(length - x if cantilever.root == "start" else x))
    N, Vy, Vz, _, My, Mz = rows.forces.values.T
    values = rows.forces.values.copy()
    for name, vertical in {"Vy": np.hypot(Vz, N), "Mz": np.hypot(My, N * arm), "Vz": Vy, "My": Mz}.items():
        real, notional = values[:, COMPONENTS.index(name)], cantilever.lateral_share * np.abs(vertical)
        real[:] = np.where(np.abs(real) < notional, sign * notional, real)
    return Rows(rows.group, replace(rows.forces, values=values), absent=rows.absent)


def design_rows(group: Group[Any], state: LimitState) -> list[Rows]:
    """The rows of a state; those of a cantilever twice, with the notional force either way."""
    rows, cantilever = group.rows(state), group.inputs.cantilever
    return [_with_notional_force(rows, cantilever, sign) for sign in (1, -1)] if cantilever else [rows]


def design_factor(group: Group[Any]) -> Term:
    """γnm, with what else must be said about the forces of `design_rows`."""
    cantilever = group.inputs.cantilever
    factor = gamma_nm(group)
    return factor.noting(NOTIONAL.format(percent=100 * cantilever.lateral_share)) if cantilever else factor


def _conditions(group: Group[Any], Ry: Term) -> Conditions:
    """Of Table 6* only the single angle's γc is taken (6.3). Stays use up a share of the resistance, as in (22)."""
    own = conditions(group)
    plain = own.strength if own.strength <= 1 else given("γ_c", 1.0)
    own = replace(own, lateral=plain).over(design_factor(group))
    if not group.inputs.stays:
        return own
    used = prestress(group) / Ry
    return Conditions(own.strength - used, own.buckling - used, own.lateral - used)


@per_group
def bases(group: Group[Any]) -> list[Basis]:
    Ry = member_resistance(group)
    Rs, factors = shear_resistance(Ry), _conditions(group, Ry)
    return [
        DeviceBasis("erection", group, rows, Ry, Rs, factors, effective_length, state is LimitState.STRENGTH)
        for state in states(group)
        for rows in design_rows(group, state)
    ]
