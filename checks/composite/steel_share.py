"""The forces that the steel girder itself carries, as groups that the steel norm can check.

By plane sections the slab acts on the girder as one force at the slab's level. The girder with that force and the
rest of the moment has the stresses of the composite section.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from ..core import Floats, Forces, LimitState, Term, given, maximum, minimum, per_group, where
from ..core.forces import COMPONENTS
from ..steel.materials import E
from . import creep_shrinkage_thermal
from .bending import Bending
from .connection import interface_shear
from .girder import Girder, Transformed, girder
from .inputs import CompositeGroup
from .places import span_at_place
from .strength import states

STRENGTH, FATIGUE, ERECTION = LimitState.STRENGTH, LimitState.FATIGUE, LimitState.ERECTION


def derived(group: CompositeGroup, forces: Mapping[LimitState, Forces], **inputs: Any) -> CompositeGroup:
    return replace(group, forces=forces, inputs=group.inputs.model_copy(update=inputs))


def restricted(forces: Forces, keep: np.ndarray | np.bool_) -> Forces:
    own = np.ones(len(forces), dtype=bool) if forces.active is None else forces.active
    return replace(forces, active=own & keep)


def _changed(g: Girder, **design: Floats) -> Forces:
    """The girder's rows with some design forces replaced. Rows in which they are unknown are left out."""
    forces, factor = g.rows.forces, 1.0 if g.rows.factor is None else float(g.rows.factor)
    values = forces.values.copy()
    for component, value in design.items():
        values[:, COMPONENTS.index(component)] = value / factor
    return restricted(replace(forces, values=values, stage1=None), np.isfinite(values).all(axis=1))


@per_group
def first_stage(group: CompositeGroup) -> CompositeGroup | None:
    """The bare steel under the stage 1 forces, which 7.1.14 treats as erection."""
    forces = group.forces.get(STRENGTH)
    if forces is None or forces.stage1 is None or not np.any(np.nan_to_num(forces.stage1)):
        return None
    first = replace(forces, values=np.nan_to_num(forces.stage1), stage1=None)
    bare = derived(group, {ERECTION: restricted(first, np.isfinite(forces.stage1).all(axis=1))}, flange_restraint=None)
    return replace(bare, on_final_supports=True)


@per_group
def erection(group: CompositeGroup) -> CompositeGroup | None:
    return derived(group, {ERECTION: group.forces[ERECTION]}, flange_restraint=None) if group.has(ERECTION) else None


@dataclass(frozen=True, eq=False)
class Share:
    """The slab's compression, the level at which it acts, and the shear flows of stage 2 at the edges of the web."""

    g: Girder
    N: Term
    z: Term
    top_flow: Floats
    bottom_flow: Floats
    web_flow: Floats  # at the top, for the equivalent stress: the peak at the slab's end must not meet a span moment

    @property
    def M(self) -> Floats:
        return (self.g.rows.My - self.N * self.z).value

    def forces(self, **more: Floats) -> Forces:
        return _changed(self.g, N=(self.g.rows.N + self.N).value, My=self.M, **more)

    def as_pure_bending(self) -> Forces:
        """The moment alone that stresses the bottom flange as much: the slab's force cannot buckle the girder."""
        section = self.g.group.section
        return _changed(self.g, My=self.M + self.N.value / section.A * section.Iy / -section.z_min)

    def for_top_seam(self) -> Forces:
        """Without the slab's force, which is internal and gives no fictitious shear (10.26)."""
        return _changed(self.g, Vz=self._shear(self.top_flow, top=True))

    def for_bottom_seam(self) -> Forces:
        return _changed(self.g, Vz=self._shear(self.bottom_flow, top=False))

    def for_top_of_web(self) -> Forces:
        return self.forces(Vz=self._shear(self.web_flow, top=True))

    def _shear(self, flow: Floats, *, top: bool) -> Floats:
        """The shear that would load this seam of the bare girder as much."""
        return (self.g.rows.staged("Vz", 1) + given("s", flow) / _flange_flow(self.g, self.g.s, top=top)).value


def _flange_flow(g: Girder, section: Transformed, *, top: bool) -> Term:
    """S/I of a flange."""
    steel = g.group.section
    if top:
        return g.A_top * (g.z_top - steel.tf_top / 2 - section.z) / section.I
    return g.A_bottom * (section.z - g.z_bottom - steel.tf_bottom / 2) / section.I


def _slab_force(state: Bending) -> Term:
    g = state.g
    whole = g.b.A * minimum(state.sigma_b, state.Rb) + g.Ar * minimum(state.sigma_r, state.Rr)
    cracked = -g.Ar * minimum(state.bar_tension, state.Rr) if g.slab.bars_continuous else 0
    return where((g.M2 < 0) & state.cracked, cracked, whole)


@per_group
def strength_share(group: CompositeGroup, *, least_creep: bool) -> Share:
    """In each row, the state in which the slab helps the girder least."""
    g = girder(group, STRENGTH)
    lives = [Bending(s.age.least, s.steel) if least_creep and s.age.least else s for s in states(group)]
    forces = [_slab_force(state) for state in lives]
    N = where(g.rows.My < 0, reduce(maximum, forces), reduce(minimum, forces))
    Q2 = g.rows.staged("Vz", 2)
    shear, flange = interface_shear(g), abs(Q2) * _flange_flow(g, g.stb, top=True)
    cracked = where(g.M2 < 0, abs(Q2) * _cracked_top_flow(g), 0)
    sign = np.where(g.rows.staged("Vz", 1).value < 0, -1, 1)
    top, web = (sign * maximum(flow + flange, cracked).value for flow in (shear.flow, shear.web_flow))
    # Creep, cracks and crushing each move the flow towards that of the steel and bars alone.
    whole, aged, alone = (
        _flange_flow(g, part, top=False) for part in (g.stb, creep_shrinkage_thermal.shrinkage_section(g)[1], g.st)
    )
    spent = (g.M2 < 0) | reduce(or_, (~state.elastic for state in states(group)))
    bottom = sign * (abs(Q2) * maximum(whole, where(spent, alone, aged))).value
    return Share(g, N, where((g.M2 < 0) & (N < 0), g.z_bars, g.b.z), top, bottom, web)


def _cracked_top_flow(g: Girder) -> Term:
    return g.cracked_force_per_moment + _flange_flow(g, g.cracked, top=True)


def _cyclic_ratio(g: Girder) -> Term:
    """n for fatigue: with vibro-creep (А.6) where its data are given, else with the concrete's own modulus."""
    low, high = span_at_place(g.rows, np.maximum(g.M2.value, 0))
    rho, cn = given("ρ_1", np.where(high > 0, low / high, 1)), g.input("creep_cn_per_MPa", "c_n", "1/MPa")
    phi = creep_shrinkage_thermal.creep_characteristic(g, 1.0)
    phi = creep_shrinkage_thermal.vibro_creep_characteristic(phi=phi, rho=rho, cn=cn, Eb=g.Eb)
    n = E / creep_shrinkage_thermal.effective_modulus(phi=phi, nu=creep_shrinkage_thermal.compliance(g), Eb=g.Eb)
    return where(np.isnan(n.value), g.nb, n)


@per_group
def fatigue_share(group: CompositeGroup) -> Share:
    """Stretched concrete is left out (7.3.1), and so are shrinkage and temperature."""
    g = girder(group, FATIGUE)
    n = _cyclic_ratio(g)
    whole, stretched = g.with_concrete("stb,vkr", n), g.M2 < 0
    N = g.M2 * where(stretched, g.cracked_force_per_moment, g.slab_force_per_moment(whole, n))
    Q2 = g.rows.staged("Vz", 2)
    top = Q2 * (g.slab_force_per_moment(g.stb, g.nb) + _flange_flow(g, g.stb, top=True))
    bottom = Q2 * where(stretched, _flange_flow(g, g.cracked, top=False), _flange_flow(g, whole, top=False))
    return Share(g, N, where(stretched, g.z_bars, g.b.z), top.value, bottom.value, top.value)


def shares(group: CompositeGroup, *, least_creep: bool = False) -> dict[LimitState, Share]:
    found = {STRENGTH: strength_share(group, least_creep=least_creep)} if group.has(STRENGTH) else {}
    return found | ({FATIGUE: fatigue_share(group)} if group.has(FATIGUE) else {})
