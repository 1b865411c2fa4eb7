"""IfcOpenShell's selector syntax, answered with step ids."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, cached_property
from itertools import takewhile
from operator import itemgetter

import ifcopenshell

from .data.access import bare
from .geometry.representations import has_body

_BARS = ("IfcBeam", "IfcColumn", "IfcMember", "IfcStructuralCurveMember")
_PROXIES = ("IfcBuildingElementProxy", "IfcBuiltElement")
_NEVER_BARS = ("IfcFeatureElement", "IfcVirtualElement")
# One attribute equal to one value, or several of these joined by +. Unlike the library, it takes unquoted spaces.
_SIMPLE = re.compile(r'\s*(Name|Tag|GlobalId)\s*=\s*(?:"([^"]*)"\s*|(?!\s|NULL\s*(?:\+|$))([^,+"/=<>*!]+))(?:\+|$)')
_PATTERN = re.compile(r"(Name|Tag)\s*=\s*/([^/\s][^/]*)/")
_FIXED_START = re.compile(r"\^?((?:(?:[\w -]|\\\W)(?![*?{]|\(\?#))*)")
_CLASS = re.compile(r"Ifc\w+")
_COMPARISON = re.compile("[=<>]")
_LITERAL = r'"(?:[^"\\]|\\.)*"|(?<![^\s=,.])/[^/]+/'
_BETWEEN_GROUPS, _BETWEEN_FACETS = (re.compile(f"{_LITERAL}|({mark})") for mark in (r"\s\+", ","))
# A facet that compares one thing of an element: its type, its materials, or a property that is named plainly.
_OF_ONE_THING = re.compile(r"(?:(type|material)|(\w+)\.(\w+))\s*[!*=<>]")


class SelectorError(ValueError):
    pass


class Selector:
    """A project may hold thousands of rules, and the library reads the whole model for each facet of each."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file
        self._group = cache(self._find_group)
        self._of_classes = cache(self._find_classes)
        self._filtered = cache(self._filter)
        self._alike = cache(self._sort_out)
        self._values = cache(self._sort_values)

    def select(self, query: str) -> set[int]:
        """Groups are answered one by one: the library drops those that follow a group with no match."""
        return set().union(*map(self._group, _split(query, _BETWEEN_GROUPS)))

    def idle_parts(self, query: str) -> list[str]:
        """The groups that match nothing, and the classes that the schema lacks. Either may be a slip of the pen."""
        groups = _split(query, _BETWEEN_GROUPS)
        facets = (facet for group in groups if self._group(group) for facet in _split(group, _BETWEEN_FACETS))
        unknown = [name for name in filter(_CLASS.fullmatch, facets) if not self._is_class(name)]
        return [group for group in groups if not self._group(group)] + unknown

    def names_classes(self, group: str) -> bool:
        """Whether it holds nothing but classes of the schema."""
        return all(_CLASS.fullmatch(facet) and self._is_class(facet) for facet in _split(group, _BETWEEN_FACETS))

    def _is_class(self, name: str) -> bool:
        with suppress(RuntimeError):
            return bool(ifcopenshell.schema_by_name(self._file.schema_identifier).declaration_by_name(name))
        return False

    def _find_group(self, group: str) -> set[int]:
        if found := self._by_attribute.get(("GlobalId", group)):
            return set(found)
        facets = _split(group, _BETWEEN_FACETS)
        classes = tuple(takewhile(_CLASS.fullmatch, facets))
        filters = facets[len(classes) :]
        joined = "+" in re.sub(_LITERAL, "", group) and _SIMPLE.sub("", group)
        if joined or not all(map(_COMPARISON.search, filters)):
            return self._by_library(group)  # the order of the facets may matter
        classes = classes or ("IfcProduct",)
        return self._of_classes(classes).intersection(*(self._filtered(classes, facet) for facet in filters))

    def _find_classes(self, names: tuple[str, ...]) -> set[int]:
        found = (each for name in filter(self._is_class, names) for each in map(bare, self._file.by_type(name)))
        return {each.id() for each in found if each.is_a("IfcProduct")}

    def _filter(self, classes: tuple[str, ...], facet: str) -> set[int]:
        if not _SIMPLE.sub("", facet):
            wanted = ((name, plain.strip() or quoted) for name, quoted, plain in _SIMPLE.findall(facet))
            return {step_id for key in wanted for step_id in self._by_attribute.get(key, ())}
        if usual := _PATTERN.fullmatch(facet):
            with suppress(re.error):  # the library says what is wrong with it
                values = filter(re.compile(usual[2]).match, self._starting_with(usual[1], _fixed_start(usual[2])))
                return {step_id for value in values for step_id in self._by_attribute[usual[1], value]}
        if (thing := _OF_ONE_THING.match(facet)) and (alike := self._alike(classes, *thing.groups())):
            return {step_id for first in self._by_library(facet, among=alike) for step_id in alike[first]}
        return self._by_library(facet, among=self._of_classes(classes))

    def _sort_values(self, attribute: str) -> list[str]:
        return sorted(value for name, value in self._by_attribute if name == attribute and isinstance(value, str))

    def _starting_with(self, attribute: str, start: str) -> list[str]:
        values, head = self._values(attribute), itemgetter(slice(len(start)))
        return values[bisect_left(values, start, key=head) : bisect_right(values, start, key=head)]

    def _sort_out(self, classes: tuple[str, ...], thing: str | None, pset: str, name: str) -> dict[int, list[int]]:
        """Products that have the thing in common, under the first of them, for which the library can then answer."""
        from ifcopenshell.util.element import get_materials, get_pset, get_type

        read = {"type": get_type, "material": lambda product: tuple(get_materials(product))}.get(
            thing or "", lambda product: repr(get_pset(product, pset, name))
        )
        alike = defaultdict(list)
        with _as_selector_error():
            for step_id in self._of_classes(classes):
                alike[read(self._file.by_id(step_id))].append(step_id)
        return {ids[0]: ids for ids in alike.values()}

    def _by_library(self, query: str, among: Iterable[int] = ()) -> set[int]:
        from ifcopenshell.util.selector import filter_elements  # slow to import

        with _as_selector_error():
            found = filter_elements(self._file, query, set(map(self._file.by_id, among)) or None)
        return {element.id() for element in found if element.is_a("IfcProduct")}

    @cached_property
    def _by_attribute(self) -> dict[tuple[str, str], list[int]]:
        index = defaultdict(list)
        for product in self._file.by_type("IfcProduct"):
            step_id = product.id()
            index["GlobalId", product[0]].append(step_id)
            index["Name", product[2]].append(step_id)
            if len(product) > 7 and product.is_a("IfcElement"):
                index["Tag", product[7]].append(step_id)
        return index

    @cached_property
    def _bars(self) -> set[int]:
        return {element.id() for name in _BARS for element in self._file.by_type(name)}

    def stand_ins(self, selected: set[int]) -> set[int]:
        """The selected elements to treat as members: proxies always, other elements if no real member is selected."""
        others = [self._file.by_id(step_id) for step_id in selected - self._bars]
        if len(others) < len(selected):
            return {element.id() for element in others if element.is_a() in _PROXIES}
        elements = (e for e in others if e.is_a("IfcElement") and not any(map(e.is_a, _NEVER_BARS)))
        return {e.id() for e in elements if not e.is_a("IfcElementAssembly") or (has_body(e) and not e.IsDecomposedBy)}

    def inside_assemblies(self, step_ids: Iterable[int]) -> set[int]:
        found: set[int] = set()
        pending = [element for element in map(self._file.by_id, step_ids) if element.is_a("IfcElementAssembly")]
        while pending:
            for relation in pending.pop().IsDecomposedBy:
                fresh = [child for child in relation.RelatedObjects or () if child.id() not in found]
                found.update(child.id() for child in fresh)
                pending += fresh
        return found


def _fixed_start(pattern: str) -> str:
    """Text with which every match of a regular expression starts."""
    found = None if "|" in pattern else _FIXED_START.match(pattern)
    return re.sub(r"\\(.)", r"\1", found[1]) if found else ""


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    """Not inside quotes or a regular expression."""
    cuts = [0, *(at for match in separator.finditer(text) if match[1] for at in match.span()), len(text)]
    parts = [text[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2], strict=True)]
    return parts if all(parts) else [text]  # the library refuses an empty part


@contextmanager
def _as_selector_error() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise SelectorError(str(error).strip().partition("\n")[0]) from error
