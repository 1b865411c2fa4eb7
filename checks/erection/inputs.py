"""Member keys of the `erection` rule set."""

from typing import Literal

from pydantic import Field

from ..core import Positive
from ..snip.bar_inputs import BaseInputs
from ..snip.joints.bolt_inputs import FlangeJoint, FrictionBolts
from ..snip.laced import Laced
from .bars import CantileverRoot
from .deflection import DeflectionLimit
from .details import ErectionDetails
from .factors import DeviceClass
from .fillet_welds import FilletWeldGroup
from .fittings import HingePin, LostItem, LyingPipe, PlateContact, RingLink
from .ground import BallastAnchor, Crib, Deadman
from .joints import ErectionButtWeld, LooseBolts, TubeFlange
from .lattice import LatticeMast
from .launching import Launching, Rollers
from .lengths import PostScheme, RopeStays
from .loads import CraneGround, DeviceLoad, Guy, Platform, Sling, WindLoad
from .lugs import LiftingLug
from .materials import Product
from .members import DeformedShape
from .nails import ShotNails
from .slenderness import Kind


class ErectionInputs(BaseInputs):
    gamma_nm: float | None = Field(
        default=None, ge=0.8, le=2, description="γnm; divides resistances. Default: Table 4."
    )
    device_class: DeviceClass | None = Field(
        default=None,
        description="Masts, booms and portals; spreaders and grips; supports, transport and bracing; racks and jigs; "
        "scaffolds and ladders.",
    )
    capacity_t: Positive | None = Field(default=None, description="Rated capacity of rigging or a gripping device.")
    repeated_use: bool | None = Field(default=None, description="The device is loaded more than once. Default: true.")
    structure_group: Literal[1, 2, 3] | None = Field(
        default=None, description="Group of Appendix 2. Default: 1 with dynamic_load, 3 for storage and safety, else 2."
    )
    rolled_as: Product | None = Field(default=None, description="The product in Appendix 9. Default: by the section.")
    strength_group: Literal[1, 2] | None = Field(default=None, description="Of ВСт3 made to TU 14-1-3023-80.")
    slenderness_as: Kind | None = Field(default=None, description="The item of Table 5. Default: by the role.")
    restraint_y: PostScheme | None = Field(default=None, description="Derive the effective length about y.")
    restraint_z: PostScheme | None = Field(default=None, description="Derive the effective length about z.")
    cantilever: CantileverRoot | None = Field(
        default=None, description="Adds the lateral force of 3.5; doubles the default effective lengths and the span."
    )
    second_order: DeformedShape | None = Field(default=None, description="Also check by the deformed shape (7.1.4).")
    stays: RopeStays | None = Field(default=None, description="Prestressed rope stays of a strut (7.4).")
    slender_web: Literal["stiffened", "unstiffened"] | None = Field(
        default=None, description="Let the web of an I with equal flanges buckle (7.6)."
    )
    deflection: DeflectionLimit | None = Field(default=None, description="The limit of deflection (Table 12).")
    lattice: LatticeMast | None = Field(default=None, description="A mast of three or four laced chords.")
    laced: Laced | None = Field(default=None, description="The lacing or battens of a built-up strut.")
    load: DeviceLoad | None = Field(default=None, description="Gives the design load by Table 1.")
    wind: WindLoad | None = Field(default=None, description="Gives the wind loads of 3.7.")
    platform: Platform | None = Field(default=None, description="Gives the live loads of 3.6; checks the width.")
    crane_ground: CraneGround | None = Field(default=None, description="The ground under a crawler crane.")
    sling: Sling | None = Field(default=None, description="Gives a sling's force; its strength is not checked.")
    guy: Guy | None = Field(default=None, description="Gives a guy's pretension; its strength is not checked.")
    crib: Crib | None = Field(default=None, description="A sleeper crib.")
    deadman: Deadman | None = Field(default=None, description="A buried anchor.")
    ballast_anchor: BallastAnchor | None = Field(default=None, description="A surface anchor.")
    launching: Launching | None = Field(default=None, description="The forces to pull and to brake a launch.")
    rollers: Rollers | None = Field(default=None, description="Roller bogies.")
    ring_link: RingLink | None = Field(default=None, description="A round link.")
    lug: LiftingLug | None = Field(default=None, description="A lifting lug.")
    pin: HingePin | None = Field(default=None, description="A hinge pin.")
    plate_contact: PlateContact | None = Field(default=None, description="End bearing, or a pull through a plate.")
    lying_pipe: LyingPipe | None = Field(default=None, description="A large pipe in storage, and its tilting band.")
    butt_weld: ErectionButtWeld | None = Field(default=None, description="A butt weld.")
    fillet_welds: FilletWeldGroup | None = Field(default=None, description="A group of fillet welds.")
    plain_bolts: LooseBolts | None = Field(default=None, description="Bolts with no controlled tension.")
    friction_bolts: FrictionBolts | None = Field(default=None, description="A friction or friction-bearing joint.")
    flange_joint: FlangeJoint | None = Field(default=None, description="An end-plate splice in tension.")
    tube_flange: TubeFlange | None = Field(default=None, description="A ribbed flange joint of a tube.")
    nails: ShotNails | None = Field(default=None, description="A joint on shot-fired nails.")
    details: ErectionDetails | None = Field(default=None, description="Sizes for the detailing rules of section 11.")
    also_has: tuple[LostItem, ...] = Field(
        default=(), description="Parts whose method the text has lost; each is reported as not checked."
    )
