"""Short selectors for given elements, from what the model calls them."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache

import ifcopenshell
from ifcopenshell import entity_instance

_SPECIAL = re.compile(r"([.^$*+?{}\[\]|()])")
_WORD_END = re.compile(r"[ :_-]")
_LISTED = ("Name", "Tag", "GlobalId")  # what tells apart the elements that no facet gathers, the most legible first

_FEW = 10  # so many are listed by name rather than by type, which changes with the section

Facets = dict[str, frozenset[int]]


class SelectorWriter:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file
        self._index = cache(self._read_class)

    def exactly(self, step_ids: Collection[int]) -> str:
        """A selector of these elements and no others, but for those that repeat their GlobalIds."""
        by_class: dict[str, set[int]] = defaultdict(set)
        for step_id in step_ids:
            by_class[self._file.by_id(step_id).is_a()].add(step_id)
        return " + ".join(group for name, wanted in by_class.items() for group in self._cover(name, wanted))

    def around(self, step_ids: Collection[int]) -> tuple[str, frozenset[int]]:
        """The narrowest selector of one facet that holds these elements of one class, and all that it selects."""
        name, wanted = self._file.by_id(first := min(step_ids)).is_a(), set(step_ids)
        facets, of_element = self._index(name)
        holding = (facet for facet in of_element[first] if facets[facet] >= wanted)
        facet = min(holding, key=lambda facet: len(facets[facet]))
        return _group(name, facet), facets[facet]

    def _cover(self, name: str, wanted: set[int]) -> Iterator[str]:
        facets, of_element = self._index(name)
        candidates = dict.fromkeys(facet for step_id in sorted(wanted) for facet in of_element[step_id])
        left = set(wanted)
        usable = [facet for facet in candidates if facets[facet] <= wanted]
        if len(wanted) <= _FEW and all(
            any(f.startswith('Name="') for f in of_element[i] if f in usable) for i in wanted
        ):
            usable = [facet for facet in usable if facet.startswith("Name")]
        for facet in sorted(usable, key=lambda facet: -len(facets[facet])):
            gained = len(facets[facet] & left)
            if gained > 3 or gained == len(wanted):
                yield _group(name, facet)
                left -= facets[facet]
        for attribute in _LISTED:
            values = {step_id: _plain(getattr(self._file.by_id(step_id), attribute, None)) for step_id in sorted(left)}
            own = {
                step_id: value
                for step_id, value in values.items()
                if value and facets.get(f'{attribute}="{value}"', frozenset()) <= wanted
            }
            if own:
                yield _group(name, _one_of(attribute, list(dict.fromkeys(own.values()))))
                left -= own.keys()
        yield from (f"GlobalId={json.dumps(self._file.by_id(i).GlobalId, ensure_ascii=False)}" for i in sorted(left))

    def _read_class(self, name: str) -> tuple[Facets, dict[int, list[str]]]:
        """The elements that each facet selects, and the facets of each element. The empty one selects the class."""
        of_element = {element.id(): [*_facets(element), ""] for element in self._file.by_type(name)}
        found = defaultdict(set)
        for step_id, facets in of_element.items():
            for facet in facets:
                found[facet].add(step_id)
        return {facet: frozenset(ids) for facet, ids in found.items()}, of_element


def _group(name: str, facet: str) -> str:
    return f"{name}, {facet}" if facet else name


def _plain(value: object) -> str:
    """Text that can stand in quotes, in a pattern and in a TOML literal; else nothing."""
    usable = isinstance(value, str) and value.isprintable() and not {*value} & {*"'\"\\"} and value != "NULL"
    return value if isinstance(value, str) and usable and value == value.strip() else ""


def _pattern(text: str) -> str:
    return _SPECIAL.sub(r"\\\1", text).replace("/", r"\x2f")


def _leads(name: str) -> list[str]:
    """Its beginnings that end with a word, the longest first."""
    return [name[: found.end()] for found in _WORD_END.finditer(name)][::-1]


def _one_of(attribute: str, values: list[str]) -> str:
    if len(values) == 1:
        return f'{attribute}="{values[0]}"'
    lead = next((lead for lead in _leads(values[0]) if all(value.startswith(lead) for value in values)), "")
    return f"{attribute}=/{_pattern(lead)}({'|'.join(_pattern(value[len(lead) :]) for value in values)})$/"


def _facets(element: entity_instance) -> list[str]:
    """Those that select it, its names first."""
    from ifcopenshell.util.element import get_type

    raw = element.Name if isinstance(element.Name, str) else ""
    name, kind = _plain(raw), get_type(element)
    named = [f'Name="{name}"'] * bool(name) + [f"Name=/{_pattern(lead)}/" for lead in _leads(raw) if _plain(lead + "x")]
    stated = {
        "type": kind and kind.Name,
        **{key: getattr(element, key, None) for key in ("ObjectType", "Description", "Tag")},
    }
    others = [f'{key}="{value}"' for key, value in stated.items() if _plain(value)]
    return [*named, *others, *(f"{one}, {other}" for one in dict.fromkeys(named[:1] + named[-1:]) for other in others)]
