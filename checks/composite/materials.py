"""Design values of concrete and reinforcement by class, from SP 35.13330.2011, section 7. In MPa."""

from __future__ import annotations

import re
from typing import Annotated, Any

from pydantic import AfterValidator

from ...common.errors import InvalidKeys
from ...common.text import Text
from ..core import Group, Source, Term, default, given, info

_CONCRETE_KEYS = ("Rb_MPa", "Rbt_MPa", "Rbt_ser_MPa", "Eb_MPa", "creep_cn_per_MPa")
CONCRETES = {
    name: dict(zip(_CONCRETE_KEYS, values, strict=True))
    for name, values in {
        "B20": (10.5, 0.85, 1.40, 27000, 115e-6),
        "B22.5": (11.75, 0.90, 1.50, 28500, 107e-6),
        "B25": (13.0, 0.95, 1.60, 30000, 100e-6),
        "B27.5": (14.3, 1.05, 1.70, 31500, 92e-6),
        "B30": (15.5, 1.10, 1.80, 32500, 84e-6),
        "B35": (17.5, 1.15, 1.95, 34500, 75e-6),
        "B40": (20.0, 1.25, 2.10, 36000, 67e-6),
        "B45": (22.0, 1.30, 2.20, 37500, 55e-6),
        "B50": (25.0, 1.40, 2.30, 39000, 50e-6),
        "B55": (27.5, 1.45, 2.40, 39500, 41e-6),
        "B60": (30.0, 1.50, 2.50, 40000, 39e-6),
    }.items()
}
REBARS = {
    "A240": {"Rr_MPa": 210, "Er_MPa": 206000},
    "A300": {"Rr_MPa": 265, "Er_MPa": 206000},
    "A400": {"Rr_MPa": 350, "Er_MPa": 196000},
}
_OLD_REBAR_NAMES = {"AI": "A240", "AII": "A300", "AIII": "A400"}
_LATIN = str.maketrans("ВАвабba,", "BABABBA.")

_UNKNOWN_CLASS = Text(
    "SP 35.13330 has no design values for {name}; its classes are {known}. For another, give the values themselves",
    "в СП 35.13330 нет расчётных значений для {name}; в нём есть классы {known}. Для другого задайте сами значения",
)
OF_CONCRETE = info(
    "composite.concrete_class",
    "The values of concrete {name} are those of SP 35.13330, Tables 7.6, 7.11 and 7.12, without the corrections of "
    "7.32 for heat curing, frost, age and humidity.",
    "Характеристики бетона {name} приняты по таблицам 7.6, 7.11 и 7.12 СП 35.13330 без поправок п. 7.32 на "
    "тепловую обработку, замораживание, возраст и влажность.",
)
OF_REBAR = default(
    "composite.rebar_class",
    "The strength of reinforcement {name} is that of SP 35.13330, Table 7.16, for bars of 10 to 40 mm. Its modulus is "
    "the usual one and has not been confirmed against that text.",
    "Расчётное сопротивление арматуры {name} принято по таблице 7.16 СП 35.13330 для стержней 10–40 мм. Модуль "
    "упругости принят обычным и с текстом свода правил не сверен.",
)


def concrete_class_in(name: str) -> str | None:
    """The one tabulated class that a material's name spells, such as B35 in "Бетон В35 F300"."""
    found = {f"B{number}" for number in re.findall(r"(?<![^\W_])B ?(\d\d(?:\.5)?)(?![\d/])", name.translate(_LATIN))}
    return found.pop() if len(found) == 1 and found <= CONCRETES.keys() else None


def rebar_class_in(name: str) -> str | None:
    found = {f"A{number}" for number in re.findall(r"(?<![^\W_])A-? ?(\d{3}|I{1,3})(?![\dI])", name.translate(_LATIN))}
    found = {_OLD_REBAR_NAMES.get(each, each) for each in found}
    return found.pop() if len(found) == 1 and found <= REBARS.keys() else None


def _known(found: str | None, name: str, table: dict[str, Any]) -> str:
    if found is None:
        raise InvalidKeys(_UNKNOWN_CLASS.format(name=name, known=", ".join(table)))
    return found


ConcreteClass = Annotated[str, AfterValidator(lambda name: _known(concrete_class_in(name), name, CONCRETES))]
RebarClass = Annotated[str, AfterValidator(lambda name: _known(rebar_class_in(name), name, REBARS))]


def constant(table: Any, key: str) -> float | None:
    """A constant of `slab` or `fill`: as stated, else by the class of the concrete or of the bars."""
    by_class = CONCRETES.get(table.concrete, {}) | REBARS.get(getattr(table, "rebar_class", None) or "", {})
    return by_class.get(key) if getattr(table, key) is None else getattr(table, key)


def constant_term(group: Group[Any], name: str, key: str, symbol: str, unit: str, default: float | None) -> Term:
    """The key of the table `name` as a term, with its source."""
    table = getattr(group.inputs, name)
    if table is None or "." in key or getattr(table, key) is not None or (value := constant(table, key)) is None:
        return group.input(f"{name}.{key}", symbol, unit, default=default)
    of_concrete = key in _CONCRETE_KEYS
    note = OF_CONCRETE.format(name=table.concrete) if of_concrete else OF_REBAR.format(name=table.rebar_class)
    return given(symbol, value, unit, Source.TABLE, notes=[note])
