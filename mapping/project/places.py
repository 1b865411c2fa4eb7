"""Where each key of the project file belongs and what it may hold, as the keys' own schema has it."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from pydantic import BaseModel

from ...checks.core import Settings
from ...checks.norms import NORMS, rule_set
from ...common.names import fold
from ...common.text import Text
from ..forces.options import Combination, ForceOptions
from .analysis import Analysis, Deck
from .keys import ModelKeys
from .materials import MaterialKeys

TOP, MATERIALS, MEMBERS = "", '[materials."…"]', "[[members]]"
TABLES: dict[str, type[BaseModel]] = {
    TOP: Settings,
    MATERIALS: MaterialKeys,
    "[forces]": ForceOptions,
    "[combinations.…]": Combination,
    "[analysis]": Analysis,
    "[analysis.deck]": Deck,
}

Schema = Mapping[str, Any]

_BOUNDS = {"exclusiveMinimum": ">", "minimum": "≥", "exclusiveMaximum": "<", "maximum": "≤"}
_TYPES = {
    "number": Text("a number", "число"),
    "integer": Text("a whole number", "целое число"),
    "string": Text("text in quotes", "текст в кавычках"),
    "boolean": Text.plain("true | false"),
    "object": Text("a table { … }", "таблица { … }"),
}
_LIST = Text("a list [ ], each {item}", "список [ ], в нём {item}")
_LIST_OF = Text("a list [ ] of {count}, each {item}", "список [ ] из {count}, в нём {item}")
_SUCH_AS = Text("{what}, such as {examples}", "{what}, например {examples}")
_AT_TOP = Text("at the top of the file, before the first table", "в начале файла, до первой таблицы")
_IN_RULE = Text("among a member's keys, in a [[members]] rule", "среди ключей элемента, в правиле [[members]]")
_UNDER = Text("under {header}", "в разделе {header}")
_AS = Text("{place}, as {path}", "{place}, в виде {path}")
_IN_ENTRY = Text("{place}, in an entry of {path}", "{place}, в записи {path}")
_BELONGS = Text(
    "unknown key {key} here: it belongs {places}.{hint}", "неизвестный здесь ключ {key}: его задают {places}.{hint}"
)
_MOST_PLACES = 3


@dataclass(frozen=True, eq=False)
class Key:
    header: str  # of the table that it stands under
    path: tuple[str, ...]  # from there
    forms: tuple[Schema, ...]  # one for each type that it may have
    required: bool
    parent: Key | None
    definitions: Schema

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @property
    def is_list_of_tables(self) -> bool:
        return any("properties" in item for form in self.forms for item in self._items(form))

    @property
    def entry(self) -> Key | None:
        """The outermost list of tables that it stands in."""
        parent = self.parent
        return parent and (parent.entry or (parent if parent.is_list_of_tables else None))

    @cached_property
    def children(self) -> list[Key]:
        """A list may hold tables of several kinds: a key is required if each of them requires it."""
        tables = [table for form in self.forms for table in (form, *self._items(form)) if "properties" in table]
        found = [key for table in tables for key in _keys_in(table, self.definitions, self.header, self)]
        required, first = Counter(key.name for key in found if key.required), {}
        for key in found:
            first.setdefault(key.name, replace(key, required=required[key.name] == len(tables)))
        return list(first.values())

    @property
    def allowed(self) -> Text:
        return self._either(self.forms)

    @property
    def description(self) -> str:
        return self.forms[0].get("description", "")

    @property
    def place(self) -> Text:
        place = {TOP: _AT_TOP, MEMBERS: _IN_RULE}.get(self.header) or _UNDER.format(header=self.header)
        if self.parent is None:
            return place
        if self.entry is not self.parent:
            return _AS.format(place=place, path=self.name)
        return _IN_ENTRY.format(place=place, path=self.parent.name)

    def _items(self, form: Schema) -> list[Schema]:
        items = form.get("prefixItems", [form["items"]] if "items" in form else [])
        return _forms(items[0], self.definitions) if items else []

    def _either(self, forms: tuple[Schema, ...] | list[Schema]) -> Text:
        texts = list(dict.fromkeys(map(self._one, forms)))
        return Text(" | ".join(text.en for text in texts), " | ".join(text.ru for text in texts))

    def _one(self, form: Schema) -> Text:
        if values := form.get("enum", [form["const"]] if "const" in form else []):
            return Text.plain(" | ".join(map(_toml, values)))
        if form.get("type") == "array":
            words = _LIST_OF if "prefixItems" in form else _LIST
            return words.format(count=form.get("maxItems"), item=self._either(self._items(form)))
        bounds = ", ".join(f"{sign} {form[name]:g}" for name, sign in _BOUNDS.items() if name in form)
        what = _TYPES[form.get("type", "object")]
        what = Text(f"{what.en} {bounds}".strip(), f"{what.ru} {bounds}".strip())
        cited = re.findall(r'"[^"]+"', form.get("description", "")) if form.get("type") == "string" else []
        examples = ", ".join(map(_toml, form["examples"]) if "examples" in form else cited)
        return _SUCH_AS.format(what=what, examples=examples) if examples else what


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _forms(schema: Schema, definitions: Schema) -> list[Schema]:
    """With references followed and alternatives listed; each keeps the words of the key that has it."""
    own = {name: schema[name] for name in ("description", "examples") if name in schema}
    if "$ref" in schema:
        inner = [definitions[schema["$ref"].rpartition("/")[2]]]
    elif not (inner := schema.get("anyOf") or schema.get("oneOf")):
        return [] if schema.get("type") == "null" else [schema]
    return [{**form, **own} for each in inner for form in _forms(each, definitions)]


def _keys_in(table: Schema, definitions: Schema, header: str, parent: Key | None) -> Iterator[Key]:
    for name, schema in table["properties"].items():
        if forms := tuple(_forms(schema, definitions)):
            path = (*(parent.path if parent else ()), name)
            yield Key(header, path, forms, name in table.get("required", ()), parent, definitions)


@cache
def _keys_of(model: type[BaseModel], header: str) -> dict[str, Key]:
    """By dotted name, the outer ones first."""
    schema = model.model_json_schema()
    found = list(_keys_in(schema, schema.get("$defs", {}), header, None))
    for key in found:
        found += key.children
    return {key.name: key for key in found}


def table_keys(header: str) -> dict[str, Key]:
    return _keys_of(TABLES[header], header)


def rule_keys(norm: str) -> dict[str, Key]:
    """Those of a [[members]] rule for members of this norm, less the keys of a material."""
    return _keys_of(ModelKeys, MEMBERS) | _keys_of(rule_set(norm).inputs, MEMBERS)


def misplaced(name: str, shown: str, hint: Text) -> Text | None:
    """Where a key belongs that is unknown where it stands; None if it is a key nowhere."""
    everywhere = (*map(table_keys, TABLES), *map(rule_keys, NORMS))
    found = [key for keys in everywhere for key in keys.values() if fold(key.path[-1]) == fold(name)]
    outermost = [key for key in found if key.parent is None] or [key for key in found if key.path[-1] == name]
    places = list(dict.fromkeys(key.place for key in outermost))[:_MOST_PLACES]
    if fold(name) in ("select", "optional"):
        places = [_IN_RULE]
    joined = Text("; or ".join(place.en for place in places), " либо ".join(place.ru for place in places))
    return _BELONGS.format(key=shown, places=joined, hint=hint) if places else None
