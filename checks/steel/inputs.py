"""All member keys of the steel norm."""

from .frames.inputs import FrameInputs
from .joints.inputs import JointInputs
from .members.inputs import BarInputs
from .plate_girders.inputs import PlatedInputs


class SteelInputs(BarInputs, PlatedInputs, JointInputs, FrameInputs):
    """Each part of the norm declares its own keys."""
