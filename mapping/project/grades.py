"""Reads a material's name: its family, and the steel grade if it spells one. Nothing is guessed."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import cache

from ...checks.core import Family, Material
from ...common.names import tidy

# Russian steel marks. Whether a norm has strengths for one is that norm's affair.
MARKS = [
    "10ХСНД",
    "10ХСНДА",
    "15ХСНД",
    "15ХСНДА",
    "14ХГНДЦ",
    "09Г2СД",
    "09Г2С",
    "09Г2",
    "09Г2Д",
    "16Д",
    "10Г2С1",
    "10Г2С1Д",
    "10ХНДП",
    "12Г2С",
    "12Г2СМФ",
    "12ГН2МФАЮ",
    "12Г2СБД",
    "14Г2",
    "14Г2АФ",
    "14Г2АФД",
    "15Г2АФДПС",
    "15Г2СФ",
    "16Г2АФ",
    "17ГС",
    "17Г1С",
    "18Г2АФПС",
    "18КП",
    "18ПС",
    "18СП",
    "18ГПС",
    "18ГСП",
    "ВСТ3СП",
    "ВСТ3ПС",
    "ВСТ3КП",
    "ВСТ3ГПС",
    "СТ3СП",
    "СТ3ПС",
    "СТ3КП",
    "СТ3ГПС",
    "СТ3",
]

# How each character gets typed: itself, its Latin twin, its transliteration.
_TYPED = {
    "А": "[АA]", "Б": "[БB]", "В": "[ВBV]", "Г": "[ГG]", "Д": "[ДD]", "К": "[КK]", "М": "[МM]", "Н": "[НHN]",
    "П": "[ПP]", "С": "[СCS]", "Т": "[ТT]", "Ф": "[ФF]", "Х": "(?:KH|CH|[ХXH])", "Ц": "(?:TS|TZ|[ЦC])",
    "Ю": "(?:YU|JU|Ю)", "0": "[0OО]", "3": "[3З]",
}  # fmt: skip
_START, _END = r"(?<![^\W_])", r"(?![^\W_])"
_CATEGORY = r"(?:\s?-\s?(1[0-5]|\d)(?![.,]?\d|\s?(?:ММ|MM|[XХ×*]\s?\d)))"  # not a thickness
_EITHER = re.compile(rf"{_START}(?:ИЛИ|OR){_END}")
_CLASS = re.compile(rf"{_START}[СC][ -]?([2-6]\d[05])([КKТTДDПPБ]1?)?{_END}{_CATEGORY}?")
_CLASS_BEFORE = re.compile(rf"{_START}([2-6]\d[05])\s?[-_ ]\s?(?:\d\d?-)?$")  # 265-12-09Г2С
_SIZE_BEFORE = re.compile(  # Полоса 20 x 390 09Г2СД
    r"(?:\d\s?[XХ×*]\s?[\d.,]+[\s_-]*|(?:[Ø⌀∅=]|ТРУБ|ЛИСТ|ПОЛОС|КРУГ|ТАВР|ШВЕЛЛЕР|УГОЛ|PIPE|PLATE)[^\W\d]*\s?\d+[\s_]+)$"
)
_CLASS_AFTER = re.compile(
    rf"[\s_,(-]+(?:(?:КЛ|КП|CLASS)[^\W\d]*\.?\s?(?:ПРОЧНОСТИ\s)?)?([2-6]\d[05]){_END}(?!\s?(?:ММ|MM|[XХ×*]\s?\d)){_CATEGORY}?"
)
_FOREIGN = re.compile(
    rf"{_START}(S ?[2-9]\d[05](?!\d)|A ?(?:36|53|500|572|588|709|992)(?!\d)|Q ?[2-6]\d[05](?!\d)|1\.4\d\d\d)"
)
_QUALITY = re.compile(  # the bare numbers of GOST 1050 and 4543 are grades only straight after the word "steel"
    r"(?:ТРУБ[АЫ]\W+)?(?:СТАЛЬ|STEEL|СТ\.?)[\s_/]*(20|35|45|40[ХX])(?:[\s,(]+(?:ГОСТ|GOST)[\s\dРPR.)-]*)?"
)
_STANDARD = re.compile(r"(?:ГОСТ|GOST)[\s_]*[РPR]?[\s_]*(\d{3,5})")
_SUFFIXES = str.maketrans("KTDP", "КТДП")

_ALLOY = (
    rf"{_START}(?<!RAL )(?:[АA][ДD][ -]?[3З][135]|[АA][МM][ГG][ -]?[\dЗ]|(?:AW|AA|AL)?(?:1915|1565|60(?:05|6[013]|82)"
    r"|5083|5754|7020)(?!\d)|EN[ _-]?AW|AL ?(?:MG|SI|ZN))"
)
_WORDS = {
    Family.ALUMINIUM: rf"ALUMIN|АЛЮМИН|铝|{_START}ALU{_END}",
    Family.CONCRETE: rf"CONCRETE|BETON|BÉTON|БЕТОН|混凝土|HORMIG|CALCESTRUZZO|{_START}Ж/?Б{_END}|\d000 ?PSI"
    rf"|{_START}[СC]\d\d/\d\d|^[BВ] ?[1-9]\d(?:[.,]5)?{_END}",
    Family.TIMBER: rf"TIMBER|WOOD|HOLZ|LUMBER|GLULAM|ДЕРЕВ|ДРЕВЕС|СОСНА|ЛИСТВЕННИЦ|木"
    rf"|{_START}GL ?\d\d|^C(?:14|16|18|22|24|27)$",
    Family.STEEL: r"STEEL|STAHL(?!BETON)|СТАЛЬ|СТАЛЕ|ACIER|ACERO|ACCIAIO|STAAL|钢(?!筋)",
    Family.OTHER: rf"{_START}(?:STONE|MASONRY|BRICK|GLASS|RUBBER|EPDM|PVC|PLASTIC|NEOPRENE){_END}"
    r"|ASPHALT|BITUMEN|GYPSUM|КАМЕНЬ|КИРПИЧ|СТЕКЛО|РЕЗИН|ПЛАСТИК|АСФАЛЬТ",
}
_METAL = r"METAL|МЕТАЛЛ|金属"


@cache
def _mark_patterns() -> tuple[tuple[str, re.Pattern[str]], ...]:
    def pattern(mark: str) -> re.Pattern[str]:
        spelled = r"\s?".join(_TYPED.get(character, character) for character in mark)
        digit = r"(?:\s?-?(\d)(?:-\d)?)" if mark.endswith(("СП", "ПС", "КП")) else _CATEGORY  # ВСт3сп5-1
        return re.compile(f"{_START}{spelled}{digit}?{_END}")

    return tuple((mark, pattern(mark)) for mark in sorted(MARKS, key=len, reverse=True))


def _steel_grade(text: str) -> tuple[str | None, int | None]:
    """The grade and category. A class beside a mark stays with it, as in 345-09Г2С. Two grades are none."""
    marks: set[tuple[str, str | None]] = set()
    classes: set[str] = set()
    for mark, pattern in _mark_patterns():
        while match := pattern.search(text):
            after = _CLASS_AFTER.match(text, match.end())
            marks.add((mark, match[1] or (after and after[2])))
            classes.update([after[1]] if after else [])
            before = text[: match.start()]
            classes.update(() if _SIZE_BEFORE.search(before) else _CLASS_BEFORE.findall(before))
            text = f"{before}|{text[match.end() :]}"
    named = set(_CLASS.findall(text))
    classes.update(number for number, _, _ in named)
    foreign = {name.replace(" ", "") for name in _FOREIGN.findall(text)}
    if marks and named and _EITHER.search(text):
        return None, None
    if len(marks) > 1 or len(classes) > 1 or len(foreign) + bool(marks or classes) > 1:
        return None, None
    for mark, category in marks:
        return "-".join((*classes, mark)), int(category) if category else None
    for number, suffix, category in sorted(named):
        return f"С{number}{suffix.translate(_SUFFIXES)}", int(category) if category else None
    return next(iter(foreign), None), None


@cache
def read_name(name: str, category: str = "") -> Material:
    """`category` is the IFC material's own, which decides the family where the name does not."""
    text = tidy(_mended(name)).upper().replace("–", "-").replace("—", "-").replace("−", "-").replace("‐", "-")
    grade, steel_category = _steel_grade(re.sub(r"СТАЛЬ(?=\d)|(?<=\bСТ)\.(?=\s?3)", " ", text))
    if grade is None and (quality := _QUALITY.fullmatch(text)):
        return Material(name, Family.STEEL, quality[1].replace("X", "Х"))
    families = _families(text) or _families(category.upper())
    if grade and families <= {Family.STEEL, Family.OTHER}:
        standard = _STANDARD.search(text)
        return Material(name, Family.STEEL, grade, steel_category, standard[1] if standard else None)
    if grade and not grade[1:].isdecimal():  # CONCRETE/10ХСНД must not leave the scope; C300 may be a concrete
        families.add(Family.STEEL)
    alloy = re.search(_ALLOY, text)
    if families == {Family.ALUMINIUM} or (alloy and not families):
        return Material(name, Family.ALUMINIUM, tidy(name) if alloy else None)
    if not families and re.search(_METAL, text):
        return Material(name, Family.STEEL)  # with no grade it cannot pass, whichever metal it is
    if families and not families & {Family.STEEL, Family.ALUMINIUM}:
        return Material(name, next(family for family in _WORDS if family in families))
    return Material(name, families.pop() if len(families) == 1 else Family.UNKNOWN)


def _mended(name: str) -> str:
    """Russian text that an exporter took for Latin-1, as in 10ÕÑÍÄ, if it then spells a grade."""
    for encoding in () if name.isascii() else ("utf-8", "cp1251"):
        with suppress(UnicodeError):
            if _steel_grade((text := name.encode("latin-1").decode(encoding)).upper())[0]:
                return text
    return name


def _families(text: str) -> set[Family]:
    return {family for family, words in _WORDS.items() if re.search(words, text)}


def is_just_metal(name: str) -> bool:
    """Whether a name says "metal" and not which."""
    return bool(re.search(_METAL, name.upper())) and not _families(name.upper())
