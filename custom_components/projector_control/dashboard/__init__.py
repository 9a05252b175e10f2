"""What the cards need beyond entities and actions."""
