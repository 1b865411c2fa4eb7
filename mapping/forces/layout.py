"""The columns of one force table, from a header of one row or of several."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...checks.core.forces import COMPONENTS
from ...common.names import fold
from ...common.text import Text
from . import captions, units
from .captions import Stated
from .headers import NAMING, QUANTITY, HeaderError, is_force_unit, is_ignored, is_unit, looks_like_a_force, recognise
from .numbers import is_dash, is_number
from .options import ForceOptions

_ARMS = (1e3, 10.0, 1.0, 304.8, 25.4)  # mm
SIDES = ("max", "min")
_FORCES = (*COMPONENTS, "Mx", "N_end")
_SIDE = re.compile(r"\b(?:(max|макс|наиб)|min|мин|наим)\w*\.?", re.IGNORECASE)

UNKNOWN_FORCE = Text(
    "column “{title}” looks like a force, but it is not clear which: name it under [forces.columns] "
    'as N, Vy, Vz, T, My or Mz = "{title}", or list it in ignore_columns. An upright beam has Vz and My',
    "столбец «{title}» похож на усилие, но неясно, какое: укажите его в [forces.columns] "
    'как N, Vy, Vz, T, My или Mz = "{title}" либо в ignore_columns. В вертикальной плоскости балки действуют Vz и My',
)
MULTIPLIER = Text(
    "“{text}” gives a multiplier, which can be read both ways: write the forces in full",
    "«{text}» задаёт множитель, который можно понять двояко: запишите усилия полностью",
)
_SAME = Text("columns “{a}” and “{b}” hold the same thing", "столбцы «{a}» и «{b}» означают одно и то же")
_TWO_UNITS = Text(
    "column “{title}” is given different units ({names}): leave one",
    "для столбца «{title}» указаны разные единицы ({names}): оставьте одну",
)
_NO_UNIT = Text(
    "column “{title}” has no unit: write it in the header, or set {quantity}_unit under [forces]",
    "у столбца «{title}» нет единицы измерения: укажите её в заголовке или задайте {quantity}_unit в [forces]",
)
_WHICH_UNIT = Text(
    "column “{title}” has no unit, and the file names {names} where the project file has another: write the unit in "
    "the header",
    "у столбца «{title}» нет единицы, а в файле упомянуты {names}, не как в файле проекта: укажите единицу в заголовке",
)


@dataclass(frozen=True)
class Column:
    title: str
    kind: str | None = None  # a key of the known headers
    sizes: frozenset[float] = frozenset()  # of the units that its header names
    group: str = ""  # "max", "min" or a load: what tells it from other columns of its kind
    about: tuple[str, ...] = ()  # the other cells of its header


@dataclass(frozen=True)
class Layout:
    all: dict[int, Column]  # those with a title, by index
    columns: dict[str, int]  # the index of each kind, with one "member" and no "Mx"
    groups: dict[str, dict[str, int]]  # the index of each force; under "" alone if each has one column
    preset: str | None
    cut: bool = False  # another table stands to the right
    rows: Sequence[Sequence[str]] = field(default=(), compare=False)  # the header as it is written

    @property
    def forces(self) -> list[int]:
        return sorted({index for group in self.groups.values() for index in group.values()})

    @property
    def measured(self) -> list[int]:
        return self.forces + ([self.columns["x"]] if "x" in self.columns else [])

    @property
    def others(self) -> list[int]:
        return sorted(self.all.keys() - {*self.columns.values(), *self.forces})

    def title(self, kind: str) -> str:
        return self.all[self.columns[kind]].title


def continues_header(above: Sequence[str], row: Sequence[str], options: ForceOptions) -> bool:
    """Whether a row under a header is part of it: units, symbols, max and min, or names of groups of columns."""
    new = {i: cell for i, cell in enumerate(row) if cell.strip() and above[i : i + 1] != [cell] and not is_dash(cell)}
    if not new or any(map(is_number, new.values())):
        return False
    known = sum(_qualifies(cell) or recognise(cell, options)[0] in QUANTITY for cell in new.values())
    under = [recognise(above[i], options)[0] if i < len(above) else None for i in new]
    spanned = len(new) > 1 and any(not "".join(above[i : i + 1]).strip() for i in new)
    return not set(under) & set(NAMING) and (2 * known > len(new) or spanned)


def _qualifies(cell: str) -> bool:
    unit = _SIDE.sub("", cell).strip(" ,")
    return not unit or is_unit(unit) or is_dash(cell) or captions.has_multiplier(cell)


def _stacks(rows: Sequence[Sequence[str]]) -> dict[int, list[str]]:
    """The cells of each column, downward. A cell also stands over the blanks to its right that have cells beneath."""
    stacks: dict[int, list[str]] = defaultdict(list)
    for row in reversed(rows):
        spanning = ""
        for index in range(max(map(len, rows))):
            cell = row[index].strip() if index < len(row) else ""
            beneath = stacks[index]
            if cell or not beneath:
                spanning = cell if beneath and cell != beneath[0] else ""
            if (text := cell or spanning) and text not in beneath:
                beneath.insert(0, text)
    return {index: stacks[index] for index in sorted(stacks) if stacks[index]}


def _column(cells: list[str], options: ForceOptions) -> Column:
    kinds = [recognise(cell, options)[0] for cell in cells]
    named = [i for i, cell in enumerate(cells) if not _qualifies(cell) or (kinds[i] and not any(kinds[:i]))]
    at = named[-1] if named else 0
    lower = ""
    higher = [i for i in range(at) if kinds[i] in _FORCES]
    if higher and not (kinds[at] or looks_like_a_force(cells[at]) or is_ignored(cells[at], options)):
        at, lower = higher[-1], cells[at]
    title, about = cells[at], tuple(cells[:at] + cells[at + 1 :])
    kind, unit = recognise(title, options)
    if kind not in QUANTITY:
        return Column(title, kind, about=about)
    quantity = QUANTITY[kind]
    if kind in _FORCES and (text := next((c for c in cells if captions.has_multiplier(c, in_header=True)), "")):
        raise HeaderError(MULTIPLIER.format(text=text))
    side = next(filter(None, map(_SIDE.search, [unit, *reversed(about)])), None)
    written = [_SIDE.sub("", text).strip(" ,") for text in (unit, *cells[at + 1 :]) if text != lower]
    sizes = {units.size(text, quantity): text for text in written if text and not is_dash(text)}
    if None in sizes and kind != "section":
        cause = Text("column “{title}”: “{unit}” is not a unit for it", "столбец «{title}»: «{unit}» — не его единица")
        raise HeaderError(cause.format(title=title, unit=sizes[None]))
    own = {size for size in sizes if size}
    over = captions.units_in(cells[:at], in_header=True).get(quantity, set()) if kind in _FORCES else set()
    group = SIDES[not side[1]] if side else lower or next((c for c in reversed(cells[:at]) if not is_unit(c)), "")
    if lower and not captions.names_a_load(lower) and re.search(r"[/*·]", lower):
        raise HeaderError(_TWO_UNITS.format(title=title, names=lower))
    return Column(title, kind, frozenset(own if own & over else own | over), group, about)


def layout_of(rows: Sequence[Sequence[str]], options: ForceOptions) -> Layout:
    stacks = _stacks(rows)
    for declared in options.columns.values():
        if not any(fold(declared) == fold(cell) for cells in stacks.values() for cell in cells):
            raise HeaderError(Text("there is no column “{t}”", "нет столбца «{t}»").format(t=declared))
    found: dict[int, Column] = {}
    columns: dict[str, int] = {}
    for index, cells in stacks.items():
        column = _column(cells, options)
        if column.kind in NAMING and columns.keys() & _FORCES and columns.keys() & NAMING:
            later = {recognise(cell, options)[0] for k, cells in stacks.items() if k >= index for cell in cells}
            if column.kind in columns or later & columns.keys() & {*_FORCES}:  # another table starts here
                break
        found[index] = column
        if column.kind in columns and column.kind not in ("column", "group", "mark", *_FORCES):
            raise HeaderError(_SAME.format(a=found[columns[column.kind]].title, b=column.title))
        if column.kind:
            columns[column.kind] = index
        elif not is_ignored(column.title, options) and _may_be_a_force(column):
            raise HeaderError(UNKNOWN_FORCE.format(title=column.title))
    if not columns.keys() & _FORCES or not columns.keys() & NAMING:
        raise HeaderError(UNKNOWN_FORCE.format(title=", ".join(column.title for column in found.values())))
    columns["member"] = next(columns[kind] for kind in NAMING if kind in columns)
    if "Mx" in columns:
        if "T" in columns or not {"My", "Mz"} <= columns.keys():  # torsion, or the norms' strong axis?
            raise HeaderError(UNKNOWN_FORCE.format(title=found[columns["Mx"]].title))
        columns["T"] = columns.pop("Mx")
        found = {i: replace(column, kind="T") if column.kind == "Mx" else column for i, column in found.items()}
    if "x" not in columns and "section" in columns and found[columns["section"]].sizes:
        columns["x"] = columns.pop("section")
    preset = options.preset or _preset(columns)
    if preset == "midas" and "stage" in columns and "stage" not in options.columns:
        columns["construction_stage"] = columns.pop("stage")
    if preset not in ("lira", "scad"):
        columns = {kind: index for kind, index in columns.items() if kind not in ("column", "group")}
    return Layout(found, columns, _groups(found), preset, len(found) < len(stacks), rows)


def _may_be_a_force(column: Column) -> bool:
    if re.match(r"масса|вес\b|mass|weight", column.title, re.IGNORECASE):
        return False
    return looks_like_a_force(column.title) or any(map(is_force_unit, column.about[-1:]))


def _groups(found: dict[int, Column]) -> dict[str, dict[str, int]]:
    """Columns of one force must differ by max and min, or by the name of a load."""
    forces = {index: (column.kind, column) for index, column in found.items() if column.kind in _FORCES and column.kind}
    kinds = [kind for kind, _ in forces.values()]
    names = [column.group for kind, column in forces.values() if kinds.count(kind) > 1 or column.group in SIDES]
    groups: dict[str, dict[str, int]] = {name: {} for name in names or [""]}
    for index, (kind, column) in forces.items():
        for name in [column.group] if column.group in groups else groups:
            other = groups[name].setdefault(kind, index)
            if other != index:
                raise HeaderError(_SAME.format(a=found[other].title, b=column.title))
    for _, column in forces.values() if names else ():
        if "" in groups or (column.group not in groups and groups.keys() - SIDES):
            raise HeaderError(UNKNOWN_FORCE.format(title=column.title))
    return groups


def _preset(columns: dict[str, int]) -> str | None:
    if "x" in columns or "element" not in columns:
        return None
    return "midas" if columns.keys() & {"part", "N_end"} else "lira" if "section" in columns else None


def scale_of(column: Column, stated: Stated, earlier: Stated, elsewhere: Stated, options: ForceOptions) -> float:
    """The column's unit in N and mm.

    It comes from its header; else from what is `stated` beside its table, or `earlier` on the sheet; else from the
    project file, unless the rest of the file contradicts that.
    """
    quantity = QUANTITY[column.kind or ""]
    beside = stated.get(quantity, set())
    sizes = set(column.sizes) or beside or earlier.get(quantity, set())
    if column.sizes and beside and quantity != "length" and not _among(min(column.sizes), beside):
        sizes |= beside
    declared = units.size(options.unit(quantity) or "", quantity)
    if not sizes and declared:
        over = captions.units_in(column.about, in_header=True)
        named = elsewhere | earlier | stated | over
        by = quantity if quantity in named else "force" if quantity == "moment" else "moment"
        own = [declared * arm ** (0 if by == quantity else 1 if by == "moment" else -1) for arm in _ARMS]
        if quantity != "length" and by in named and not any(_among(size, named[by]) for size in own):
            raise HeaderError(_WHICH_UNIT.format(title=column.title, names=_names(named[by], by)))
        return declared
    sizes = sizes or elsewhere.get(quantity, set())
    if not sizes:
        raise HeaderError(_NO_UNIT.format(title=column.title, quantity=quantity))
    if not math.isclose(min(sizes), max(sizes)):
        raise HeaderError(_TWO_UNITS.format(title=column.title, names=_names(sizes, quantity)))
    return min(sizes)


def _among(size: float, sizes: set[float]) -> bool:
    return any(math.isclose(size, other) for other in sizes)


def _names(sizes: set[float], quantity: units.Quantity) -> str:
    return ", ".join(units.name(size, quantity) for size in sorted(sizes))
