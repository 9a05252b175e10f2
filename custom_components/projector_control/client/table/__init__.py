"""What a model is: rows of settings, keys, and their names."""
