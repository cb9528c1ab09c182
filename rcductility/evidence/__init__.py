"""What the models are held against: published figures, laboratory tests and the refit."""
