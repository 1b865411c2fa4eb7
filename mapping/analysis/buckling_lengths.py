"""Effective lengths from the elastic buckling modes that a member takes part in: l_ef = π·i·√(E/σ_cr).

The unit that takes part is a chain of elements, so that it does not matter how a chord is cut into members. A mode
lengthens what the geometry gives, and replaces what the geometry could only bound; it never gives less than the
distance between joints, which the norms take even where rigid joints would allow less.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...analysis.frame import Floats, Frame, Indices
from ...analysis.modes import BucklingModes
from ...analysis.runs import Runs
from ...checks.steel.members.strength import LATTICE_ROLES
from ...common.text import default
from ..members.member import PreparedMember
from ..members.model_view import InferredInput
from .structural_model import StructuralModel

FROM_MODE = default(
    "analysis.lef_from_mode",
    "The effective length is that of an elastic buckling mode of the frame that the member takes part in, and at "
    "least the distance between its joints; set lef_*_m if it differs.",
    "Расчётная длина найдена по упругой форме потери устойчивости, в которой участвует элемент, и принята не меньше "
    "расстояния между его узлами; иначе задайте lef_*_m.",
)
AT_MOST = default(
    "analysis.lef_bounded_by_modes",
    "The member takes little part in the lowest buckling modes of the frame, which give the most that its effective "
    "length can be; set lef_*_m if it is known.",
    "Элемент мало участвует в низших формах потери устойчивости; по ним найдена верхняя оценка его расчётной длины. "
    "Если она известна, задайте lef_*_m.",
)

_KEYS = ("lef_y_m", "lef_z_m")
_OWN_SCHEMES = {"u_frames", "arch", "cantilever", "restraint_y", "restraint_z", "stays", "length_y", "length_z"}
_GOVERNING = 0.7  # of a chain's greatest compression: lighter states say little of its own buckling
HARMLESS = 25.0  # a mode with a higher factor does not overrule a length that the geometry is sure of
_SAME = 1.05


@dataclass(frozen=True, eq=False)
class Found:
    """The modes of one state of compression (elements,), positive."""

    modes: BucklingModes
    compression: Floats


@dataclass(frozen=True, eq=False)
class _Lengths:
    """(elements, about y and z), in mm; 0 where nothing is known."""

    sure: Floats  # from modes that the element's chain drives
    possible: Floats  # from modes that it takes part in
    bound: Floats  # from the lowest mode that it cannot be told apart from
    factor: Floats  # the lowest of a mode that it takes part in, and that shifts its joints


def taking_part(modes: BucklingModes, chain: Indices) -> tuple[Floats, Floats]:
    """(modes, chains, 2): each chain's work of compression and its bending energy, over the greatest work."""
    work, bending = np.zeros((2, len(modes.factors), chain.max() + 1, 2))
    np.add.at(work.swapaxes(0, 1), chain, np.maximum(modes.work, 0).swapaxes(0, 1))
    np.add.at(bending.swapaxes(0, 1), chain, modes.bending.swapaxes(0, 1))
    greatest = np.maximum(work.max(axis=(1, 2), keepdims=True), 1e-300)
    return work / greatest, bending / greatest


def lengths_from_modes(
    structure: StructuralModel,
    frame: Frame,
    runs: Runs,
    found: Sequence[Found],
    inferred: Mapping[int, Sequence[InferredInput]],
) -> Iterator[InferredInput]:
    """`inferred` is what the geometry gave, by step id."""
    lengths, order = _by_element(frame, runs, found), np.argsort(structure.member, kind="stable")
    starts = np.searchsorted(structure.member[order], np.arange(len(structure.members) + 1))
    for index, member in enumerate(structure.members):
        own = order[starts[index] : starts[index + 1]]
        if structure.slab and np.isin(own, structure.slab.elements).any():
            continue  # its lengths serve the steel alone, and the modes are those of the composite section
        if own.size and member.length_mm and not _OWN_SCHEMES & member.user_inputs.keys.keys():
            known = {item.key: item for item in reversed(inferred.get(member.record.step_id, ()))}
            found_here = list(_of_member(member, own, lengths, float(runs.lengths[runs.run[own]].max()), known))
            yield from found_here
            settled = {item.key for item in found_here}
            yield from _from_node_to_node(float(frame.lengths[own].sum()), (known[k] for k in known.keys() - settled))


def _from_node_to_node(length: float, guesses: Iterable[InferredInput]) -> Iterator[InferredInput]:
    """A bar that stops short of its nodes is as long as the frame has it: its own length is no better case."""
    for guess in guesses:
        if guess.upper_bound and guess.value * 1e3 <= _SAME * length:
            yield replace(guess, upper_bound=False)


def _by_element(frame: Frame, runs: Runs, found: Sequence[Found]) -> _Lengths:
    e, chain = frame.elements, runs.chain
    area = np.where(e.E > 0, e.A, np.inf)
    skew = np.abs(e.Iyz) > 0.05 * np.sqrt(e.Iy * e.Iz)
    least = (e.Iy + e.Iz) / 2 - np.hypot((e.Iy - e.Iz) / 2, e.Iyz)
    rigidity = np.pi**2 * np.where(skew[:, None], least[:, None], np.c_[e.Iy, e.Iz]) * (e.E / area)[:, None]
    peaks = np.zeros((len(found), chain.max() + 1))
    for peak, state in zip(peaks, found, strict=True):
        np.maximum.at(peak, chain, state.compression)
    sure, possible = np.zeros((2, len(e), 2))
    bound, factor = np.full((2, len(e), 2), np.inf)
    for peak, state in zip(peaks, found, strict=True):
        modes, stress = state.modes, state.compression / area
        counts = ((peak > 0) & (peak >= _GOVERNING * peaks.max(axis=0)))[chain, None]
        weights, bends = (share[:, chain] for share in taking_part(modes, chain))
        weights, bends = (np.where(skew[:, None], s.sum(axis=2, keepdims=True), s) for s in (weights, bends))
        highest = np.zeros(len(peak))
        np.maximum.at(highest, chain, stress)
        # A mode no lower than that of the weakest panel on pins is covered by the lengths between joints.
        panels = np.full((len(peak), 2), np.inf)
        np.minimum.at(panels, chain, rigidity / (runs.lengths[runs.run] ** 2 * np.maximum(stress, 1e-30))[:, None])
        last = modes.factors[-1] if len(modes.factors) else np.nan
        at_most = _length(rigidity, last * highest[chain])
        for mode_factor, work, weight, bend in zip(modes.factors, modes.work, weights, bends, strict=True):
            work = np.maximum(work, 0).sum(axis=1) * (stress > 0)
            # The stress where the chain buckles: its lightly loaded pieces get the slenderness of that place.
            there = np.bincount(chain, work) / np.maximum(np.bincount(chain, work / np.maximum(stress, 1e-30)), 1e-300)
            length = _length(rigidity, mode_factor * np.maximum(stress, there[chain])) * counts
            drives = (weight >= 0.3) & (bend >= 0.1 * weight)
            joins = (weight >= 0.1) | ((weight >= 0.01) & (bend >= 0.3))
            sure, possible = np.maximum(sure, length * drives), np.maximum(possible, length * joins)
            factor = np.where(
                joins & counts & (_SAME * mode_factor < panels[chain]), np.minimum(factor, mode_factor), factor
            )
            at_most = np.maximum(at_most, length * (weight >= 0.01))
        bound = np.where(counts & (at_most > 0), np.minimum(bound, at_most), bound)
    return _Lengths(sure, possible, np.where(np.isfinite(bound), bound, 0.0), factor)


def _length(rigidity: Floats, critical_stress: Floats) -> Floats:
    return np.sqrt(rigidity / np.where(critical_stress > 0, critical_stress, np.inf)[:, None])


def _of_member(
    member: PreparedMember, own: Indices, lengths: _Lengths, between_joints: float, known: Mapping[str, InferredInput]
) -> Iterator[InferredInput]:
    step_id, stated, final = member.record.step_id, member.user_inputs.keys, []
    for axis, key in enumerate(_KEYS):
        sure, possible, bound = (float(v[own, axis].max()) for v in (lengths.sure, lengths.possible, lengths.bound))
        guess = known.get(key)
        guessed = guess.value * 1e3 if guess else member.length_mm or 0.0
        uncertain = guess.upper_bound if guess else guessed > _SAME * between_joints
        length = None
        if possible > _SAME * guessed and (uncertain or lengths.factor[own, axis].min() < HARMLESS):
            length = possible
        elif uncertain and bound and (shorter := max(possible or bound, between_joints)) < _SAME * guessed:
            length = shorter
        if length is None or key in stated:
            final.append(stated[key] * 1e3 if isinstance(stated.get(key), int | float) else guessed)
            continue
        final.append(length)
        certain = length <= _SAME * max(sure, between_joints)
        metres = math.ceil(length / 10) / 100
        yield InferredInput(step_id, key, metres, (FROM_MODE if certain else AT_MOST,), upper_bound=not certain)
    role = stated.get("role") or (known["role"].value if "role" in known else None)
    lateral = known.get("lef_lt_m")
    if role in LATTICE_ROLES and lateral and lateral.upper_bound and max(final) < lateral.value * 1e3:
        # The joints of a truss hold twist wherever they hold both directions.
        yield InferredInput(step_id, "lef_lt_m", math.ceil(max(final) / 10) / 100, (AT_MOST,), upper_bound=True)
