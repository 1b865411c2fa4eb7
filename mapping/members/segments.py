"""A girder made of segments is checked once: whole, or segment by segment if the forces name the segments."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...checks.core.group import LEF_KEYS
from ...common.text import default, info, need
from .member import PreparedMember
from .model_view import InferredInput

WITH_THE_WHOLE = info(
    "mapping.checked_with_whole", "Checked as a part of {name}.", "Проверяется в составе элемента {name}."
)
BY_ITS_PIECES = info("mapping.checked_by_pieces", "Checked segment by segment.", "Проверяется по отдельным блокам.")
WHOLE_LENGTH = default(
    "mapping.lef_of_whole",
    "The effective length of a segment is taken as the length of the whole member; set lef_*_m if it differs.",
    "Расчётная длина блока принята равной длине всего элемента; иначе задайте lef_*_m.",
)
OTHER_STEEL = need(
    "mapping.piece_of_other_steel",
    "Its parts are of different materials: give the weakest grade to the whole member and its parts by a rule.",
    "Части элемента из разных материалов: задайте правилом самую слабую марку всему элементу и его частям.",
)
RIB_WITH_FORCES = need(
    "mapping.rib_with_forces",
    "A lengthwise rib of this girder has forces of its own, so the girder's rows may leave out the rib's share: give "
    "the girder the forces of its whole section, and the ribs none.",
    "Продольному ребру этой балки заданы собственные усилия, и в строках балки может не быть его доли: задайте балке "
    "усилия всего сечения, а рёбрам не задавайте.",
)


def settle_pieces(members: Sequence[PreparedMember]) -> list[InferredInput]:
    """Put the pieces or the whole out of scope. Returns the effective lengths of the pieces that are checked."""
    for rib in (member for member in members if member.stiffens and member.forces):
        rib.out_of_scope = None
        for girder in (
            rib.stiffens if (rib.length_mm or 0) > max(g.section.h for g in rib.stiffens if g.section) else ()
        ):
            girder.blockers += () if RIB_WITH_FORCES in girder.blockers else (RIB_WITH_FORCES,)
    pieces: dict[int, list[PreparedMember]] = defaultdict(list)
    for member in members:
        if member.record.part_of is not None:
            pieces[member.record.part_of].append(member)
    found = []
    for whole in members:
        own = pieces.get(whole.record.step_id)
        if not own or whole.out_of_scope:
            continue
        by_pieces = not whole.forces and any(piece.forces for piece in own)
        if by_pieces:
            whole.out_of_scope = BY_ITS_PIECES
        for piece in own:
            if not by_pieces and not piece.forces:
                if piece.material.grade and piece.material.grade != whole.material.grade:
                    whole.blockers += (OTHER_STEEL,)
                piece.out_of_scope = WITH_THE_WHOLE.format(name=whole.record.name or whole.record.global_id)
            elif whole.length_mm:
                found += [
                    InferredInput(piece.record.step_id, k, whole.length_mm / 1e3, (WHOLE_LENGTH,)) for k in LEF_KEYS
                ]
    return found
