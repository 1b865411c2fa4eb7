"""What the declared devices share: their keys as terms, the forces on them, and methods lent by the SNiP."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from pydantic import Field

from ..core import (
    Check,
    Group,
    Note,
    Outcome,
    Positive,
    ReportedValue,
    Rows,
    Rule,
    Strict,
    Term,
    Text,
    info,
    per_group,
    sqrt,
    step,
)
from ..core.group import NEED_KEY
from ..mechanics.connections.position import JointRows, Place, rows_at
from ..snip.design_forces import states
from ..snip.inputs import SnipInputs
from ..snip.joints import common as snip
from ..snip.sources import MANUAL
from .factors import gamma_nm
from .materials import Product, resistance

AS_GAMMA_N = info(
    "erection.as_gamma_n",
    "This is a method of SNiP II-23-81* or its manual, under their numbers. Its γn stands for γnm.",
    "Расчёт по СНиП II-23-81* или пособию к нему, с их нумерацией. Коэффициент γn в нём равен γnm.",
)


class Keys(snip.Keys):
    def strength(self, name: Literal["Ry", "Ru"], t_mm: float, product: Product = "plate") -> Term:
        """As this table states it, else that of the member's steel at the part's thickness."""
        stated = getattr(getattr(self.group.inputs, self.table), f"{name}_MPa")
        return resistance(self.group, name, t_mm, product, stated)


class Pulled(Strict):
    """A device under one force, which is the member's own unless stated."""

    F_kN: Positive | None = Field(default=None, description="Design force. Default: that of a strut or tie.")


def forces_on(key: Keys, device: Pulled, *, with_shear: bool = True) -> Iterator[tuple[Rows, Term]]:
    """A beam's rows do not tell the reactions on it, so only a strut or a tie lends its force."""
    group = key.group
    if device.F_kN or not group.forces:
        yield group.each, key("F_kN", "F")
        return
    for rows in ultimate_rows(group):
        shear, axial = np.hypot(rows.Vy.value, rows.Vz.value), np.abs(rows.N.value)
        bar = rows.over_member(np.maximum, axial) > rows.over_member(np.maximum, shear)
        force = sqrt(rows.N**2 + rows.Vy**2 + rows.Vz**2) if with_shear and shear.any() else abs(rows.N)
        yield rows, step("F", force.only(bar, NEED_KEY.format(key=f"{key.table}.F_kN")), "N")


def end_rows(group: Group[Any], device: Pulled, at: Place = "ends") -> list[JointRows]:
    """The member's forces at a device that takes them: for what the device's own formula leaves out."""
    return [] if device.F_kN else [rows_at(rows, at) for rows in ultimate_rows(group) if not rows.absent]


def ultimate_rows(group: Group[Any]) -> list[Rows]:
    return [group.rows(state) for state in states(group)]


@per_group
def _with_gamma_n(group: Group[Any], value: float) -> Group[Any]:
    return replace(group, settings=group.settings.model_copy(update={"gamma_n": value}))


def joint_loads(group: Group[Any], joint: snip.Loaded) -> Iterator[snip.Load]:
    """The forces that a joint states, else the member's at its ends; with no γn."""
    return snip.loads(_with_gamma_n(group, 1.0), joint)


def for_snip(group: Group[Any], Ry: Term) -> Group[Any]:
    """The group as a SNiP device needs it: with this standard's Ry, and γnm on the forces in place of γn."""
    material = replace(group.material, Ry_MPa=float(Ry) if float(Ry) > 0 else None)
    inputs = SnipInputs.model_construct(**{key: value for key, value in group.inputs if key in SnipInputs.model_fields})
    return replace(_with_gamma_n(group, float(gamma_nm(group))), material=material, inputs=inputs)


def borrowed(rule: Rule) -> Rule:
    """A rule of the SNiP or its manual, as this rule set reports it. Their clause numbers overlap this standard's."""
    clause = rule.clause if rule.clause.startswith(MANUAL) else f"СНиП {rule.clause}"
    title = Text("{title}, by SNiP II-23-81*", "{title}, по СНиП II-23-81*").format(title=rule.title)
    return replace(rule, id=f"erection.{rule.id.partition('.')[2]}", clause=clause, title=title)


def adopted(outcomes: Iterable[Outcome], *notes: Note) -> Iterator[Outcome]:
    """The outcomes of a SNiP method under this rule set's name."""
    for outcome in outcomes:
        if isinstance(outcome, Check):
            yield replace(outcome, rule=borrowed(outcome.rule), notes=(*outcome.notes, *notes))
        else:
            yield outcome if isinstance(outcome, ReportedValue) else replace(outcome, rule=borrowed(outcome.rule))


def in_kN(key: str, en: str, ru: str, force: Term) -> ReportedValue:
    return ReportedValue(f"{key}_kN", Text(en, ru), force / 1000)
