"""A rating in words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from ...checks.core.outcomes import Status
from ...checks.core.ratings import Capacity, LoadKind, LoadRating, RatedLoad, Rating
from ...checks.core.results import CheckResult, MemberResult
from ...common.text import Lang, Text
from ..findings_page import Findings, Passage
from ..numbers import fixed
from ..words import heading_of, label, members_named

METHOD = Text(
    "This is a rating by the design norms, not by the road agency's method for existing bridges.",
    "Грузоподъёмность определена по нормам проектирования, а не по методике дорожного ведомства для эксплуатируемых "
    "мостов.",
)
_TITLE = Text("Load rating", "Грузоподъёмность")
_NAMES = {LoadKind.AK: Text("AK", "АК"), LoadKind.NK: Text("NK", "НК"), LoadKind.CROWD: Text("Crowd", "Толпа")}
_SIZES = {
    LoadKind.CROWD: Text("{size} kPa", "{size} кПа"),
    LoadKind.VEHICLE: Text("{size} % of its weight", "{size} % веса"),
}
_CLASS = Text("class {size}", "класс {size}")
_CROSSES = {True: Text("may cross", "пропуск возможен"), False: Text("may not cross", "пропуск невозможен")}
_LIMITED = Text("Limited by {member}: {check}.", "Определяет {member}: {check}.")
_OPEN = Text("{check} (cannot be made above this)", "{check} (выше этого не может быть выполнена)")
_IF_COMPLETED = Text(
    "If that check is completed and met, expect about {size}.", "Если завершить эту проверку, можно ожидать: {size}."
)
_AT_REST = Text("It fails under the other loads alone.", "Не выполняется уже без этой нагрузки.")
_PROVISIONAL = Text(
    "The rating is PROVISIONAL: it leaves out what is listed below as failing for another cause or not checked.",
    "Оценка ПРЕДВАРИТЕЛЬНАЯ: в ней не учтено перечисленное ниже как не выполненное по иной причине или не проверенное.",
)
_NOT_RATED = Text("The bridge is not rated.", "Грузоподъёмность не определена.")
_FAILURES = Text("Failures that traffic does not cause", "Нарушения, не вызванные подвижной нагрузкой")
_INCOMPLETE = Text("Not checked", "Не проверено")
_MEMBERS = Text("Members, the weakest first", "Элементы, начиная с наиболее слабых")
_REMARKS = Text("Assumptions and remarks", "Допущения и примечания")
_MEMBER, _CHECK = Text("Member", "Элемент"), Text("Limiting check", "Определяющая проверка")


def name_of(load: RatedLoad, lang: Lang) -> str:
    return _NAMES[load.kind](lang) if load.kind in _NAMES else load.name


def limit_of(capacity: Capacity, lang: Lang) -> str:
    if (check := capacity.check) is None:
        return ""
    heading = heading_of(check, lang)
    return heading if check.status is Status.FAIL else _OPEN(lang).format(check=heading)


def _figure(load: RatedLoad, capacity: Capacity, lang: Lang) -> str:
    size, decimals = (100 * capacity.size, 0) if load.kind is LoadKind.VEHICLE else (capacity.size, load.decimals)
    return "≥ " * capacity.at_least + fixed(size, lang, decimals)


def _size(load: RatedLoad, capacity: Capacity, lang: Lang) -> str:
    return _SIZES.get(load.kind, _CLASS)(lang).format(size=_figure(load, capacity, lang))


def _line(found: LoadRating, lang: Lang) -> str:
    load, bridge = found.load, found.bridge
    size = _size(load, bridge, lang)
    verdict = f"{_CROSSES[found.carries_design](lang)}; " * (load.kind is LoadKind.VEHICLE)
    said = [f"{name_of(load, lang)}: {verdict}{size}."]
    if bridge.member:
        said.append(_LIMITED(lang).format(member=label(bridge.member), check=limit_of(bridge, lang)))
    if found.if_completed is not None:
        said.append(_IF_COMPLETED(lang).format(size=_size(load, Capacity(found.if_completed), lang)))
    elif not bridge.size:
        said.append(_AT_REST(lang))
    return " ".join(said)


def summary(rating: Rating, lang: Lang) -> list[str]:
    if not rating.loads:
        return [_NOT_RATED(lang)]
    return [*(_line(found, lang) for found in rating.loads), *[_PROVISIONAL(lang)] * rating.provisional, METHOD(lang)]


def by_cause(pairs: Iterable[tuple[MemberResult, CheckResult]], lang: Lang) -> list[list[str]]:
    """A line for each check that fails, or reason that one is open, with its members."""
    causes: dict[str, dict[MemberResult, None]] = defaultdict(dict)
    for member, check in pairs:
        reasons = [note.text(lang) for note in check.reasons if check.status is Status.NOT_CHECKED]
        for cause in reasons or [heading_of(check, lang)]:
            causes[cause][member] = None
    return [[f"{cause} — {members_named(list(members), lang)}"] for cause, members in causes.items()]


def findings(rating: Rating, lang: Lang) -> Findings:
    blocking, remarks = ([[n.text(lang)] for n in rating.notes if n.blocks is blocks] for blocks in (True, False))
    standing = [[f"{norm.title(lang)}. {norm.standing(lang)}"] for norm in rating.result.norms]
    return Findings(
        _TITLE(lang),
        rating.result.name,
        summary(rating, lang),
        [
            Passage(_FAILURES(lang), by_cause(rating.failures, lang), alarming=True),
            Passage(_INCOMPLETE(lang), blocking + by_cause(rating.incomplete, lang), alarming=True),
            _members(rating, lang),
            Passage(_REMARKS(lang), remarks + standing),
        ],
    )


def _members(rating: Rating, lang: Lang) -> Passage:
    def weakest(member: MemberResult) -> float:
        own = (f.members[member.step_id].size / f.load.usual for f in rating.loads if member.step_id in f.members)
        return min(own, default=float("inf"))

    def cells(found: LoadRating, member: MemberResult) -> tuple[str, str]:
        own = found.members.get(member.step_id)
        return (_figure(found.load, own, lang).replace(" ", "\xa0"), limit_of(own, lang)) if own else ("—", "")

    rated = sorted((member for member in rating.result.members if weakest(member) < float("inf")), key=weakest)
    units = {LoadKind.CROWD: Text(", kPa", ", кПа")(lang), LoadKind.VEHICLE: ", %"}
    heads = [head for f in rating.loads for head in (name_of(f.load, lang) + units.get(f.load.kind, ""), _CHECK(lang))]
    rows = [[label(member), *(cell for found in rating.loads for cell in cells(found, member))] for member in rated]
    return Passage(_MEMBERS(lang), rows, [_MEMBER(lang), *heads])
