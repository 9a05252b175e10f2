"""Telling a hung ADCP service from a projector that has gone."""

from collections.abc import Mapping

from ...errors import ProjectorError
from ...table.unit_id import same_unit
from ...transport.endpoint import Connection
from ...transport.pool import Wires
from ...transport.request import Priority, priority
from ..sony_vpl.driver import SonyVplDriver


async def answers_by_sdcp(
    wires: Wires, connection: Connection, nameplate: Mapping[str, str]
) -> bool:
    """Whether this very projector answers PJ Talk at its address."""
    if connection.host is None or "serial_number" not in nameplate:
        return False
    model = SonyVplDriver.unrecognized
    there = Connection(host=connection.host, community=connection.community)
    driver = SonyVplDriver(wires, there, model, {})
    theirs = {}
    try:
        # Nobody waits for this, so silence gets no second try.
        with priority(Priority.REFRESH):
            # Serial numbers repeat from one model to the next.
            for key in ("serial_number", "model_name"):
                row = model.settings[key]
                theirs[key] = row.decode(await driver.read(row, {}))
                if same_unit(nameplate, theirs) is False:
                    return False
    except ProjectorError:
        return False
    finally:
        await driver.close()
    return same_unit(nameplate, theirs) is True
