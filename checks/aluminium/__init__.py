"""SP 443.1325800: bridges with aluminium alloy structures."""

from ..core import Norm

ALUMINIUM = Norm("aluminium")
