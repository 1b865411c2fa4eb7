"""Gathers members that share a section and inputs into groups, in the section's own axes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...checks.core import Floats, Forces, Group, LimitState, Origin, Settings, Source
from ...checks.core.group import DEFAULT_LEF, Axis
from ...checks.section.section import Section
from ...common.text import Note, info
from ..forces.table import turn
from . import variable_section
from .member import PreparedMember, ResolvedInputs

MOST_ROWS = 100_000  # in a group: bounds the memory that intermediate values take
SQUARE = math.radians(1)  # a turn within this of a right angle, or of none, is one

TURNED = info(
    "mapping.turned",
    "The section lies turned by {degrees:.0f}° in the member's axes. The working uses the section's own axes.",
    "Сечение повёрнуто на {degrees:.0f}° относительно осей элемента. Расчёт ведётся в осях сечения.",
)


@dataclass(frozen=True, eq=False)
class Batch:
    norm: str
    indices: list[int]  # the index of each of the group's members
    _gather: Callable[[], Group[Any]]

    @property
    def group(self) -> Group[Any]:
        """Made anew each time, so that a list of batches holds no second copy of the forces."""
        return self._gather()


def turned_note(section: Section) -> tuple[Note, ...]:
    return (TURNED.format(degrees=math.degrees(section.rotation)),) if abs(section.rotation) > SQUARE else ()


def batches(prepared_members: Sequence[PreparedMember], settings: Settings) -> Iterator[Batch]:
    """A member whose section varies is in one batch for each of its sections, and may get a blocker here."""
    alike: dict[tuple[Any, ...], list[tuple[int, Mapping[LimitState, Forces]]]] = defaultdict(list)
    softest: dict[tuple[Any, ...], Section] = {}
    for index, member in enumerate(prepared_members):
        if not member.checkable:
            continue
        pieces = {(member.section, None): member.forces}
        if member.varying:
            pieces, blocker = variable_section.split(member, member.varying, softest)
            member.blockers += (blocker,) if blocker and blocker not in member.blockers else ()
        for (section, least_stiff), forces in pieces.items():
            given = (*member.lef_mm, *member.member_values, frozenset(member.least_lef_mm), bool(member.bays))
            alike[member.resolved, section, least_stiff, tuple(forces), given].append((index, forces))
    for (resolved, section, least_stiff, _, _), members in alike.items():
        count = max(1, MOST_ROWS // max(1, *(sum(map(len, forces.values())) for _, forces in members)))
        for start in range(0, len(members), count):
            indices, forces = zip(*members[start : start + count], strict=True)
            gather = partial(
                _group, resolved, section, least_stiff, [prepared_members[i] for i in indices], forces, settings
            )
            yield Batch(resolved.norm, list(indices), gather)


def _group(
    resolved: ResolvedInputs,
    section: Section,
    least_stiff: Section | None,
    members: Sequence[PreparedMember],
    forces: Sequence[Mapping[LimitState, Forces]],
    settings: Settings,
) -> Group[Any]:
    length = np.array([member.length_mm for member in members], dtype=float)
    lef: dict[Axis, Floats] = {axis: np.array([s.lef_mm[axis] for s in members]) for axis in members[0].lef_mm}
    origins = dict(resolved.origins)
    least: dict[Axis, Floats] = {a: np.array([s.least_lef_mm[a] for s in members]) for a in members[0].least_lef_mm}
    if abs(section.rotation) > SQUARE:
        if either := [least[axis] for axis in ("y", "z") if axis in least]:
            least["y"] = least["z"] = np.min(either, axis=0)
        _turn_lengths(lef, origins, length, swap=abs(section.rotation) > math.pi / 2 - SQUARE)
    joined = {state: _join([own[state] for own in forces], section.rotation) for state in forces[0]}
    own = {key: np.array([member.member_values[key] for member in members]) for key in members[0].member_values}
    return Group(
        section,
        resolved.material,
        resolved.inputs,
        settings,
        length,
        joined,
        lef,
        origins,
        least_stiff,
        own,
        resolved.weakening,
        cover_ends=resolved.cover_ends,
        least_lef_mm=least,
        bays=[member.bays for member in members if member.bays],
    )


def _turn_lengths(lef: dict[Axis, Floats], origins: dict[str, Origin], length: Floats, *, swap: bool) -> None:
    """At a right angle y and z change places; at any other, the longer length serves for both."""
    y, z = lef.pop("y", None), lef.pop("z", None)
    if y is None and z is None:
        return
    from_y, from_z = (
        origins.pop(key, None) or Origin(Source.DEFAULT, (DEFAULT_LEF,), inferred=True)
        for key in ("lef_y_m", "lef_z_m")
    )
    y, z = (length if stated is None else stated for stated in (y, z))
    if not swap:
        y = z = np.maximum(y, z)
        inferred, upper_bound = from_y.inferred or from_z.inferred, from_y.upper_bound or from_z.upper_bound
        from_y = from_z = Origin(from_y.source, from_y.notes + from_z.notes, inferred, upper_bound)
    lef["y"], lef["z"], origins["lef_y_m"], origins["lef_z_m"] = z, y, from_z, from_y


def _join(parts: Sequence[Forces], rotation: float) -> Forces:
    def column(name: str) -> Any:
        return None if getattr(parts[0], name) is None else np.concatenate([getattr(part, name) for part in parts])

    stage1 = column("stage1")
    return Forces(
        np.repeat(np.arange(len(parts)), [len(part) for part in parts]),
        column("case"),
        parts[0].case_names,
        column("x_mm"),
        turn(column("values"), rotation),
        None if stage1 is None else turn(stage1, rotation),
        column("active"),
    )
