"""The base member checks of SNiP II-23-81*, for any rule set: `bind(check, its_bases)` each of `BASE_CHECKS`.

Slenderness limits, fatigue and `columns.built_up` are left to the rule set.
"""

from . import columns, eta, lateral, local, panels, phi, strength
from .member_state import BasisCheck

BASE_CHECKS: tuple[BasisCheck, ...] = (
    strength.normal_stress,
    strength.shear,
    strength.torsion,
    strength.web_bearing,
    strength.web_stress,
    columns.central_buckling,
    columns.beam_column,
    lateral.lateral_buckling,
    local.plates,
    local.tube_wall,
    panels.web_panels,
    columns.capacities,
)
BASE_ERRATA = (
    strength.TORSION,
    phi.BEYOND_TABLES,
    phi.LATTICE,
    eta.ENVELOPE,
    columns.VLASOV,
    columns.TWISTING,
    columns.SLENDER_BEAM,
    columns.TWO_PLANES,
    lateral.THEORY,
    lateral.LONG_BEAM,
    lateral.TWO_PLANES,
    local.ECCENTRIC_WEB,
    local.REDUCED_DEPTH,
    local.BOX_FLANGE,
    panels.UNEVEN,
)
