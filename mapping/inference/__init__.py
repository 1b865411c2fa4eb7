"""Member inputs that the model implies."""

from ..members.model_view import Inference
from . import cover_plates, effective_lengths, fasteners, galvanic_contact, roles, slab, stiffeners, vertical_plane

# Where two give the same key, the first wins.
INFERENCES: dict[str, Inference] = {
    "contacts": galvanic_contact.find,
    "covers": cover_plates.find,
    "fasteners": fasteners.find,
    "planes": vertical_plane.find,
    "roles": roles.find,
    "slab": slab.find,
    "stiffeners": stiffeners.find,
    "topology": effective_lengths.find,
}
