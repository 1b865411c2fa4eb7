"""The lightest section of a family under the forces of one analysis."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import replace

from ...checks.core import Rule, Settings, Status
from ...checks.core.results import CheckResult, MemberResult
from ...checks.section.section import Section
from ...checks.structure.limits import STRUCTURE
from ...common.text import Text
from ...mapping.members.member import PreparedMember
from ..advice.descent import Judgement, lightest_plates
from ..advice.search import MOST_PROOFS
from ..advice.trials import Change
from ..checking import check_members
from .families import Family

Key = tuple[int, str, Text | None]  # a member's step id, the rule, the part

UNMET = (Status.FAIL, Status.NOT_CHECKED)
_FIRST_WATCHED = 2
_MANY_ROWS = 500  # of a member
_TIGHT = 0.96  # a utilisation that leaves nothing worth another search
_STIFFNESS = Rule("sizing.stiffness", "", "", Text("Stiffness", "Жёсткость"))


def unmet(member: MemberResult) -> Iterator[tuple[Key, CheckResult]]:
    return (((member.step_id, c.rule.id, c.part), c) for c in member.checks if c.status in UNMET)


class Choice:
    """Sections are tried on the members that govern, and proved on all."""

    def __init__(
        self, family: Family, members: Sequence[PreparedMember], results: Sequence[MemberResult], settings: Settings
    ) -> None:
        self._family, self._members, self._settings = family, members, settings
        self._results: dict[tuple[Change, int], MemberResult | None] = {}
        self._now = family.change or family.plates.change({}) or Change(lambda member: member, lambda _: Text("", ""))
        for index, result in enumerate(results):
            own = [check for check in result.checks if check.rule.norm != STRUCTURE.name]
            self._results[self._now, index] = replace(result, checks=own)
        worst = [max((c.worst_ratio or 0 for c in r.checks if not c.rule.detailing), default=0) for r in results]
        order = sorted(range(len(members)), key=lambda index: -worst[index])
        governed = {(g := results[index].governing) and g.rule.id: index for index in reversed(order)}
        costly = sum(len(rows) for rows in members[0].forces.values()) > _MANY_ROWS
        self._watched = sorted(governed.values(), key=order.index)[: 1 if costly else _FIRST_WATCHED]
        self.is_tight = max(worst) > _TIGHT
        self.let_be: Collection[Key] = ()

    def incurable(self) -> set[Key]:
        """What is unmet, and no nearer to being met with a stockier or a larger section."""
        plates, found = self._family.plates, set()
        dimensions = plates.dimensions(keep=self._family.locked)
        for index in range(len(self._members)):
            own = dict(unmet(self._results[self._now, index] or MemberResult("", "")))
            for walls, others in ((1.25, 1.0), (1.6, 1.25)) if own else ():
                sizes = {
                    name: next(
                        (mm for mm in d.stock if mm >= d.stock[0] * (walls if d.is_wall else others)), d.stock[-1]
                    )
                    for d in dimensions
                    for name in d.names
                }
                if own and (change := plates.change(sizes)) and (after := self._checked(change, [index])[0]):
                    left = dict(unmet(after))
                    own = {key: check for key, check in own.items() if key in left and not _eased(check, left[key])}
            found |= own.keys()
        return found

    @property
    def is_sound(self) -> bool:
        """Whether the present section will do, with no margin."""
        faults = self._faults(self._now, range(len(self._members)), margin=1.0)
        return faults is not None and not faults

    def lightest(self, *, lighter: bool) -> tuple[Change, Section] | None:
        """None if nothing passes. Unless `lighter`, the section only grows."""
        for _ in range(MOST_PROOFS):
            if (change := self._pick(lighter=lighter)) is None:
                break
            rest = [index for index in range(len(self._members)) if index not in self._watched]
            self._checked(change, rest)
            wrong = {index: faults for index in rest if (faults := self._faults(change, [index])) != {}}
            if not wrong and (changed := change.apply(self._members[0])) and changed.section:
                return change, changed.section
            worst: dict[str, tuple[float, int]] = {}
            for index, faults in wrong.items():
                check = max((faults or {}).values(), key=lambda check: check.severity, default=None)
                rule, found = check.rule.id if check else "", ((check and check.worst_ratio) or 0.0, index)
                worst[rule] = max(worst.get(rule, found), found)
            self._watched += [index for _, index in sorted(worst.values(), reverse=True)[:_FIRST_WATCHED]]
        return None

    def _pick(self, *, lighter: bool) -> Change | None:
        family = self._family
        if family.stock:
            least = 0.0 if lighter else 0.995 * family.now.A

            def faults_of(change: Change) -> list[CheckResult] | None:
                found = self._faults(change, self._watched)
                return None if found is None else list(found.values())

            return family.stock.lightest(faults_of, least_area=least)
        plates, lighter = family.plates, lighter and not family.rolled
        for keep in dict.fromkeys((plates.depth if family.fitted or not lighter else (), ())):
            dimensions = plates.dimensions(keep={*keep, *family.locked}, lighter=lighter, start=family.change)
            if found := lightest_plates(plates, dimensions, self._judged):
                return found
        return None

    def _checked(self, change: Change, indices: Sequence[int]) -> list[MemberResult | None]:
        if new := [index for index in indices if (change, index) not in self._results]:
            changed = [each for index in new if (each := change.apply(self._members[index]))]
            found = check_members(changed, self._settings) if len(changed) == len(new) else [None] * len(new)
            self._results |= {(change, index): result for index, result in zip(new, found, strict=True)}
        return [self._results[change, index] for index in indices]

    def _rated(
        self, change: Change, indices: Sequence[int], margin: float | None = None
    ) -> dict[Hashable, tuple[CheckResult, float | None]] | None:
        """Each check that counts, with its ratio over the margin; None if the change makes no member."""
        found: dict[Hashable, tuple[CheckResult, float | None]] = {}
        for result in self._checked(change, indices):
            if result is None or result.section is None:
                return None
            for check in sorted(result.checks, key=lambda check: check.severity):
                if (key := (result.step_id, check.rule.id, check.part)) not in self.let_be:
                    ratio, exact = check.worst_ratio, check.rule.detailing or check.case is None
                    found[key] = check, ratio and ratio / (1.0 if exact else margin or self._family.margin)
            for name, least in self._family.floors.items():
                ratio = least / getattr(result.section, name)
                found[name] = CheckResult(_STIFFNESS, Status.PASS), ratio
        return found

    def _faults(
        self, change: Change, indices: Sequence[int], margin: float | None = None
    ) -> dict[Hashable, CheckResult] | None:
        if (rated := self._rated(change, indices, margin)) is None:
            return None
        return {
            key: check if check.status in UNMET else replace(check, status=Status.FAIL)
            for key, (check, ratio) in rated.items()
            if check.status in UNMET or (ratio or 0) > 1 + 1e-6
        }

    def _judged(self, change: Change) -> Judgement | None:
        rated, faults = self._rated(change, self._watched), self._faults(change, self._watched)
        if rated is None or faults is None:
            return None
        return Judgement({key: ratio for key, (_, ratio) in rated.items() if ratio is not None}, frozenset(faults))


def _eased(before: CheckResult, after: CheckResult) -> bool:
    old, new = before.worst_ratio, after.worst_ratio
    return new is not None and (old is None or new < 0.97 * old)
