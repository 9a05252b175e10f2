"""Shows the simulators the parity that a port is opened with, which a pty hides."""

import pytest
from serialx.platforms import serial_posix

from simulator.pty import note_parity


@pytest.fixture
def strict_parity(monkeypatch):
    configure = serial_posix.tcsetattr

    def tcsetattr(fd, when, attributes):
        note_parity(fd, attributes[2])
        configure(fd, when, attributes)

    monkeypatch.setattr(serial_posix, "tcsetattr", tcsetattr)
