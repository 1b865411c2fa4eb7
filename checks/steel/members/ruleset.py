"""The checks of this part of the norm."""

from .. import STEEL
from . import local
from .capacities import capacities
from .fatigue import fatigue
from .flexural import flexural_buckling
from .lateral import lateral_buckling
from .reversal import stress_reversal
from .shear import shear_strength, web_stress
from .slenderness import slenderness_limit
from .strength import axial_strength, bending_strength, combined_strength
from .tube_wall import tube_shear_buckling

CHECKS = (
    axial_strength,
    bending_strength,
    combined_strength,
    shear_strength,
    web_stress,
    stress_reversal,
    flexural_buckling,
    lateral_buckling,
    local.web_buckling,
    local.flange_buckling,
    tube_shear_buckling,
    slenderness_limit,
    fatigue,
    capacities,
)
BY_MOMENT = (
    bending_strength,
    combined_strength,
    web_stress,
    flexural_buckling,
    lateral_buckling,
    local.web_buckling,
    local.flange_buckling,
    fatigue,
)
BETWEEN_ROWS = STEEL.rule(
    "moment_between_rows", "9.1.1", "", "Moment between the force rows", "Момент между строками усилий"
)
