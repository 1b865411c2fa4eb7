"""Tables of rolled sections. A section is its dimensions; listed properties only serve to catch misprints."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from shapely import Polygon

from ...checks.section.analysis import from_outline
from ...checks.section.section import Section, Shape
from ...checks.section.spec import SectionSpec
from ...common.errors import InputError, line
from ...common.names import fold, some, tidy
from ...common.text import Note, Text, info
from ..forces.sheets import Rows, sheets_of
from .rolled import Measures, measures, outline

TOLERANCE = 0.02
KG_PER_M_PER_MM2 = 7.85e-3
_SIZES = ("h", "b", "tw", "tf", "d", "t", "r", "r_out", "r_toe")
_LISTED = ("A_cm2", "mass_kg_m", "Ix_cm4", "Iy_cm4")
_COLUMNS = {fold(key): key for key in ("name", "shape", "slope", "x0_mm", *_LISTED, *(f"{s}_mm" for s in _SIZES))}
_CHANNEL = re.compile(fold(r"^(\[|u|pfc|ch?|швеллер) ?\d|^[\d.,]+ ?а?[упэлс][аб]?$"))
_SLOPED_CHANNEL = re.compile(fold(r"\d ?а?([ус][аб]?)?$|^upn"))
_SLOPES = {"I": 0.12, "channel": 0.10}  # the steepest that GOST 8239 and GOST 8240 allow

_NO_HEADER = Text(
    "no header row with name and sizes, such as name, h_mm, b_mm, tw_mm, tf_mm, r_mm",
    "нет строки заголовков с name и размерами, например name, h_mm, b_mm, tw_mm, tf_mm, r_mm",
)
_NO_SECTIONS = Text("no row gives a section", "ни одна строка не задаёт сечения")
_NOT_A_NUMBER = Text("{key}: “{cell}” is not a size or a property", "{key}: «{cell}» — не размер и не характеристика")
_RAGGED = Text("the row has more cells than the header", "в строке больше ячеек, чем в заголовке")
LEFT_OUT = info(
    "catalogue.left_out",
    "{file}: these rows are not offered, as their sizes make no section or disagree with their area, mass or "
    "inertia: {names}.",
    "{file}: эти строки не предлагаются: их размеры не образуют сечения или не согласуются с площадью, массой или "
    "моментами инерции: {names}.",
)


@dataclass(frozen=True, eq=False)
class Entry:
    """A name does not identify a section: standards use the same names for different ones."""

    name: str
    file: str
    spec: SectionSpec
    outline: Polygon
    measures: Measures

    @cached_property
    def section(self) -> Section:
        return from_outline(self.outline)


@dataclass(frozen=True, eq=False)
class Catalogue:
    entries: list[Entry] = field(default_factory=list)  # lightest first
    warnings: list[Note] = field(default_factory=list)

    def like(self, shape: Shape) -> list[Entry]:
        return [entry for entry in self.entries if entry.spec.shape == shape]


def read_catalogues(paths: Sequence[Path]) -> Catalogue:
    catalogue = Catalogue()
    for path in paths:
        rows = [(row, _entry(row, path, number)) for number, row in _rows(path)]
        if not any(entry for _, entry in rows):
            raise InputError(path, _NO_SECTIONS)
        catalogue.entries.extend(entry for _, entry in rows if entry)
        if left_out := [row.get("name", "?") for row, entry in rows if not entry]:
            catalogue.warnings.append(LEFT_OUT.format(file=path.name, names=some(left_out)))
    catalogue.entries.sort(key=lambda entry: entry.measures.A)
    return catalogue


def _rows(path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    for sheet in sheets_of(path):
        rows = sheet.rows()
        for number, cells in zip(range(1, 50), rows, strict=False):
            keys = [_COLUMNS.get(fold(cell)) for cell in cells]
            if "name" in keys and ("b_mm" in keys or "d_mm" in keys):
                return _keyed(rows, keys, number + 1, path)
    raise InputError(path, _NO_HEADER)


def _keyed(rows: Rows, keys: list[str | None], first: int, path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    for number, cells in enumerate(rows, start=first):
        if any(cell.strip() for cell in cells[len(keys) :]):  # such as a decimal comma without quotes
            raise InputError(path, _RAGGED, line(number))
        row = {key: text for key, cell in zip(keys, cells, strict=False) if key and (text := tidy(cell)).strip("-–—")}
        if row.keys() - {"name"}:
            yield number, row


def _entry(row: dict[str, str], path: Path, number: int) -> Entry | None:
    values = {key: _number(key, cell, path, number) for key, cell in row.items() if key not in ("name", "shape")}
    size = {name: values[f"{name}_mm"] for name in _SIZES if f"{name}_mm" in values}
    for shape in [row["shape"]] if "shape" in row else _shapes(row, size, path):
        try:
            spec = _spec(shape, size)
        except ValueError:
            continue
        toe = size.get("r_toe", 0.0)
        slope = values.get("slope", _SLOPES[spec.shape] if _sloped(spec.shape, row, toe, path) else 0.0)
        polygon = outline(spec, slope=slope, r_toe=toe)
        if polygon.is_valid and _agrees(found := measures(polygon), row, values, 2 * TOLERANCE if slope else TOLERANCE):
            return Entry(row.get("name", str(number)), path.name, spec, polygon, found)
    return None


def _number(key: str, cell: str, path: Path, number: int) -> float:
    try:
        value = float(cell.replace(",", ".").replace(" ", ""))
    except ValueError:
        value = math.nan
    if not 0 <= value < 1e12:
        raise InputError(path, _NOT_A_NUMBER.format(key=key, cell=cell), line(number))
    return value


def _shapes(row: dict[str, str], size: dict[str, float], path: Path) -> tuple[str, ...]:
    """What the row may be, the likeliest first. An I and a channel have the same sizes and area."""
    if "d" in size:
        return ("tube" if "t" in size else "round_bar",)
    if "tw" in size:
        channel = "x0_mm" in row or _CHANNEL.search(fold(row.get("name", "")))
        return ("channel" if channel or re.search("8240|channel|швеллер", path.name.lower()) else "I",)
    if "t" not in size:
        return ("flat",)
    return ("box",) if "r_out" in size or "h" not in size else ("angle", "box")


def _sloped(shape: str, row: dict[str, str], r_toe: float, path: Path) -> bool:
    """Sloped flanges taken as parallel would overstate the lateral stiffness by a fifth."""
    if shape == "channel":
        return bool(_SLOPED_CHANNEL.search(fold(row.get("name", ""))))
    return shape == "I" and (r_toe > 0 or "8239" in path.name)


def _spec(shape: str, size: dict[str, float]) -> SectionSpec:
    stated = {name: value for name, value in size.items() if name not in ("r_out", "r_toe")}
    if shape.lower() == "box" and (t := stated.pop("t", None)):
        inner = size.get("r", max(0.0, size.get("r_out", 1.5 * t) - t))
        stated = {"h": size.get("b", 0.0), "tw": t, "tf": t, **stated, "r": inner}
    return SectionSpec.model_validate({"shape": shape} | {f"{name}_mm": value for name, value in stated.items()})


def _agrees(found: Measures, row: dict[str, str], values: dict[str, float], tolerance: float) -> bool:
    """Within the tolerance, and the rounding of the last digit printed. Catalogues call the strong axis x."""
    computed = (found.A / 1e2, found.A * KG_PER_M_PER_MM2, found.Iy / 1e4, found.Iz / 1e4)
    for key, value in zip(_LISTED, computed, strict=True):
        rounding = 0.5 * 10.0 ** -len(row.get(key, "").replace(",", ".").partition(".")[2])
        if key in values and abs(values[key] - value) > tolerance * value + rounding:
            return False
    return True
