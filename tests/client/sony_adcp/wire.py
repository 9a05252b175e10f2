"""What a simulated projector has received."""

from simulator.projector import Kind


def lines(sim, *kinds):
    return [
        request.frame.decode().removesuffix("\r\n")
        for request in sim.requests
        if not kinds or request.kind in kinds
    ]


def orders(sim):
    """Return every line that could have changed something."""
    return lines(sim, Kind.WRITE, Kind.KEY, Kind.STEP, Kind.RUN)


def descriptions_asked(sim):
    return [line for line in lines(sim) if line.endswith(("--info", "--range"))]
