"""The inputs as rows of a form: the value in use, its source, and where in the project file a new one goes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ..batch.hosting import (
    LEF_KEYS,
    NEED_FORCES,
    SOURCES,
    Checked,
    Key,
    MemberResult,
    PreparedMember,
    Source,
    classes_of_traffic,
    grade_of,
    lines_asked,
    members_named,
    places,
    questions,
)
from ..common.text import Lang, Note, Text
from . import labels
from .project_file import ProjectFile, Steps, text_of

if TYPE_CHECKING:
    from ..batch.hosting import Project

HOLDS = ("x y z", "y z", "x z", "z", "x y z rx ry rz")

_MOST_QUESTIONS, _MOST_GROUPS = 12, 8  # the rest follow as these are answered
_NO_HINT = Text.plain("")
_INFERRED = Text("inferred", "определено по модели")
_SETTINGS = {
    "bridge": Text("Bridge: road or foot", "Мост: road или foot"),
    "design_temperature_c": Text("Design temperature, °C", "Расчётная температура, °C"),
    "gamma_n": Text("Reliability factor γn", "Коэффициент γn"),
}
_ANALYSIS = {
    "traffic.AK": Text("Class of AK", "Класс АК"),
    "traffic.NK": Text("Class of NK", "Класс НК"),
    "traffic.crowd_kPa": Text("Crowd, kPa", "Толпа, кПа"),
    "actions": Text("Actions", "Воздействия"),
    "joints": Text("Joints", "Узлы"),
    "self_weight": Text("Factor on self-weight", "Коэффициент к весу"),
    "deck.on": Text("Deck rests on", "Настил опирается на"),
    "deck.edges_m": Text("Deck edges, m", "Края настила, м"),
    "deck.carriageway_m": Text("Carriageway, m", "Проезжая часть, м"),
    "deck.footways_m": Text("Footways, m", "Тротуары, м"),
    "deck.slab_mm": Text("Added slab, mm", "Добавленная плита, мм"),
}
_LOAD_KEYS = ("deck_kPa", "deck_kN_m", "line_kN_m", "point_kN")
_GRADE = Text("Grade of {name}", "Марка: {name}")
_NO_MATERIAL = Text("members with no material", "элементы без материала")
_NORM = Text("Norm", "Норма")
_NORM_OF_ALL = Text("Norm of all members", "Норма для всех элементов")
_SUPPORT = Text("Support {name} at {place}", "Опора {name}: {place}")
_BLANK_REMOVES = Text("A blank removes it.", "Пустое поле удаляет её.")
_WHERE_FORCES = Text(
    "Choose the table under Project, or have the forces computed under Analysis.",
    "Выберите таблицу в разделе «Проект» или вычислите усилия в разделе «Расчёт».",
)
_ASKED = Text.plain("{note} [{members}]")


@dataclass(frozen=True, slots=True)
class Field:
    """With no `steps`, a line of text: the question that the fields after it answer."""

    id: str
    label: Text
    value: str = ""
    source: Text = labels.NOT_SET
    hint: Text = _NO_HINT
    choices: tuple[str, ...] = ()
    types: frozenset[str] = frozenset()
    steps: Steps = ()
    members: tuple[int, ...] | None = None  # if it goes into a rule: whose; empty for all
    removes_entry: bool = False  # a blank removes the whole entry of a list


def _field(key: Key, label: Text, steps: Steps, value: Any, source: Text) -> Field:
    choices = tuple(text_of(choice) for form in key.forms for choice in form.get("enum", form.get("examples", ())))
    hint = Text(f"{key.description} {key.allowed.en}".strip(), key.allowed.ru)
    types = frozenset(form.get("type", "object") for form in key.forms)
    source = labels.NOT_SET if value in (None, "") else source
    return Field(".".join(map(str, steps)), label, text_of(value), source, hint, choices, types, tuple(steps))


def _in_rule(field: Field, members: Iterable[int]) -> Field:
    step_ids = tuple(members)
    return replace(field, id=f"members.{'+'.join(map(str, step_ids[:1])) or 'all'}.{field.id}", members=step_ids)


def in_use(member: MemberResult, prepared: PreparedMember) -> dict[str, tuple[Any, Text]]:
    """The value that the check used and its source, for the norm and each of `labels.FIELDS`."""
    stated, origins = prepared.user_inputs, prepared.resolved.origins if prepared.resolved else {}

    def source(key: str) -> Text:
        origin = origins.get(key)
        if origin is None:
            return SOURCES[stated.sources.get(key, Source.DEFAULT)]
        return _INFERRED if origin.inferred else SOURCES[origin.source]

    found: dict[str, tuple[Any, Text]] = {
        "norm": (stated.norm, source("norm")),
        "role": (member.role and str(member.role), source("role")),
        "grade": (member.material.grade and grade_of(member), SOURCES[member.material.source]),
    }
    for key, axis in LEF_KEYS.items():
        length = prepared.lef_mm.get(axis, member.length_mm)
        found[key] = length and round(length / 1e3, 3), source(key)
    return {key: (value, source) if value else (None, labels.NOT_SET) for key, (value, source) in found.items()}


def of_member(member: MemberResult, prepared: PreparedMember) -> list[Field]:
    key = places.rule_keys(prepared.user_inputs.norm)["norm"]
    return [_in_rule(_field(key, _NORM, ["norm"], *in_use(member, prepared)["norm"]), [member.step_id])]


def of_project(project: Project, checked: Checked | None) -> Iterator[Field]:
    stated, keys = SOURCES[Source.PROJECT], places.table_keys(places.TOP)
    for name, label in _SETTINGS.items():
        yield _field(keys[name], label, [name], getattr(project.settings, name), stated)
    if checked is None:
        return
    grade, members = places.table_keys(places.MATERIALS)["grade"], checked.prepared_members
    for name, member in {member.material.name: member for member in members}.items():
        entry, material = checked.model.stated.entry_of(name), member.record.material
        given = project.materials.get(entry, {}).get("grade")
        value = given or (material and checked.model.stated.named(material).grade)
        label = _GRADE.format(name=name or _NO_MATERIAL)
        yield _field(grade, label, ["materials", entry, "grade"], value, stated if given else SOURCES[Source.MODEL])
    used = [member.user_inputs for member in members if not member.out_of_scope]
    sources = dict.fromkeys(SOURCES[each.sources.get("norm", Source.DEFAULT)] for each in used)
    source = Text(", ".join(text.en for text in sources), ", ".join(text.ru for text in sources))
    norms = ", ".join(dict.fromkeys(each.norm for each in used))
    yield _in_rule(_field(places.rule_keys("steel")["norm"], _NORM_OF_ALL, ["norm"], norms, source), ())


def of_analysis(project: Project, file: ProjectFile, checked: Checked | None) -> Iterator[Field]:
    analysis, keys, stated = project.analysis, places.table_keys("[analysis]"), SOURCES[Source.PROJECT]
    if analysis is None:
        return
    AK, NK = classes_of_traffic(analysis.traffic, road=project.settings.bridge != "foot")
    assumed: dict[str, Any] = {"traffic.AK": AK, "traffic.NK": NK, "traffic.crowd_kPa": analysis.traffic.crowd_kPa}
    assumed |= {"joints": analysis.joints, "self_weight": analysis.self_weight}
    assumed["actions"] = [str(action) for action in analysis.actions]
    found = _deck_found(checked)
    for name, label in _ANALYSIS.items():
        steps = ["analysis", *name.split(".")]
        known = ((file.get(steps), stated), (found.get(name), _INFERRED), (assumed.get(name), SOURCES[Source.DEFAULT]))
        yield _field(keys[name], label, steps, *next((pair for pair in known if pair[0] is not None), known[0]))
    for index, support in enumerate(analysis.supports):
        place = (
            "; ".join(map(text_of, support.at_m or ()))
            or support.select
            or f"{support.member}, x = {text_of(support.x_m)}"
        )
        label = _SUPPORT.format(name=support.name or f"S{index + 1}", place=place)
        field = _field(keys["supports.hold"], label, ["analysis", "supports", index, "hold"], support.hold, stated)
        yield replace(field, choices=HOLDS, hint=_BLANK_REMOVES, removes_entry=True)
    for index, load in enumerate(analysis.loads):
        name = next(name for name in _LOAD_KEYS if getattr(load, name) is not None)
        label, steps = Text.plain(f"{load.name}, {name}"), ["analysis", "loads", index, name]
        field = _field(keys[f"loads.{name}"], label, steps, getattr(load, name), stated)
        yield replace(field, hint=_BLANK_REMOVES, removes_entry=True)


def _deck_found(checked: Checked | None) -> dict[str, Any]:
    structure = checked.analysed.structure if checked and checked.analysed else None
    if structure is None or structure.deck is None:
        return {}

    def metres(strip: Sequence[float] | None) -> list[float] | None:
        return [round(float(offset) / 1e3, 2) for offset in strip] if strip else None

    deck = structure.deck
    strips = {"deck.edges_m": metres(deck.edges_mm), "deck.carriageway_m": metres(deck.carriageway_mm)}
    return strips | {"deck.footways_m": list(map(metres, deck.footways_mm)) or None}


def of_missing(checked: Checked) -> Iterator[Field]:
    """Each reason for "not checked", followed by the fields that answer it."""
    prepared = dict(zip(checked.result.members, checked.prepared_members, strict=True))
    seen: set[str] = set()
    for number, (note, members) in enumerate(questions(checked.result)[:_MOST_QUESTIONS]):
        label = _ASKED.format(note=note.text, members=_named(members)) if members else note.text
        yield Field(f"question.{number}", label, members=tuple(member.step_id for member in members))
        if note.code == NEED_FORCES.code:
            yield Field(f"question.{number}.forces", _WHERE_FORCES)
        for field in _answers(note, members, prepared, checked):
            if field.id not in seen:
                seen.add(field.id)
                yield field


def _named(members: Sequence[MemberResult]) -> Text:
    languages: tuple[Lang, ...] = ("en", "ru")
    return Text(*(members_named(members, lang) for lang in languages))


def _answers(
    note: Note, members: Sequence[MemberResult], prepared: Mapping[MemberResult, PreparedMember], checked: Checked
) -> Iterator[Field]:
    """Members of one section and role share a field. A key inside a list that is stated already has none."""
    by_norm: dict[str, dict[object, list[MemberResult]]] = defaultdict(lambda: defaultdict(list))
    for member in members:
        by_norm[prepared[member].user_inputs.norm][member.section_name, member.role, member.material.name].append(
            member
        )
    for groups in [list(alike.values())[:_MOST_GROUPS] for alike in by_norm.values()] or [[[]]]:
        for group in groups:
            stated = prepared[group[0]].user_inputs if group else None
            for line in lines_asked(note, stated and stated.norm, stated.keys if stated else ()):
                key, name = line.key, Text.plain(line.key.name)
                if line.within or not (line.live or key.parent is None):  # the other ways to answer, not options
                    continue
                if key.header == places.MEMBERS and group:
                    label = Text.plain("{name}: {members}").format(name=name, members=_named(group))
                    field = _in_rule(_field(key, label, key.path, None, name), (each.step_id for each in group))
                elif key.header == places.MATERIALS and group:
                    entry = checked.model.stated.entry_of(group[0].material.name)
                    field = _field(key, Text.plain(f"{key.name}: {entry}"), ["materials", entry, *key.path], None, name)
                elif key.header not in (places.MEMBERS, places.MATERIALS):
                    table = filter(None, key.header.strip("[]").split("."))
                    field = _field(key, _SETTINGS.get(key.name, name), [*table, *key.path], None, name)
                else:
                    continue
                form = Text.plain("{form}  {allowed}").format(
                    form=line.setting.partition(" = ")[2], allowed=line.remark
                )
                yield replace(field, hint=form) if key.is_list_of_tables else field
