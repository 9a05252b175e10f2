"""The steps of the config flow. Each way of adding a projector has its own file."""
