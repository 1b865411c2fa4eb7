"""Changes to what is welded to a girder: its transverse stiffeners, bearing stiffeners and shear connectors."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import pairwise
from typing import Any

from ...checks.core import PartKind, kind_of
from ...checks.core.results import CheckResult
from ...common.text import Text
from ...mapping.members.member import ResolvedInputs
from . import wording
from .plates import THICKNESSES
from .trials import Change, TrialGroup

_SPACINGS = (0.9, 0.8, 2 / 3, 0.5, 1 / 3, 0.25, 0.2)  # of the longest panel
_PITCHES = (0.95, 0.9, 0.85, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3)

_Cures = Mapping[str, PartKind | None]  # by a pattern of check ids: the part, if only one is cured


@dataclass(frozen=True, eq=False)
class _Size:
    """One size that may change, and the checks that it can cure."""

    cures: _Cures
    key: str  # of the member's inputs
    values: Sequence[float]  # the least change first
    edit: Callable[[Any, float], Any]  # the key's value with this size
    describe: Callable[[float], Text]

    def wanted(self, faults: Sequence[CheckResult]) -> bool:
        return any(
            re.fullmatch(ids, check.rule.id) and kind in (None, kind_of(check.part))
            for check in faults
            for ids, kind in self.cures.items()
        )


class StiffenersAndConnectors:
    def __init__(self, resolved: ResolvedInputs) -> None:
        self._resolved = resolved
        self._sizes = list(_sizes(resolved.inputs))
        self._change = cache(self._change_to)

    def least(self, trial_group: TrialGroup, index: int) -> Change | None:
        """Each size in turn changes until its own checks pass. Others may still fail."""
        faults: Sequence[CheckResult] = trial_group.members[index].failed
        chosen: dict[_Size, float] = {}
        change = None
        for size in self._sizes:
            for value in size.values:
                if not size.wanted(faults):
                    break
                chosen[size] = value
                change = self._change(tuple(chosen.items()))
                faults = trial_group.faults(trial_group.trial(change, index) or (), index)
        return None if any(size.wanted(faults) for size in self._sizes) else change

    def _change_to(self, chosen: tuple[tuple[_Size, float], ...]) -> Change:
        inputs = self._resolved.inputs
        for size, value in chosen:
            inputs = inputs.model_copy(update={size.key: size.edit(getattr(inputs, size.key), value)})
        resolved = replace(self._resolved, inputs=inputs)
        text = wording.fitted(size.describe(value) for size, value in chosen)
        return Change(lambda member: replace(member, resolved=resolved), lambda _: text)


def _sizes(inputs: Any) -> Iterator[_Size]:
    """In an order in which a later one can make up for an earlier one: closer stiffeners have to be stiffer."""
    if stiffeners := getattr(inputs, "stiffeners", None):
        yield from _of_stiffeners(stiffeners)
    if posts := getattr(inputs, "bearing_posts", None):
        thinnest = min(post.thickness_mm for post in posts)
        yield _Size(
            {r"steel\.bearing_post\w*": None, r"steel\.\w+_thickness": PartKind.BEARING_STIFFENER},
            "bearing_posts",
            [t for t in THICKNESSES if t > thinnest],
            lambda posts, t: tuple(_with("thickness_mm", post, max(t, post.thickness_mm)) for post in posts),
            partial(wording.POST_THICKNESS.at, thinnest),
        )
    connectors = getattr(inputs, "connectors", None)
    if connectors and connectors.pitch_mm:
        yield _Size(
            {r"composite\.(\w*stud\w*|channel|rigid_stop|anchor|stop_and_anchor|clamping_bolt|greatest_gap)": None},
            "connectors",
            list(dict.fromkeys(10 * math.floor(share * connectors.pitch_mm / 10) or 10 for share in _PITCHES)),
            _closer,
            partial(wording.PITCH.at, max(connectors.pitch_mm, connectors.end_pitch_mm or 0)),
        )


def _of_stiffeners(stiffeners: Any) -> Iterator[_Size]:
    def size(cures: _Cures, name: str, values: Sequence[float], words: wording.Fitting, old: float) -> _Size:
        return _Size(cures, "stiffeners", values, partial(_with, name), partial(words.at, old))

    panels = (end - start for start, end in pairwise(sorted(stiffeners.at_m or ())))
    if longest := stiffeners.spacing_m or max(panels, default=0):
        spacings = [metres for share in _SPACINGS if (metres := math.ceil(share * longest * 100 - 1e-6) / 100) >= 0.3]
        yield size({r"steel\.web_buckling\w*": None}, "spacing_m", spacings, wording.SPACING, longest)
    b, t, rib = stiffeners.width_mm, stiffeners.thickness_mm, PartKind.TRANSVERSE_STIFFENER
    if b and t and not (stiffeners.inertia_mm4 or stiffeners.width_to_thickness):  # flats, all alike
        widths = range(10 * int(b // 10 + 1), int(2 * b) + 1, 10)
        yield size({r"steel\.stiffener_(width|inertia)": rib}, "width_mm", widths, wording.RIB_WIDTH, b)
        thicker = [new for new in THICKNESSES if new > t]
        yield size({r"steel\.\w+_thickness": rib}, "thickness_mm", thicker, wording.RIB_THICKNESS, t)


def _with(name: str, model: Any, value: float) -> Any:
    return model.model_copy(update={name: float(value)})


def _closer(connectors: Any, pitch: float) -> Any:
    near_ends = connectors.end_pitch_mm and min(connectors.end_pitch_mm, float(pitch))
    return connectors.model_copy(update={"pitch_mm": float(pitch), "end_pitch_mm": near_ends})
