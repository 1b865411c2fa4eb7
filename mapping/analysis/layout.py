"""The bars of a model with their contacts, supports and deck: all that is known before the frame is cut up."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...analysis.frame import Floats
from ..members.member import PreparedMember, PreparedModel
from ..project.analysis import Analysis
from . import faults
from .bars import sort_members
from .contacts import Contact, Prisms, find_contacts
from .deck_surface import plan_deck, rough_line
from .declared_joints import DeclaredJoints
from .elements import family_of
from .joining import Wishes, fittings, part_spans
from .solids import METALS, read_solids
from .structural_model import Remark
from .supports import NO_SUPPORTS, Seat, bearings, stated_supports


def expects_traffic(members: Sequence[PreparedMember], stated: Analysis) -> bool:
    """An erection device carries none, unless the project file gives it some."""
    traffic, checked = stated.traffic, [member for member in members if not member.out_of_scope]
    device = bool(checked) and all(member.user_inputs.norm == "erection" for member in checked)
    return not device or bool(traffic.AK or traffic.NK or traffic.vehicles)


class Layout:
    def __init__(self, model: PreparedModel, stated: Analysis) -> None:
        self.model, self.stated = model, stated
        found = sort_members(model)
        self.bars, self.remarks = found.bars, found.remarks
        self.seats: list[Seat] = []
        if not self.bars:
            self.remarks.append(Remark(faults.NO_BARS))
            return
        self.prisms = Prisms(self.bars, stated.gap_mm)
        if parts := fittings(self.bars, self.prisms):
            self.remarks.append(Remark(faults.WITHIN_A_JOINT, None, tuple(sorted(bar.index for bar in parts))))
            self.bars = [bar for bar in self.bars if bar not in parts]
            self.prisms = Prisms(self.bars, stated.gap_mm)
        self.wishes, self.declared = Wishes(model, self.bars), DeclaredJoints(model, self.bars)
        self.remarks += self.declared.remarks(slab_given=stated.deck.slab_mm is not None)
        self.contacts, self.breaks = self._join(self._find_seats())
        self.solids, unweighed = read_solids(model, self.bars)
        self.remarks += unweighed if stated.self_weight else []
        rough = rough_line(self.bars, self.contacts, np.array([seat.point for seat in self.seats]))
        on_deck = any(load.deck_kPa or load.deck_kN_m for load in stated.loads) or stated.deck.slab_mm
        needed = bool(on_deck or stated.deck.model_fields_set) or expects_traffic(model.members, stated)
        self.plan = plan_deck(model, stated.deck, self.bars, self.contacts, self.solids, rough, needed=needed)
        self.remarks += self.plan.remarks if on_deck or {"traffic", "horizontal"} & set(stated.actions) else []
        if others := [bar for bar in self.bars if family_of(bar) not in METALS]:
            self.remarks.append(faults.about(faults.NOT_METAL_BARS, others))

    def _find_seats(self) -> list[Seat]:
        found = list(stated_supports(self.model, self.stated.supports, self.prisms))
        found = found or self.declared.seats(self.prisms) or bearings(self.model, self.prisms)
        self.seats = [seat for seat in found if isinstance(seat, Seat)]
        self.remarks += [remark for remark in found if isinstance(remark, Remark)] if found else [Remark(NO_SUPPORTS)]
        return self.seats

    def _join(self, seats: Sequence[Seat]) -> tuple[list[Contact], list[Floats]]:
        contacts, doubles = find_contacts(self.prisms)
        if doubles:
            self.remarks.append(faults.about(faults.DOUBLES, [bar for pair in doubles for bar in pair]))
        contacts, breaks = part_spans(contacts, seats, self.wishes)
        self.remarks += [Remark(faults.MOVEMENT_JOINT.format(at=faults.place(at)), at) for at in breaks[:1]]
        return self.wishes.applied(self.declared.applied(contacts)), breaks
