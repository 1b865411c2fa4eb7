"""The checks and errata of this part of the norm."""

from ...core import Rule, Text
from .. import buckling, fatigue_factor, materials, net, plasticity
from . import local
from .capacities import capacities
from .end_moments import END_MOMENTS
from .fatigue import fatigue
from .flexural import flexural_buckling
from .lateral import lateral_buckling
from .reversal import stress_reversal
from .shear import shear_strength, web_stress
from .slenderness import COLUMNS, slenderness_limit
from .strength import axial_strength, bending_strength, combined_strength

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
BETWEEN_ROWS = Rule(
    "steel.moment_between_rows", "9.1.1", "", Text("Moment between the force rows", "Момент между строками усилий")
)
ERRATA = (
    materials.GAMMA_M,
    materials.OUTSIDE_CLASSES,
    net.STAGGERED,
    net.SHEAR_LAG,
    plasticity.BLANKS,
    plasticity.PSI_EDGES,
    buckling.CELLS,
    buckling.SHIFTED_COLUMN,
    buckling.GREAT_ECCENTRICITY,
    buckling.GREAT_SLENDERNESS,
    buckling.SHAPE_FACTOR,
    END_MOMENTS,
    local.SHEARED,
    local.TUBE,
    COLUMNS,
    fatigue_factor.BEYOND_TABLE_29,
)
