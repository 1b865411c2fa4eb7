"""What each column of a force table holds, from its header in English or Russian."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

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
_REMARKS = frozenset(map(fold, ("note", "comment", "profile", "примечание", "комментарий", "профиль")))
_NAMING = ("member", "guid", "element", "tag", "name", "mark")  # the first that a table has names the members
_NOISE = frozenset(("no", "nr", "номер", "ed"))  # as in “Member No.” and “My,Ed”
_FORCE_WORDS = "shear|moment|axial|bending|torsion|момент|сила|изгибающий|крутящий|поперечная|продольная"
_DESCRIPTION = re.compile(rf"(({_FORCE_WORDS}|force|усилие) )+", re.IGNORECASE)  # as in “Bending moment My”
_SUBSCRIPTS = "[xyzху123]{0,2}|[uvbd]|ed|sd|max|min|maj|major|minor|изг|кр|пр|оп|р|расч|макс|мин|верт|гор"
_LOOKS_LIKE_A_FORCE = re.compile(rf"\|?[nvqmpfм]({_SUBSCRIPTS})( ?(max|min|[+|]))?|(.* )?({_FORCE_WORDS})( .*)?")


class HeaderError(ValueError):
    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause


@dataclass(frozen=True)
class Layout:
    titles: tuple[str, ...]
    columns: dict[str, int]  # by kind: a key of _HEADERS, with one "member" and no "Mx"
    scales: dict[str, float]  # to N and mm
    preset: str | None
    ignored: tuple[str, ...]

    @property
    def forces(self) -> list[int]:
        return [self.columns[kind] for kind in self.scales if kind != "x"]


def _words(title: str) -> list[str]:
    words = re.split(r"[\s_,;:.()\[\]#-]+", tidy(title.replace("№№", "номера ").replace("№", " ")))
    return [word for word in words if word and word.lower() not in _NOISE]


def recognise(title: str, options: ForceOptions) -> tuple[str | None, str]:
    """The kind of a column, and the rest of its header, which should be a unit."""
    words = _words(title)
    for kind, declared in options.columns.items():
        if fold(declared) == fold(title):
            rests = (" ".join(words[count:]) for count in range(1, len(words)))
            return kind, next((rest for rest in rests if kind in QUANTITY and units.size(rest, QUANTITY[kind])), "")
    if any(fold(title) == fold(ignored) for ignored in options.ignore_columns):
        return None, ""
    if described := _DESCRIPTION.match(" ".join(words)):
        kind, unit = _by_first_words(words[described[0].count(" ") :], options)
        if kind in QUANTITY and units.size(unit, QUANTITY[kind]):
            return kind, unit
    return _by_first_words(words, options)


def _by_first_words(words: list[str], options: ForceOptions) -> tuple[str | None, str]:
    for count in range(len(words), 0, -1):
        kind = _KINDS.get(fold(" ".join(words[:count])))
        if kind and kind not in options.columns and (kind in QUANTITY or count == len(words)):
            return kind, " ".join(words[count:])
    return None, ""


def is_header(cells: Sequence[str], options: ForceOptions) -> bool:
    kinds = {recognise(cell, options)[0] for cell in cells if cell}
    return bool(kinds.intersection(_NAMING) and kinds & {*COMPONENTS, "Mx"})


def has_unclear_forces(cells: Sequence[str], options: ForceOptions) -> bool:
    """Whether a row would be a header if it said which forces it means, as where they are just M and Q."""
    return any(recognise(cell, options)[0] in _NAMING for cell in cells) and any(map(_looks_like_a_force, cells))


def stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A header in two rows, as where “Forces” stands over N, My and Vz."""
    return [below if below.strip() else above for above, below in zip_longest(upper, lower, fillvalue="")]


def is_unit_row(cells: Sequence[str]) -> bool:
    """Whether a row under the header holds the units."""
    filled = [cell for cell in cells if cell.strip(" -")]
    known = sum(_is_force_unit(cell) or bool(units.size(cell, "length")) for cell in filled)
    return 2 * known > len(filled) and not any(character.isdigit() for cell in filled for character in cell)


def _is_force_unit(text: str) -> bool:
    return bool(units.size(text, "force") or units.size(text, "moment"))


def layout_of(titles: Sequence[str], unit_row: Sequence[str], options: ForceOptions) -> Layout:
    for declared in options.columns.values():
        if not any(fold(declared) == fold(title) for title in titles):
            raise HeaderError(Text("there is no column “{t}”", "нет столбца «{t}»").format(t=declared))
    columns: dict[str, int] = {}
    written: dict[str, str] = {}
    ignored: list[str] = []
    for index, title in enumerate(titles):
        kind, unit = recognise(title, options)
        if kind in columns and kind not in ("column", "group", "mark"):
            cause = Text("columns “{a}” and “{b}” hold the same thing", "столбцы «{a}» и «{b}» означают одно и то же")
            raise HeaderError(cause.format(a=titles[columns[kind]], b=title))
        below = unit_row[index].strip() if index < len(unit_row) else ""
        if kind in QUANTITY and len({units.size(u, QUANTITY[kind]) for u in (unit, below)} - {None}) > 1:
            cause = Text("column “{t}” has “{unit}” under it", "под заголовком «{t}» указано «{unit}»")
            raise HeaderError(cause.format(t=title, unit=below))
        if kind:
            columns[kind], written[kind] = index, unit or below
        elif title.strip():
            _refuse_unknown_force(title, below, options)
            ignored += [title] * (fold(title) not in _REMARKS)
    columns["member"] = next(columns[kind] for kind in _NAMING if kind in columns)
    if "Mx" in columns:
        if "T" in columns or not {"My", "Mz"} <= columns.keys():
            raise HeaderError(_UNKNOWN_FORCE.format(title=titles[columns["Mx"]]))  # torsion, or the norms' strong axis?
        columns["T"], written["T"] = columns.pop("Mx"), written["Mx"]
    if "x" not in columns and units.size(written.get("section", ""), "length"):
        columns["x"], written["x"] = columns.pop("section"), written["section"]
    measured = (kind for kind in (*COMPONENTS, "N_end", "x") if kind in columns)
    scales = {kind: _scale(titles[columns[kind]], written[kind], QUANTITY[kind], options) for kind in measured}
    preset = options.preset or _preset(columns)
    if preset == "midas" and "stage" in columns and "stage" not in options.columns:
        columns["construction_stage"] = columns.pop("stage")
    if preset not in ("lira", "scad"):
        ignored += [titles[columns.pop(kind)] for kind in ("column", "group") if kind in columns]
    return Layout(tuple(titles), columns, scales, preset, tuple(ignored))


def _preset(columns: dict[str, int]) -> str | None:
    if "x" in columns or "element" not in columns:
        return None
    return "midas" if columns.keys() & {"part", "N_end"} else "lira" if "section" in columns else None


_UNKNOWN_FORCE = Text(
    "column “{title}” looks like a force, but it is not clear which: name it under [forces.columns] "
    'as N, Vy, Vz, T, My or Mz = "{title}", or list it in ignore_columns. An upright beam has Vz and My',
    "столбец «{title}» похож на усилие, но неясно, какое: укажите его в [forces.columns] "
    'как N, Vy, Vz, T, My или Mz = "{title}" либо в ignore_columns. В вертикальной плоскости балки действуют Vz и My',
)


def _refuse_unknown_force(title: str, unit_below: str, options: ForceOptions) -> None:
    """Dropping a force would be a false pass."""
    if any(fold(title) == fold(ignored) for ignored in options.ignore_columns):
        return
    if _is_force_unit(unit_below) or _looks_like_a_force(title):
        raise HeaderError(_UNKNOWN_FORCE.format(title=title))


def _looks_like_a_force(title: str) -> bool:
    words = _words(title)
    has_unit = any(_is_force_unit(" ".join(words[count:])) for count in range(1, len(words)))
    name = " ".join(words)
    return has_unit or any(map(_LOOKS_LIKE_A_FORCE.fullmatch, (name.lower(), fold(name))))


def _scale(title: str, written: str, quantity: units.Quantity, options: ForceOptions) -> float:
    unit = written or options.unit(quantity)
    if not unit:
        cause = Text(
            "column “{title}” has no unit: write it in the header, or set {quantity}_unit under [forces]",
            "у столбца «{title}» нет единицы измерения: укажите её в заголовке или задайте {quantity}_unit в [forces]",
        )
        raise HeaderError(cause.format(title=title, quantity=quantity))
    size = units.size(unit, quantity)
    if size is None:
        cause = Text("column “{title}”: “{unit}” is not a unit for it", "столбец «{title}»: «{unit}» — не его единица")
        raise HeaderError(cause.format(title=title, unit=unit))
    return size
