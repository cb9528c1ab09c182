"""One module a paper or standard: pure functions in N, mm and rad, unless they say otherwise."""
