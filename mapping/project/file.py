"""The project file."""

from __future__ import annotations

import hashlib
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...checks.core import Settings
from ...checks.core.note_keys import NoteKeys
from ...common.errors import InputError
from ...common.names import fold
from ...common.text import Text
from ...common.textfile import decode, read_bytes
from ..forces.options import Combination, ForceOptions
from . import keys
from .analysis import Analysis
from .keys import Keys, KeysError
from .materials import MaterialKeys

FORMAT = 1
MOST_BYTES = 64 << 20
_TABLES = ("format", "materials", "members", "forces", "combinations", "analysis", "note")
_NAMING = ("name", "tag", "id", "guid", "globalid", "member", "selector")  # typed in the place of select
_WORDS = ("bridge", "norm", "role", "family", "preset", "limit_state", "ends")  # their values are lower-case words


@dataclass(frozen=True, eq=False)
class MemberRule:
    number: int  # counted from 1
    select: str | None  # None selects every member
    keys: Keys
    optional: bool = False  # it may select nothing, as in a file that serves several models

    @property
    def place(self) -> Text:
        selector = f" ({self.select})" if self.select else ""
        return Text(f"[[members]] rule {self.number}{selector}", f"правило [[members]] № {self.number}{selector}")


@dataclass(frozen=True, eq=False)
class Project:
    path: Path = Path("project.toml")
    sha256: str = ""
    settings: Settings = field(default_factory=Settings)
    materials: Mapping[str, Keys] = field(default_factory=dict)
    rules: tuple[MemberRule, ...] = ()
    forces: ForceOptions = field(default_factory=ForceOptions)
    combinations: Mapping[str, Combination] = field(default_factory=dict)
    analysis: Analysis | None = None  # None without the table
    headers: frozenset[str] = frozenset()  # which of [forces], [analysis] and [analysis.deck] it has
    note: NoteKeys = field(default_factory=NoteKeys)


_HINTED = Text("{cause}; {hint}", "{cause}; {hint}")
_SLIPS = (
    ("^[^#]*= …", Text("put your value in the place of …", "впишите своё значение вместо …")),
    ("[“”«»]", Text('text needs straight quotes "…"', 'текст пишут в прямых кавычках "…"')),
    (r'"[^"]*\\', Text("text with \\ needs single quotes '…'", "текст с \\ пишут в одинарных кавычках '…'")),
    (r"=\s*-?\d+,\d", Text("numbers take a decimal point", "дробную часть числа отделяют точкой")),
    (
        r"""^[^"'#]*([^\x00-\x7f]|=\s*(?!true|false)\d*[A-Za-z])""",
        Text(
            'text, and a name in Russian letters, need quotes "…"',
            'текст и имена русскими буквами пишут в кавычках "…"',
        ),
    ),
)
_LIKE = Text("{cause}. For example:\n{example}", "{cause}. Например:\n{example}")
_EXAMPLES = {
    "combinations": "[combinations.ULS1]\nfactors = { dead = 1.1, traffic = 1.5 }",
    "columns": '[forces.columns]\nmember = "Frame"\nx = "Station"\nMy = "M3"',
    "elements": '[forces.elements]\n101 = "B1"\n102 = { member = "G1", from_m = 0, to_m = 6 }',
    "members": '[[members]]\nselect = "Name=B1"\nrole = "chord"',
    "supports": '[[analysis.supports]]\nat_m = [0, 3, -0.9]\nhold = ["x", "y", "z"]',
    "waive": 'waive = { "9.4" = "…" }',
    "materials": '[materials."Steel"]\ngrade = "10ХСНД"',
}


def toml_text_of(data: bytes, path: Path) -> str:
    """With the spaces and minus signs of a word processor made plain."""
    return re.sub(r"(?m)^(\s*\w+\s*=\s*)[−–](?=\d)", r"\1-", decode(data, path).replace("\xa0", " "))


def read_toml(path: Path) -> tuple[dict[str, Any], str]:
    """The content of a TOML file in any usual encoding, and the hash of its bytes."""
    data = read_bytes(path, MOST_BYTES)
    text = toml_text_of(data, path)
    try:
        return tomllib.loads(text), hashlib.sha256(data).hexdigest()
    except (ValueError, RecursionError) as error:
        cause = Text("not valid TOML: {why}", "ошибка в записи TOML: {why}").format(why=error)
        where = re.search(r"at line (\d+)", str(error))
        typed = text.split("\n")[int(where[1]) - 1 if where else -1]
        if hint := next((hint for slip, hint in _SLIPS if re.search(slip, typed)), None):
            cause = _HINTED.format(cause=cause, hint=hint)
        raise InputError(path, cause) from None


@contextmanager
def blaming(path: Path, place: Text | None, about: str = "") -> Iterator[None]:
    """Turn a complaint about keys into one that names the file and the place, with an example if there is one."""
    try:
        yield
    except KeysError as error:
        cause = error.cause
        if example := _EXAMPLES.get(about or error.key):
            cause = _LIKE.format(cause=keys.unfinished(cause), example=example)
        raise InputError(path, cause, place) from None


def read_project(path: Path) -> Project:
    return project_of(path, *read_toml(path))


def project_of(path: Path, content: dict[str, Any], sha256: str) -> Project:
    with blaming(path, None):
        content = _respelled(content, (*_TABLES, *Settings.model_fields))
        if content.get("format", FORMAT) != FORMAT:
            raise KeysError(_NEWER.format(format=content["format"]))
        settings = keys.validate(Settings, keys.own_keys(Settings, content))
        named_materials, listed_rules = _table(content, "materials"), content.get("members", [])
        named_combinations = _table(content, "combinations")
        if not isinstance(listed_rules, list) or not all(isinstance(rule, dict) for rule in listed_rules):
            raise KeysError(
                Text("write each rule under [[members]]", "каждое правило пишут под [[members]]"), "members"
            )
    materials = {}
    for name in named_materials:
        with blaming(path, Text.plain(f'[materials."{name}"]')):
            stated = _table(named_materials, name, "materials")
            materials[name] = _respelled(stated, tuple(MaterialKeys.model_fields))
            keys.validate(MaterialKeys, materials[name])
    with blaming(path, Text.plain("[forces]")):
        forces = keys.validate(ForceOptions, _respelled(_table(content, "forces"), tuple(ForceOptions.model_fields)))
    combinations = {}
    for name in named_combinations:
        with blaming(path, Text.plain(f"[combinations.{name}]"), "combinations"):
            combinations[name] = keys.validate(Combination, lower_words(_table(named_combinations, name)))
    rules = tuple(_rule(path, number, rule) for number, rule in enumerate(listed_rules, start=1))
    with blaming(path, Text.plain("[note]")):
        note = keys.validate(NoteKeys, _respelled(_table(content, "note"), tuple(NoteKeys.model_fields)))
    analysis = None
    if "analysis" in content:
        with blaming(path, Text.plain("[analysis]")):
            analysis = keys.validate(Analysis, _respelled(_table(content, "analysis"), tuple(Analysis.model_fields)))
    has = {
        "[forces]": any(not isinstance(value, dict) for value in content.get("forces", {}).values()),
        "[analysis]": analysis is not None,
        "[analysis.deck]": analysis is not None and "deck" in analysis.model_fields_set,
    }
    headers = frozenset(header for header, there in has.items() if there)
    return Project(path, sha256, settings, materials, rules, forces, combinations, analysis, headers, note)


_NEWER = Text("format = {format} is not known to this release", "format = {format} неизвестен этой версии программы")
_TWICE = Text("{key} is given twice", "ключ {key} задан дважды")


def _table(content: Keys, key: str, about: str = "") -> dict[str, Any]:
    value = content.get(key, {})
    if not isinstance(value, dict):
        cause = Text("{key} must be a table of keys", "{key} должен быть таблицей ключей")
        raise KeysError(cause.format(key=key), about or key)
    return value


def lower_words(content: Keys) -> dict[str, Any]:
    return {k: v.strip().lower() if k in _WORDS and isinstance(v, str) else v for k, v in content.items()}


def _respelled(content: Keys, known: tuple[str, ...]) -> dict[str, Any]:
    by_fold = {fold(key): key for key in known}
    result = {}
    for key, value in content.items():
        if fold(key) not in by_fold:
            raise KeysError(keys.unknown(key, known), key)
        if by_fold[fold(key)] in result:
            raise KeysError(_TWICE.format(key=key))
        result[by_fold[fold(key)]] = value
    return lower_words(result)


def member_keys(content: Keys) -> dict[str, Any]:
    """Member keys as we spell them, with those that every norm shares validated."""
    stated = {}
    for key, value in content.items():
        if (ours := keys.spelled(key)) in stated:
            raise KeysError(_TWICE.format(key=key))
        stated[ours] = value
    stated = lower_words(stated)
    keys.validate_common(stated)
    return stated


def _rule(path: Path, number: int, content: dict[str, Any]) -> MemberRule:
    select = next((value for key, value in content.items() if key.lower() == "select"), None)
    with blaming(path, MemberRule(number, select, {}).place):
        if naming := next((key for key in content if key.lower() in _NAMING), None):
            raise KeysError(keys.UNKNOWN_KEY.format(key=naming, hint=""), "members")
        if select is not None and not (isinstance(select, str) and select.strip()):
            raise KeysError(
                Text('select must be text, such as "Name=B1"', 'select должен быть текстом, например "Name=B1"')
            )
        optional = next((value for key, value in content.items() if key.lower() == "optional"), False)
        if not isinstance(optional, bool):
            raise KeysError(Text("optional must be true or false", "optional должен быть true или false"))
        stated = {key: value for key, value in content.items() if key.lower() not in ("select", "optional")}
        return MemberRule(number, select, member_keys(stated), optional)
