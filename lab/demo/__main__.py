"""Start a real Home Assistant with simulated projectors. Ctrl-C stops it."""

import argparse
import asyncio
from contextlib import suppress
import signal
import socket
import sys

from ..process import PASSWORD, USERNAME, HomeAssistantProcess
from ..showroom import open_showroom
from .dashboard import PATH, furnish
from .happenings import carry_out

_LAMP_TIME = 8.0
_HIGHEST_PORT = 65535


async def _run(home: HomeAssistantProcess, subnet: str) -> None:
    print("Starting Home Assistant...", flush=True)
    async with open_showroom(subnet, _LAMP_TIME) as showroom, home:
        for simulator in showroom.simulators:
            simulator.power.jump(on=True)
        await furnish(home, showroom)
        buttons = asyncio.create_task(carry_out(home.api, showroom))
        print(
            f"\n  Address   {home.url}/{PATH}"
            f"\n  Username  {USERNAME}"
            f"\n  Password  {PASSWORD}"
            f"\n  Spare     {showroom.spare_host}"
            f"\n\n{len(showroom.exhibits)} simulated projectors are on the dashboard,"
            " with buttons that cause a fault or press the infrared remote."
            f"\nA {showroom.newcomer.model} waits under Settings > Devices & services."
            f" To try adding one by its address, a {showroom.spare.model} is at the"
            " spare one."
            "\nCtrl-C stops everything, and nothing is kept.",
            flush=True,
        )
        try:
            await home.run_until_stopped()
        finally:
            buttons.cancel()


async def _run_until_signal(home: HomeAssistantProcess, subnet: str) -> None:
    demo = asyncio.create_task(_run(home, subnet))

    def stop() -> None:
        # A second signal must not cut the clean-up short.
        if not demo.cancelling():
            demo.cancel()

    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(number, stop)
    with suppress(asyncio.CancelledError):
        await demo


def main() -> None:
    """Read the arguments and run."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument(
        "--port", type=int, default=8123, help="default: 8123; 0 picks a free one"
    )
    port = parser.parse_args().port
    if not 0 <= port <= _HIGHEST_PORT:
        parser.error(f"a port is a number from 0 to {_HIGHEST_PORT}")
    try:
        home = HomeAssistantProcess(port=port)
    except OSError as error:
        reason = "is not allowed" if isinstance(error, PermissionError) else "is taken"
        sys.exit(f"Port {port} {reason}. Choose another with --port.")
    # Each port has a subnet of its own, so that two demos can run at once.
    subnet = "127.{}.{}".format(*divmod(home.port, 256))
    try:
        socket.create_server((f"{subnet}.2", 0)).close()
    except OSError:
        sys.exit(
            "The projectors need more loopback addresses. On macOS, add them with:\n"
            f"  for n in 2 3 4 5 6 7 8; do sudo ifconfig lo0 alias {subnet}.$n; done"
        )
    asyncio.run(_run_until_signal(home, subnet))


main()
