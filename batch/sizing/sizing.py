"""Repeats analyse, check and resize. Each round checks a model that has been given the sections, as a file would be."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import ifcopenshell

from ...checks.core import Status
from ...checks.core.results import MemberResult
from ...checks.core.sizings import Resized, Sizing
from ...checks.section.section import Section
from ...checks.structure.limits import DEFLECTION, SECOND_ORDER
from ...common.progress import Progress, silent
from ...common.text import Note, Text, info
from ...ifc_io.resizing import Resizer
from ...mapping.analysis.solids import DENSITY
from ...mapping.catalogues.tables import Catalogue
from ...mapping.project.file import Project
from ..advice.trials import Change
from ..pipeline import Checked, check_open_file
from .choosing import Choice, Key, unmet
from .families import Family, families_of, may_rename
from .stiffness import retreat, stiffen

MOST_ROUNDS = 10
LIGHTENING_ROUNDS = 3  # after which only what fails is changed
_WORTH_A_ROUND = 0.995  # of a family's area
_TIGHTER = 0.99  # the margin of a family that fails again

SIZING = Text("Sizing", "Подбор сечений")
NO_CATALOGUE = info(
    "sizing.no_catalogue",
    "A rolled shape is made lighter only from a table of sections: give one with --catalogue.",
    "Прокатный профиль облегчается только по сортаменту: задайте его ключом --catalogue.",
)
INCOMPLETE = info(
    "sizing.incomplete",
    "It is not made lighter while some of its checks are not made.",
    "Сечение не облегчается, пока проведены не все его проверки.",
)
NO_SECTION = info(
    "sizing.no_section",
    "No section that was tried passes.",
    "Ни одно из опробованных сечений не проходит.",
)
NO_FORCES = info(
    "sizing.no_forces",
    "The analysis gave no forces that can be relied on.",
    "Расчёт не дал достоверных усилий.",
)

Design = dict[Family, tuple[Change | None, Section | None]]


@dataclass(frozen=True, eq=False)
class _Round:
    design: Design
    checked: Checked

    @property
    def unmet(self) -> set[Key]:
        return {key for member in self.checked.result.members for key, _ in unmet(member)}

    @property
    def merit(self) -> tuple[int, float]:
        whole = self.checked.result.analysis
        return len({key[:2] for key in self.unmet}), (whole and whole.steel_mass_t) or 0.0


def size_open_file(
    file: ifcopenshell.file,
    fresh: Callable[[], ifcopenshell.file],
    project: Project,
    catalogue: Catalogue,
    *,
    name: str,
    progress: Progress = silent,
) -> Sizing:
    """Resize the members of `file`. `fresh` opens another copy of it as it was. The project must have an analysis."""
    progress(SIZING, 0, MOST_ROUNDS)
    first = check_open_file(file, project=project, name=name)
    families, reasons = families_of(file, first.model, first.prepared_members, catalogue)
    rounds, rename = [_Round(_design(families), first)], may_rename(project)

    def go_on(*, lightening: int) -> None:
        sizer, last, start = _Sizer(families, rounds[0], reasons), rounds[0], len(rounds)
        while len(rounds) < MOST_ROUNDS and sizer.resize(last, lighter=len(rounds) - start < lightening):
            progress(SIZING, len(rounds), MOST_ROUNDS)
            if any(_design(families) == earlier.design for earlier in rounds[start:]):
                break
            _apply(families, copy := fresh(), rename=rename)
            rounds.append(last := _Round(_design(families), check_open_file(copy, project=project, name=name)))

    go_on(lightening=LIGHTENING_ROUNDS)
    shrunk = any(family.now.A < family.section.A for family in families)
    if shrunk and min(each.merit for each in rounds)[1] >= rounds[0].merit[1]:
        # What one member has shed, others may have had to take at a greater cost.
        for family in families:
            family.reset()
        go_on(lightening=0)
    best = min(rounds, key=lambda each: each.merit)
    for family, (change, section) in best.design.items():
        family.change, family.changed = change, section
    _apply(families, file, rename=rename)
    result, changed = best.checked.result, {step_id for family in families if family.change for step_id in family.ups}
    kept = [(m, reasons[m.step_id]) for m in result.members if m.step_id in reasons and m.step_id not in changed]
    return Sizing(first.result, result, len(rounds), MOST_ROUNDS, list(_changes(families, best.checked)), kept)


def _design(families: Sequence[Family]) -> Design:
    return {family: (family.change, family.changed) for family in families}


def _apply(families: Sequence[Family], file: ifcopenshell.file, *, rename: bool) -> None:
    for family in families:
        if family.change:
            Resizer(file).resize(family.ups, family.profile(), rename=rename)


class _Sizer:
    def __init__(self, families: Sequence[Family], first: _Round, reasons: dict[int, Note]) -> None:
        """`reasons` gains the members that are left as they are."""
        self._families, self._first, self._reasons = families, first, reasons
        self._incurable: dict[Family, set[Key]] = {}
        self._sound: dict[Family, Section] | None = None
        self._failed: set[Family] = set()

    def resize(self, last: _Round, *, lighter: bool) -> bool:
        """Whether some section has changed."""
        checked, families = last.checked, self._families
        done, whole = checked.analysed, checked.result.analysis
        if not (done and whole and done.effects) or any(r.note.blocks and r.members is None for r in done.remarks):
            return self._without_forces(last)
        stiffen(families, done, whole, self._sound)
        others = [c for _, c in whole.checks if c.status in (Status.FAIL, Status.NOT_CHECKED)]
        if all(check.rule == DEFLECTION for check in others):
            self._sound = {family: family.now for family in families}
        places = {member.step_id: index for index, member in enumerate(checked.result.members)}
        for family in families:
            if not family.frozen:
                own = [places[step_id] for step_id in family.ups]
                results = [checked.result.members[index] for index in own]
                choice = Choice(family, [checked.prepared_members[i] for i in own], results, checked.result.settings)
                self._choose(family, choice, results, lighter=lighter)
        return _design(families) != last.design

    def _without_forces(self, last: _Round) -> bool:
        """The sections have made the frame unstable or taken it apart: go back, and stay nearer to them."""
        if last is self._first or self._sound is None:
            self._reasons |= {step_id: NO_FORCES for family in self._families for step_id in family.ups}
            return False
        retreat(self._families, self._sound)
        self._sound = None
        for family in self._families:
            family.change = family.changed = None
        return self.resize(self._first, lighter=True)

    def _choose(self, family: Family, choice: Choice, results: Sequence[MemberResult], *, lighter: bool) -> None:
        if family not in self._incurable:
            self._incurable[family] = choice.incurable()
        choice.let_be = self._incurable[family]
        crowded = self._leave_room_for_second_order(family, results)
        left_open = any(c.status is Status.NOT_CHECKED and k in choice.let_be for r in results for k, c in unmet(r))
        reason = INCOMPLETE if left_open else NO_CATALOGUE if family.rolled and not family.stock else None
        sound, lighter = choice.is_sound and not crowded, lighter and not reason
        if sound and (not lighter or (family.change and choice.is_tight)):
            self._reasons |= dict.fromkeys(family.ups, reason) if reason else {}
            return
        if not sound and family.change:
            family.margin *= _TIGHTER if family in self._failed else 1.0
            self._failed.add(family)
        found = choice.lightest(lighter=not reason and (lighter or bool(family.stock)))
        if found is None and not sound:
            if family.floors:  # they may be what cannot be met
                family.floors = {}
                return self._choose(family, choice, results, lighter=lighter)
            self._reasons |= dict.fromkeys(family.ups, NO_SECTION)
            family.frozen, family.change, family.changed = True, None, None
        elif found and not (sound and found[1].A > _WORTH_A_ROUND * family.now.A):
            family.change, family.changed = (None, None) if found[1] is family.section else found

    def _leave_room_for_second_order(self, family: Family, results: Sequence[MemberResult]) -> bool:
        shares = [
            _TIGHTER * result.utilisation / check.worst_ratio
            for result in results
            for _, check in unmet(result)
            if check.rule == SECOND_ORDER and check.part and check.worst_ratio and result.utilisation
        ]
        family.margin = min([family.margin, *shares])
        return bool(shares)


def _changes(families: Sequence[Family], checked: Checked) -> Iterator[Resized]:
    results = {member.step_id: member for member in checked.result.members}
    for family in families:
        if family.change and family.change.spec:
            members = [results[step_id] for step_id in family.ups]
            density = DENSITY.get(members[0].material.family, 7850.0)
            t_per_mm2 = sum(member.length_mm or 0.0 for member in members) * density * 1e-12
            before, after = (t_per_mm2 * section.A for section in (family.section, family.now))
            unlisted = family.rolled and not family.stock
            yield Resized(members, family.name, family.new_name, before, after, family.change.spec.sizes, unlisted)
