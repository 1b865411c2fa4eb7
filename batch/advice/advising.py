"""Advises the failing members of a model, the worst first, within a fixed amount of work."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property, partial

from ...checks.core.results import CheckResult, MemberResult, ModelResult
from ...checks.section.section import Section
from ...checks.steel.members.grades import GRADE
from ...checks.structure.limits import STRUCTURE
from ...common.errors import strict
from ...common.progress import Progress, silent
from ...common.text import Text, info
from ...mapping.catalogues.tables import Catalogue
from ...mapping.members.member import PreparedMember, ResolvedInputs
from . import wording
from .catalogue_sections import Stock
from .descent import lightest_plates
from .grade_and_bracing import Bracing, grades, permitted
from .plates import Plates
from .search import Proven, estimated, judged, lowest, passes, proven
from .stiffeners_and_connectors import StiffenersAndConnectors
from .trials import Change, TrialBudget, TrialGroup

MOST_STEPS = 3_000  # after which no more members are taken up
THOROUGH_STEPS = 1_500  # within which the lightest change is sought, and alternatives to it
WITH_A_CATALOGUE = 4  # times as many of both: whoever gives one is after advice
STEPS_PER_ESTIMATE = 35  # kept in hand for each lot that waits
LOT_SIZE = 40
HEAVIER = 1.15  # a section that grows more is offered after a brace that makes it needless in part
SHARED_WITHIN = 1.5  # members whose utilisations are within this factor share an estimated change

_BY_LENGTH = re.compile("(flexural|lateral|torsional|column|plane)_buckling|slenderness")

Precedents = dict[Change, float]
"""Changes that have cured a member, with the utilisation that it had."""

ADVISING = Text("Looking for remedies", "Подбор решений")
NO_REMEDY = info(
    "advice.none",
    "None of the changes of section, steel, fittings or unbraced length that were tried makes the member pass.",
    "Ни одно из опробованных изменений сечения, стали, деталей или расчётной длины не устраняет нарушений.",
)
NOT_TRIED = info(
    "advice.not_tried",
    "No advice was found before the search reached its limit: raise --advice-effort.",
    "Рекомендации не подобраны, так как исчерпан предел объёма поиска: увеличьте --advice-effort.",
)
LIMITED = info(
    "advice.limited",
    "The search for advice reached its limit after {done} of {total} failing members: raise --advice-effort.",
    "Рекомендации подбирались для {done} из {total} не прошедших элементов, затем был исчерпан предел объёма поиска: "
    "увеличьте --advice-effort.",
)
ESTIMATED = info(
    "advice.estimated",
    "Many members fail. For {count} of them the advice is proven but may not be the lightest: one change was estimated "
    "for members of the same section. Raise --advice-effort for a closer search.",
    "Не проходят многие элементы. Для {count} из них рекомендация подтверждена расчётом, но может быть не самой "
    "лёгкой: для элементов одного сечения подобрано одно общее изменение. Для точного подбора увеличьте "
    "--advice-effort.",
)
FAULT = info(
    "advice.internal_error",
    "The program failed while seeking advice for {name} ({error}): please report this.",
    "Сбой программы при подборе рекомендаций для {name} ({error}): сообщите о нём разработчикам.",
)


def advise(
    members: Sequence[PreparedMember],
    result: ModelResult,
    catalogue: Catalogue,
    progress: Progress = silent,
    *,
    effort: int = 1,
) -> None:
    """Fill `advice` of the failing members. `members` and `result.members` are in step. No verdict changes."""
    allowed = effort * (WITH_A_CATALOGUE if catalogue.entries else 1)
    most, thorough = allowed * MOST_STEPS, allowed * THOROUGH_STEPS
    budget = TrialBudget(result.settings)
    groups = list(_lots(budget, members, result.members, catalogue))
    total = sum(len(trial_group.members) for trial_group in groups)
    for started, trial_group in enumerate(groups, start=1):
        progress(ADVISING, started, len(groups))
        with _guard(trial_group, result):
            trial_group.search(until=thorough - STEPS_PER_ESTIMATE * (len(groups) - started))
            trial_group.estimate(until=most)
    for trial_group in groups:
        with _guard(trial_group, result):
            trial_group.share(until=most)
            trial_group.search(until=most)
            trial_group.share(until=0)
    for trial_group in groups:
        with _guard(trial_group, result):
            trial_group.add_alternatives(until=thorough)
    for trial_group in groups:
        for index, member in enumerate(trial_group.members):
            member.notes += () if member.advice else (NO_REMEDY if index in trial_group.searched else NOT_TRIED,)
    if count := sum(len(trial_group.estimated) for trial_group in groups):
        result.warnings.append(ESTIMATED.format(count=count))
    if (done := count + sum(len(trial_group.searched) for trial_group in groups)) < total:
        result.warnings.append(LIMITED.format(done=done, total=total))


@contextmanager
def _guard(trial_group: _Remedies, result: ModelResult) -> Iterator[None]:
    """A fault here must not cost the results."""
    try:
        yield
    except Exception as error:
        if strict():
            raise
        result.warnings.append(FAULT.format(name=trial_group.members[0].name, error=repr(error)))


def _lots(
    budget: TrialBudget,
    prepared_members: Sequence[PreparedMember],
    members: Sequence[MemberResult],
    catalogue: Catalogue,
) -> Iterator[_Remedies]:
    """In the order of their worst members."""
    failing = [(s, m) for s, m in zip(prepared_members, members, strict=True) if s.checkable and m.failed]
    # A change of one member, tried with the same forces, says nothing about the whole structure.
    failing = [(s, m) for s, m in failing if all(check.rule.norm != STRUCTURE.name for check in m.failed)]
    failing.sort(key=lambda pair: pair[1].failed[0].severity, reverse=True)
    alike: dict[object, list[list[tuple[PreparedMember, MemberResult]]]] = defaultdict(list)
    groups = []
    for prepared, member in failing:
        own = alike[prepared.resolved, prepared.section, prepared.varying and prepared.varying.stretches]
        if not own or len(own[-1]) == LOT_SIZE:
            own.append([])
            groups.append(own[-1])
        own[-1].append((prepared, member))
    precedents: dict[object, Precedents] = defaultdict(dict)
    for trial_group in groups:
        first = trial_group[0][0]
        if first.resolved and first.section:
            shared = precedents[first.resolved.norm, first.section, first.varying and first.varying.stretches]
            yield _Remedies(budget, first.resolved, first.section, catalogue, shared, *zip(*trial_group, strict=True))


class _Remedies:
    """The kinds of change for one lot, those that keep the section first."""

    def __init__(
        self,
        budget: TrialBudget,
        resolved: ResolvedInputs,
        section: Section,
        catalogue: Catalogue,
        precedents: Precedents,
        prepared_members: Sequence[PreparedMember],
        members: Sequence[MemberResult],
    ) -> None:
        self.members = members
        self.searched: list[int] = []
        self.estimated: dict[int, Proven] = {}
        self._budget, self._resolved, self._section, self._prepared = budget, resolved, section, prepared_members
        self._catalogue = catalogue
        self._of_the_section = precedents  # new sections only, which suit any inputs
        self._of_the_lot: Precedents = {}
        self._rest, self._both = cache(self._rest_after), cache(Change.then)
        self._waiting = [self._remedies(index) for index in range(len(members))]

    @cached_property
    def _trials(self) -> TrialGroup:
        return TrialGroup(self._budget, self._resolved.norm, self._prepared, self.members)

    @cached_property
    def _bracing(self) -> Bracing:
        return Bracing(self._resolved)

    @cached_property
    def _keeping_the_section(self) -> tuple[Callable[[TrialGroup, int], Change | None], ...]:
        return self._bracing.longest, partial(lowest, ladder=grades(self._resolved), from_top=True)

    @cached_property
    def _permitted(self) -> list[Change]:
        return permitted(self._resolved)

    @cached_property
    def _fittings(self) -> StiffenersAndConnectors:
        return StiffenersAndConnectors(self._resolved)

    @cached_property
    def _plates(self) -> Plates:
        return Plates(self._budget, self._section, flanges_apart=self._resolved.norm == "composite")

    @cached_property
    def _stock(self) -> Stock:
        entries = [] if self._prepared[0].varying else self._catalogue.like(self._section.shape)
        return Stock(self._budget, self._section, entries)

    def _left(self) -> list[int]:
        return [i for i in range(len(self.members)) if i not in self.searched and i not in self.estimated]

    def search(self, *, until: float) -> None:
        """The lightest change for each member that has no advice yet."""
        for index in self._left():
            if self._budget.steps < until:
                with self._budget.for_one_member():
                    self._tell(index, next(self._waiting[index], None))
                self.searched.append(index)

    def estimate(self, *, until: float) -> None:
        """A member for which the estimate falls short waits for a search, which costs many times more."""
        for index in self._left():
            if found := self._shared(index, until) or (self._estimate(index) if self._budget.steps < until else None):
                self.estimated[index] = found
                self._tell(index, found)

    def share(self, *, until: float) -> None:
        for index in self._left():
            if found := self._shared(index, until):
                self.estimated[index] = found
                self._tell(index, found)

    def add_alternatives(self, *, until: float) -> None:
        for index in self.searched:
            while self._budget.steps < until and (found := next(self._waiting[index], None)):
                self._tell(index, found)

    def _tell(self, index: int, found: Proven | None) -> None:
        if found:
            member = self._prepared[index]
            self.members[index].advice.append(wording.advice(found.change.describe(member), member, found.result))
            self._remember(self._of_the_lot, index, found)

    def _remember(self, precedents: Precedents, index: int, found: Proven | None) -> Proven | None:
        if found:
            precedents.setdefault(found.change, self.members[index].utilisation or 0)
        return found

    def _shared(self, index: int, until: float) -> Proven | None:
        """The lightest change that has cured a somewhat worse member. One of its own lot is already proven."""
        own = self.members[index].utilisation or 0
        known = self._of_the_lot | (self._of_the_section if self._budget.steps < until else {})
        fitting = [change for change, worst in known.items() if own <= worst <= own * SHARED_WITHIN]
        for change in sorted(fitting, key=lambda change: (change not in self._of_the_lot, change.area or 0)):
            if after := self._trials.proof(change, index):
                return Proven(change, after)
            if change not in self._of_the_lot:
                break
        return None

    def _estimate(self, index: int) -> Proven | None:
        with self._budget.for_one_member():
            return self._braced(index) or self._estimated(index)

    def _braced(self, index: int) -> Proven | None:
        if not any(_BY_LENGTH.search(check.rule.id) for check in self.members[index].failed):
            return None
        return proven(self._trials, index, partial(self._bracing.longest, self._trials, index))

    def _estimated(self, index: int) -> Proven | None:
        if self._section.r and self._catalogue.like(self._section.shape):
            return None  # a rolled member is better served from the catalogue
        if any(check.rule.detailing for check in self.members[index].failed):
            return None  # a least size has nothing to do with the area
        change = estimated(self._trials, index, self._plates.proportional)
        return self._remember(self._of_the_section, index, proven(self._trials, index, lambda: change))

    def _remedies(self, index: int) -> Iterator[Proven]:
        """Single changes. If none will do: one that cures its own kind of failure, with one more for the rest."""
        partial_cures, cured = [], False
        for change in self._cures(index):
            if passes(self._trials, index, change) and (after := self._trials.proof(change, index)):
                cured = True
                yield Proven(change, after)
                break
            partial_cures.append(change)
        for found in self._general(index, regrade=not (cured and self._forbidden(index))):
            heavy = not cured and (found.change.area or 0) > HEAVIER * self._section.A
            if heavy and (both := self._after_bracing(index)) and (both.change.area or 0) < (found.change.area or 0):
                yield both
            cured = True
            yield found
        if self._forbidden(index) and not partial_cures:  # no steel is allowed so thin
            partial_cures = [self._permitted[0], *self._permitted[-2:]] if self._permitted else []
        for first in () if cured else partial_cures:
            if found := self._after(first, index):
                yield found
                return
        if not cured and (found := self._after_bracing(index)):
            yield found

    def _after_bracing(self, index: int) -> Proven | None:
        brace = self._bracing.in_part(self._trials, index)
        return brace and self._after(brace, index)

    def _forbidden(self, index: int) -> bool:
        return any(check.rule == GRADE for check in self.members[index].failed)

    def _cures(self, index: int) -> Iterator[Change]:
        """For a grade that is not allowed, and for fittings."""
        trial_group = self._trials
        if self._forbidden(index):
            for change in self._permitted:
                if not any(
                    check.rule == GRADE for check in trial_group.faults(trial_group.trial(change, index) or (), index)
                ):
                    yield change
        if change := self._fittings.least(trial_group, index):
            yield change

    def _after(self, first: Change, index: int) -> Proven | None:
        rest = self._rest(first)
        if rest is None or not rest.members[index].failed:
            return None
        seconds = rest._general(index, regrade=rest._resolved.material == self._resolved.material)
        both = (self._both(first, found.change) for found in seconds)
        return next((Proven(change, after) for change in both if (after := self._trials.proof(change, index))), None)

    def _rest_after(self, first: Change) -> _Remedies | None:
        """The same lot with a change made that keeps the section."""
        prepared_members = [new for member in self._prepared if (new := first.apply(member))]
        members = [new for index in range(len(prepared_members)) if (new := self._trials.in_full(first, index))]
        if len(members) < len(self.members) or not (resolved := prepared_members[0].resolved):
            return None
        return _Remedies(self._budget, resolved, self._section, self._catalogue, {}, prepared_members, members)

    def _general(self, index: int, *, regrade: bool = True) -> Iterator[Proven]:
        trial_group = self._trials
        for pick in self._keeping_the_section[: 1 + regrade]:
            if found := proven(trial_group, index, partial(pick, trial_group, index)):
                yield found
        stock = proven(trial_group, index, partial(self._from_stock, index))
        plates = None if stock and self._section.r else proven(trial_group, index, partial(self._enlarged, index))
        self._remember(self._of_the_section, index, stock or plates)
        yield from sorted(filter(None, (stock, plates)), key=lambda found: found.change.area or 0)

    def _from_stock(self, index: int) -> Change | None:
        trials = self._trials

        def faults_of(change: Change) -> list[CheckResult] | None:
            checks = trials.trial(change, index)
            return None if checks is None else trials.faults(checks, index)

        return self._stock.lightest(faults_of, failed=self.members[index].failed, was_tried=trials.was_tried)

    def _enlarged(self, index: int) -> Change | None:
        """The depth is kept if at all possible: it sets the levels of everything around."""
        plates, judge = self._plates, partial(judged, self._trials, index)
        found = lightest_plates(plates, plates.dimensions(keep=plates.depth), judge)
        return found or (lightest_plates(plates, plates.dimensions(), judge) if plates.depth else None)
