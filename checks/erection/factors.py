"""The combined factor γnm (6.1, 6.2, Table 4). It divides resistances, and already holds γn."""

from __future__ import annotations

from typing import Any, Literal

from ..core import Group, Source, Term, default, given, info, per_group
from . import ERECTION

DeviceClass = Literal["rigging", "gripping", "support", "storage", "safety"]

LIGHT_T = 16
# Up to 16 t once and repeatedly, then the same above 16 t.
TABLE_4: dict[DeviceClass, tuple[float, float, float, float]] = {
    "rigging": (0.9, 1.0, 0.95, 1.05),
    "gripping": (0.9, 1.0, 1.0, 1.1),
    "support": (1.0, 1.1, 1.0, 1.1),
    "storage": (0.9, 0.9, 0.9, 0.9),
    "safety": (1.0, 1.0, 1.0, 1.0),
}

WORST_CASE = default(
    "erection.default_gamma_nm",
    "γnm is the greatest of Table 4 that fits what is stated; give gamma_nm, or {keys}.",
    "Принят наибольший γnm таблицы 4 при заданных условиях; задайте gamma_nm или {keys}.",
)
NO_GAMMA_N = info(
    "erection.no_gamma_n",
    "The project's gamma_n is not applied to an erection device: γnm takes its place.",
    "Коэффициент gamma_n проекта к монтажным устройствам не применяется: его заменяет γnm.",
)
TABLE_4_CELLS = ERECTION.erratum(
    "table_4",
    "γnm = 1.1 is read for repeated use of supports, and of load-gripping devices above 16 t.",
    "Для опорных устройств и грузозахватных приспособлений свыше 16 т при многократной работе принят γnm = 1,1.",
    place="Table 4",
    printed="two unreadable cells",
    reason="In the other rows repeated use adds 0.1.",
)
ALWAYS_DIVIDES = ERECTION.erratum(
    "gamma_nm_everywhere",
    "This formula is printed without γnm. By 6.2 the resistance is divided by it, but only where that lowers it.",
    "Формула напечатана без γnm. По п. 6.2 сопротивление разделено на него, но только если это его снижает.",
    place="(14), (27), (32), (34), (36), (37), (47), (50) to (56), (60), (88), (92), (105), (106)",
    printed="no γnm",
    reason="6.2 divides all design resistances by γnm.",
)


@per_group
def gamma_nm(group: Group[Any]) -> Term:
    inputs = group.inputs
    notes = [] if group.settings.gamma_n in (None, 1) else [NO_GAMMA_N]
    if inputs.gamma_nm is not None:
        return given("γ_nm", inputs.gamma_nm, source=group.origin("gamma_nm").source, notes=notes)
    rows = [TABLE_4[inputs.device_class]] if inputs.device_class else TABLE_4.values()
    heavy = (False, True) if inputs.capacity_t is None else (inputs.capacity_t > LIGHT_T,)
    repeated = (False, True) if inputs.repeated_use is None else (inputs.repeated_use,)
    values = {row[2 * h + r] for row in rows for h in heavy for r in repeated}
    if len(values) > 1:
        unknown = [key for key in ("device_class", "capacity_t", "repeated_use") if getattr(inputs, key) is None]
        notes.append(WORST_CASE.format(keys=", ".join(unknown)))
    if max(values) == 1.1:
        notes.append(TABLE_4_CELLS.note)
    return given("γ_nm", max(values), source=Source.TABLE, table="4", notes=notes)


def lowered(group: Group[Any], resistance: Term) -> Term:
    """The right side of a formula that is printed without γnm."""
    factor = gamma_nm(group)
    return (resistance / factor).noting(ALWAYS_DIVIDES.note) if factor > 1 else resistance


def structure_group(group: Group[Any]) -> int:
    """The group of Appendix 2: 1 under moving loads, 3 for storage and access gear, else 2."""
    inputs = group.inputs
    light = inputs.device_class in ("storage", "safety")
    return inputs.structure_group or (1 if inputs.dynamic_load else 3 if light else 2)
