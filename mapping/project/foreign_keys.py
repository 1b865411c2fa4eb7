"""Member keys that the member's own norm does not read: harmless, or a reason that the member cannot pass."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from ...checks.norms import rule_set
from ...common.text import Note, info, need
from .file import MemberRule
from .keys import KeysError, validate
from .user_inputs import UserInputs

FOREIGN_KEY = info(
    "mapping.foreign_key",
    "The key {key} belongs to another norm and is not used for members checked by norm = {norm}.",
    "Ключ {key} относится к другим нормам и не используется для элементов с norm = {norm}.",
)
FOREIGN_TABLE = need(
    "mapping.foreign_table",
    "{key} declares something that norm = {norm} does not check: change the norm or remove the key.",
    "Ключ {key} объявляет то, что не проверяется при norm = {norm}: измените norm или уберите ключ.",
)
UNREAD_KEY = need(
    "mapping.unread_key",
    "{key} is stated, but no check of this member takes it in: check it by other means, and remove it for this member.",
    "Ключ {key} задан, но его не учитывает ни одна проверка этого элемента: проверьте это другим способом и уберите "
    "ключ для этого элемента.",
)
TWO_DETAILS = need(
    "mapping.two_fatigue_details",
    "fatigue_detail names another detail than the table fatigue of an earlier rule: give both with the same key.",
    "Ключ fatigue_detail задаёт не ту деталь, что таблица fatigue предыдущего правила: задайте обе одним ключом.",
)

_DEMANDS = {"chord_strain", "connectors", "crane_web", "joints", "offset_mm", "restrains_kN", "secondary_stress_MPa"}
# Any key that is not listed here may be a load or a weakening, and blocks.
_RELIEF = {
    *("acts_as_solid", "bending_method", "buckling_moment", "crossed", "flange_restraint", "holes_at_joints_only"),
    *("lateral_case", "pinned_ends", "pinned_model", "residual_stress_MPa", "shear_lag_span_m"),
}
_ROW_OF_ANOTHER_NORMS_TABLE = {
    *("device_class", "dynamic_load", "repeated_use", "rolled_as", "slenderness_as", "strength_group"),
    *("structure_group", "phi_type", "use", "vertical_plane"),
}
_ALUMINIUM_ONLY = {
    *("aged_months", "bare_contact", "live_cases", "product", "requenched", "transverse_welds", "welding", "wire"),
}
_FATIGUE = {"fatigue_beta", "fatigue_bolt_rows", "fatigue_detail", "influence_length_m"}
_DETAIL = {"aluminium": "detail", "snip": "group"}
_STEEL_UNAFFECTED_C = 100


def declares_a_demand(key: str) -> bool:
    """Whether the key states a load on the member, or a part of it that has to be checked."""
    return key in _DEMANDS or (key.endswith(("_load", "_pressure_MPa")) and key not in _ROW_OF_ANOTHER_NORMS_TABLE)


def adopt_fatigue_details(stated: Collection[UserInputs]) -> None:
    """Read `fatigue_detail` as an item of each member's own norm's table, where that norm keeps it in `fatigue`.

    The tables number their items alike and mean different things, so a rule that reaches two norms gives it to steel.
    """
    norms: dict[MemberRule | None, set[str]] = defaultdict(set)
    giving = [inputs for inputs in stated if "fatigue_detail" in inputs.keys and not inputs.out_of_scope]
    for inputs in giving:
        norms[inputs.rule_of("fatigue_detail")].add(inputs.norm)
    for inputs in giving:
        rule, name, own = inputs.rule_of("fatigue_detail"), _DETAIL.get(inputs.norm), inputs.keys.get("fatigue", {})
        if not (name and isinstance(own, dict) and (rule is None or len(norms[rule]) == 1)):
            continue
        if naming := own.keys() & {name, "K_sigma"}:
            since = inputs.rules[inputs.rules.index(rule) :] if rule else ()
            restated = any(not naming.isdisjoint(later.keys.get("fatigue", ())) for later in since)
            differs = str(own.get(name)) != str(inputs.keys["fatigue_detail"])
            inputs.two_fatigue_details = bool(rule) and differs and not restated
        else:
            table = {name: inputs.keys["fatigue_detail"], **own}
            with suppress(KeysError):
                validate(rule_set(inputs.norm).inputs, {"fatigue": table})
                inputs.keys = {k: v for k, v in inputs.keys.items() if k != "fatigue_detail"} | {"fatigue": table}
                inputs.sources.setdefault("fatigue", inputs.sources["fatigue_detail"])


def foreign_keys(user_inputs: UserInputs, *, has_fatigue_rows: bool) -> dict[str, Note]:
    """A note for each stated key that the norm lacks. The note blocks unless the key cannot make the member worse."""
    notes = {}
    for key in sorted(user_inputs.keys.keys() - rule_set(user_inputs.norm).inputs.model_fields.keys()):
        harmless = _is_harmless(key, user_inputs.keys[key], user_inputs, has_fatigue_rows)
        notes[key] = (FOREIGN_KEY if harmless else FOREIGN_TABLE).format(key=key, norm=user_inputs.norm)
    if user_inputs.two_fatigue_details:
        notes["fatigue_detail"] = TWO_DETAILS
    return notes


def _is_harmless(key: str, value: Any, user_inputs: UserInputs, has_fatigue_rows: bool) -> bool:
    if key in _FATIGUE:
        return not has_fatigue_rows or "fatigue" in user_inputs.keys
    number = value if isinstance(value, int | float) else None
    match key:
        case "fabrication":  # welding softens an alloy
            return user_inputs.norm != "aluminium" or value == "rolled" or "transverse_welds" in user_inputs.keys
        case "gamma_c" | "shear_lag_ratio":
            return number is not None and number >= 1
        case "gamma_nm":
            return number is not None and number <= 1
        case "max_temperature_c":
            return number is not None and number <= _STEEL_UNAFFECTED_C
    return number == 0 or value == [] or key in _RELIEF | _ROW_OF_ANOTHER_NORMS_TABLE | _ALUMINIUM_ONLY
