"""Member inputs that the model implies."""

from ..survey import Finder
from . import contacts, covers, fasteners, planes, roles, slab, stiffeners, topology

# Where two give the same key, the first wins.
FINDERS: dict[str, Finder] = {
    "contacts": contacts.find,
    "covers": covers.find,
    "fasteners": fasteners.find,
    "planes": planes.find,
    "roles": roles.find,
    "slab": slab.find,
    "stiffeners": stiffeners.find,
    "topology": topology.find,
}
