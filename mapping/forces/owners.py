"""The member that each label of a force table stands for: by the project file, by coordinates, or by name."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...checks.core import Forces, LimitState
from ...checks.core.working import Indices
from ...common.account import Entry, Fate
from ...common.names import fold, some, tidy
from ...common.text import Note, Text, default, need
from ...ifc_io.records import AnalyticalMember, MemberRecord
from .options import Element
from .placing import place
from .table import ForceTable

UNMATCHED = need(
    "forces.unmatched",
    "{file}: rows that name no member of the model ({count}) are not used: {names}. Use a GlobalId, Tag or Name, or "
    'give each element its member under [forces.elements], as 101 = "B1".',
    "{file}: строк, для которых в модели нет элемента: {count}; они не использованы: {names}. Укажите GlobalId, Tag "
    'или Name либо сопоставьте конечные элементы с моделью в [forces.elements]: 101 = "B1".',
)
AMBIGUOUS = need(
    "forces.ambiguous",
    "{file}: these names fit several members, so their rows are not used: {names}. Use the GlobalId.",
    "{file}: эти имена подходят нескольким элементам, их строки не использованы: {names}. Укажите GlobalId.",
)
MAYBE_MINE = need(
    "forces.ambiguous_member",
    "Force rows use a name that this member shares with others: name it by its GlobalId.",
    "В таблице усилий указано имя, общее для нескольких элементов: укажите GlobalId.",
)
NEARLY_MINE = need(
    "forces.nearly_named",
    "Rows for “{name}” are not used, and may be meant for this member: give each row one member's name.",
    "Строки для «{name}» не использованы, а могут относиться к этому элементу: укажите в строке имя одного элемента.",
)
WHOSE_AXES = need(
    "forces.whose_axes",
    "The name in the force table does not tell whether the rows are in the axes of this member or of an analytical "
    "twin that lies otherwise: use the GlobalId of the one that is meant.",
    "По имени в таблице усилий нельзя понять, даны ли усилия в осях элемента или иначе расположенного расчётного "
    "стержня: укажите GlobalId нужного из них.",
)
LIES_ELSEWHERE = need(
    "forces.lies_elsewhere",
    "“{name}” names one member but lies on another by its coordinates: say which is meant under [forces.elements].",
    "«{name}» — имя одного элемента, а по координатам стержень лежит на другом: укажите нужный в [forces.elements].",
)
ELEMENT_WITHOUT_ROWS = need(
    "forces.element_without_rows",
    "The force table has no rows for some of this member's elements: {names}.",
    "В таблице усилий нет строк для части конечных элементов этого элемента: {names}.",
)
SHIFTED = default(
    "forces.shifted",
    "The elements fit the members once moved by ({shift}) m, with their axes kept.",
    "Конечные элементы совпали с элементами модели после сдвига на ({shift}) м без поворота.",
)

LABELS = Text("Names in the table", "Имена в таблице")
_BY_NAME = Entry(LABELS, Fate.USED, Text("matched by name", "сопоставлены по имени"))
_BY_PLACE = Entry(LABELS, Fate.USED, Text("matched by coordinates", "сопоставлены по координатам"))
_BY_LIST = Entry(LABELS, Fate.USED, Text("matched by [forces.elements]", "сопоставлены по [forces.elements]"))
_NO_MEMBER = Entry(LABELS, Fate.BLOCKING, Text("fit no member, or several", "нет такого элемента либо их несколько"))
_SUMMARY = Entry(LABELS, Fate.HARMLESS, Text("only sums up the other rows", "лишь подводит итог остальных строк"))
_EXTREME = re.compile(r"(max|min)(imum)?\b|(макс|мин)(имум|имальн\w+)?\b|наибольш|наименьш|экстрем", re.IGNORECASE)

# An analysis model runs from node to node, so it is somewhat longer than the steel between the gussets.
OVERRUN_SHARE, OVERRUN_MM = 0.15, 500.0
_MIDAS_KINDS = ("Beam", "Column", "Brace", "Truss")


@dataclass
class Matched:
    forces: dict[int, dict[LimitState, Forces]] = field(default_factory=dict)  # by step id
    blockers: dict[int, list[Note]] = field(default_factory=lambda: defaultdict(list))
    warnings: list[Note] = field(default_factory=list)
    account: list[tuple[Entry, str]] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Owners:
    """By label. An element that lies on several members has a label for each."""

    table: ForceTable
    member: Indices  # −1 if there is none
    twins: dict[int, AnalyticalMember]  # of the labels whose rows are not in the member's own axes
    listed: dict[int, Element]


class Directory:
    """Finds members by GlobalId or #number, else by Tag or Name as typed, else ignoring case and look-alikes."""

    def __init__(self, records: Sequence[MemberRecord]) -> None:
        self._records = records
        self._ids: dict[str, set[int]] = defaultdict(set)
        self._exact: dict[str, set[int]] = defaultdict(set)
        self._folded: dict[str, set[int]] = defaultdict(set)
        for index, record in enumerate(records):
            self._ids[record.global_id].add(index)
            self._ids[f"#{record.step_id}"].add(index)
            for name in filter(
                None,
                (
                    record.tag,
                    record.name,
                    *(name for analytical in record.analytical_members for name in analytical.names),
                ),
            ):
                self._exact[tidy(name)].add(index)

    def find(self, label: str) -> set[int]:
        found = self._ids.get(label) or self._exact.get(label)
        if not found:
            if not self._folded:
                for name, indices in self._exact.items():
                    self._folded[fold(name)] |= indices
            found = self._folded.get(fold(label), set())
        if not found and label.isdecimal():  # midas names the IFC member of its element 46 “Beam#46”
            found = next(filter(None, (self._exact.get(f"{kind}#{label}") for kind in _MIDAS_KINDS)), set())
        if len(found) < 2:
            return found
        wholes = {self._records[index].step_id for index in found}
        return {index for index in found if self._records[index].part_of not in wholes}

    def near(self, label: str) -> set[int]:
        """Those that a label which names none may mean: “Б-1” or “Балка Б1” for Б1, “Б1, Б2”, “Б1…Б4”."""
        names = [label, *re.split(r"[\s,;/]+", label)]
        for prefix, first, last in re.findall(r"([^\W\d]+[-_ ]?)(\d{1,4}) ?(?:[-–—…÷]|\.\.+) ?\1(\d{1,4})", label):
            names += [f"{prefix}{number}" for number in range(int(first), int(last) + 1)]
        keys = (_skeleton(name) for name in names if name is label or not name.isdecimal())
        return set().union(*(self._skeletons.get(key, ()) for key in keys if key))

    @cached_property
    def _skeletons(self) -> dict[str, set[int]]:
        found: dict[str, set[int]] = defaultdict(set)
        for name, indices in self._exact.items():
            found[_skeleton(name)] |= indices
        return found


def _skeleton(name: str) -> str:
    """Its words and numbers, without punctuation and leading zeros."""
    return " ".join(part.lstrip("0") or "0" for part in re.findall(r"[^\W\d_]+|\d+", fold(name)))


def _exceeds_the_rest(table: ForceTable, summaries: Sequence[int]) -> bool:
    own = np.isin(table.label, summaries)
    said, given = (np.abs(table.values[rows]).max(axis=0, initial=0) for rows in (own, ~own))
    return bool((said > 1.01 * given).any())


def owners_of(
    table: ForceTable, records: Sequence[MemberRecord], elements: Mapping[str, Element], matched: Matched
) -> Owners:
    directory, labels = Directory(records), table.labels
    counts, lines = np.bincount(table.label, minlength=len(labels)), np.zeros(len(labels), np.int64)
    lines[table.label[::-1]] = table.line[::-1]
    used = np.flatnonzero(counts).tolist()
    bars = {name: bar for name, bar in table.bars.by_name.items() if name not in elements} if table.bars else {}
    placement = place(table.bars, bars, records)
    if placement.shift_mm:
        matched.warnings.append(SHIFTED.format(shift="; ".join(f"{round(mm) / 1e3:g}" for mm in placement.shift_mm)))
    owners = Owners(
        table, np.full(len(labels), -1), {}, {c: elements[labels[c]] for c in used if labels[c] in elements}
    )
    shared: dict[int, list[tuple[int, AnalyticalMember]]] = {}
    unmatched, ambiguous, lost = [], [], 0
    nearly: dict[int, str] = {}
    summaries = [
        c for c in used if _EXTREME.match(labels[c]) and c not in owners.listed and not directory.find(labels[c])
    ]
    if not summaries or not _exceeds_the_rest(table, summaries):
        matched.account += [(_SUMMARY, labels[code]) for code in summaries]
        used = sorted({*used} - {*summaries})
    for code in used:
        label = labels[code]
        name = owners.listed[code].member if code in owners.listed else label
        found, lies = directory.find(tidy(name)), placement.places.get(label)
        if lies:
            on = {index for index, _ in lies}
            for index in on | found if found and not found & on and not label.isdecimal() else ():
                matched.blockers[records[index].step_id].append(LIES_ELSEWHERE.format(name=label))
            owners.member[code], owners.twins[code] = lies[0]
            shared |= {code: lies} if len(lies) > 1 else {}
        elif len(found) == 1:
            (index,) = found
            owners.member[code] = index
            if records[index].analytical_members and (twin := _analytical_named(name, records[index], matched)):
                owners.twins[code] = twin
        elif found := found or set(placement.contested.get(label, ())):
            ambiguous.append(f"{name} (×{len(found)})")
            for index in found:
                matched.blockers[records[index].step_id].append(MAYBE_MINE)
        else:
            unmatched.append(f"{name} [{lines[code]}]")
            lost += counts[code]
            for index in range(len(records)) if code in summaries else directory.near(name):
                nearly.setdefault(index, name)
        how = _BY_PLACE if lies else _BY_LIST if code in owners.listed else _BY_NAME
        matched.account.append((how if owners.member[code] >= 0 else _NO_MEMBER, label))
    for index, name in nearly.items():
        matched.blockers[records[index].step_id].append(NEARLY_MINE.format(name=name))
    if unmatched:
        matched.warnings.append(UNMATCHED.format(file=table.file, count=lost, names=some(unmatched, 20)))
    if ambiguous:
        matched.warnings.append(AMBIGUOUS.format(file=table.file, names=some(ambiguous, 20)))
    silent: dict[int, list[str]] = defaultdict(list)
    present = {labels[code] for code in used}
    for name in (name for name in (*elements, *placement.places) if name not in present):
        on = directory.find(tidy(elements[name].member)) if name in elements else (i for i, _ in placement.places[name])
        for index in on:
            silent[index].append(name)
    for index in silent.keys() & set(owners.member.tolist()) if not table.governing_sections else ():
        matched.blockers[records[index].step_id].append(ELEMENT_WITHOUT_ROWS.format(names=some(silent[index])))
    return _divided(owners, shared, records) if shared else owners


def _divided(
    owners: Owners, shared: Mapping[int, list[tuple[int, AnalyticalMember]]], records: Sequence[MemberRecord]
) -> Owners:
    """Each member takes the rows of an element that lie on it, and the next beyond either end if they are near."""
    table, twins = owners.table, dict(owners.twins)
    labels, member = list(table.labels), owners.member.tolist()
    rows = [np.flatnonzero(~np.isin(table.label, list(shared)))]
    codes = [table.label[rows[0]]]
    for code, lies in shared.items():
        own, beyond = np.flatnonzero(table.label == code), []
        for index, twin in lies:
            share = table.x[own] / (1 if table.relative else twin.length_mm)
            beyond.append((twin.from_mm + share * (twin.to_mm - twin.from_mm), records[index].length_mm or 0.0))
        nearest = np.argmin([np.nan_to_num(np.maximum(-x, x - length)) for x, length in beyond], axis=0)
        for k, ((index, twin), (x, length)) in enumerate(zip(lies, beyond, strict=True)):
            slack = OVERRUN_SHARE * length + OVERRUN_MM
            low, high = x[(x <= 1) & (x > -slack)].max(initial=-slack), x[x >= length - 1].min(initial=length + slack)
            rows.append(own[(nearest == k) | ~((x < low) | (x > high))])
            codes.append(np.full(len(rows[-1]), len(labels)))
            twins[len(labels)] = twin
            labels.append(labels[code])
            member.append(index)
        member[code] = -1
        del twins[code]
    table = replace(table.take(np.concatenate(rows)), labels=tuple(labels), label=np.concatenate(codes))
    return Owners(table, np.array(member), twins, owners.listed)


def _analytical_named(label: str, record: MemberRecord, matched: Matched) -> AnalyticalMember | None:
    """The analytical member that a label names; None if it names the member itself."""
    label, own = tidy(label), (record.global_id, f"#{record.step_id}", record.tag, record.name)
    for spelt in (tidy, fold):
        analytical_members = [
            analytical for analytical in record.analytical_members if spelt(label) in map(spelt, analytical.names)
        ]
        if spelt(label) in map(spelt, own):
            slack = OVERRUN_SHARE * (record.length_mm or 0) + OVERRUN_MM
            if not all(
                abs(t.from_mm) < slack and t.from_mm < t.to_mm and abs(t.turn) < 0.02 for t in analytical_members
            ):
                matched.blockers[record.step_id].append(WHOSE_AXES)
            return None
        if len(analytical_members) == 1 and analytical_members[0].length_mm > 0:
            return analytical_members[0]
        if analytical_members:
            matched.blockers[record.step_id].append(WHOSE_AXES)
            break
    return None
