"""What is known about the projector."""
