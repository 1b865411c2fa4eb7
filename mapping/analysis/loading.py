"""Applies the loads of `[analysis]` to a structural model, and gathers what they do."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...analysis.frame import GRAVITY, Floats, Indices, LoadCase
from ...checks.core import LimitState
from ...checks.loads import climate
from ...checks.loads import traffic as norm
from ...checks.loads.combinations import Kind
from ...checks.loads.inputs import Action
from ...checks.loads.standing import notes_on
from ...common.names import some
from ...common.text import Note, Text, default, need
from ..forces.table import STATES, ForceTable
from ..members.member import PreparedModel
from ..project.analysis import Analysis
from . import slab_effects
from .case_records import CaseRecords, combination_of
from .combining import LoadSet
from .deck_grid import DeckGrid
from .deflections import deflections, reactions
from .fixed_loads import Alternatives, FixedLoads, Permanent, downward, is_ribbed, reaches_nothing
from .force_rows import PERMANENT_CASE, ForceRows
from .layout import expects_traffic
from .load_effects import Combination, LoadEffects
from .loaded_frame import FrameMaker, LoadedFrame
from .member_inputs import MemberInputs
from .moving_loads import RoadTraffic
from .stations import Stations, blocks, stations_of
from .stiffness_stages import Solvers
from .structural_model import Remark, StructuralModel, WeightKind

TABLE_NAME = "analysis"

_ACTIONS = {
    Action.PERMANENT: Text("permanent loads", "постоянные нагрузки"),
    Action.TRAFFIC: Text("vertical traffic", "вертикальная подвижная нагрузка"),
    Action.HORIZONTAL: Text("braking, sideways impact and centrifugal force", "торможение, удары и центробежная сила"),
    Action.WIND: Text("wind", "ветер"),
    Action.TEMPERATURE: Text("temperature", "температура"),
}
_TRAFFIC = Text("Traffic", "Подвижная нагрузка")
LEFT_OUT = default(
    "loads.left_out",
    "The project file leaves these loads out of the analysis: {loads}. The verdicts hold only without them.",
    "По файлу проекта в расчёте не учтены: {loads}. Выводы верны только без этих нагрузок.",
)
WHEELS_OFF = need(
    "loads.wheels_off_the_deck",
    "The wheels of “{name}” run off the deck: correct its offset_m, or edges_m under [analysis.deck].",
    "Колёса нагрузки «{name}» выходят за настил: исправьте её offset_m или edges_m в [analysis.deck].",
)
WEIGHTLESS_DECK = need(
    "loads.weightless_deck",
    "The model has no deck, and no load stands for its weight: give slab_mm under [analysis.deck], or "
    "[[analysis.loads]] with deck_kPa.",
    "В модели нет настила, и его вес не задан: задайте slab_mm в [analysis.deck] или [[analysis.loads]] с deck_kPa.",
)
UPWARD = default(
    "loads.upward",
    "These permanent loads act upward: {names}. A weight has a positive deck_kPa or deck_kN_m, but a negative z in "
    "line_kN_m and point_kN.",
    "Эти постоянные нагрузки направлены вверх: {names}. У веса deck_kPa и deck_kN_m положительны, а z в line_kN_m и "
    "point_kN отрицательно.",
)
NO_WAY = need(
    "loads.no_way_for_traffic",
    "{load} has nowhere to run: give {key} under [analysis.deck], or leave it out with {off}.",
    "Нагрузке «{load}» негде двигаться: задайте {key} в [analysis.deck] или исключите её: {off}.",
)


def apply_loads(
    model: PreparedModel, structure: StructuralModel, solvers: Solvers | None = None, frame_of: FrameMaker | None = None
) -> LoadEffects:
    """Raises `Mechanism` or `Imbalance` if the frame cannot carry its loads."""
    options, solvers = model.project.analysis or Analysis(), solvers or Solvers(structure)
    deck, actions = structure.deck, set(options.actions)
    fixed = FixedLoads(model, structure, is_ribbed(structure))
    road = model.project.settings.bridge != "foot"
    traffic = deck and RoadTraffic(
        options.traffic,
        deck,
        structure.line,
        road=road,
        vertical=Action.TRAFFIC in actions,
        horizontal=Action.HORIZONTAL in actions,
    )
    traffic = traffic if traffic and traffic.variables else None
    on_members = [fixed.on_members(load, number) for number, load in enumerate(options.loads, 1)]
    deck_loaded = bool(traffic) or any(load.select is None and load.at_m is None for load in options.loads)
    stations = stations_of(structure, solvers.of(), [LoadCase("", loads) for loads in on_members], traffic=deck_loaded)
    on_frame = [loads or fixed.on_deck(load, stations) for load, loads in zip(options.loads, on_members, strict=True)]
    stated = list(fixed.stated(options.loads, on_frame))
    weights = [*fixed.weights(options.self_weight, options.gamma_f_structure)]
    weights += [each for each in stated if isinstance(each, Permanent)]
    permanent = list(weights) if Action.PERMANENT in actions else []
    alternatives = [each for each in stated if isinstance(each, Alternatives)]
    alternatives += _horizontal_and_climate(options, fixed, traffic)
    if slab := structure.slab:
        later = [each.load.case for each in permanent if each.load.stage is fixed.stage(2)]
        cracked = slab_effects.cracked_elements(solvers, slab, [*later, _even_traffic(fixed, traffic, stations)])
        if cracked.any():
            solvers.crack(cracked)
        if Action.PERMANENT in actions:
            permanent += list(slab_effects.long_term(solvers, slab, weights))
        if Action.TEMPERATURE in actions:
            alternatives.append(slab_effects.temperature_difference(solvers, slab, options.temperature.gamma_f))
    grid = traffic and DeckGrid(
        structure, traffic.deck, solvers.of(), stations, ribbed=fixed.ribbed, heights=traffic.heights
    )
    if grid and len(grid.lost):
        fixed.remarks.append(reaches_nothing(_TRAFFIC, grid.lost[0]))
    loads = LoadSet(permanent, alternatives, traffic.variables if traffic else (), options.traffic)
    frame = (frame_of or LoadedFrame)(solvers, stations, loads, traffic, grid)

    rows, inputs = ForceRows(frame), MemberInputs(model, frame, options)
    for stretches in blocks(stations, structure.members):
        sections = frame.sections(np.concatenate(stretches))
        found = {state: rows.add(sections, stretches, state) for state in loads.states}
        inputs.observe(sections, found[LimitState.FATIGUE])
    table, records = rows.table(TABLE_NAME), CaseRecords(frame, rows.sources)
    sags, supports, bars = tuple(deflections(frame)), reactions(frame), solvers.of().frame
    characteristic = tuple(load.case for load in loads.fixed if load.less is None)
    dead = LoadCase(PERMANENT_CASE, tuple(load for each in weights for load in each.load.loads))
    compression, worst_rows = _compression(table, rows.elements, len(structure.member))
    return LoadEffects(
        table=table,
        inferred=tuple(inputs.inferred(table, sags, supports)),
        remarks=(*fixed.remarks, *map(Remark, _notes(model, structure, options, traffic))),
        reactions=supports,
        deflections=sags,
        characteristic=characteristic,
        permanent=dead,
        masses=np.maximum(downward(bars, dead), 0) / bars.lengths / GRAVITY,
        crowd_masses=_crowd(fixed, stations) / bars.lengths / GRAVITY,
        combinations=tuple(_governing(frame, table, records)),
        compression=compression,
        most_compressed=lambda element: _combination(frame, table, records, int(worst_rows[element])),
        cracked=solvers.cracked,
        lanes_mm=traffic.lane_axes() if traffic else (),
        titles={load.case.name: load.title for load in loads.fixed},
        imbalance=solvers.imbalance,
        loads=loads,
        traffic=traffic,
        arrangement=records.arrangement,
        influence=records.influence,
    )


def _horizontal_and_climate(
    options: Analysis, fixed: FixedLoads, traffic: RoadTraffic | None
) -> Iterator[Alternatives]:
    if traffic and traffic.horizontal:
        values = options.traffic
        forces = {
            end - start: 1e3 * norm.braking_kN(values, traffic.AK, length_m=(end - start) / 1e3, lanes=traffic.lanes)
            for start, end in fixed.braking_lengths(traffic.deck)
        }
        yield fixed.braking(traffic.deck, forces, 1e3 * values.force_height_m, values.gamma_f_braking)
    if Action.WIND in options.actions:
        loaded, empty = fixed.wind(options.wind)
        yield from (loaded, empty) if traffic and traffic.deck.carriageway_mm else (empty,)
    if Action.TEMPERATURE in options.actions:
        yield fixed.temperature(options.temperature)


def _even_traffic(fixed: FixedLoads, traffic: RoadTraffic | None, stations: Stations) -> LoadCase:
    """Characteristic traffic on every span at once, with a tandem's weight spread over each: it finds the cracks."""
    if not (traffic and traffic.vertical):
        return LoadCase(_TRAFFIC.en)
    deck, values, structure = traffic.deck, traffic.values, fixed.structure
    span = max((end - start for start, end in structure.spans), default=np.inf)
    lane = traffic.AK * (values.AK_uniform_K + 2e3 * values.AK_axle_K / span) * norm.lane_sum(values, traffic.lanes)
    crowd = values.crowd_kPa / 1e3 * sum(high - low for low, high in traffic.footways)
    along, across = np.array(deck.along_mm), np.array(deck.edges_mm)
    pressure = (lane + crowd) / float(np.ptp(across))
    return LoadCase(
        _TRAFFIC.en, fixed.pressure(_TRAFFIC.en, structure.frame(), deck, stations, along, across, pressure)
    )


def _crowd(fixed: FixedLoads, stations: Stations) -> Floats:
    """The weight on each element of 1 kPa on the footways."""
    frame, deck = fixed.structure.frame(), fixed.structure.deck
    total = np.zeros(len(frame.lengths))
    for way in deck.footways_mm if deck else ():
        assert deck
        loads = fixed.pressure(_TRAFFIC.en, frame, deck, stations, np.array(deck.along_mm), np.array(way), 1e-3)
        total += downward(frame, LoadCase("", loads))
    return np.maximum(total, 0)


def _ultimate_rows(table: ForceTable) -> Indices:
    states = STATES.index(LimitState.STRENGTH), STATES.index(LimitState.ERECTION)
    return np.flatnonzero(((table.state == states[0]) | (table.state == states[1])) & (table.case > 0))


def _compression(table: ForceTable, elements: Indices, count: int) -> tuple[Floats, Indices]:
    """The greatest of each element, and its row."""
    rows, greatest, worst = _ultimate_rows(table), np.zeros(count), np.zeros(count, np.intp)
    force, own = -table.values[rows, 0], elements[rows]
    np.maximum.at(greatest, own, force)
    reached = force == greatest[own]
    worst[own[reached]] = rows[reached]
    return greatest, worst


def _combination(frame: LoadedFrame, table: ForceTable, records: CaseRecords, row: int) -> Combination | None:
    record, name = frame.structure.members[table.label[row]].record, table.cases[table.case[row]]
    found = records.combination(record.step_id, name)
    return found and Combination(f"{name} ({record.name or record.global_id})", found.stage1, found.stage2)


def _governing(frame: LoadedFrame, table: ForceTable, records: CaseRecords) -> Iterator[Combination]:
    """The ultimate cases in which bars are most compressed, against their Euler loads too, and most bent."""
    structure = frame.structure
    rows = _ultimate_rows(table)
    member, (N, My, Mz) = table.label[rows], table.values[rows][:, [0, 4, 5]].T
    elements, lengths = structure.frame().elements, structure.frame().lengths
    first = np.zeros(len(structure.members), np.intp)
    longest = np.argsort(lengths)
    first[structure.member[longest][structure.member[longest] >= 0]] = longest[structure.member[longest] >= 0]
    own = first[member]
    heaviest = 0.5 * N.min(initial=0.0) > N
    windy = np.isin(table.case[rows], _windy_cases(frame, table))
    scores = (
        -N / elements.A[own],
        -N,
        -N * lengths[own] ** 2 / (elements.E * np.minimum(elements.Iy, elements.Iz))[own],
        np.abs(My) * heaviest,
        -N / elements.A[own] * windy,
        np.abs(Mz) * heaviest,
        np.abs(My),
    )
    chosen = [rows[score.argmax()] for score in scores if score.max(initial=0.0) > 0]
    cases = {(table.label[row], table.case[row]): int(row) for row in chosen}
    yield from filter(None, (_combination(frame, table, records, row) for row in cases.values()))
    if not cases:
        yield combination_of(frame, PERMANENT_CASE, frame.loads.weights(LimitState.STRENGTH), LoadCase(PERMANENT_CASE))


def _windy_cases(frame: LoadedFrame, table: ForceTable) -> list[int]:
    listed = (each for state in frame.loads.states for each in frame.loads.combinations[state])
    windy = {
        each.name for each in listed if any(load.kind in (Kind.WIND_LOADED, Kind.WIND_EMPTY) for load in each.factors)
    }
    return [code for code, name in enumerate(table.cases) if name.partition(" ")[0] in windy]


def _notes(
    model: PreparedModel, structure: StructuralModel, options: Analysis, traffic: RoadTraffic | None
) -> Iterator[Note]:
    values, actions, deck = options.traffic, set(options.actions), structure.deck
    bridge = model.project.settings.bridge
    absent = [text for action, text in _ACTIONS.items() if action not in actions]
    if Action.PERMANENT in actions and not options.self_weight:
        absent.append(Text("own weight", "собственный вес"))
    if Action.TRAFFIC in actions:
        AK, NK = norm.classes(values, road=bridge != "foot")
        absent += [Text.plain(name) for name, K in (("AK", AK), ("NK", NK)) if not K and bridge != "foot"]
        absent += [Text("crowd", "толпа")] * bool(not values.crowd_kPa and (deck is None or deck.footways_mm))
        expected = expects_traffic(structure.members, options)
        if deck is None and not expected:
            absent.append(_ACTIONS[Action.TRAFFIC])
        if (AK or NK or values.vehicles) and not (deck and deck.carriageway_mm) and expected:
            key, off = "carriageway_m" if deck else "on", "AK = 0, NK = 0"
            if AK or NK or deck is None:
                yield NO_WAY.format(load=_TRAFFIC, key=key, off=off)
        if bridge == "foot" and values.crowd_kPa and not (deck and deck.footways_mm) and expected:
            yield NO_WAY.format(load=Text("Crowd", "Толпа"), key="footways_m" if deck else "on", off="crowd_kPa = 0")
        for vehicle in values.vehicles:
            reach = np.array([-0.5, 0.5]) * 1e3 * vehicle.track_m + 1e3 * (vehicle.offset_m or 0.0)
            if deck and vehicle.offset_m is not None and (reach != np.clip(reach, *deck.edges_mm)).any():
                yield WHEELS_OFF.format(name=vehicle.name)
    if deck and {Action.PERMANENT, Action.TRAFFIC} <= actions and options.self_weight:
        kinds = {weight.kind for weight in structure.weights}
        stated = any(load.kind == "permanent" and load.point_kN is None for load in options.loads)
        if not stated and kinds <= {WeightKind.METAL} and not (is_ribbed(structure) or deck.closed.any()):
            if options.deck.on is None and not deck.plated:
                yield WEIGHTLESS_DECK
            absent += [Text("the weight of the deck", "вес настила")] * (not deck.plated)
        if not stated and WeightKind.SURFACING not in kinds and deck.carriageway_mm:
            absent.append(Text("surfacing and barriers", "одежда и ограждения"))
    if lifting := [load.name for load in options.loads if load.kind == "permanent" and load.lifts]:
        yield UPWARD.format(names=some(lifting))
    if absent:
        yield LEFT_OUT.format(loads=Text(", ".join(t.en for t in absent), ", ".join(t.ru for t in absent)))
    if traffic:
        used = [*norm.AK_KEYS * bool(traffic.tandem), *norm.NK_KEYS * bool(traffic.NK and traffic.vertical)]
        used += [*norm.CROWD_KEYS * bool(traffic.footways), *norm.HORIZONTAL_KEYS * traffic.horizontal]
        yield from notes_on(values, "traffic", [*used, *["gamma_f_centrifugal"] * traffic.curved, *norm.ETA_KEYS])
    if Action.WIND in actions:
        yield from notes_on(options.wind, "wind", [*climate.wind_keys(options.wind), *["parapet_m"] * bool(deck)])
    if Action.TEMPERATURE in actions:
        yield from notes_on(options.temperature, "temperature", ("warm_c", "gamma_f"))
