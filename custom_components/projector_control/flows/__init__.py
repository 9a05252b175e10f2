"""The steps of the config flow, one way of adding a projector to a file."""
