"""What a simulated projector was sent."""

from simulator.projector import Kind


def commands(sim):
    """CMD1 and CMD2 of every request."""
    return {tuple(request.frame[11:13]) for request in sim.requests}


def orders(sim):
    """CMD1, CMD2 and the data of every request that is no read."""
    return [
        (request.frame[11:13] + request.frame[17:-2]).hex(" ").upper()
        for request in sim.requests
        if request.kind is not Kind.READ
    ]
