"""Girder bridges under the loads of an [analysis] table. Results are in kN and m."""

import numpy as np

from bridgecheck.checks.core import LimitState
from bridgecheck.mapping.analysis.build import build_model
from bridgecheck.mapping.analysis.loading import apply_loads
from bridgecheck.mapping.forces.table import STATES
from support.structures import PIN, ROLLER, Site

KN_M = np.array([1e3, 1e3, 1e3, 1e6, 1e6, 1e6])
ONE_LANE = '[analysis.deck]\non = "Name=G"\nedges_m = [-1.5, 1.5]\ncarriageway_m = [-1.5, 1.5]\n'


def beam(*spans_m, **place):
    site, ends = Site(**place), np.cumsum((0, *spans_m)) * 1e3
    site.bar("G", (0, 0, 0), (ends[-1], 0, 0))
    for x in ends:
        site.support((x, 0, 0), f"{ROLLER} rx" if x else PIN)
    return site


class Loaded:
    def __init__(self, site, analysis, rules=""):
        self.model = model = site.prepared(analysis, rules)
        self.structure = build_model(model)
        self.effects = apply_loads(model, self.structure)
        self.members = {member.record.name: index for index, member in enumerate(self.structure.members)}

    def chosen(self, name="G", state=LimitState.STRENGTH, x_m=None):
        table = self.effects.table
        here = True if x_m is None else np.abs(table.x - 1e3 * x_m) < 1
        return np.flatnonzero((table.label == self.members[name]) & (table.state == STATES.index(state)) & here)

    def rows(self, *place, **named):
        return self.effects.table.values[self.chosen(*place, **named)] / KN_M

    def inferred(self, key, name="G"):
        step_id = self.structure.members[self.members[name]].record.step_id
        return next(each.value for each in self.effects.inferred if (each.step_id, each.key) == (step_id, key))

    @property
    def blocking(self):
        return [remark.note.code for remark in self.effects.remarks if remark.note.blocks]
