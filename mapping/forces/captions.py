"""What the words around a force table say about it: units, a multiplier, the load, the limit state."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from ...checks.core import LimitState
from ...common.names import fold, tidy
from . import units
from .presets import is_design_case

Stated = dict[units.Quantity, set[float]]  # the sizes of the units that are named, in N and mm

_STATE_WORDS = {
    LimitState.STRENGTH: "strength|uls|прочность|устойчивость",
    LimitState.FATIGUE: "fatigue|fls|выносливость|усталость",
    LimitState.SERVICE: "service|sls|serviceability|эксплуатация|эксплуатационное|нормативное|нормативные",
    LimitState.ERECTION: "erection|монтаж",
}
STATE_OF = {fold(word): state for state, words in _STATE_WORDS.items() for word in words.split("|")}


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_FORCE, _LENGTH = units.spellings("force"), units.spellings("length")
_UNIT = _pattern(rf"(?<![\w/*·])(?<!\d )({_FORCE})(?: ?[*·⋅∙•×xх.-]? ?({_LENGTH}))?(?![\w*·^]|\)? ?/|[.-]\w)")
_IN_WORDS = [
    (_pattern(rf"\b({word})\w*"), symbol)
    for word, symbol in (
        (r"тонно?-?метр|ton(ne)?[- ]met", "tf·m"),
        (r"тонн(?!ел)|ton(ne)?s\b", "tf"),
        (r"килоньютоно?-?метр|kilonewton[- ]met", "kN·m"),
        (r"килоньютон|kilonewton", "kN"),
    )
]
_LONE_LENGTH = _pattern(rf"[,;] ?({_LENGTH})(?![\w/*^])")
_ARM = _pattern(rf"длины для силовых факторов *: *({_LENGTH})\b")
_ABOUT_FORCES = _pattern(r"единиц|ед\. ?изм|размерност|усили|\bсил|момент|значени|величин|unit|force|moment|value")
_BEFORE_A_LETTER = _pattern(r"(^|[:,;(\[=–—-]|\b(в|и|in|and)) ?$")
_SYMBOLS = re.compile(r"\b[MQVМ][xyzkух]?\b")
_MULTIPLIER = _pattern(
    r"(?<![\w])(?<!\d )[×xх*·/] ?(10|0[.,]0*1)|\b10 ?(\^|\*\*|[⁻²³⁴⁶])|\b1e[-+]?\d|\bтыс|thousand"
    r"|умнож|множител|multipl[iy]|(уменьш|увелич)\w+ в \d|\bв (десятк|сотн)|divided by|scaled"
)
_PERMANENT = _pattern(r"\bпост(оянн|\.|$)|собств|\bвес\b|\bdead|self.?weight|permanent|^(s?dl|sw|dc|dw|св|g) ?\d?$")
_VARIABLE = _pattern(
    r"\bврем(енн|\.|$)|подвижн|\bвет[ер]|температур|снег|пешеход|толп|тормож|\b[асн]к-? ?\d|\bн-? ?14"
    r"|^(от )?[аah]-? ?1[14]$|^[асн]к$"
    r"|\blive|traffic|\bwind|thermal|snow|pedestrian|braking|moving|^(ll|[qpv]) ?\d?$"
)
_VEHICLE = _pattern(r"\b[аaнh]-? ?1[14]\b")
_LOAD_CASE = _pattern(r"загружени|load ?case|^lc ?\d")
_TOGETHER = _pattern(r"\+| и | and |сумм|итог|total|огибающ|envelope")
_UNFACTORED = _pattern(
    r"нормативн\w+ (усили|нагруз|значени|сочетани)|(усили|значени)\w+\W+(\w+ )?нормативн"
    r"|без (уч[её]та )?коэф(?!.*(ответствен|γ ?n))|unfactored|characteristic|\bsls\b"
)
_LEFT_OUT = _pattern(r"\bбез\b|\bне (учт|учит|включ)|\bexclud|\bwithout|\bnot includ")
_PART_OF_THE_LOAD = _pattern(r"динами|1 ?\+ ?[μµ]|над[её]жности по нагрузке|γ ?f|dynamic|impact|load factor")
_OF_A_LOAD = _pattern(r"\b(усилия|от|расч[её]тн\w+|нагруз\w+|вес\w*|forces|from|due to|design|loads?)\b|[\W\d]")
_OTHER_SIGN = _pattern(
    r"(сжати\w+|compression|hogging)\b[^.;,]{0,25}(плюс|полож|positive|\+)|(растяжение|tension|sagging)\b[^.;,]{0,25}"
    r"(минус|отриц|negative)"
)
_PLUS_IS_COMPRESSION = _pattern(r"(плюс|positive|\+)[ »”\"–—=-]{0,6}(is |means |соответствует )?(сжати|compression)")
_FILLER = _pattern(r"\b(усилия|расч[её]та?|проверк[аи]|сочетания|для|на|по|forces|for|check|combinations)\b|[:.,]")


def units_in(texts: Iterable[str], *, in_header: bool = False) -> Stated:
    """As in “Forces in kN and kN·m” or “Единицы измерения усилий: т”. Elsewhere “25 t” and “N, My” name none."""
    found: Stated = defaultdict(set)
    arm = None
    for text in (tidy(line) for each in texts for line in each.splitlines()):
        for word, symbol in _IN_WORDS:
            text = word.sub(symbol, text)
        arm = _ARM.search(text) or arm
        matches = [match for match in _UNIT.finditer(text) if _is_a_unit(match)]
        rest = re.sub(r"\b(в|и|in|and)\b|\W", "", _LONE_LENGTH.sub("", _UNIT.sub("", text)))
        plain = any(len(match[0]) > 1 and _BEFORE_A_LETTER.search(text[: match.start()]) for match in matches)
        if not (in_header or plain or not rest or _ABOUT_FORCES.search(text)):
            continue
        for match in matches:
            quantity = "moment" if match[2] else "force"
            found[quantity].add(units.size(f"{match[1]} {match[2] or ''}", quantity) or 0.0)
        if matches and (length := _LONE_LENGTH.search(text)):
            arm = arm or length
            found["length"].add(units.size(length[1], "length") or 0.0)
    if arm and "force" in found and "moment" not in found:
        found["moment"] = {force * (units.size(arm[1], "length") or 0.0) for force in found["force"]}
    return dict(found)


def _is_a_unit(match: re.Match[str]) -> bool:
    if re.search(r"масс|\bвес|mass|weight", match.string[: match.start()], re.IGNORECASE):
        return False
    if len(match[0]) > 1:
        return True
    symbol = match[0] in "NT" and _SYMBOLS.search(match.string)
    return not symbol and bool(_BEFORE_A_LETTER.search(match.string[: match.start()]))


def has_multiplier(text: str, *, in_header: bool = False) -> bool:
    """As in “×10³”, which some write for the numbers shown and some for the forces."""
    found = _MULTIPLIER.search(text)
    return bool(found and (in_header or _ABOUT_FORCES.search(text) or not re.search(r"[^\W\d]{4}", text)))


def names_a_load(text: str) -> bool:
    """One load, as opposed to a combination of several."""
    named = _PERMANENT.search(text) or _VARIABLE.search(text) or _LOAD_CASE.search(text)
    return bool(named) and not _is_a_sum(text)


def _is_a_sum(text: str) -> bool:
    both = _PERMANENT.search(text) and (_VARIABLE.search(text) or _VEHICLE.search(text))
    return is_design_case(text) or bool(both or _TOGETHER.search(text))


def is_one_load(text: str) -> bool:
    """Whether a heading names a load and nothing else, as “Усилия от постоянной нагрузки” does."""
    words = _OF_A_LOAD.sub(" ", text).split()
    return names_a_load(text) and len(words) < 2 and not _LOAD_CASE.search(text)


def reverses_signs(text: str) -> bool:
    """Whether it says that compression, or hogging, is positive."""
    clauses = re.split(r"(?i)\b(?=растяжение|tension|сжатие|compression)", text)
    return any(map(_OTHER_SIGN.match, clauses)) or bool(_PLUS_IS_COMPRESSION.search(text))


def are_separate_loads(names: Iterable[str]) -> bool:
    """Whether most of the names are those of loads, a permanent one among them, and none is a combination's."""
    names = list(names)
    mostly = 2 * sum(map(names_a_load, names)) > len(names)
    return mostly and any(map(_PERMANENT.search, names)) and not any(map(_is_a_sum, names))


def is_not_for_strength(case: str) -> bool:
    """Of a case named as “SLS2” or “Нормативное сочетание”."""
    states = {STATE_OF.get(fold(word)) for word in re.findall(r"[^\W\d_]+", case)} - {None}
    return bool(states) and states <= {LimitState.SERVICE, LimitState.FATIGUE}


def leaves_out_a_load(text: str) -> bool:
    """As “Усилия даны без учёта динамического коэффициента” does."""
    parts = (_PART_OF_THE_LOAD, _PERMANENT, _VARIABLE)
    about = _ABOUT_FORCES.search(text) or re.search(r"коэф|factor|нагруз|\bloads?\b", text, re.IGNORECASE)
    clauses = re.split(r"[;,]|\. ", text) if about else ()
    return any(_LEFT_OUT.search(clause) and any(part.search(clause) for part in parts) for clause in clauses)


def says_compression(text: str) -> bool:
    return bool(re.search(r"\bсжат|\bcompress", text, re.IGNORECASE))


def state_named(text: str) -> LimitState | None:
    """Of a heading that says nothing else, such as “Расчёт на выносливость”."""
    return STATE_OF.get(fold(_FILLER.sub(" ", text)))


def says_unfactored(text: str) -> bool:
    return bool(_UNFACTORED.search(text)) and not re.search(r"расч[её]тн|design|\buls\b", text, re.IGNORECASE)


def is_about_units(text: str) -> bool:
    return bool(re.search(r"единиц|ед\. ?изм|размерност|\bunits?\b|усилия|forces", text, re.IGNORECASE))
