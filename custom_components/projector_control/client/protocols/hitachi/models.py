"""Every model that speaks in BE EF frames."""

from .cp_x380w import CP_X380W, MP8749
from .cp_x_series import CP_X_SERIES
from .network import NETWORK

MODELS = (CP_X_SERIES, CP_X380W, MP8749, NETWORK)
