"""Results to a table, CSV, JSON, JUnit, HTML or a plot."""
