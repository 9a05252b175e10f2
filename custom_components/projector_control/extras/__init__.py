"""Features that lean on other parts of Home Assistant."""
