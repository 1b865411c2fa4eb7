"""Member keys: which exist, and what is wrong with those given."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Annotated, Any, Literal, get_args

from pydantic import BaseModel, Field, ValidationError

from ...checks.core import MemberInputs, Positive
from ...checks.core.inputs import Reason
from ...checks.norms import NORMS, rule_set
from ...checks.section.spec import SectionSpec
from ...common.names import fold, suggestion
from ...common.text import Text
from .analysis import FrameKeys
from .materials import MaterialKeys

Keys = Mapping[str, Any]


class ModelKeys(FrameKeys):
    """Member keys that choose the norm, stand in for the model or shape the frame."""

    norm: Literal["steel", "composite", "aluminium", "erection", "snip"] | None = Field(
        default=None, description="The rule set; by default from the material, or composite if a slab is given."
    )
    section: SectionSpec | None = Field(default=None, description="A section to use instead of the model's.")
    length_m: Positive | None = Field(default=None, description="A length to use instead of the model's.")
    corrosion_mm: Annotated[float, Field(ge=0, le=50)] | None = Field(
        default=None, description="The thickness that every wall of the section has lost, from its two faces together."
    )
    lock: bool | tuple[Literal["h", "b", "tw", "tf", "b_bottom", "tf_bottom", "d", "t"], ...] | None = Field(
        default=None, description="For size: true keeps the section; a list keeps these sizes of it, such as h."
    )
    exclude: Reason | None = Field(default=None, description="Leaves the member out of scope, for this reason.")


_COMMON: tuple[type[BaseModel], ...] = (ModelKeys, MaterialKeys, MemberInputs)


class KeysError(ValueError):
    def __init__(self, cause: Text, key: str = "") -> None:
        super().__init__(cause.en)
        self.cause = cause
        self.key = key  # the outermost key at fault, if one is


def own_keys(model: type[BaseModel], keys: Keys) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if key in model.model_fields}


def norms_with(key: str) -> Iterable[str]:
    """The norms that have this key. They load one by one, so stop at the first that will do."""
    return (norm for norm in NORMS if key in rule_set(norm).inputs.model_fields)


def is_common(key: str) -> bool:
    return any(key in model.model_fields for model in _COMMON)


@cache
def all_keys() -> tuple[str, ...]:
    models = (*_COMMON, *(rule_set(norm).inputs for norm in NORMS))
    return tuple(dict.fromkeys(key for model in models for key in model.model_fields))


def spelled(key: str) -> str:
    """The key as we spell it, whatever its case."""
    if is_common(key) or any(norms_with(key)):
        return key
    matches = [known for known in all_keys() if fold(known) == fold(key)]
    if len(matches) != 1:
        raise KeysError(unknown(key, all_keys()))
    return matches[0]


def unknown(key: str, known: Iterable[str] = (), shown: str = "") -> Text:
    """The complaint about a key that is not among those `known` here: where it belongs, or what it is like."""
    from .places import misplaced  # which reads every schema, these too

    hint = suggestion(key, known)
    return misplaced(key, shown or key, hint) or UNKNOWN_KEY.format(key=shown or key, hint=hint)


def validate(model: type[BaseModel], keys: Keys) -> Any:
    try:
        return model.model_validate(keys)
    except ValidationError as error:
        first, cause = error.errors()[0], explain(error)
        key = str(next(iter(first["loc"]), ""))
        tables = _tables_in(model.model_fields[key].annotation) if key in model.model_fields else []
        depth = sum(isinstance(part, str) for part in first["loc"])
        if len(tables) == 1 and (first["type"], depth) in _WRONG_KEYS:
            cause = _TAKES.format(cause=unfinished(cause), key=key, keys=", ".join(tables[0].model_fields))
        raise KeysError(cause, key) from None


_WRONG_KEYS = (("model_type", 1), ("missing", 2), ("extra_forbidden", 2))
_TAKES = Text("{cause}. The keys of {key} are {keys}", "{cause}. Ключи таблицы {key}: {keys}")


def _tables_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [table for argument in get_args(annotation) for table in _tables_in(argument)]


def unfinished(sentence: Text) -> Text:
    return Text(sentence.en.rstrip("."), sentence.ru.rstrip("."))


def validate_common(keys: Keys) -> None:
    """Check the keys that mean the same under every norm; the others wait until the member's norm is known."""
    for model in _COMMON:
        validate(model, own_keys(model, keys))


def merged(earlier: Keys, later: Keys) -> dict[str, Any]:
    """Later keys win; within a table such as `slab`, key by key. A section is replaced whole."""
    result = dict(earlier)
    for key, value in later.items():
        known = result.get(key)
        nested = key != "section" and isinstance(value, Mapping) and isinstance(known, Mapping)
        result[key] = merged(known or {}, value) if nested else value
    return result


UNKNOWN_KEY = Text("unknown key {key}.{hint}", "неизвестный ключ {key}.{hint}")

_RUSSIAN = {
    "missing": "значение не задано",
    "greater_than": "должно быть больше {gt}",
    "greater_than_equal": "должно быть не меньше {ge}",
    "less_than": "должно быть меньше {lt}",
    "less_than_equal": "должно быть не больше {le}",
    "literal_error": "допустимые значения: {expected}",
    "enum": "допустимые значения: {expected}",
    "finite_number": "нужно конечное число",
    **dict.fromkeys(("float_parsing", "float_type"), "нужно число"),
    **dict.fromkeys(("int_parsing", "int_type", "int_from_float"), "нужно целое число"),
    **dict.fromkeys(("bool_parsing", "bool_type"), "нужно true или false"),
    **dict.fromkeys(("string_type", "string_too_short"), "нужен непустой текст в кавычках"),
    **dict.fromkeys(("dict_type", "model_type"), "нужна таблица ключей"),
    **dict.fromkeys(("list_type", "tuple_type"), "нужен список"),
}


# Where a key takes one of several types, pydantic names each in the path of its complaint.
_TYPE_NAME = re.compile(r"str|int|float|bool|constrained-\w+|[a-z-]*\[.*\]")


def explain(error: ValidationError) -> Text:
    """The first few problems, each with its key and value."""
    problems = [(p, tuple(part for part in p["loc"] if not _TYPE_NAME.fullmatch(str(part)))) for p in error.errors()]
    outer = {path[:depth] for _, path in problems for depth in range(len(path))}
    found: dict[tuple[str, str], list[Text]] = {}  # by key, and by how it is shown
    for problem, path in problems:
        if path in outer and path != problem["loc"]:  # another of its types got further
            continue
        key = ".".join(str(part + 1 if isinstance(part, int) else part) for part in path)
        if problem["type"] == "extra_forbidden":
            found[key, ""] = [unknown(str(path[-1]), shown=key)]
            continue
        value = problem["input"]
        member = key if isinstance(value, Mapping | list) or "[key]" in problem["loc"] else f"{key} = {value!r}"
        english = problem["msg"].removeprefix("Value error, ")
        english = "Input should be a table of keys" if problem["type"] in ("dict_type", "model_type") else english
        russian = _RUSSIAN.get(problem["type"], "").format(**problem.get("ctx", {})).replace("' or '", "' или '")
        own = getattr(problem.get("ctx", {}).get("error"), "text", None)
        found.setdefault((key, member), []).append(own if isinstance(own, Text) else Text(english, russian or english))
    en, ru = [], []
    for (_, member), texts in list(found.items())[:3]:
        lead = f"{member}: " if member else ""
        en.append(lead + ", or ".join(text.en for text in texts).replace("or Input should be", "or"))
        ru.append(lead + " либо ".join(text.ru for text in texts))
    return Text("; ".join(en).replace(".; ", "; "), "; ".join(ru).replace(".; ", "; "))
