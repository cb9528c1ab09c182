"""A member bent one way under one load: its core, analysis, anchorage, shear and pushover."""
