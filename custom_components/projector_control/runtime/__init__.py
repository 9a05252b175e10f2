"""The helpers of one config entry."""
