"""Rates an open model. Every size that is tried is an ordinary check with that traffic."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import ifcopenshell

from ...checks.core import Status
from ...checks.core.ratings import Capacity, LoadKind, LoadRating, RatedLoad, Rating
from ...checks.core.results import ModelResult
from ...checks.loads.inputs import Action, Traffic
from ...checks.loads.standing import OVERRIDDEN, notes_on
from ...checks.loads.traffic import USUAL_CLASS, classes
from ...common.errors import InputError
from ...common.progress import Progress, silent
from ...common.text import Lang, Note, Text, info, limit
from ...ifc_io import psets
from ...mapping.project.analysis import Analysis
from ...mapping.project.file import Project
from ...report.rating.results import RATING_SET, rating_sets
from ..pipeline import Checked, PathArg, check_open_file, project_at
from .search import Key, Search, Trial, caused_by_load, rounded_down

Sizes = Mapping[RatedLoad, float]

MOST_CLASS, MOST_CROWD_KPA, MOST_SHARE = 100.0, 50.0, 2.0
NEXT_TO_NONE = 1e-3  # of the usual size: it keeps every check that traffic brings
_USUAL_ANALYSES = 9

RATING = Text("Rating", "Определение грузоподъёмности")
_NO_TRAFFIC = Text(
    "there is no moving load to rate: add “traffic” to actions under [analysis]",
    "нет подвижной нагрузки для оценки: добавьте «traffic» в actions раздела [analysis]",
)
NO_FORCES = limit(
    "rating.no_forces",
    "Nothing is rated: the analysis gave no forces under traffic that can be relied on.",
    "Грузоподъёмность не определена: расчёт не дал достоверных усилий от подвижной нагрузки.",
)
NOTHING_CHECKED = limit(
    "rating.nothing_checked",
    "{load} is not rated: no check that it bears on could be made.",
    "Для нагрузки {load} грузоподъёмность не определена: не проведена ни одна зависящая от неё проверка.",
)
TOGETHER = info(
    "rating.together",
    "The ratings are lowered to {percent:.0f} % of what each load gives alone, so that a check with both passes: it "
    "takes the heaviest wheel and the effective lengths of either load for both.",
    "Классы снижены до {percent:.0f} % от найденных для каждой нагрузки отдельно, чтобы выполнялась проверка с обеими: "
    "в ней наибольшее давление колеса и расчётные длины от одной нагрузки принимаются и для другой.",
)
STATED_EFFECTS = info(
    "rating.stated_effects",
    "Forces and stresses that the project file states for members, such as web_load, wheels or those of joints, do not "
    "grow with the rated load.",
    "Усилия и напряжения, заданные для элементов в файле проекта (web_load, wheels, усилия в соединениях), не "
    "растут вместе с оцениваемой нагрузкой.",
)


def rate_open_file(
    file: ifcopenshell.file, *, project: PathArg | None = None, name: str = "model.ifc", progress: Progress = silent
) -> Rating:
    """Rate an open model, which is not changed. Raises `InputError` if the project file cannot be used."""
    stated = project_at(project)
    options = stated.analysis or Analysis()
    if Action.TRAFFIC not in options.actions:
        raise InputError(stated.path, _NO_TRAFFIC)
    loads = _loads(options.traffic, foot=stated.settings.bridge == "foot")
    slight = {load: NEXT_TO_NONE * load.usual for load in loads}
    lanes = {load: size for load, size in slight.items() if load.kind is LoadKind.AK}  # only AK brings fatigue
    checker = _Checker(file, stated, options, lanes, name, progress)
    first = checker.checked(slight)
    result, lightest, done = first.result, Trial.of(0.0, first.result), first.analysed
    if not (done and done.effects) or any(r.note.blocks and r.members is None for r in done.remarks):
        return Rating(result, notes=[NO_FORCES, *result.warnings], analyses=1)
    apart: dict[Key, Status] = {}
    searches = {load: Search(partial(checker.alone, load), lightest, load.decimals, apart) for load in loads}
    for load, search in searches.items():
        for size in (load.usual, min(2 * load.usual, load.most)):
            search.try_(size)
    heavier = [search.trials[1] for search in searches.values()]
    apart |= {k: lightest.checks[k][1].status for k in lightest.unmet() if not caused_by_load(k, lightest, heavier)}
    found = {load: search.bridge(load.most) for load, search in searches.items()}
    members = {load: search.members(found[load]) for load, search in searches.items()}
    notes = [NOTHING_CHECKED.format(load=load.name) for load in loads if not members[load]]
    found = {load: capacity for load, capacity in found.items() if members[load]}
    notes += _prove(found, checker, lightest, apart)
    return Rating(
        result,
        [LoadRating(load, c, members[load], _if_completed(c, searches[load])) for load, c in found.items()],
        [lightest.checks[key] for key in apart],
        [*notes, *_as_stated(result.warnings, options), STATED_EFFECTS],
        checker.count,
    )


def write_rating(file: ifcopenshell.file, rating: Rating, *, lang: Lang = "en") -> None:
    """Give each rated member, and the bridge, its BridgeCheck_Rating set. Other elements lose theirs."""
    stale = dict.fromkeys(psets.owners_of(file, RATING_SET))
    wholes = [*(file.by_type("IfcBridge") if file.schema == "IFC4X3" else ())] or file.by_type("IfcProject")
    psets.write_sets(file, RATING_SET, stale | rating_sets(rating, wholes[0].id() if len(wholes) == 1 else None, lang))


def _as_stated(warnings: Sequence[Note], options: Analysis) -> list[Note]:
    """The values that replace the norm's are those of the project file, and not the sizes that were tried."""
    tables = {"traffic": options.traffic, "wind": options.wind, "temperature": options.temperature}
    stated = (
        note for name, values in tables.items() for note in notes_on(values, name, sorted(values.model_fields_set))
    )
    return [*(note for note in warnings if note.code != OVERRIDDEN.code), *stated]


def _if_completed(bridge: Capacity, search: Search) -> float | None:
    is_open = bridge.check is not None and bridge.check.status is Status.NOT_CHECKED
    return max(search.first_failure(), bridge.size) if is_open else None


def _loads(traffic: Traffic, *, foot: bool) -> list[RatedLoad]:
    """AK and NK on a road bridge, the crowd on a footbridge, and whatever else the project file puts on either."""
    loads = [
        RatedLoad(kind, kind.value, K, max(rounded_down(K, 1), 1.0) if K else USUAL_CLASS, MOST_CLASS, 1)
        for kind, K in zip((LoadKind.AK, LoadKind.NK), classes(traffic, road=not foot), strict=True)
        if K or not foot
    ]
    if foot:
        usual = rounded_down(traffic.crowd_kPa, 2) or Traffic().crowd_kPa
        loads.insert(0, RatedLoad(LoadKind.CROWD, "crowd", traffic.crowd_kPa, usual, MOST_CROWD_KPA, 2))
    return loads + [
        RatedLoad(LoadKind.VEHICLE, vehicle.name, 1.0, 1.0, MOST_SHARE, 2, index)
        for index, vehicle in enumerate(traffic.vehicles)
    ]


def _prove(
    found: dict[RatedLoad, Capacity], checker: _Checker, lightest: Trial, apart: dict[Key, Status]
) -> list[Note]:
    """Check anew with all the norm's loads that the project has, at their ratings; lower them if that is not met."""
    sizes = {k: c.size for k, c in found.items() if k.kind is not LoadKind.VEHICLE and k.design and c.size}
    if not sizes or any(k.kind is not LoadKind.VEHICLE and k.design and not c.size for k, c in found.items()):
        return []

    def at(share: float) -> dict[RatedLoad, float]:
        return {load: rounded_down(size * share, load.decimals) for load, size in sizes.items()}

    search = Search(lambda share: checker.checked(at(share), reuse=False).result, lightest, 2, apart)
    together = search.bridge(1.0) if search.faults(search.try_(1.0)) else None
    if together is None:
        return []
    found |= {load: replace(together, size=size) for load, size in at(together.size).items()}
    return [TOGETHER.format(percent=100 * together.size)]


class _Checker:
    def __init__(
        self, file: ifcopenshell.file, stated: Project, options: Analysis, always: Sizes, name: str, progress: Progress
    ) -> None:
        from ...mapping.analysis.kept_surfaces import KeptSurfaces

        self._file, self._stated, self._options, self._name, self._progress = file, stated, options, name, progress
        self._always, self._surfaces, self.count = always, KeptSurfaces(), 0

    def alone(self, load: RatedLoad, size: float) -> ModelResult:
        return self.checked({load: size}).result

    def checked(self, sizes: Sizes, *, reuse: bool = True) -> Checked:
        self._progress(RATING, self.count, max(_USUAL_ANALYSES, self.count + 1))
        self.count += 1
        traffic = _traffic(
            self._options.traffic, {**self._always, **sizes}, foot=self._stated.settings.bridge == "foot"
        )
        project = replace(self._stated, analysis=self._options.model_copy(update={"traffic": traffic}))
        return check_open_file(self._file, project=project, name=self._name, frame_of=self._surfaces if reuse else None)


def _traffic(stated: Traffic, sizes: Sizes, *, foot: bool) -> Traffic:
    """With these loads and no other rated one. The crowd on the footways of a road bridge stays."""
    of_kind = {load.kind: size for load, size in sizes.items()}
    vehicles: Sequence[tuple[int, float]] = [(k.index, s) for k, s in sizes.items() if k.kind is LoadKind.VEHICLE]
    update = {
        "AK": of_kind.get(LoadKind.AK, 0.0),
        "NK": of_kind.get(LoadKind.NK, 0.0),
        "NK_axle_kN": None,
        "crowd_kPa": of_kind.get(LoadKind.CROWD, 0.0) if foot else stated.crowd_kPa,
        "vehicles": tuple(
            (own := stated.vehicles[i]).model_copy(update={"axles_kN": tuple(share * kN for kN in own.axles_kN)})
            for i, share in vehicles
        ),
    }
    return stated.model_copy(update=update)
