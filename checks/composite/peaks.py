"""Moments that peak between the force rows, with each peak split between the stages."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..core import Forces, Outcome, Rule
from ..core.forces import COMPONENTS
from ..mechanics.diagrams.between_rows import between_rows
from ..steel.joints import ruleset as joints
from ..steel.members import ruleset as members
from ..steel.plate_girders import ruleset as girders
from .girder import has_slab
from .inputs import CompositeGroup
from .steel_rules import borrowed
from .steel_share import first_stage
from .strength import section_strength
from .tubes.strength import is_filled, normal_sections

BETWEEN_ROWS = Rule("composite.moment_between_rows", "7.1.10", "", members.BETWEEN_ROWS.title)
STEEL_BY_MOMENT = (*members.BY_MOMENT, girders.web_buckling, girders.flange_buckling, joints.along_the_member)
MOMENTS, SHEARS = ([COMPONENTS.index(name) for name in names] for names in (("My", "Mz"), ("Vz", "Vy")))


def with_stages(peaks: Forces, whole: Forces) -> Forces:
    """`peaks` has some diagrams of `whole` and its `own` added rows. A stage's part of a bulge is that of the load."""
    if peaks is whole or whole.stage1 is None or peaks.active is None:
        return peaks
    cases, added = len(whole.case_names), np.flatnonzero(peaks.active)
    first = np.zeros_like(peaks.values)
    first[~peaks.active] = whole.stage1[np.isin(whole.member * cases + whole.case, peaks.member * cases + peaks.case)]
    (before, after), (before_1, after_1) = ((v[added - 1], v[added + 1]) for v in (peaks.values, first))
    share = np.clip(np.nan_to_num((before_1 - after_1)[:, SHEARS] / (before - after)[:, SHEARS]), 0, 1)
    bulge, first[added] = peaks.values[added] - (before + after) / 2, (before_1 + after_1) / 2
    for columns in (MOMENTS, SHEARS):
        first[added[:, None], columns] += share * bulge[:, columns]
    return replace(peaks, stage1=first)


def moments_between_rows(group: CompositeGroup) -> Iterator[Outcome]:
    own = [section_strength] * has_slab(group) + [normal_sections] * is_filled(group)

    def on_peaks(probe: CompositeGroup) -> Iterator[Outcome]:
        forces = {state: with_stages(peaks, group.forces[state]) for state, peaks in probe.forces.items()}
        staged = replace(probe, forces=forces)
        for check in (*own, *map(borrowed, STEEL_BY_MOMENT)):
            yield from check(staged)

    yield from between_rows(BETWEEN_ROWS, [on_peaks])(group)
    if bare := first_stage(group):  # it may peak elsewhere than the total
        yield from between_rows(BETWEEN_ROWS, STEEL_BY_MOMENT)(bare)
