"""Writes the pages that come from the code: `python docs/generate.py`."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bridgecheck.checks.core import MemberInputs
from bridgecheck.checks.norms import NORMS, rule_set
from bridgecheck.mapping.project.schema import project_schema
from bridgecheck.report.coverage import coverage_rows, errata_rows, markdown_table

MADE = "Made from the code by `python docs/generate.py`."
Schema = dict[str, Any]


def _by_norm(rows_of: Any) -> str:
    parts = (
        f"## {r.name}\n\n{r.title.en}. {r.standing.en}\n\n{markdown_table(rows_of(r))}" for r in map(rule_set, NORMS)
    )
    return "\n".join(parts)


class _Keys:
    def __init__(self) -> None:
        self.definitions: Schema = json.loads(project_schema())["$defs"]
        self.listed: dict[str, str] = {}

    def _forms(self, form: Schema) -> Iterator[tuple[str, Schema]]:
        """The alternatives of a value, each with the name of its definition if it has one."""
        for choice in form.get("anyOf") or form.get("oneOf") or [form]:
            if "$ref" in choice:
                name = choice["$ref"].rpartition("/")[2]
                yield name, self.definitions[name]
            elif choice is not form:
                yield from self._forms(choice)
            elif choice.get("type") != "null":
                yield "", choice

    def _kind(self, form: Schema, nested: list[str]) -> str:
        kinds = []
        for name, choice in self._forms(form):
            if "properties" in choice:
                nested.append(name)
                kinds.append(f"[{_title(name)}](#{_title(name).lower()})")
            elif values := choice.get("enum") or ([choice["const"]] if "const" in choice else []):
                kinds.append(
                    ", ".join(f"`{value}`" for value in values) if len(values) <= 16 else "see the JSON Schema"
                )
            elif choice.get("type") == "array":
                kinds.append(f"list of {self._kind(choice.get('items') or choice['prefixItems'][0], nested)}")
            elif isinstance(choice.get("additionalProperties"), dict):
                kinds.append(f"table of {self._kind(choice['additionalProperties'], nested)}")
            else:
                kinds.append({"string": "text"}.get(choice.get("type", ""), choice.get("type", "any")))
        return " or ".join(dict.fromkeys(kinds))

    def section(self, title: str, name: str, without: set[str], level: int = 2) -> str:
        nested: list[str] = []
        rows = [("Key", "Value", "Meaning")]
        definition = self.definitions[name]
        for key, form in definition["properties"].items():
            if key not in without:
                default = form.get("default")
                said = "" if default in (None, {}, []) else f" Default: `{json.dumps(default, ensure_ascii=False)}`."
                said += " Required." if key in definition.get("required", ()) else ""
                rows.append((f"`{key}`", self._kind(form, nested), form.get("description", "") + said))
        text = f"{'#' * level} {title}\n\n{markdown_table(rows)}"
        for inner in nested:
            if inner not in self.listed:
                self.listed[inner] = title
                text += "\n" + self.section(_title(inner), inner, set(), 3)
        return text


def _title(name: str) -> str:
    """Two norms may have a table of the same name, which then comes with its module's path."""
    parts = name.split("__")
    return name if len(parts) == 1 else parts[2].capitalize() + parts[-1]


# What most projects need: where the key is typed, and the definition that describes it.
USUAL_KEYS = (
    ("top level", "Settings", ("bridge", "design_temperature_c", "gamma_n")),
    ('`[materials."…"]`', "MaterialKeys", ("grade",)),
    ("`[[members]]`", "ModelKeys", ("norm", "section", "exclude")),
    ("`[[members]]`", "CompositeInputs", ("role", "lef_y_m", "lef_z_m", "lef_lt_m", "fatigue_detail", "holes")),
    ("`[[members]]`", "CompositeInputs", ("stiffeners", "bearing_posts", "joints", "slab", "connectors", "waive")),
    ("`[analysis]`", "Analysis", ("supports", "deck", "traffic", "loads")),
)
_TABLES = {"traffic": "The classes of AK and NK, and the crowd.", "loads": "Surfacing, railings and other loads."}


def _usual_keys(keys: _Keys) -> str:
    rows = [("Key", "Where", "Meaning")]
    for place, name, chosen in USUAL_KEYS:
        forms = keys.definitions[name]["properties"]
        rows += [(f"`{key}`", place, forms[key].get("description") or _TABLES[key]) for key in chosen]
    lead = "Each `[[members]]` rule also takes `select`, which picks its members, and `optional`: it may pick none."
    return f"## The usual keys\n\n{lead}\n\n{markdown_table(rows)}"


def keys_page() -> str:
    keys = _Keys()
    shared = set(MemberInputs.model_fields)
    steel = set(rule_set("steel").inputs.model_fields)
    sections = [
        _usual_keys(keys),
        keys.section("The whole project", "Settings", set()),
        keys.section("Materials", "MaterialKeys", set()),
        keys.section("Members: norm and geometry", "ModelKeys", set()),
        keys.section("Members: every norm", rule_set("steel").inputs.__name__, steel - shared),
    ]
    for norm in NORMS:
        title = "Members: composite, besides the steel keys" if norm == "composite" else f"Members: {norm}"
        sections.append(keys.section(title, rule_set(norm).inputs.__name__, steel if norm == "composite" else shared))
    sections += [keys.section("Forces", "ForceOptions", set()), keys.section("Combinations", "Combination", set())]
    sections.append(keys.section("Analysis", "Analysis", set()))
    sections.append(keys.section("The calculation note", "NoteKeys", set()))
    return "\n".join(sections)


def pages() -> dict[str, str]:
    coverage = "Every computable clause of each norm, as `bridgecheck rules` lists it."
    errata = (
        "Misprints and gaps in the texts, with the reading used. A result that relies on one lists its code. "
        "The readings are model-derived, not confirmed by the norms' authors."
    )
    return {
        "coverage.md": f"# Coverage\n\n{coverage} {MADE}\n\n{_by_norm(coverage_rows)}",
        "errata.md": f"# Errata\n\n{errata} {MADE}\n\n{_by_norm(errata_rows)}",
        "keys.md": f"# Project keys\n\nEvery key of the [project file](inputs.md). {MADE}\n\n{keys_page()}",
    }


if __name__ == "__main__":
    for page, content in pages().items():
        Path(__file__).with_name(page).write_text(content, encoding="utf-8")
