"""The `[analysis]` table of a new project file: supports, deck and permanent loads, each with what it rests on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..checks.loads.inputs import GAMMA_F_STRUCTURE, GAMMA_F_SURFACING
from ..common.names import some
from ..common.text import Lang, Text
from ..ifc_io.selector_writing import SelectorWriter
from ..mapping.analysis.proposal import Basis, Proposal, propose
from ..mapping.members.member import PreparedModel
from ..report.toml_text import comment, literal, quoted

NARROWEST_ROAD_MM = 6000

_INTRO = Text(
    "The forces are computed. All below is proposed from the model: compare it with the drawings.",
    "Усилия вычисляет программа. Всё ниже предложено по модели: сверьте с чертежами.",
)
_NO_FRAME = Text("The model has no metal members to make a frame of.", "В модели нет металлических элементов.")
_WEIGHT = Text(
    "more for welds, bolts and parts that are not modelled", "больше — на швы, болты и то, чего нет в модели"
)
_JOINTS = Text('or "pinned"', 'шарнирные узлы — "pinned"')
_GAP = Text("some members stop this far short of their joints", "некоторые элементы настолько не доходят до узлов")
_BASES = {
    Basis.CONDITIONS: Text(
        "The supports are those of the analytical model.", "Опоры приняты по граничным условиям аналитической модели."
    ),
    Basis.BEARINGS: Text("Supports: at the model's bearings.", "Опоры: по опорным частям модели."),
    Basis.MOVED_BEARINGS: Text(
        "Supports: at the model's bearings. Rows that miss their girders in the model are moved under them.",
        "Опоры: по опорным частям модели. Ряды, не попадающие в модели под балки, сдвинуты под них.",
    ),
    Basis.SUBSTRUCTURE: Text(
        "Supports: the model has no bearings, so they are where the main members lie over its piers and abutments.",
        "Опоры: опорных частей в модели нет, поэтому они там, где главные элементы лежат над опорами и устоями.",
    ),
    Basis.ENDS: Text(
        "Supports: the model has no bearings or piers, so they are guessed at the ends of the main members. Add any "
        "that stand between.",
        "Опоры: в модели нет ни опорных частей, ни опор, поэтому они предположены на концах главных элементов. "
        "Добавьте промежуточные, если они есть.",
    ),
    Basis.FEET: Text(
        "Supports: the model has no bearings, so they are guessed at the feet of the legs or arches.",
        "Опоры: опорных частей в модели нет, поэтому они предположены в пятах стоек или арок.",
    ),
}
_SPANS = Text("Spans: {spans} m.", "Пролёты: {spans} м.")
_AXES = Text(
    "x runs from the first support towards the last, y to its left, z up.",
    "Ось x направлена от первой опоры к последней, y — влево, z — вверх.",
)
_UNDER = Text("under {name}", "под {name}")
_STATED_FIXITY = Text("as the model states", "по модели")
_USUAL_FIXITY = Text("assumed", "предположение")
_UNDER_SLAB = Text(
    "The deck rests on the members under {slabs}: {names}.", "Настил опирается на элементы под {slabs}: {names}."
)
_ON_TOP = Text(
    "The model has no slab. The deck is taken to rest on: {names}.",
    "В модели нет плиты. Принято, что настил опирается на: {names}.",
)
_EDGES = Text("from the centre line of those members, left positive", "от оси этих элементов, влево — плюс")
_BARRIERS = Text("between the model's barriers", "между ограждениями модели")
_CARRIAGEWAY = Text(
    "between the barriers; by default all that is not footway", "между ограждениями; иначе всё, кроме тротуаров"
)
_FOOTWAYS = Text("on a footbridge, the whole deck by default", "на пешеходном мосту по умолчанию весь настил")
_SLAB = Text(
    "assumed: a concrete slab that the model lacks", "предположение: железобетонная плита, которой нет в модели"
)
_MODELLED = Text("Weighed from the model: {names}.", "Взвешено по модели: {names}.")
_ASSUMED = Text("Not in the model, so assumed: {what}.", "В модели нет, поэтому предположено: {what}.")
_SURFACING = Text("Surfacing", "Покрытие")
_ROAD_SURFACING = Text("110 mm of asphalt and waterproofing", "110 мм асфальтобетона с гидроизоляцией")
_FOOT_SURFACING = Text("40 mm of surfacing or planks", "40 мм покрытия или настил")
_RAILINGS = Text("Barriers and railings", "Ограждения и перила")
_RAILINGS_ARE = Text("steel, along both edges", "стальные, по обоим краям")
_PIERS = Text(
    "Too massive for metal, and of no stated material, so taken as concrete: {names}.",
    "Слишком массивны для металла, а материал не указан, поэтому приняты бетонными: {names}.",
)
_COMPOSITE = Text(
    "The slab is taken only to rest on the steel. If connectors join them, remove the # from this rule.",
    "Принято, что плита только лежит на стали. Если они объединены упорами, уберите # в этом правиле.",
)


def analysis_table(model: PreparedModel, lang: Lang) -> list[str]:
    lines = [*comment(_INTRO(lang)), "[analysis]", _key("# self_weight = 1.05", _WEIGHT, lang)]
    lines.append(_key('# joints = "rigid"', _JOINTS, lang))
    proposal = propose(model)
    if proposal is None:
        return [*lines, *comment(_NO_FRAME(lang))]
    lines += [_key(f"gap_mm = {proposal.gap_mm:g}", _GAP, lang)] if proposal.gap_mm else []
    lines += _supports(proposal, lang)
    selectors = SelectorWriter(model.reader.file)
    if proposal.carriers:
        select = literal(selectors.exactly([record.step_id for record in proposal.carriers]))
        lines += [*_deck(proposal, select, lang), *_loads(proposal, lang)]
        if proposal.concrete_slab:
            slab = '# slab = { concrete = "B35", rebar_class = "А400", rebar_area_mm2 = 8000 }'
            lines += ["", *comment(_COMPOSITE(lang)), "# [[members]]", f"# select = {select}", slab]
    if proposal.piers:
        about = _PIERS.format(names=some(record.name or record.global_id for record in proposal.piers))
        select = literal(selectors.exactly([record.step_id for record in proposal.piers]))
        lines += ["", *comment(about(lang)), "[[members]]", f"select = {select}"]
        lines.append('family = "concrete"')
    return lines


def _key(setting: str, remark: Text, lang: Lang) -> str:
    return f"{setting:<36} {comment(remark(lang))[0]}"


def _metres(values_mm: Iterable[float], digits: int = 3) -> str:
    return "[" + ", ".join(repr(round(float(value) / 1e3, digits) + 0.0) for value in values_mm) + "]"


def _supports(proposal: Proposal, lang: Lang) -> Iterator[str]:
    spans = _SPANS.format(spans=" + ".join(f"{span / 1e3:.1f}" for span in proposal.spans_mm))(lang)
    yield ""
    yield from comment(" ".join((_BASES[proposal.basis](lang), *[spans] * bool(proposal.spans_mm), _AXES(lang))))
    for support in proposal.supports:
        yield "[[analysis.supports]]"
        if support.name:
            yield f"name = {quoted(support.name)}"
        yield _key(f"at_m = {_metres(support.point)}", _UNDER.format(name=support.under), lang)
        hold = ", ".join(map(quoted, support.hold or ()))
        yield _key(f"hold = [{hold}]", _STATED_FIXITY if support.fixity_stated else _USUAL_FIXITY, lang)
        yield ""


def _is_road(proposal: Proposal) -> bool:
    return proposal.edges_mm[1] - proposal.edges_mm[0] >= NARROWEST_ROAD_MM


def _deck(proposal: Proposal, select: str, lang: Lang) -> Iterator[str]:
    names = some(dict.fromkeys(record.name or record.global_id for record in proposal.carriers))
    basis = _UNDER_SLAB if proposal.slabs else _ON_TOP
    right, left = proposal.edges_mm
    yield from comment(basis.format(slabs=some(proposal.slabs, 2), names=names)(lang))
    yield "[analysis.deck]"
    yield f"on = {select}"
    yield _key(f"edges_m = {_metres(proposal.edges_mm, 2)}", _EDGES, lang)
    if proposal.between_barriers_mm and _is_road(proposal):
        yield _key(f"carriageway_m = {_metres(proposal.between_barriers_mm, 2)}", _BARRIERS, lang)
    else:
        yield _key(f"# carriageway_m = {_metres((right / 2, left / 2), 2)}", _CARRIAGEWAY, lang)
    ways = f"[{_metres((right, right + 1000), 2)}, {_metres((left - 1000, left), 2)}]"
    yield _key(f"# footways_m = {ways}", _FOOTWAYS, lang)
    if not proposal.slabs and not proposal.deck_in_flanges:
        yield _key("slab_mm = 200" if _is_road(proposal) else "# slab_mm = 120", _SLAB, lang)


def _loads(proposal: Proposal, lang: Lang) -> Iterator[str]:
    road, (right, left) = _is_road(proposal), proposal.edges_mm
    if modelled := [*proposal.slabs, *proposal.surfacing, *proposal.barriers]:
        yield from ("", *comment(_MODELLED.format(names=some(dict.fromkeys(modelled)))(lang)))
    if not proposal.surfacing:
        pressure = [f"deck_kPa = {2.5 if road else 1.0}"]
        if proposal.between_barriers_mm:
            pressure.append(f"across_m = {_metres(proposal.between_barriers_mm, 2)}")
        yield from _load(_SURFACING, _ROAD_SURFACING if road else _FOOT_SURFACING, pressure, GAMMA_F_SURFACING, lang)
    if not proposal.barriers:
        line = [f"deck_kN_m = {1.5 if road else 0.5}", f"offset_m = {_metres((right + 100, left - 100), 2)}"]
        yield from _load(_RAILINGS, _RAILINGS_ARE, line, GAMMA_F_STRUCTURE, lang)


def _load(name: Text, what: Text, keys: Sequence[str], gamma_f: tuple[float, float], lang: Lang) -> list[str]:
    head = ["", *comment(_ASSUMED.format(what=what)(lang)), "[[analysis.loads]]", f"name = {quoted(name(lang))}"]
    return [*head, *keys, f"gamma_f = {list(gamma_f)}"]
