"""Bytes to entries with their places: YAML, tables, demands and records."""
