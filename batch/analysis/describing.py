"""The frame, the loads and the combinations of an analysis, in words for the calculation note."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...analysis.frame import Frame
from ...analysis.solver import applied_loads
from ...checks.core import LimitState
from ...checks.loads import traffic as norm
from ...checks.loads.combinations import Kind
from ...checks.loads.inputs import UserLoad
from ...common.text import Text
from ...mapping.analysis.combining import LoadSet
from ...mapping.analysis.fixed_loads import FixedLoad
from ...mapping.analysis.force_rows import PERMANENT_CASE
from ...mapping.analysis.moving_loads import CENTRIFUGAL, POINT_IMPACT, UNIFORM_IMPACT, RoadTraffic
from ...mapping.analysis.structural_model import StructuralModel
from ...mapping.project.file import Project
from ...report.note.basis import Basis, ListedCombination, ListedLoad
from .drawing import held_freedoms
from .judging import is_vertical
from .running import Analysed

_HINGES = Text(
    "Bar ends with hinges: {count}; the other joints are rigid.",
    "Шарнирных примыканий стержней — {count}, остальные узлы жёсткие.",
)
_RIGID = Text("All joints are rigid.", "Все узлы приняты жёсткими.")
_STAGES = Text(
    "The loads of stage 1 act on the steel alone; the others act on the steel together with the slab.",
    "Нагрузки первой стадии воспринимает стальная часть, остальные — сталь совместно с плитой.",
)
_SPANS = Text("Spans: {spans} m.", "Расчётные пролёты: {spans} м.")
_WAY = Text("The carriageway is {width:.2f} m wide.", "Ширина проезжей части {width:.2f} м.")
_FOOTWAYS = Text("The width for pedestrians is {width:.2f} m.", "Ширина прохожей части {width:.2f} м.")
_MODE = Text("{plane}, {percent:.0f} % of the mass", "{plane}, {percent:.0f} % массы")
_PLANES = Text("horizontal", "горизонтальное"), Text("vertical", "вертикальное")
_PERMANENT = Text("permanent", "постоянные")
_TIMES = Text.plain("{factor:.3g} × {load}")
_WINDS = {Kind.WIND_LOADED: Text("wind with traffic", "ветер при наличии транспорта")}
_IN_ALL = Text("{force:.1f} kN in all", "всего {force:.1f} кН")
_UP_TO = Text("up to {force:.1f} kN in all", "всего до {force:.1f} кН")
_STRAIN = Text("imposed strain", "вынужденная деформация")
_STAGE_1 = Text("stage 1", "стадия 1")
_KPA, _KN_M = Text("{value:g} kPa", "{value:g} кПа"), Text("{value:g} kN/m", "{value:g} кН/м")
_TANDEM = Text("{load}, tandem", "{load}, тележка"), Text("{load}, uniform part", "{load}, полосовая нагрузка")
_AXLES = Text("axles: {count} × {axle:g} kN over {base:g} m", "оси: {count} × {axle:g} кН, база {base:g} м")
_UNEQUAL_AXLES = Text("axles of {axles} kN over {base:g} m", "оси {axles} кН, база {base:g} м")
_KN = Text("{value:.4g} kN", "{value:.4g} кН")
_LANES = Text(
    "{value:g} kN/m on a lane; lanes: up to {lanes}, with the factors {factors}",
    "{value:g} кН/м на полосу; полос — до {lanes}, коэффициенты полосности {factors}",
)
_WITH_AK = Text("crowd together with {load}", "толпа совместно с {load}")
_BY_RADIUS = Text("by the radius in plan, SP 35.13330, 6.18", "по радиусу кривой, п. 6.18 СП 35.13330")


def described(basis: Basis, done: Analysed, project: Project) -> Basis:
    structure, effects = done.structure, done.effects
    if structure is None or not len(structure.member):
        return basis
    basis = replace(basis, model=list(_model(structure)), holds=list(map(held_freedoms, structure.supports.stiffness)))
    if effects is None or project.analysis is None:
        return basis

    def placing(step_id: int, case: str) -> Text | None:
        found = effects.arrangement(step_id, case)
        return found and found.description

    modes = (
        zip(is_vertical(done.natural).tolist(), done.natural.mass_share.tolist(), strict=True) if done.natural else ()
    )
    loads = [*_fixed(effects.loads, structure, project), *(_moving(effects.traffic) if effects.traffic else ())]
    return replace(
        basis,
        loads=loads,
        combinations=list(_combinations(effects.loads, set(effects.table.cases))),
        periods=[_MODE.format(plane=_PLANES[vertical], percent=100 * share) for vertical, share in modes],
        placing=placing,
    )


def _joined(texts: Iterable[Text], between: str) -> Text:
    listed = list(texts)
    return Text(between.join(text.en for text in listed), between.join(text.ru for text in listed))


def _numbers(values: Iterable[float], between: str) -> Text:
    return _joined((Text.plain("{value:.4g}").format(value=float(value)) for value in values), between)


def _model(structure: StructuralModel) -> Iterator[Text]:
    hinges = int(structure.frame().elements.releases[structure.member >= 0].any(axis=2).sum())
    yield _HINGES.format(count=hinges) if hinges else _RIGID
    if structure.slab:
        yield _STAGES
    if len(structure.spans):
        yield _SPANS.format(spans=_numbers(((end - start) / 1e3 for start, end in structure.spans), " + "))
    if (deck := structure.deck) and deck.carriageway_mm:
        yield _WAY.format(width=float(np.ptp(deck.carriageway_mm)) / 1e3)
    if deck and deck.footways_mm:
        yield _FOOTWAYS.format(width=float(sum(high - low for low, high in deck.footways_mm)) / 1e3)


def _resultant(frame: Frame, load: FixedLoad) -> float:
    """In kN."""
    return 0.0 if load.less else float(np.linalg.norm(applied_loads(frame, load.case)[1][:, :3].sum(axis=0))) / 1e3


def _intensities(load: FixedLoad, stated: Sequence[UserLoad]) -> Iterator[Text]:
    for each in (each for each in stated if each.name == load.title.en):
        line = each.deck_kN_m or (each.line_kN_m and float(np.linalg.norm(each.line_kN_m)))
        if each.deck_kPa or line:
            yield (_KPA if each.deck_kPa else _KN_M).format(value=each.deck_kPa or line)


def _fixed(loads: LoadSet, structure: StructuralModel, project: Project) -> Iterator[ListedLoad]:
    options, frame = project.analysis, structure.frame()
    assert options
    for each, on_steel in zip(loads.permanent, loads.on_steel, strict=False):
        total = _IN_ALL.format(force=_resultant(frame, each.load)) if each.weight else _STRAIN
        said = [*dict.fromkeys(_intensities(each.load, options.loads)), total, *[_STAGE_1] * bool(on_steel)]
        factors = each.factors.get(LimitState.STRENGTH, (1.0, 1.0))
        yield ListedLoad(each.load.title, _joined(said, "; "), tuple(dict.fromkeys(factors[::-1])))
    for either in loads.alternatives:
        if not either.loads:
            continue
        variable, greatest = either.variable, max(_resultant(frame, load) for load in either.loads)
        said = list(dict.fromkeys(text for load in either.loads for text in _intensities(load, options.loads)))
        title = _WINDS.get(variable.kind, variable.title)
        if variable.kind is Kind.TEMPERATURE:
            title, said = _joined(dict.fromkeys(load.title for load in either.loads), "; "), [_STRAIN]
        else:
            said.append((_UP_TO if len(either.loads) > 1 else _IN_ALL).format(force=greatest))
        factor = either.factors.get(LimitState.STRENGTH) or either.factors.get(LimitState.ERECTION, 1.0)
        yield ListedLoad(title, _joined(said, "; "), (factor,))


def _axles(train: norm.Train) -> Text:
    axles, base = train.axles_kN, float(sum(train.spacings_m))
    if len(axles) == 1:
        return _KN.format(value=float(axles[0]))
    if len(set(axles)) > 1:
        return _UNEQUAL_AXLES.format(axles=_numbers(axles, "; "), base=base)
    return _AXLES.format(count=len(axles), axle=float(axles[0]), base=base)


def _moving(traffic: RoadTraffic) -> Iterator[ListedLoad]:
    values, tandem, acting = traffic.values, traffic.tandem, traffic.variables
    if tandem and traffic.vertical:
        titles = [title.format(load=tandem.load.title) for title in _TANDEM]
        yield ListedLoad(titles[0], _axles(tandem), (values.gamma_f_tandem,), values.dynamic_tandem)
        factors = _numbers(values.lane_factors[: traffic.lanes], "; ")
        lanes = _LANES.format(value=values.AK_uniform_K * traffic.AK, lanes=traffic.lanes, factors=factors)
        yield ListedLoad(titles[1], lanes, (values.gamma_f_uniform,), values.dynamic_uniform)
    own = {each.name: each.dynamic for each in values.vehicles}
    for train, _ in traffic.trains if traffic.vertical else ():
        dynamic = own.get(train.load.label, values.dynamic_NK) if train.load.kind is Kind.VEHICLE else None
        yield ListedLoad(
            train.load.title, _axles(train), (train.factors[LimitState.STRENGTH] / (dynamic or 1),), dynamic
        )
    if traffic.crowd[0] in acting:
        yield ListedLoad(traffic.crowd[0].title, _KPA.format(value=values.crowd_kPa), (values.gamma_f_crowd,))
        if tandem:
            pressure = _KPA.format(value=norm.crowd_with_lanes(values)[0])
            yield ListedLoad(_WITH_AK.format(load=tandem.load.title), pressure, (values.gamma_f_crowd_with_AK,))
    sideways = (
        (UNIFORM_IMPACT, _KN_M.format(value=values.impact_uniform_K * traffic.AK), values.gamma_f_impact_uniform),
        (POINT_IMPACT, _KN.format(value=values.impact_point_K * traffic.AK), values.gamma_f_impact_point),
        (CENTRIFUGAL, _BY_RADIUS, values.gamma_f_centrifugal),
    )
    yield from (ListedLoad(load.title, value, (factor,)) for load, value, factor in sideways if load in acting)


def _combinations(loads: LoadSet, cases: set[str]) -> Iterator[ListedCombination]:
    """Those that are the worst for some section."""
    used = {name.partition(" ")[0] for name in cases}
    yield ListedCombination(PERMANENT_CASE, LimitState.STRENGTH, _PERMANENT)
    for state in loads.states:
        for each in (each for each in loads.combinations[state] if each.name in used):
            parts = [
                _TIMES.format(factor=eta, load=load.title) if eta != 1 else load.title
                for load, eta in each.factors.items()
            ]
            yield ListedCombination(each.name, state, _joined([_PERMANENT] * bool(loads.permanent) + parts, " + "))
