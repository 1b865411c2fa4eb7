"""What each column of a force table holds, from its header in English or Russian."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from ...checks.core.forces import COMPONENTS
from ...common.names import fold, tidy
from ...common.text import Text
from . import units
from .options import ForceOptions

QUANTITY: dict[str, units.Quantity] = {
    **dict.fromkeys(("N", "N_end", "Vy", "Vz"), "force"),
    **dict.fromkeys(("T", "My", "Mz", "Mx"), "moment"),
    **dict.fromkeys(("x", "section"), "length"),
}

_HEADERS = {
    "member": "member|member name|member id|стержень|стержня|марка элемента",
    "guid": "globalid|global id|guid",
    "element": "element|elem|element id|bar|frame|элемент|элемента|элем|эл|кэ|имя элемента",
    "tag": "tag|марка",
    "name": "name|имя|наименование",
    "mark": "mark|label|beam|балка|обозначение",
    "rib": "member rib",
    "case": "case|case name|output case|outputcase|расчетный случай|случай",
    "load": "load|нагрузка",
    "combination": "combination|load combination|combo|load combo|comb|load comb|комбинация|комбинации|комб|сочетание"
    "|сочетания|сочетание нагрузок|рсн|рсу|номера загруж",
    "load_case": "load case|loadcase|load case name|lc|загружение|загружения|загруж|имя загружения",
    "combination_key": "combination key|формула",
    "column": "столбца",
    "group": "группа рсу|тип",
    "step": "step|time/step",
    "extreme": "step type|steptype",
    "component": "component",
    "x": "x|dx|location x|position|station|section at|distance|координата|положение|расстояние|привязка",
    "section": "сечение|сечения|сечен|сеч",
    "part": "part",
    "limit_state": "limit state|limitstate|предельное состояние",
    "stage": "stage|стадия",
    "N": "n|nx|fx|axial|axial force|normal force|force i|продольная сила",
    "N_end": "force j",
    "Vy": "vy|qy|fy|shear y",
    "Vz": "vz|qz|fz|shear z",
    "T": "t|mt|mk|mкр|torsion|крутящий момент",
    "Mx": "mx",
    "My": "my|moment y",
    "Mz": "mz|moment z",
}
_KINDS = {fold(header): kind for kind, headers in _HEADERS.items() for header in headers.split("|")}
NAMING = ("member", "guid", "element", "tag", "name", "mark")  # the first that a table has names the members
_NOISE = frozenset(("no", "nr", "номер", "ed"))  # as in “Member No.” and “My,Ed”
_FORCE_WORDS = "shear|moment|axial|bending|torsion|момент|сила|изгибающий|крутящий|поперечная|продольная"
_DESCRIPTION = re.compile(rf"(({_FORCE_WORDS}|force|усилие) )+", re.IGNORECASE)  # as in “Bending moment My”
_JOINED_SIDE = re.compile(r"^(N|[MМQV][yzу])(?=(max|min|макс|мин)\b)")  # as in “Nmax”
_SUBSCRIPTS = "[xyzху123]{0,2}|[uvbd]|ed|sd|max|min|maj|major|minor|изг|кр|пр|оп|р|расч|макс|мин|верт|гор"
_LOOKS_LIKE_A_FORCE = re.compile(rf"\|?[nvqmpfм]({_SUBSCRIPTS})( ?(max|min|[+|]))?|(.* )?({_FORCE_WORDS})( .*)?")


class HeaderError(ValueError):
    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause


@lru_cache(maxsize=4096)
def words_of(title: str) -> tuple[str, ...]:
    spaced = _JOINED_SIDE.sub(r"\1 ", tidy(title.replace("№№", "номера ").replace("№", " ")))
    words = re.split(r"[\s_,;:.()\[\]#-]+", spaced)
    return tuple(word for word in words if word and word.lower() not in _NOISE)


def is_ignored(title: str, options: ForceOptions) -> bool:
    return any(fold(title) == fold(ignored) for ignored in options.ignore_columns)


def recognise(title: str, options: ForceOptions) -> tuple[str | None, str]:
    """The kind of a column, and the rest of its header, which should be a unit."""
    words = words_of(title)
    for kind, declared in options.columns.items():
        if fold(declared) == fold(title):
            rests = (" ".join(words[count:]) for count in range(1, len(words)))
            return kind, next((rest for rest in rests if kind in QUANTITY and units.size(rest, QUANTITY[kind])), "")
    if is_ignored(title, options):
        return None, ""
    if described := _DESCRIPTION.match(" ".join(words)):
        kind, unit = _by_first_words(words[described[0].count(" ") :], options)
        if kind in QUANTITY and (not unit or units.size(unit, QUANTITY[kind])):
            return kind, unit
    return _by_first_words(words, options)


def _by_first_words(words: Sequence[str], options: ForceOptions) -> tuple[str | None, str]:
    for count in range(len(words), 0, -1):
        kind = _KINDS.get(fold(" ".join(words[:count])))
        if kind and kind not in options.columns and (kind in QUANTITY or count == len(words)):
            return kind, " ".join(words[count:])
    return None, ""


def is_header(cells: Sequence[str], options: ForceOptions) -> bool:
    kinds = {recognise(cell, options)[0] for cell in cells if cell}
    return bool(kinds.intersection(NAMING) and kinds & {*COMPONENTS, "Mx"})


def has_unclear_forces(cells: Sequence[str], options: ForceOptions) -> bool:
    """Whether a row would be a header if it said which forces it means, as where they are just M and Q."""
    return any(recognise(cell, options)[0] in NAMING for cell in cells) and any(map(looks_like_a_force, cells))


def is_unit(text: str) -> bool:
    return is_force_unit(text) or bool(units.size(text, "length"))


def is_force_unit(text: str) -> bool:
    return bool(units.size(text, "force") or units.size(text, "moment"))


def looks_like_a_force(title: str) -> bool:
    words = words_of(title)
    has_unit = any(is_force_unit(" ".join(words[count:])) for count in range(1, len(words)))
    name = " ".join(words)
    return has_unit or any(map(_LOOKS_LIKE_A_FORCE.fullmatch, (name.lower(), fold(name))))
