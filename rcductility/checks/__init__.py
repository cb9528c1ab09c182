"""One module a command: members to results, with their steps and warnings."""
