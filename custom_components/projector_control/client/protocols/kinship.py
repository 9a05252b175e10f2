"""Which tables can describe one and the same projector."""

from ..table.model import Model
from ..table.names import fold
from .catalog import driver_for
from .pjlink.driver import PjlinkDriver
from .sony_adcp.driver import SonyAdcpDriver
from .sony_vpl.driver import SonyVplDriver

_IN_ONE_UNIT = {SonyAdcpDriver, SonyVplDriver}


def could_be_one_unit(one: Model, other: Model) -> bool:
    """Whether one projector can answer as both tables do, whatever its model."""
    drivers = {driver_for(one), driver_for(other)}
    if PjlinkDriver not in drivers:
        return len(drivers) == 1 or drivers == _IN_ONE_UNIT
    if not all(driver.ports for driver in drivers):
        return False
    ours, theirs = _makers(one), _makers(other)
    return not (ours and theirs) or not ours.isdisjoint(theirs)


def _makers(model: Model) -> set[str]:
    """Return who may have made a unit. It is empty if that could be anyone."""
    driver = driver_for(model)
    if driver is PjlinkDriver:
        names = [] if model.maker == driver.unrecognized.maker else [model.maker]
    else:
        names = [model.maker]
        names += [name for m in driver.models for name in (m.maker, *m.other_names)]
    return {fold(name.partition(" ")[0]) for name in names}
