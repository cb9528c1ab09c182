"""Text to a validated, frozen member: units, readers, and errors with their place."""
