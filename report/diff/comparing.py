"""Pairs the members of two results files and says what became of each."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from .reading import SavedCheck, SavedMember

# Members that share a GlobalId are told apart by the first of these on which they agree; the last pairs them in order.
_LIKENESSES = (
    ("name", "tag", "axis_mm", "step_id"),
    ("name", "tag", "axis_mm"),
    ("name", "tag", "step_id"),
    ("name", "tag"),
    ("axis_mm",),
    ("name",),
    (),
)


class Kind(StrEnum):
    NEW_FAILURE = "new_failures"
    UNCHECKED = "became_unchecked"
    WAIVED = "waived"
    FIXED = "fixed"
    PARTLY_FIXED = "no_longer_failing"
    CHECKED = "became_checked"
    ADDED = "added"
    REMOVED = "removed"
    UTILISATION = "utilisation_changes"


@dataclass(frozen=True)
class Change:
    kind: Kind
    member: SavedMember  # the new one if there is one
    old: SavedMember | None
    new: SavedMember | None
    checks: Sequence[SavedCheck] = ()  # those that made it so

    @property
    def rise(self) -> float:
        before, after = (side.utilisation or 0.0 if side else 0.0 for side in (self.old, self.new))
        return after - before


def compare(old: Sequence[SavedMember], new: Sequence[SavedMember], *, threshold: float) -> list[Change]:
    """Each member that changed appears once. By kind, then the greatest change of utilisation first."""
    changes = [change for pair in _pairs(old, new) if (change := _change(*pair, threshold))]
    return sorted(changes, key=lambda change: (list(Kind).index(change.kind), -abs(change.rise)))


def exit_status(changes: Sequence[Change]) -> int:
    """1 if something fails that did not, else 3 if something is open that was not, else 0."""
    kinds = {change.kind for change in changes}
    added = {change.member.status for change in changes if change.kind is Kind.ADDED}
    if Kind.NEW_FAILURE in kinds or "fail" in added:
        return 1
    return 3 if Kind.UNCHECKED in kinds or "incomplete" in added else 0


def _pairs(
    old: Sequence[SavedMember], new: Sequence[SavedMember]
) -> Iterator[tuple[SavedMember | None, SavedMember | None]]:
    for names in _LIKENESSES:
        waiting: dict[tuple[object, ...], deque[SavedMember]] = defaultdict(deque)
        for member in old:
            waiting[_likeness(member, names)].append(member)
        unpaired = []
        for member in new:
            if matches := waiting.get(_likeness(member, names)):
                yield matches.popleft(), member
            else:
                unpaired.append(member)
        old, new = [member for matches in waiting.values() for member in matches], unpaired
    yield from ((member, None) for member in old)
    yield from ((None, member) for member in new)


def _likeness(member: SavedMember, names: tuple[str, ...]) -> tuple[object, ...]:
    return member.global_id, *(getattr(member, name) for name in names)


def _change(old: SavedMember | None, new: SavedMember | None, threshold: float) -> Change | None:
    if old is None or new is None:
        member = old or new
        return member and Change(Kind.REMOVED if old else Kind.ADDED, member, old, new, _having(member, "fail"))
    if found := _turn(old, new):
        return Change(found[0], new, old, new, found[1])
    change = Change(Kind.UTILISATION, new, old, new)
    return change if change.rise and abs(change.rise) >= threshold - 1e-12 else None


def _turn(old: SavedMember, new: SavedMember) -> tuple[Kind, list[SavedCheck]] | None:
    failed = _having(old, "fail")
    were_failed = {check.key for check in failed}
    failing, opened = (_newly(status, old, new) for status in ("fail", "not_checked"))
    if new.status == "fail" and (failing or old.status != "fail"):
        return Kind.NEW_FAILURE, failing
    if old.status == "out_of_scope":
        return None if new.status == "out_of_scope" else (Kind.CHECKED, [])
    opened += [check for check in _having(new, "not_checked") if check.key in were_failed and new.status != "fail"]
    if opened or new.status == "out_of_scope" or (old.status, new.status) == ("pass", "incomplete"):
        return Kind.UNCHECKED, opened
    if waived := _newly("waived", old, new):
        return Kind.WAIVED, waived
    if (old.status, new.status) == ("fail", "incomplete"):
        passing = were_failed and were_failed <= {check.key for check in _having(new, "pass")}
        return Kind.PARTLY_FIXED if passing else Kind.UNCHECKED, failed
    if new.status == "pass" and old.status != "pass":
        return (Kind.FIXED, failed) if old.status == "fail" else (Kind.CHECKED, [])
    return None


def _having(member: SavedMember, status: str) -> list[SavedCheck]:
    return [check for check in member.checks if check.status == status]


def _newly(status: str, old: SavedMember, new: SavedMember) -> list[SavedCheck]:
    """The checks of which more parts have this status than before."""
    before, after = ([check.key for check in _having(member, status)] for member in (old, new))
    return [check for check in _having(new, status) if after.count(check.key) > before.count(check.key)]
