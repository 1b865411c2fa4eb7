"""The base member checks of SNiP II-23-81*, for any rule set: `bind(check, its_bases)` each of `BY_MOMENT`.

Slenderness limits, fatigue and `columns.built_up` are left to the rule set. So is `strength.web_bearing`, which must
not be tried on the rows that stand for a peak of the moment: their shears would read as point loads.
"""

from . import columns, lateral, local, panels, strength
from .member_state import BasisCheck
from .tube_wall import tube_shear_buckling

BY_MOMENT: tuple[BasisCheck, ...] = (
    strength.normal_stress,
    strength.shear,
    strength.torsion,
    strength.web_stress,
    columns.central_buckling,
    columns.beam_column,
    lateral.lateral_buckling,
    local.plates,
    local.tube_wall,
    tube_shear_buckling,
    panels.web_panels,
    columns.capacities,
)
