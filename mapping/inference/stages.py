"""The inferences, by the stage of the pipeline that runs them. Where two give the same key, the first wins."""

from __future__ import annotations

from collections.abc import Mapping

from ...common.errors import strict
from ...common.text import limit
from ..members.member import PreparedModel
from ..members.model_view import Inference
from . import (
    cover_plates,
    effective_lengths,
    fabrication,
    fasteners,
    galvanic_contact,
    plan_curvature,
    roles,
    slab,
    stiffeners,
    vertical_plane,
    web_connections,
)

FROM_GEOMETRY: dict[str, Inference] = {
    "galvanic contact": galvanic_contact.find,
    "fasteners": fasteners.find,
    "vertical plane": vertical_plane.find,
    "fabrication": fabrication.find,
    "plan curvature": plan_curvature.find,
    "roles": roles.find,
    "slab": slab.find,
}
FROM_FORCES: dict[str, Inference] = {
    "cover plates": cover_plates.find,  # a cover on one flange bends a member that has an axial force
    "stiffeners": stiffeners.find,  # a flat that has forces is a bar, not a rib
    "web connections": web_connections.find,
    "effective lengths": effective_lengths.find,
}

INFERENCE_FAILED = limit(
    "mapping.finder_failed",
    "The program failed while reading {what} from the model ({error}): please report this.",
    "Сбой программы при поиске {what} в модели ({error}): сообщите о нём разработчикам.",
)


def infer(model: PreparedModel, inferences: Mapping[str, Inference]) -> None:
    """An inference that raises keeps every member from passing: the defaults that stand in for it may be unsafe."""
    view = model.view()
    for name, inference in inferences.items():
        try:
            model.keep(list(inference(view)))
        except Exception as error:
            if strict():
                raise
            note = INFERENCE_FAILED.format(what=name, error=repr(error))
            model.warnings.append(note)
            for member in model.members:
                member.blockers += (note,)
                member.failed_inference = note
