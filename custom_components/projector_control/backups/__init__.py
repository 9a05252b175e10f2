"""Named backups in Home Assistant's storage."""
