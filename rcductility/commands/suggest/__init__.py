"""`suggest`: the lightest buildable changes that make a failing member pass `check`."""
