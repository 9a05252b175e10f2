"""Every driver and every model."""

from collections.abc import Mapping

from .driver import Driver
from .hitachi.driver import HitachiDriver
from .model import Model
from .sony_adcp.driver import SonyAdcpDriver
from .sony_vph.driver import SonyVphDriver
from .sony_vpl.driver import SonyVplDriver

# Where a projector speaks two protocols, the earlier one reaches more of it.
DRIVERS: tuple[type[Driver], ...] = (
    SonyAdcpDriver,
    SonyVplDriver,
    HitachiDriver,
    SonyVphDriver,
)

MODELS: Mapping[str, Model] = {
    model.id: model for driver in DRIVERS for model in driver.models
}


def driver_for(model: Model) -> type[Driver]:
    """Return the driver that speaks to a model."""
    return next(driver for driver in DRIVERS if driver.protocol == model.protocol)
