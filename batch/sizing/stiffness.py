"""Turns the checks of the whole structure into least properties of sections."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...analysis.frame import Floats, LoadCase
from ...checks.core import Status
from ...checks.core.results import AnalysisResult
from ...checks.section.section import Section
from ...checks.structure import limits
from ..analysis.running import Analysed
from .families import Family

_PROPERTIES = ("A", "Iy", "Iz")
_POINTS = (np.arange(6) + 0.5) / 6
_AIM = 0.985  # of the greatest deflection
_STIFFER = 1.25  # for a member in which a mode shows most


def stiffen(
    families: Sequence[Family], done: Analysed, whole: AnalysisResult, sound: Mapping[Family, Section] | None
) -> None:
    """Raise the floors of the families. `sound` has the sections with which those checks were last met."""
    family_of = {step_id: family for family in families for step_id in family.ups}
    unmet = [(member, check) for member, check in whole.checks if check.status in (Status.FAIL, Status.NOT_CHECKED)]
    if any(check.rule == limits.DEFLECTION for _, check in unmet) and done.effects:
        for found in done.effects.deflections:
            allowed = abs(found.along_mm[1] - found.along_mm[0]) * (1 + found.cantilever) / limits.SPAN_OVER_DEFLECTION
            if (ratio := found.live_mm / allowed) > 1:
                _against_deflection(families, done, found.loads, ratio)
    others = [member for member, check in unmet if check.rule != limits.DEFLECTION]
    if others and sound is not None:
        retreat(families, sound)
    elif others:
        hosts = (family_of.get(m.step_id) for m, check in unmet if check.rule not in (limits.DEFLECTION, limits.UPLIFT))
        for family in dict.fromkeys(filter(None, hosts)):
            for name in _PROPERTIES[1:]:
                _raise(family, name, _STIFFER * getattr(family.now, name))


def retreat(families: Sequence[Family], sound: Mapping[Family, Section]) -> None:
    """Halfway back to the sound sections, and the second time all the way."""
    for family in families:
        for name in _PROPERTIES:
            now, then = getattr(family.now, name), getattr(sound[family], name)
            if now < 0.999 * then:
                _raise(family, name, 0.999 * then if family.retreated else (now * then) ** 0.5)
        family.retreated = True


def _raise(family: Family, name: str, least: float) -> None:
    family.floors[name] = max(family.floors.get(name, 0.0), least)


def _against_deflection(families: Sequence[Family], done: Analysed, loads: LoadCase, ratio: float) -> None:
    """Steel goes where the traffic stores the most strain energy in a tonne of it, which is the least steel in all."""
    assert done.whole and done.structure
    solver, structure, free = done.whole.solver, done.structure, [f for f in families if not f.frozen]
    frame, number = solver.frame, {step_id: i for i, family in enumerate(free) for step_id in family.ups}
    x, e = frame.lengths[:, None] * _POINTS, frame.elements
    forces = solver.solve([loads]).forces_at(np.arange(len(x))[:, None], x, np.ones(x.size, bool)).reshape(*x.shape, 6)
    rigidity = np.maximum(e.E[:, None] * np.c_[e.A, e.Iy, e.Iz], 1e-9)
    energy = (forces[..., [0, 4, 5]] ** 2).mean(axis=1) * frame.lengths[:, None] / rigidity
    own = np.array([*(number.get(member.record.step_id, len(free)) for member in structure.members), len(free)])
    own = own[structure.member]
    shares: Floats = np.array([np.bincount(own, column, len(free) + 1) for column in energy.T]).T[:-1] / energy.sum()
    volume = np.maximum(np.bincount(own, e.A * frame.lengths, len(free) + 1)[:-1], 1.0)
    share, wanted = shares.sum(axis=1), 1 - _AIM / ratio
    if share.sum() <= wanted:
        return
    worth = np.sqrt(share / volume / (share / volume).max())
    scales = np.maximum(np.geomspace(1, 30, 2000)[:, None] * worth, 1.0)
    enough = scales[min(int(np.searchsorted((share * (1 - 1 / scales)).sum(axis=1), wanted)), len(scales) - 1)]
    for family, scale, parts in zip(free, enough.tolist(), shares, strict=True):
        turned = abs(family.now.rotation) > np.pi / 4
        for name, part in zip(("A", "Iz", "Iy") if turned else _PROPERTIES, parts.tolist(), strict=True):
            if part > 0.15 * parts.sum() and part > 0.005:
                _raise(family, name, scale * getattr(family.now, name))
