"""Every driver and every model."""

from collections.abc import Mapping

from ..table.model import Model
from .driver import Driver
from .hitachi.driver import HitachiDriver
from .pjlink.driver import PjlinkDriver
from .sony_adcp.driver import SonyAdcpDriver
from .sony_vph.driver import SonyVphDriver
from .sony_vpl.driver import SonyVplDriver

# Where a projector speaks two protocols, the earlier one reaches more of it.
DRIVERS: tuple[type[Driver], ...] = (
    SonyAdcpDriver,
    SonyVplDriver,
    HitachiDriver,
    SonyVphDriver,
    PjlinkDriver,
)

MODELS: Mapping[str, Model] = {
    model.id: model for driver in DRIVERS for model in driver.models
}


def driver_for(model: Model) -> type[Driver]:
    """Return the driver that speaks to a model."""
    return next(driver for driver in DRIVERS if driver.protocol == model.protocol)


def has_network_port(model: Model) -> bool:
    """Whether a model can be reached without a serial bridge."""
    return model.networked and bool(driver_for(model).ports)
