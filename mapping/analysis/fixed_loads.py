"""Loads that stay in their place: weights, the user's loads, braking, wind and temperature. N and mm."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial

import numpy as np

from ...analysis.frame import Floats, Frame, Indices, LineLoads, Load, LoadCase, PointLoads, Strains
from ...checks.core import LimitState
from ...checks.loads import climate
from ...checks.loads.combinations import Kind, Variable
from ...checks.loads.inputs import GAMMA_F_SURFACING, Temperature, UserLoad, Wind
from ...common.names import some
from ...common.text import Text, need
from ..members.member import PreparedModel
from . import horizontal_loads
from .deck_loads import carry, smeared
from .horizontal_loads import ACROSS, ALONG
from .stations import Stations
from .structural_model import NO_MEMBER, DeckSurface, Remark, Stage, StructuralModel, WeightKind

STRENGTH, FATIGUE, SERVICE, ERECTION = LimitState.STRENGTH, LimitState.FATIGUE, LimitState.SERVICE, LimitState.ERECTION
SOLID_WEB_MM = 700.0  # a shallower member is a bar of a lattice
_CELL_MM = 500.0
_ON_A_MEMBER_MM = 100.0
_NEAR_MM = 1000.0
_MOST_BRAKING_SPANS = 24

_WEIGHTS = {
    WeightKind.METAL: Text("Weight of the metal", "Вес металла"),
    WeightKind.SLAB: Text("Weight of the slab", "Вес плиты"),
    WeightKind.SURFACING: Text("Weight of the modelled surfacing", "Вес покрытия из модели"),
    WeightKind.OTHER: Text("Weight of other modelled parts", "Вес прочих частей модели"),
}
BRAKING = Variable(Kind.BRAKING, "braking", Text("braking", "торможение"), frozenset([STRENGTH]))
WIND_LOADED = Variable(Kind.WIND_LOADED, "wind", Text("wind", "ветер"), frozenset([STRENGTH]))
WIND_EMPTY = Variable(Kind.WIND_EMPTY, "wind", WIND_LOADED.title, frozenset([STRENGTH, ERECTION]))
TEMPERATURE = Variable(Kind.TEMPERATURE, "T", Text("temperature", "температура"), frozenset([STRENGTH, SERVICE]))

NO_DECK = need(
    "loads.no_deck",
    "The load “{name}” lies on the deck, but there is none: give [analysis.deck] on.",
    "Нагрузка «{name}» приложена к настилу, а настил не задан: задайте on в [analysis.deck].",
)
OFF_THE_DECK = need(
    "loads.off_the_deck",
    "The load “{name}” lies off the deck, which runs from {start:.2f} to {end:.2f} m along and from {right:.2f} to "
    "{left:.2f} m across. Correct its place, or edges_m under [analysis.deck].",
    "Нагрузка «{name}» выходит за настил: он идёт от {start:.2f} до {end:.2f} м вдоль и от {right:.2f} до {left:.2f} м "
    "поперёк. Исправьте её положение или edges_m в [analysis.deck].",
)
REACHES_NOTHING = need(
    "loads.reaches_no_member",
    "The load “{name}” at ({x:.2f}, {y:.2f}, {z:.2f}) m reaches no member of the frame: correct its place, or the "
    "members that carry it.",
    "Нагрузка «{name}» в точке ({x:.2f}; {y:.2f}; {z:.2f}) м не попадает ни на один элемент расчётной схемы: исправьте "
    "её положение или несущие её элементы.",
)
NOT_IN_THE_FRAME = need(
    "loads.not_in_the_frame",
    "The load “{name}” selects no member, or members that are not in the frame ({names}): correct its select.",
    "Нагрузка «{name}» не выбирает ни одного элемента либо выбирает элементы вне расчётной схемы ({names}): исправьте "
    "её select.",
)


@dataclass(frozen=True, eq=False)
class FixedLoad:
    """A characteristic load, and the stiffness that it meets."""

    title: Text
    loads: tuple[Load, ...]
    stage: Stage = Stage.SHORT_TERM
    less: Stage | None = None  # only what it does beyond this stage counts, as for creep

    @property
    def case(self) -> LoadCase:
        return LoadCase(self.title.en, self.loads)


@dataclass(frozen=True, eq=False)
class Permanent:
    load: FixedLoad
    factors: Mapping[LimitState, tuple[float, float]]  # where it relieves, and where it is adverse
    weight: bool = True  # as against shrinkage or creep


@dataclass(frozen=True, eq=False)
class Alternatives:
    """The most adverse of them acts, or none."""

    variable: Variable
    loads: tuple[FixedLoad, ...]
    factors: Mapping[LimitState, float]


def reaches_nothing(name: Text | str, at: Floats) -> Remark:
    x, y, z = (at / 1e3).tolist()
    return Remark(REACHES_NOTHING.format(name=name, x=x, y=y, z=z), at)


@dataclass(eq=False)
class FixedLoads:
    """Puts loads on the frame. `remarks` gathers those that reach no member."""

    model: PreparedModel
    structure: StructuralModel
    ribbed: bool
    remarks: list[Remark] = field(default_factory=list)

    def stage(self, number: int) -> Stage:
        return Stage.STEEL if number == 1 and self.structure.slab else Stage.SHORT_TERM

    def permanent(self, title: Text, loads: tuple[Load, ...], stage: int, gamma_f: tuple[float, float]) -> Permanent:
        factors = {STRENGTH: gamma_f, FATIGUE: (1.0, 1.0), SERVICE: (1.0, 1.0)}
        if stage == 1 or not self.structure.slab:
            factors[ERECTION] = gamma_f
        return Permanent(FixedLoad(title, loads, self.stage(stage)), factors)

    def weights(self, times: float, gamma_f: tuple[float, float]) -> Iterator[Permanent]:
        for weight in self.structure.weights if times else ():
            factors = GAMMA_F_SURFACING if weight.kind is WeightKind.SURFACING else (min(gamma_f), max(gamma_f))
            loads = LoadCase("", weight.loads).times(times).loads
            yield self.permanent(_WEIGHTS[weight.kind], loads, weight.stage, factors)

    def stated(
        self, loads: Sequence[UserLoad], on_frame: Sequence[tuple[Load, ...]]
    ) -> Iterator[Permanent | Alternatives]:
        """Those that share a name, a kind, a stage and their factors are one load."""
        parts: dict[object, list[int]] = {}
        for index, load in enumerate(loads):
            key = (load.name, load.kind, load.stage, load.factors) if "name" in load.model_fields_set else index
            parts.setdefault(key, []).append(index)
        groups: dict[object, Alternatives] = {}
        for key, same in parts.items():
            load = loads[same[0]]
            found = self._stated(load, tuple(part for index in same for part in on_frame[index]))
            if isinstance(found, Permanent):
                yield found
                continue
            key = (load.group, load.kind, load.factors) if load.group else key
            groups[key] = replace(found, loads=groups[key].loads + found.loads) if key in groups else found
        yield from groups.values()

    def _stated(self, load: UserLoad, loads: tuple[Load, ...]) -> Permanent | Alternatives:
        title = Text.plain(load.name)
        if load.kind == "permanent":
            return self.permanent(title, loads, load.stage, load.factors)
        erection = load.kind == "erection"
        factors = {ERECTION: load.factors[1]} if erection else {STRENGTH: load.factors[1], FATIGUE: 1.0, SERVICE: 1.0}
        name = load.group or load.name
        variable = Variable(Kind.ERECTION if erection else Kind.OTHER, name, Text.plain(name), frozenset(factors))
        first = FixedLoad(title, loads, self.stage(1 if erection else load.stage))
        back = replace(first, title=_REVERSED.format(name=title), loads=first.case.times(-1).loads)
        return Alternatives(variable, (first, back) if load.either_way else (first,), factors)

    def on_members(self, load: UserLoad, number: int) -> tuple[Load, ...]:
        """What a line load or a point load puts on the frame."""
        structure = self.structure
        if load.point_kN is not None and load.at_m is not None:
            frame = structure.frame(self.stage(load.stage))
            return self._point(load.name, frame, 1e3 * np.array(load.at_m), 1e3 * np.array(load.point_kN))
        if load.line_kN_m is None or load.select is None:
            return ()
        selected = self.model.select(load.select, Text.plain(f"[[analysis.loads]] {number}"))
        chosen = [index for index, member in enumerate(structure.members) if member.record.step_id in selected]
        absent = [structure.members[index].record for index in np.setdiff1d(chosen, structure.member).astype(int)]
        if absent or not chosen:
            names = some(record.name or record.global_id for record in absent) if absent else "—"
            self.remarks.append(Remark(NOT_IN_THE_FRAME.format(name=load.name, names=names)))
        return (LineLoads.of(np.flatnonzero(np.isin(structure.member, chosen)), load.line_kN_m),)

    def _point(self, name: str, frame: Frame, at: Floats, force: Floats) -> tuple[Load, ...]:
        """On the member that it touches; else on the deck; else on a member close by."""
        structure = self.structure
        x = np.clip(((at - frame.ends[:, 0]) * frame.axes[:, 0]).sum(axis=1), 0, frame.lengths)
        arms = at - frame.ends[:, 0] - x[:, None] * frame.axes[:, 0]
        element = int(np.where(structure.member == NO_MEMBER, np.inf, np.linalg.norm(arms, axis=1)).argmin())
        section = horizontal_loads.section_of(structure, element)
        size = np.array([0, section.b, section.h] if section else [0, 0, 0])
        gap = np.linalg.norm(np.maximum(np.abs(frame.axes[element] @ arms[element]) - 0.75 * size, 0))
        along, across = structure.line.locate(at)
        if gap > _ON_A_MEMBER_MM and (deck := structure.deck) and _covers(deck, [along], [across]):
            height = at[2] - structure.line.at(along)[2]
            if -_NEAR_MM < height < 3 * _NEAR_MM:
                place = np.array([along]), np.array([across])
                down = carry(frame, structure.line, deck, *place, ribbed=self.ribbed, cut=False)
                if not down.lost.any():
                    level = structure.line.axes(along) @ force
                    sideways = [self.horizontal(deck, place[0], level[[way]], way, height) for way in (ALONG, ACROSS)]
                    return (_times(down.loads, -force[2]), *(load for load in sideways if load.load.any()))
        if gap > _NEAR_MM:
            self.remarks.append(reaches_nothing(name, at))
            return ()
        moment = np.cross(arms[element], force) * (np.linalg.norm(arms[element]) > 2.0)
        return (PointLoads.of([element], x[element], np.r_[force, moment]),)

    def on_deck(self, load: UserLoad, stations: Stations) -> tuple[Load, ...]:
        """What a pressure or a line load on the deck puts on the frame."""
        deck = self.structure.deck
        if load.deck_kPa is None and load.deck_kN_m is None:
            return ()
        if deck is None:
            self.remarks.append(Remark(NO_DECK.format(name=load.name)))
            return ()
        along = np.sort(deck.along_mm if load.along_m is None else deck.along_mm[0] + 1e3 * np.array(load.along_m))
        stated = load.across_m if load.offset_m is None else load.offset_m
        across = np.sort(deck.edges_mm if stated is None else 1e3 * np.atleast_1d(stated))
        if not _covers(deck, along, across):
            start, end, right, left = np.r_[0, np.ptp(deck.along_mm), deck.edges_mm] / 1e3
            self.remarks.append(
                Remark(OFF_THE_DECK.format(name=load.name, start=start, end=end, right=right, left=left))
            )
        frame = self.structure.frame(self.stage(load.stage))
        if load.deck_kPa is not None:
            return self.pressure(load.name, frame, deck, stations, along, across, load.deck_kPa / 1e3)
        return self._strips(load.name, frame, deck, stations, along, across, np.full(len(across), load.deck_kN_m))

    def pressure(
        self, name: str, frame: Frame, deck: DeckSurface, stations: Stations, along: Floats, across: Floats, MPa: float
    ) -> tuple[LineLoads, PointLoads]:
        crosswise = np.isin(stations.element, deck.elements[~deck.lengthwise])
        lines = np.r_[stations.places[crosswise, 1], deck.places[deck.lengthwise, :, 1].ravel()]
        centres, widths = _cells(across, lines, max(np.ptp(across) / 200, 1.0))
        return self._strips(name, frame, deck, stations, along, centres, widths * MPa)

    def _strips(
        self, name: str, frame: Frame, deck: DeckSurface, stations: Stations, along: Floats, across: Floats, q: Floats
    ) -> tuple[LineLoads, PointLoads]:
        line, carriers = self.structure.line, np.isin(stations.element, deck.elements)
        centres, lengths = _cells(along, stations.places[carriers, 0], 1.0, longest=4 * _CELL_MM)
        s, y = (each.ravel() for each in np.meshgrid(centres, across, indexing="ij"))
        down = np.outer(lengths, q).ravel() * (1 - line.curvature(s) * y)
        carried = carry(frame, line, deck, s, y, ribbed=self.ribbed)
        if carried.lost.any():
            self.remarks.append(reaches_nothing(name, line.at(s[carried.lost][0], y[carried.lost][0])))
        parts = np.maximum(np.bincount(stations.element, minlength=len(frame.lengths)) - 1, 1)
        return smeared(frame, _times(carried.loads, down[carried.point]), parts=parts)

    def horizontal(self, deck: DeckSurface, along: Floats, forces: Floats, way: int, height: float) -> PointLoads:
        frame = self.structure.frame()
        force, loads = horizontal_loads.on_deck(frame, self.structure.line, deck, along, way, height)
        return _times(loads, forces[force])

    def _level(self, deck: DeckSurface, along: Floats, q: float, way: int, height: float) -> tuple[Load, ...]:
        centres, lengths = _cells(along, deck.places[..., 0].ravel(), 100.0, longest=2 * _CELL_MM)
        return smeared(self.structure.frame(), self.horizontal(deck, centres, q * lengths, way, height))

    def braking(self, deck: DeckSurface, force_N: Mapping[float, float], height: float, gamma_f: float) -> Alternatives:
        """`force_N` is by the loaded length, for each of `braking_lengths`. Its moment is a couple at their ends."""
        frame, line, cases = self.structure.frame(), self.structure.line, []
        across = np.tile(np.linspace(*(deck.carriageway_mm or deck.edges_mm), 8), 2)
        axes = frame.ends[deck.elements].mean(axis=1)
        height += float(np.median(line.at(line.locate(axes)[:, 0])[:, 2] - axes[:, 2]))  # it is applied on the axes
        for start, end in self.braking_lengths(deck):
            q = force_N[end - start] / (end - start)
            ends = carry(frame, line, deck, np.repeat([start, end], 8), across, ribbed=True, cut=False)
            couple = _times(ends.loads, np.repeat([-1, 1], 8)[ends.point] * q * height / 8)
            case = LoadCase("", (*self._level(deck, np.array([start, end]), q, ALONG, 0.0), couple))
            for sense, text in ((1, _FORWARDS), (-1, _BACKWARDS)):
                title = _BRAKING.format(way=text, start=start / 1e3, end=end / 1e3)
                cases.append(FixedLoad(title, case.times(sense).loads))
        return Alternatives(BRAKING, tuple(cases), {STRENGTH: gamma_f})

    def braking_lengths(self, deck: DeckSurface) -> list[tuple[float, float]]:
        """The whole deck, and each span alone, which may have its own fixed bearings."""
        spans = [(float(a), float(b)) for a, b in np.clip(self.structure.spans, *deck.along_mm) if b - a > _NEAR_MM]
        longest = sorted(spans, key=lambda span: span[0] - span[1])[:_MOST_BRAKING_SPANS]
        return [deck.along_mm, *(sorted(longest) if len(spans) > 1 else ())]

    def wind(self, values: Wind) -> list[Alternatives]:
        structure, deck = self.structure, self.structure.deck
        frame = structure.frame()
        elements, corners = horizontal_loads.outlines(structure)
        axes = structure.line.axes(corners[..., 0].mean(axis=1))
        road = structure.line.at(corners[..., 0].mean(axis=1))[:, 2]
        carrier = np.isin(elements, deck.elements if deck else ())
        level = np.abs(frame.axes[elements, 0, 2]) < 0.5
        span = max((end - start for start, end in structure.spans), default=float(np.ptp(structure.nodes[:, 2])))
        solid_drag = climate.DRAG_BOX if deck and deck.closed.any() else climate.DRAG_GIRDERS
        found: dict[bool, list[FixedLoad]] = {True: [], False: []}
        exposure = cache(partial(horizontal_loads.exposure, elements, corners))
        for way, sense, text in _WINDS:
            seen = exposure(ACROSS if deck else way, sense)
            solid = level & (seen.depth >= SOLID_WEB_MM)
            drag = np.select([solid, carrier], [solid_drag, climate.DRAG_FLOOR], climate.DRAG_LATTICE)
            girders = 2 * seen.area[solid].sum() > seen.area.sum()
            share = np.where(solid, climate.ALONG_GIRDERS, climate.ALONG_LATTICE)
            share = share if values.along_share is None else np.full(len(share), values.along_share)
            pier = ~level & (seen.top < road - 1e3) & ~carrier & (corners[..., 2].min(axis=1) < road - 6e3)
            share = np.where(pier, 1.0, share) if way == ALONG and deck else np.ones(len(share))
            side: tuple[Load, ...] = ()
            if deck:
                height = 1e3 * values.parapet_m + max(float(np.median((road - seen.top)[carrier])), 0.0)
                height *= share[solid if girders else ~solid].min(initial=1.0)
                side = self._level(deck, np.array(deck.along_mm), height, way, 1e3 * values.parapet_m - height / 2)
            for loaded, cases in found.items():
                drags = np.r_[drag, solid_drag if girders else climate.DRAG_FLOOR]
                pressure = sense * climate.wind_kPa(values, drag=drags, span_m=span / 1e3, loaded=loaded) / 1e3
                q = pressure[:-1] * share * seen.area / frame.lengths[elements]
                bars = LineLoads.of(elements, q[:, None] * axes[:, way]).take(q != 0)
                title = (_WIND_LOADED if loaded else _WIND).format(way=text)
                cases.append(FixedLoad(title, (bars, *LoadCase("", side).times(pressure[-1]).loads)))
        return [
            Alternatives(WIND_LOADED, tuple(found[True]), {STRENGTH: values.gamma_f}),
            Alternatives(WIND_EMPTY, tuple(found[False]), {STRENGTH: values.gamma_f, ERECTION: 1.0}),
        ]

    def temperature(self, values: Temperature) -> Alternatives:
        changes = climate.temperature_changes(values, self.model.project.settings.design_temperature_c)
        expansion = self.structure.expansion
        cases = tuple(
            FixedLoad(_UNIFORM.format(t=t), (Strains.of(np.arange(len(expansion)), t * expansion),)) for t in changes
        )
        return Alternatives(TEMPERATURE, cases, {STRENGTH: values.gamma_f, SERVICE: 1.0})


_FORWARDS, _BACKWARDS = Text("forwards", "вперёд"), Text("backwards", "назад")
_WINDS = (
    (ACROSS, 1.0, Text("to the left", "влево")),
    (ACROSS, -1.0, Text("to the right", "вправо")),
    (ALONG, 1.0, _FORWARDS),
    (ALONG, -1.0, _BACKWARDS),
)
_REVERSED = Text("{name}, reversed", "{name}, в обратную сторону")
_WIND = Text("Wind {way}", "Ветер {way}")
_WIND_LOADED = Text("Wind {way}, with vehicles", "Ветер {way} при наличии транспорта")
_BRAKING = Text("Braking {way}, from {start:.1f} to {end:.1f} m", "Торможение {way}, от {start:.1f} до {end:.1f} м")
_UNIFORM = Text("Temperature {t:+g} °C", "Температура {t:+g} °С")


def _times(loads: PointLoads, sizes: Floats | float) -> PointLoads:
    return PointLoads(loads.element, loads.x, loads.load * np.reshape(sizes, (-1, 1)))


def _covers(deck: DeckSurface, along: Floats | list[float], across: Floats | list[float]) -> bool:
    pairs = ((along, deck.along_mm), (across, deck.edges_mm))
    return all(low - _CELL_MM < min(at) and max(at) < high + _CELL_MM for at, (low, high) in pairs)


def _cells(limits: Floats, lines: Floats, least: float, longest: float = _CELL_MM) -> tuple[Floats, Floats]:
    """The centres and sizes of cells between the limits, with an edge on each of `lines`."""
    low, high = limits[0], limits[-1]
    inside = np.sort(lines[(lines > low + least) & (lines < high - least)])
    edges = np.r_[low, inside[np.diff(inside // least, prepend=-np.inf) > 0], high]
    counts: Indices = np.maximum(np.ceil(np.diff(edges) / longest), 1).astype(np.intp)
    sizes = np.repeat(np.diff(edges) / counts, counts)
    return low + np.cumsum(sizes) - sizes / 2, sizes


def downward(frame: Frame, case: LoadCase) -> Floats:
    """The downward load on each element."""
    total = np.zeros(len(frame.lengths))
    for load in case.loads:
        if isinstance(load, PointLoads):
            np.subtract.at(total, load.element, load.load[:, 2])
        elif isinstance(load, LineLoads):
            run = np.minimum(load.end, frame.lengths[load.element]) - load.start
            np.subtract.at(total, load.element, load.force[:, 2] * run)
    return total


def is_deck_plate(structure: StructuralModel, index: int) -> bool:
    """Whether a member that carries the deck has it for its top flange: a steel plate on ribs."""
    member = structure.members[index]
    if structure.slab and index in structure.member[structure.slab.elements]:
        return False
    return "deck" in member.user_inputs.keys or bool(
        member.section and any(r.on == "top_flange" for r in member.section.ribs)
    )


def is_ribbed(structure: StructuralModel) -> bool:
    """Whether the deck brings its load to the cross-beams."""
    carriers = np.unique(structure.member[structure.deck.elements]).tolist() if structure.deck else []
    return any(is_deck_plate(structure, index) for index in carriers)
