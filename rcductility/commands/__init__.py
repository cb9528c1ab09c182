"""A module or folder a command, and the runner. `listing` names them."""
