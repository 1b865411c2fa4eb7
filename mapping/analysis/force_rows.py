"""Concurrent force rows: of the cases that make a quantity extreme at a station, those that no other one covers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...analysis.frame import Floats, Indices, Mask
from ...checks.core import LimitState
from ...checks.loads.combinations import VERTICAL, LoadCombination
from ..forces.table import STATES, ForceTable
from .combining import Extremes
from .loaded_frame import LoadedFrame, Sections
from .stations import FIRST_CORNER

PERMANENT_CASE = "G"
COVERED = 0.004  # of the greatest stress at a station: a case that comes this near to an extreme stands for it
_SIDES_MM = 0.6  # in fatigue, each side of a jump has a cycle of its own


class CaseSource(NamedTuple):
    """What finds a case again."""

    rows: Indices  # the stations of its block
    state: LimitState
    temperature: float | None
    target: int


@dataclass(frozen=True, eq=False)
class _Rows:
    station: Indices
    case: Indices
    state: LimitState
    values: Floats
    stage1: Floats


class ForceRows:
    """Gathers the rows block by block."""

    def __init__(self, frame: LoadedFrame, *, foot: bool = False) -> None:
        """The aluminium members of a footbridge get no fatigue rows unless their keys ask for them (9.1.4)."""
        self.frame, structure = frame, frame.structure
        stated = (member.user_inputs for member in structure.members)
        self._no_fatigue = [foot and own.norm == "aluminium" and "fatigue" not in own.keys for own in stated]
        self.sources: dict[tuple[int, str], CaseSource] = {}  # by member and case
        self.composite = np.zeros(len(structure.members), dtype=bool)
        self.composite[structure.member[structure.slab.elements] if structure.slab else []] = True
        self._names: dict[str, int] = {PERMANENT_CASE: 0}
        self._counts: Counter[tuple[int, str]] = Counter()
        self._parts: list[_Rows] = []
        self._stems = {each: _stem(each) for listed in frame.loads.combinations.values() for each in listed}

    def add(self, sections: Sections, stretches: list[Indices], state: LimitState) -> Extremes:
        """The rows of a limit state for the stretches of members that a block holds, one after another."""
        frame, block = self.frame, sections.block
        targets, found = block.targets, {None: frame.extremes(block, state)}
        permanent, steel = frame.loads.weights(state), frame.loads.on_steel
        at_rest = np.stack([permanent @ block.fixed, (permanent * steel) @ block.fixed]).reshape(2, -1, 6)
        first = 0
        for rows in stretches:
            own = np.flatnonzero((sections.section >= first) & (sections.section < first + len(rows)))
            columns, member = slice(6 * first, 6 * (first + len(rows))), int(frame.stations.member[rows[0]])
            if state is LimitState.FATIGUE and self._no_fatigue[member]:
                first += len(rows)
                continue
            self._parts.append(_Rows(rows, np.zeros(len(rows), np.intp), state, *at_rest[:, first : first + len(rows)]))
            for temperature in self._temperatures(member, state):
                if temperature not in found:
                    found[temperature] = frame.extremes(block, state, temperature)
                extremes = found[temperature]
                responses = extremes.responses[own, columns]
                aims = _Aims(targets[own, columns] @ responses.T, sections.section[own] - first, sections.quantity[own])
                kept, shown = self._kept(aims, member, state, len(rows))
                case, station = np.nonzero(shown)
                source = CaseSource(sections.rows, state, temperature, 0)
                codes = np.fromiter(self._named(member, source, extremes, own[kept]), np.intp)
                stage1 = (extremes.fixed[own[kept]] * steel) @ block.fixed[:, columns]
                values = (each.reshape(len(kept), len(rows), 6)[case, station] for each in (responses[kept], stage1))
                self._parts.append(_Rows(rows[station], codes[case], state, *values))
            first += len(rows)
        return found[None]

    def _temperatures(self, member: int, state: LimitState) -> list[float | None]:
        """The checks of a composite girder add stresses of temperature, so it needs cases for each of its factors."""
        factors = sorted({each.temperature for each in self.frame.loads.combinations[state]})
        return [*factors] if self.composite[member] and len(factors) > 1 else [None]

    def _kept(self, aims: _Aims, member: int, state: LimitState, stations: int) -> tuple[Indices, Mask]:
        """The cases, and the stations at which each has rows."""
        deflects = self.frame.structure.members[member].user_inputs.norm == "erection"
        if state is LimitState.SERVICE and not (deflects or self.composite[member]):
            kept = aims.leading(np.isin(aims.quantity, (0, 2, 4)))
            return kept, aims.section[kept, None] == np.arange(stations)
        kept, covering = aims.covering()
        if state in (LimitState.STRENGTH, LimitState.ERECTION) or deflects:
            return kept, np.ones((len(kept), stations), dtype=bool)
        first, last = np.full(len(kept), stations), np.full(len(kept), -1)
        np.minimum.at(first, covering, aims.section)
        np.maximum.at(last, covering, aims.section)
        first[0], last[0] = 0, stations
        return kept, (first[:, None] <= np.arange(stations)) & (np.arange(stations) <= last[:, None])

    def _named(self, member: int, source: CaseSource, extremes: Extremes, targets: Indices) -> Iterator[int]:
        listed = self.frame.loads.combinations[source.state]
        for target, combination in zip(targets.tolist(), extremes.combination[targets].tolist(), strict=True):
            stem = self._stems[listed[combination]]
            self._counts[member, stem] += 1
            name = f"{stem} #{self._counts[member, stem]}"
            self.sources[member, name] = CaseSource(*source[:3], target)
            yield self._names.setdefault(name, len(self._names))

    def table(self, file: str) -> ForceTable:
        """Its labels are the members of the structure, in order."""
        structure, stations = self.frame.structure, self.frame.stations
        station, case, values, stage1 = (
            np.concatenate([getattr(part, name) for part in self._parts])
            for name in ("station", "case", "values", "stage1")
        )
        state = np.repeat([STATES.index(part.state) for part in self._parts], [len(part.case) for part in self._parts])
        order = np.lexsort((station, case, state, stations.member[station]))
        station, case, state, values, stage1 = (column[order] for column in (station, case, state, values, stage1))
        member, curved = stations.member[station], structure.flange_bending[stations.element[station]]
        for forces in (values, stage1):
            forces[:, 5] += np.copysign(curved * np.abs(forces[:, 4]), values[:, 5])
            forces[np.abs(forces) < _NOISE] = 0.0
        stage1[~self.composite[member]] = np.nan
        inner = (np.diff(stations.member, prepend=-1) == 0) & (np.diff(stations.member, append=-1) == 0)
        apart = (stations.side * inner * _SIDES_MM)[station] * (state == STATES.index(LimitState.FATIGUE))
        return ForceTable(
            file,
            tuple(each.record.global_id for each in structure.members),
            tuple(self._names),
            label=member,
            case=case,
            state=state,
            stage=np.zeros(len(order), np.intp),
            x=stations.x_member[station] + apart,
            values=values,
            line=np.arange(len(order)) + 2,
            stage1=stage1 if structure.slab else None,
        )


_NOISE = np.array([0.5, 0.5, 0.5, 500.0, 500.0, 500.0])  # N and N·mm: what rounding leaves of a zero


class _Aims(NamedTuple):
    """The targets of one stretch. Each has a case, with the same number."""

    reached: Floats  # (targets, cases)
    section: Indices
    quantity: Indices

    @property
    def slack(self) -> Floats:
        stress = np.zeros(self.section.max() + 1)
        np.maximum.at(stress, self.section, np.abs(self.reached.diagonal()) * (self.quantity > 0))
        return COVERED * np.maximum(stress, 0.1 * stress.max())[self.section] + 1e-6

    def leading(self, among: Mask) -> Indices:
        """The cases of the stretch's own extremes: of each quantity that matters, and of each sign."""
        best = self.reached.diagonal()
        kind = self.quantity * 2 + (np.arange(len(best)) >= len(best) // 2)
        order = np.lexsort((-best, kind))
        found = order[np.diff(kind[order], prepend=-1) > 0]
        found = found[among[found] & (best[found] > self.slack[found])]
        return found[np.argsort(-best[found], kind="stable")]

    def covering(self) -> tuple[Indices, Indices]:
        """Enough cases to come near to every extreme and to reach the leading ones; and which serves each target."""
        best, slack = self.reached.diagonal(), self.slack
        leading = self.leading(np.isin(self.quantity, (0, 2, 4)) | (self.quantity >= FIRST_CORNER))
        slack[leading] *= 1e-3
        covers = np.ascontiguousarray((self.reached >= (best - slack)[:, None]).T)
        serving, kept = np.full(len(best), -1), []
        for target in [*leading.tolist(), *np.argsort(-covers.sum(axis=1), kind="stable").tolist()]:
            if serving[target] < 0:
                serving[covers[target] & (serving < 0)] = len(kept)
                kept.append(target)
        return np.array(kept), serving


def _stem(combination: LoadCombination) -> str:
    """Such as "C3 AK": the combination, and its vehicle or else its leading load."""
    loads = sorted(combination.factors, key=lambda load: (load.kind not in VERTICAL, -combination.factors[load]))
    return f"{combination.name} {loads[0].label if loads else PERMANENT_CASE}"
