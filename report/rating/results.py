"""A rating as JSON and as property sets. docs/rating.md describes both."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from ...checks.core.ratings import Capacity, LoadKind, LoadRating, Rating
from ...checks.core.results import CheckResult, MemberResult
from ...common.files import write_atomically
from ...common.text import Lang
from ...common.version import VERSION
from ...ifc_io.psets import Value
from ..properties import rounded_utilisation
from ..words import label, title_of
from .wording import METHOD, limit_of

FORMAT = 1
RATING_SET = "BridgeCheck_Rating"
_SIZE_KEYS = {LoadKind.AK: "class", LoadKind.NK: "class", LoadKind.CROWD: "kPa", LoadKind.VEHICLE: "share"}
_PROPERTIES = {LoadKind.AK: "ClassAK", LoadKind.NK: "ClassNK", LoadKind.CROWD: "Crowd_kPa"}


def write_rating_json(rating: Rating, path: Path, lang: Lang) -> None:
    result, unsure = rating.result, {member for member, _ in rating.apart}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "model": result.name,
        "inputs": [{"kind": each.kind, "name": each.name, "sha256": each.sha256} for each in result.inputs],
        "method": METHOD(lang),
        "provisional": rating.provisional,
        **_by_load(rating, lambda found: found.bridge, lang),
        "failures": [unmet_as_json(*pair, lang) for pair in rating.failures],
        "incomplete": [unmet_as_json(*pair, lang) for pair in rating.incomplete],
        "notes": [{"code": note.code, "kind": note.kind.value, "text": note.text(lang)} for note in rating.notes],
        "members": [
            {"global_id": member.global_id, "name": member.name, "provisional": member in unsure}
            | _by_load(rating, lambda found, step_id=member.step_id: found.members.get(step_id), lang)
            for member in result.members
            if not member.out_of_scope
        ],
    }
    write_atomically(path, to_json(document, indent=1, inf_nan_mode="null"))


def _by_load(rating: Rating, capacity_of: Callable[[LoadRating], Capacity | None], lang: Lang) -> dict[str, Any]:
    entries: dict[str, Any] = {"AK": None, "NK": None, "crowd": None, "vehicles": []}
    for found in rating.loads:
        if (capacity := capacity_of(found)) is None:
            continue
        kind = found.load.kind
        entry = {_SIZE_KEYS[kind]: capacity.size, "at_least": capacity.at_least}
        entry |= _named(capacity.member, capacity.check, lang)
        if capacity is found.bridge and found.if_completed is not None:
            entry["if_completed"] = found.if_completed
        if kind is LoadKind.VEHICLE:
            entries["vehicles"].append({"name": found.load.name, "may_cross": capacity.size >= 1, **entry})
        else:
            entries[kind.value] = entry
    return entries


def _named(member: MemberResult | None, check: CheckResult | None, lang: Lang) -> dict[str, Any]:
    return {
        "member": member and label(member),
        "global_id": member and member.global_id,
        "check": check and check.rule.id,
        "clause": check and check.rule.clause,
        "title": check and title_of(check, lang),
        "status": check and check.status.value,
    }


def unmet_as_json(member: MemberResult, check: CheckResult, lang: Lang) -> dict[str, Any]:
    reasons = [note.text(lang) for note in check.reasons]
    return _named(member, check, lang) | {"utilisation": rounded_utilisation(check.utilisation), "reasons": reasons}


def rating_sets(rating: Rating, whole: int | None, lang: Lang) -> dict[int, Mapping[str, Value]]:
    """By step id: of the members, and of `whole`, which stands for the bridge."""
    unsure = {member.step_id for member, _ in rating.apart}
    sets: dict[int, dict[str, Value]] = {}
    for found in rating.loads:
        load = found.load
        name = _PROPERTIES.get(load.kind) or f"ShareOfVehicle{load.index + 1}"
        for step_id, capacity in (found.members | ({whole: found.bridge} if whole else {})).items():
            provisional = rating.provisional if step_id == whole else step_id in unsure
            own = sets.setdefault(step_id, {"Provisional": provisional, "Method": METHOD(lang)})
            member = f"{label(capacity.member)}: " if step_id == whole and capacity.member else ""
            own |= {name: float(capacity.size), f"{name}_AtLeast": capacity.at_least}
            own[f"{name}_Limit"] = member + limit_of(capacity, lang)
            if load.kind is LoadKind.VEHICLE:
                own[f"Vehicle{load.index + 1}"] = load.name
    return {**sets}
