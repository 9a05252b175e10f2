"""Marks what a table offers twice, so that a list of settings can show it once."""

from collections.abc import Mapping
from typing import Any

from .settings import Setting


def mark_doubles(rows: Mapping[str, Setting], described: dict[str, Any]) -> None:
    """Add `same_as` to the described rows and fields that another row reaches too.

    A unit may lack that other row. Nothing is marked then, since nothing is doubled.
    """
    for row in rows.values():
        if row.same_as in rows:
            described[row.key]["same_as"] = row.same_as
        if row.field_of and row.field_of[0] in rows:
            record, field = row.field_of
            described[record]["fields"][field]["same_as"] = row.key
    for description in described.values():
        others = [
            each.get("same_as") for each in description.get("fields", {}).values()
        ]
        # A record that has no field left to show points to the row of its first.
        if others and all(others):
            description["same_as"] = others[0]
