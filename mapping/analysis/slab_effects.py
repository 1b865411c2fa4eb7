"""Composite girders, 6.4 and 7.1.8: cracks in the slab, and secondary forces of shrinkage, creep and temperature.

Each effect is imposed as the strain and curvature of a free girder, so the frame gives only the forces that restore
compatibility. The stresses that balance within a section are added by the checks.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...analysis.frame import LoadCase, Mask, Strains
from ...checks.composite import creep_shrinkage_thermal as annex_b
from ...checks.composite.long_term_states import DIFFERENCES
from ...checks.loads.inputs import GAMMA_F_STRUCTURE
from ...common.text import Text
from .fixed_loads import FATIGUE, SERVICE, STRENGTH, TEMPERATURE, Alternatives, FixedLoad, Permanent
from .horizontal_loads import section_of
from .stiffness_stages import Solvers
from .structural_model import CompositeSlab, Stage, StructuralModel

CRACKING_MPA = 0.8  # at the slab's centroid: 0.4·Rbt,ser, and with the tension of shrinkage about 0.1·Rb
SHRINKAGE_CAST, SHRINKAGE_PRECAST = 2e-4, 1e-4

SHRINKAGE, CREEP = Text("Shrinkage", "Усадка"), Text("Creep", "Ползучесть")
_DIFFERENCES = (Text("Steel hotter than the slab", "Сталь теплее плиты"), Text("Steel colder", "Сталь холоднее плиты"))


def _stated(structure: StructuralModel, slab: CompositeSlab) -> list[dict[str, Any]]:
    keys = (structure.members[index].user_inputs.keys.get("slab") for index in structure.member[slab.elements])
    return [each if isinstance(each, dict) else {} for each in keys]


def _uncracked(slab: CompositeSlab, strains: Strains, cracked: Mask | None) -> Strains:
    return strains if cracked is None else strains.take(~cracked[slab.elements])


def _shrinkage(structure: StructuralModel, slab: CompositeSlab, cracked: Mask | None) -> FixedLoad:
    own = structure.elements[Stage.SHRINKAGE].take(slab.elements)
    free = np.array([SHRINKAGE_PRECAST if keys.get("precast") else SHRINKAGE_CAST for keys in _stated(structure, slab)])
    force = free * slab.Eb[Stage.SHRINKAGE] * slab.area
    arm = slab.level - slab.centroid[Stage.SHRINKAGE]
    strains = Strains.of(slab.elements, -force / (own.E * own.A), force * arm / (own.E * own.Iy))
    return FixedLoad(SHRINKAGE, (_uncracked(slab, strains, cracked),), Stage.SHRINKAGE)


def cracked_elements(solvers: Solvers, slab: CompositeSlab, loads: Sequence[LoadCase]) -> Mask:
    """Where `loads` and the secondary moments of shrinkage stretch the slab of the uncracked girders too much."""
    structure, stress = solvers.structure, np.zeros(len(slab.elements))
    for stage, cases in ((Stage.SHORT_TERM, loads), (Stage.SHRINKAGE, [_shrinkage(structure, slab, None).case])):
        solver, own = solvers.of(stage), structure.elements[stage].take(slab.elements)
        forces = solver.solve(cases).forces_at(slab.elements, solver.frame.lengths[slab.elements] / 2).sum(axis=0)
        stress -= slab.Eb[stage] * forces[:, 4] * (slab.level - slab.centroid[stage]) / (own.E * own.Iy)
    cracked = np.zeros(len(structure.member), dtype=bool)
    cracked[slab.elements] = stress > CRACKING_MPA
    return cracked


def long_term(solvers: Solvers, slab: CompositeSlab, permanent: Sequence[Permanent]) -> Iterator[Permanent]:
    """Neither counts where it relieves: the bridge is young before it is old."""
    aged = {STRENGTH: (0.0, GAMMA_F_STRUCTURE[1]), SERVICE: (0.0, 1.0)}
    yield Permanent(_shrinkage(solvers.structure, slab, solvers.cracked), aged, weight=False)
    if later := tuple(load for each in permanent if each.load.stage is not Stage.STEEL for load in each.load.loads):
        creep = FixedLoad(CREEP, later, Stage.LONG_TERM, less=Stage.SHORT_TERM)
        yield Permanent(creep, aged | {FATIGUE: (1.0, 1.0)}, weight=False)


def temperature_difference(solvers: Solvers, slab: CompositeSlab, gamma_f: float) -> Alternatives:
    """7.1.6, with the integrals of (Б.3) and (Б.4). Where the slab is cracked, they are those of the steel and bars."""
    structure, centroids = solvers.structure, slab.centroid[Stage.SHORT_TERM]
    own = solvers.of().frame.elements.take(slab.elements)
    if solvers.cracked is not None:
        centroids = np.where(solvers.cracked[slab.elements], slab.cracked_centroid, centroids)
    rows = []
    for element, centroid, keys in zip(slab.elements.tolist(), centroids, _stated(structure, slab), strict=True):
        section, deck = section_of(structure, element), keys.get("deck")
        deck = deck if deck in DIFFERENCES else "girder_sunlit"
        assert section is not None
        area, moment = section.A, section.A * centroid
        if deck.startswith("girder") and section.tw:
            web = sum(each.t * each.width for each in section.webs) or section.hw * section.tw
            flange = section.b_bottom * section.tf_bottom
            area = annex_b.WEB_AREA * web + annex_b.BOTTOM_ORDINATE * flange
            moment = (
                annex_b.WEB_MOMENT * section.hw - annex_b.WEB_AREA * (section.z_max - section.tf_top - centroid)
            ) * web
            moment += annex_b.BOTTOM_ORDINATE * flange * (centroid - section.z_min - section.tf_bottom / 2)
        rows.append((area, moment, *DIFFERENCES[deck]))
    areas, moments, *differences = np.transpose(rows)
    loads = []
    for title, difference in zip(_DIFFERENCES, differences, strict=True):
        free = float(annex_b.THERMAL_EXPANSION.value) * difference
        strains = Strains.of(slab.elements, free * areas / own.A, free * moments / own.Iy)
        loads.append(FixedLoad(title, (strains,)))
    return Alternatives(TEMPERATURE, tuple(loads), {STRENGTH: gamma_f, SERVICE: 1.0})
