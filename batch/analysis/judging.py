"""The figures and checks of the whole structure. Each check is listed with the member where it shows most."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...analysis.frame import GRAVITY, Floats
from ...analysis.modes import NaturalModes
from ...checks.core import Family, Settings
from ...checks.core.findings import MemberChecks
from ...checks.core.results import AnalysisResult, CheckResult, MemberResult, SpanResult, SupportResult
from ...checks.structure import limits
from ...common.text import Text
from ...mapping.analysis.load_effects import Deflection
from ...mapping.analysis.structural_model import NO_MEMBER, StructuralModel, WeightKind
from ...mapping.members.member import PreparedMember
from .running import Analysed

_SPAN = Text("span from {start:.1f} to {end:.1f} m", "пролёт от {start:.1f} до {end:.1f} м")
_CANTILEVER = Text("cantilever from {start:.1f} to {end:.1f} m", "консоль от {start:.1f} до {end:.1f} м")
_VERTICAL = Text("vertical mode {number}", "вертикальная форма {number}")
_HORIZONTAL = Text("horizontal mode {number}", "горизонтальная форма {number}")
_OF_THE_SPAN = 0.1  # of one span's mass: a mode that moves less is that of a single bar
_ROUNDING = 1e-4  # of the greatest reaction


def figures(done: Analysed, settings: Settings) -> AnalysisResult:
    structure, effects, result = done.structure, done.effects, AnalysisResult()
    if structure is None:
        return result
    result.nodes, result.elements = len(structure.nodes), len(structure.member)
    result.steel_mass_t = sum(w.total_N for w in structure.weights if w.kind is WeightKind.METAL) / GRAVITY
    if effects is None:
        return result
    forces = np.array([effects.reactions.permanent, effects.reactions.least, effects.reactions.greatest])[..., 2] / 1e3
    result.supports = [
        SupportResult(support.name, tuple((support.at_mm / 1e3).round(4).tolist()), *vertical)
        for support, vertical in zip(structure.named_supports, forces.T.tolist(), strict=True)
    ]
    result.spans = [_span(structure, found, settings) for found in effects.deflections]
    result.deflection_mm = max((found.live_mm for found in effects.deflections), default=0.0)
    result.imbalance = max(effects.imbalance, done.whole.solver.imbalance if done.whole else 0.0)
    result.periods_s = done.natural.periods.tolist() if done.natural else []
    if lowest := done.lowest_buckling:
        result.buckling_factor = float(lowest[1].modes.factors[0])
    if done.second_order:
        result.second_order_growth = done.second_order.growth
    return result


def _span(structure: StructuralModel, found: Deflection, settings: Settings) -> SpanResult:
    permanent, (start, end) = found.stage1_mm + found.stage2_mm + found.long_term_mm, sorted(found.along_mm)
    road = settings.bridge != "foot" and structure.members[found.member].material.family is not Family.ALUMINIUM
    camber = limits.camber(permanent, found.live_mm, end - start, with_traffic=road)
    return SpanResult(start / 1e3, end / 1e3, found.cantilever, found.live_mm, found.stage1_mm, permanent, camber)


def judge(
    done: Analysed, settings: Settings, prepared: Sequence[PreparedMember], members: list[MemberResult]
) -> AnalysisResult:
    """Add the checks to `members`, which are in step with `prepared` and may be only some of the model's."""
    result, structure = figures(done, settings), done.structure
    if structure is None or not done.is_the_bridge or not (hosts := _Hosts(structure)).elements.size:
        return result
    whole: dict[PreparedMember, list[CheckResult]] = defaultdict(list)
    for member, check in _checks(done, structure, hosts):
        whole[member].append(check)
    growth = np.zeros(len(structure.members) + 1)
    if done.second_order:
        np.maximum.at(growth, structure.member, done.second_order.by_element)
    grown = {
        structure.members[i]: float(growth[i]) for i in np.flatnonzero(growth[:-1] > limits.GREATEST_GROWTH).tolist()
    }
    for index, (member, found) in enumerate(zip(prepared, members, strict=True)):
        added = MemberChecks()
        for check in whole.get(member, ()):
            added.add(check)
        listed = len(added.checks)
        if member in grown and not found.failed and found.utilisation:
            added.add(limits.second_order_in_member(found.utilisation, grown[member]))
        if added.checks:
            checks = added.results(member.resolved.inputs.waive if member.resolved else {})
            members[index] = replace(found, checks=[*found.checks, *checks])
            result.checks += [(members[index], check) for check in checks[:listed]]
    result.checks.sort(key=lambda pair: pair[1].rule.clause)
    return result


class _Hosts:
    """Finds a member that is checked, and so can carry a result."""

    def __init__(self, structure: StructuralModel) -> None:
        self._structure = structure
        checked = np.array([*(not member.out_of_scope for member in structure.members), False])
        self.elements = np.flatnonzero(checked[structure.member] & (structure.member != NO_MEMBER))

    def most(self, by_element: Floats) -> PreparedMember:
        member = self._structure.member[self.elements]
        totals = np.bincount(member, by_element[self.elements])[member]
        return self._structure.members[int(member[totals.argmax()])]

    def near(self, point: Floats) -> PreparedMember:
        """The stiffest of those that are about as near as any."""
        frame = self._structure.frame()
        distance = np.linalg.norm(frame.nodes[frame.elements.nodes[self.elements]] - point, axis=2).min(axis=1)
        close = self.elements[distance <= distance.min() + 1]
        return self._structure.members[int(self._structure.member[close[frame.elements.A[close].argmax()]])]


def _checks(done: Analysed, structure: StructuralModel, hosts: _Hosts) -> Iterator[tuple[PreparedMember, CheckResult]]:
    if (effects := done.effects) is None:
        return
    for found in effects.deflections:
        start, end = sorted(found.along_mm)
        if found.live_mm:
            part = (_CANTILEVER if found.cantilever else _SPAN).format(start=start / 1e3, end=end / 1e3)
            member = structure.members[found.member]
            yield (
                hosts.near(found.at_mm) if found.member == NO_MEMBER or member.out_of_scope else member,
                limits.deflection(found.live_mm, end - start, found.cantilever, part, found.description),
            )
    reactions, stiffness = effects.reactions, structure.supports.stiffness
    trace = _ROUNDING * np.abs(reactions.greatest[:, 2]).max()
    for index in np.flatnonzero((stiffness[:, 2] > 0) & (stiffness[:, 4] == 0)):  # one that is built in may pull
        support, least = structure.named_supports[index], float(reactions.least[index, 2])
        holding, lifting = float(reactions.holding[index]), float(reactions.lifting[index])
        check = limits.uplift(
            holding_N=holding,
            lifting_N=lifting * (lifting > trace),
            least_N=least * (abs(least) > trace),
            erecting=bool(reactions.erecting[index]),
            part=Text.plain(support.name),
        )
        yield hosts.near(support.at_mm), check
    if lowest := done.lowest_buckling:
        state, modes = lowest[0], lowest[1].modes
        yield hosts.most(modes.work[0].sum(axis=1)), limits.buckling(float(modes.factors[0]), state.name)
    if (second := done.second_order) and np.isfinite(second.growth):
        there = np.arange(len(structure.member)) == second.element
        yield hosts.most(there * 1.0), limits.second_order(second.growth, second.case)
    if done.natural and done.crowded:
        yield from _periods(done.natural, done.crowded, structure, hosts)


def is_vertical(modes: NaturalModes) -> np.ndarray:
    return modes.energy[..., 2].sum(axis=1) >= 0.5


def _periods(
    empty: NaturalModes, crowded: NaturalModes, structure: StructuralModel, hosts: _Hosts
) -> Iterator[tuple[PreparedMember, CheckResult]]:
    """The two lowest modes in each plane, or one for each span that is simple. A mode in both planes counts in both."""
    spans = max(len(structure.spans), 1)
    count = 1 if spans == 1 else max(2, spans * _hinged_over_piers(structure))
    for axes, band, title in (
        ([2], limits.VERTICAL_BAND_S, _VERTICAL),
        ([0, 1], limits.HORIZONTAL_BAND_S, _HORIZONTAL),
    ):
        first, second = (
            np.flatnonzero((m.energy[..., axes].sum(axis=(1, 2)) >= 0.3) & (m.mass_share >= _OF_THE_SPAN / spans))
            for m in (empty, crowded)
        )
        for number, (one, other) in enumerate(zip(first[:count].tolist(), second.tolist(), strict=False), 1):
            check = limits.period(
                float(empty.periods[one]), float(crowded.periods[other]), band, title.format(number=number)
            )
            yield hosts.most(empty.energy[one].sum(axis=1)), check


def _hinged_over_piers(structure: StructuralModel) -> bool:
    """Whether no unbroken member of the deck passes over an inner row of supports."""
    deck = structure.deck
    if deck is None or not deck.lengthwise.any():
        return True
    along, lines = deck.places[deck.lengthwise, :, 0], deck.lines[deck.lengthwise]
    longest = max(end - start for start, end in structure.spans)
    return all(np.ptp(along[lines == line]) < 1.1 * longest for line in np.unique(lines))
