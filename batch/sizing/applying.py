"""A larger section for one failing member, as an edit of the open model."""

from __future__ import annotations

from dataclasses import dataclass

import ifcopenshell

from ...common.text import Text
from ...ifc_io.new_profiles import NewProfile
from ...ifc_io.records import Vector
from ...ifc_io.resizing import Resizer
from ...mapping.catalogues.tables import Catalogue
from ..pipeline import Checked
from .choosing import Choice, unmet
from .families import families_of, may_rename


@dataclass(frozen=True, eq=False)
class Remedy:
    text: Text
    profile: NewProfile
    ups: dict[int, Vector]
    rename: bool


def advised_change(
    file: ifcopenshell.file, checked: Checked, step_id: int, catalogue: Catalogue | None = None
) -> Remedy | None:
    """With the forces as they are. None if the member does not fail, cannot be resized, or no section cures it."""
    pairs = zip(checked.prepared_members, checked.result.members, strict=True)
    member, result = next(((m, r) for m, r in pairs if r.step_id == step_id and r.failed), (None, None))
    families = families_of(file, checked.model, [member], catalogue or Catalogue())[0] if member else []
    if not (member and result and families):
        return None
    (family,) = families
    family.margin, choice = 1.0, Choice(family, [member], [result], checked.result.settings)
    choice.let_be = {key for key, check in unmet(result) if check not in result.failed}
    if choice.is_sound or (found := choice.lightest(lighter=False)) is None:
        return None
    family.change, family.changed = found
    return Remedy(found[0].describe(member), family.profile(), family.ups, may_rename(checked.model.project))


def apply_change(file: ifcopenshell.file, remedy: Remedy) -> set[int]:
    """Returns the step ids of the members whose shape changed. A profile or a type that others use is copied."""
    return Resizer(file).resize(remedy.ups, remedy.profile, rename=remedy.rename)
