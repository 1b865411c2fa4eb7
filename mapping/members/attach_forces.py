"""Gives each member its force rows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...checks.core import Family, LimitState
from ...checks.steel.materials import products
from ...common.account import Account
from ...common.text import Note, info
from ..forces import absent_shears
from ..forces.elements import elements_of
from ..forces.matching import match
from ..forces.owners import Matched
from ..forces.table import ForceTable
from .member import PreparedMember, PreparedModel
from .segments import settle_pieces

_LOW_RY_MPA = 150.0  # for an alloy, or a steel with no grade

NOT_COMPOSITE = info(
    "mapping.not_composite",
    "The forces are split by stage, but no member is composite, so the bare steel takes their sum. Set norm = "
    '"composite" or slab for the girders that act with a slab.',
    "Усилия разделены по стадиям, но сталежелезобетонных элементов нет, и их сумму воспринимает одна сталь. Для балок, "
    'объединённых с плитой, задайте norm = "composite" или slab.',
)


def attach_forces(
    model: PreparedModel, table: ForceTable | None, notes: Mapping[int, list[Note]], account: Account | None = None
) -> list[Note]:
    """`notes` are about the forces of single members, by step id. Fills in the account; returns the warnings."""
    members, project, matched = model.members, model.project, Matched()
    if table is not None:
        lengths = np.array([member.length_mm or np.nan for member in members])
        records = [member.record for member in members]
        matched = match(table, records, lengths, elements_of(project.forces, project.path.parent))
    if account is not None:
        for entry, name in matched.account:
            account.add(entry, name)
    for member in members:
        step_id = member.record.step_id
        member.forces = matched.forces.get(step_id, {})
        for note in (*matched.blockers.get(step_id, ()), *notes.get(step_id, ())):
            if note.blocks:
                member.blockers += (note,)
            else:
                member.notes += (note,)
    if table is not None and table.envelopes is None and not table.computed:
        if not table.governing_sections:
            _doubt_lone_sections(members)
        _add_implied_shears(members)
    model.keep(settle_pieces(members))
    staged = table is not None and table.stage1 is not None
    bare = all(member.user_inputs.norm != "composite" for member in members)
    return [NOT_COMPOSITE, *matched.warnings] if staged and bare else matched.warnings


def _doubt_lone_sections(members: Sequence[PreparedMember]) -> None:
    for member in members:
        rows, material = member.forces.get(LimitState.STRENGTH), member.material
        if rows is None or not (member.section and member.length_mm) or not rows.values[:, 4].any():
            continue
        tabulated = [row.Ry for row in products(material)] if material.family is Family.STEEL else []
        Ry = material.Ry_MPa or min(tabulated, default=_LOW_RY_MPA)
        if shear := absent_shears.doubtful_shear(rows, member.section, member.length_mm, Ry):
            member.blockers += (absent_shears.NO_END_SHEAR.format(V=shear / 1e3),)


def _add_implied_shears(members: Sequence[PreparedMember]) -> None:
    state = LimitState.STRENGTH
    loaded = [member for member in members if state in member.forces]
    implied = [member.section and absent_shears.implied_row(member.forces[state], member.section) for member in loaded]
    if not any(implied):
        return
    names = (*loaded[0].forces[state].case_names, absent_shears.CASE)
    for member, row in zip(loaded, implied, strict=True):
        member.forces = {**member.forces, state: absent_shears.with_row(member.forces[state], row, names)}
        if row:
            member.notes += (absent_shears.IMPLIED.format(V=float(np.abs(row.values).max()) / 1e3),)
