"""Member keys from the property set BridgeCheck_Input, where values are flat and often typed as text."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from ...common.text import Text
from .file import member_keys
from .keys import Keys, KeysError, merged

_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+")


def keys_of(properties: Keys) -> dict[str, Any]:
    """A table is given by dotted names (`slab.width_mm`, `waive.9.4`) or as TOML text. Blank values are absent."""
    nested: dict[str, Any] = {}
    for name, typed in properties.items():
        value = _value(name, typed)
        if value is None:
            continue
        first, _, rest = name.strip().partition(".")
        for part in reversed([rest] if first.lower() == "waive" and rest else list(filter(None, rest.split(".")))):
            value = {part: value}
        known = nested.get(first)
        nested[first] = merged(known, value) if isinstance(known, dict) and isinstance(value, dict) else value
    return member_keys(nested)


def _value(name: str, typed: Any) -> Any:
    if not isinstance(typed, str):
        return typed
    text = typed.strip()
    if text.startswith(("{", "[")):
        try:
            return tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError) as error:
            cause = Text("{key} is not valid TOML: {why}", "ошибка в записи TOML в {key}: {why}")
            raise KeysError(cause.format(key=name, why=error)) from None
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text or None
