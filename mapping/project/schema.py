"""What inputs may hold, in forms that other tools read."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from pydantic.json_schema import models_json_schema

from ...checks.core import Settings
from ...checks.core.note_keys import NoteKeys
from ...checks.norms import NORMS, rule_set
from ..forces.options import Combination, ForceOptions
from .analysis import Analysis
from .file import FORMAT
from .keys import ModelKeys
from .materials import MaterialKeys

IDS_FILE = Path(__file__).with_name("bridgecheck.ids")
_WHOLE_TABLES = {"Combination", "Element", "SectionSpec"}


def project_schema() -> str:
    """The JSON Schema of the project file. A member key that several norms have may take any norm's form."""
    member_models = [ModelKeys, MaterialKeys, *(rule_set(norm).inputs for norm in NORMS)]
    models = [Settings, ForceOptions, Combination, Analysis, NoteKeys, *member_models]
    references, schema = models_json_schema([(model, "validation") for model in models])
    definitions = schema["$defs"]

    for name in definitions.keys() - _WHOLE_TABLES:  # a later rule or the geometry may give the rest of a table
        definitions[name].pop("required", None)

    def reference(model: Any) -> dict[str, Any]:
        return references[model, "validation"]

    def properties(model: Any) -> dict[str, Any]:
        return definitions[reference(model)["$ref"].rpartition("/")[2]]["properties"]

    forms: dict[str, list[Any]] = {"select": [{"type": "string", "description": "IfcOpenShell selector syntax."}]}
    forms["optional"] = [{"type": "boolean", "description": "The rule may select nothing."}]
    for model in member_models:
        for key, form in properties(model).items():
            if form not in forms.setdefault(key, []):
                forms[key].append(form)
    rule = {key: found[0] if len(found) == 1 else {"anyOf": found} for key, found in forms.items()}
    whole = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "bridgecheck project file",
        "type": "object",
        "additionalProperties": False,
        "properties": {
            "format": {"const": FORMAT},
            **properties(Settings),
            "materials": {"type": "object", "additionalProperties": reference(MaterialKeys)},
            "members": {
                "type": "array",
                "items": {"type": "object", "additionalProperties": False, "properties": rule},
            },
            "forces": reference(ForceOptions),
            "combinations": {"type": "object", "additionalProperties": reference(Combination)},
            "analysis": reference(Analysis),
            "note": reference(NoteKeys),
        },
        "$defs": definitions,
    }
    return json.dumps(whole, ensure_ascii=False, indent=1) + "\n"
