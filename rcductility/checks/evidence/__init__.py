"""`validate`: published figures, recomputed through the same commands that users run."""
