"""The checks of this part of the norm."""

from ..members.detailing import detailing
from ..members.grades import grade
from ..members.torsion import torsion
from ..orthotropic_deck.cross_beams import cross_beams
from ..orthotropic_deck.strength import deck_fatigue, deck_strength
from .bearing_stiffeners import bearing_posts
from .distortion import distortion
from .flanges import flange_buckling
from .open_girders import open_girders
from .point_loads import point_loads, splices
from .stiffener_buckling import stiffener_buckling
from .stiffeners import stiffener_sizes
from .webs import web_buckling

CHECKS = (
    grade,
    torsion,
    distortion,
    open_girders,
    web_buckling,
    flange_buckling,
    stiffener_sizes,
    stiffener_buckling,
    bearing_posts,
    point_loads,
    splices,
    deck_strength,
    cross_beams,
    deck_fatigue,
    detailing,
)
