"""OST 36-128-85: erection devices. Not a bridge norm: only members assigned to it are checked by it."""

from ..core import Norm

ERECTION = Norm("erection")
