"""Buttons that act on a simulator itself, behind Home Assistant's back."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass

from simulator.power import Phase

from ..api import Api
from ..connection import Json
from ..showroom import Exhibit, Showroom

_SCRIPT = "at_the_simulator"
_EVENT = "demo_happening"
_NOTE = (
    "These act on the simulated projector, as someone in the room would. Home"
    " Assistant finds out by asking it, which can take half a minute, or two"
    " minutes in standby."
)


async def _press_power(exhibit: Exhibit) -> None:
    simulator = exhibit.simulator
    if simulator.mains:
        simulator.switch(simulator.power.phase is Phase.STANDBY)


async def _press_input(exhibit: Exhibit) -> None:
    simulator, (one, other) = exhibit.simulator, exhibit.inputs
    if simulator.power.phase is Phase.ON:
        simulator.poke("input", other if simulator.peek("input") == one else one)


async def _toggle_fault(exhibit: Exhibit) -> None:
    if exhibit.fault:
        simulator, (item, code) = exhibit.simulator, exhibit.fault
        simulator.poke(item, 0 if simulator.peek(item) else code)


async def _toggle_mains(exhibit: Exhibit) -> None:
    await exhibit.simulator.set_mains(not exhibit.simulator.mains)


@dataclass(frozen=True)
class _Happening:
    name: str
    icon: str
    run: Callable[[Exhibit], Awaitable[None]]


_HAPPENINGS = {
    "power": _Happening("Infrared power", "mdi:remote", _press_power),
    "input": _Happening("Infrared input", "mdi:import", _press_input),
    "fault": _Happening("Fault on or off", "mdi:fan-alert", _toggle_fault),
    "mains": _Happening("Mains off or on", "mdi:power-plug-off", _toggle_mains),
}


async def add_script(api: Api) -> None:
    """Add the script by which a button reaches the demo."""
    data = {"projector": "{{ projector }}", "happening": "{{ happening }}"}
    script = {
        "alias": "At the simulator",
        "sequence": [{"event": _EVENT, "event_data": data}],
    }
    await api.request("POST", f"/api/config/script/config/{_SCRIPT}", json=script)
    await api.wait_for_state(f"script.{_SCRIPT}")


def cards(projector: str, exhibit: Exhibit) -> list[Json]:
    """Return a button for all that can happen to a projector."""
    buttons = [
        {
            "type": "button",
            "name": happening.name,
            "icon": happening.icon,
            "icon_height": "32px",
            "tap_action": {
                "action": "perform-action",
                "perform_action": f"script.{_SCRIPT}",
                "data": {"projector": projector, "happening": key},
            },
        }
        for key, happening in _HAPPENINGS.items()
        if key != "fault" or exhibit.fault
    ]
    return [
        {"type": "heading", "heading": "At the simulator"},
        *buttons,
        {"type": "markdown", "content": _NOTE, "text_only": True},
    ]


async def carry_out(api: Api, showroom: Showroom) -> None:
    """Do what the buttons ask until cancelled, through Home Assistant's restarts."""
    while True:
        with suppress(ConnectionError):
            async with api.subscribe("subscribe_events", event_type=_EVENT) as events:
                async for event in events:
                    exhibit = showroom.exhibits.get(event["data"].get("projector"))
                    happening = _HAPPENINGS.get(event["data"].get("happening"))
                    if exhibit and happening:
                        await happening.run(exhibit)
        await asyncio.sleep(1)
