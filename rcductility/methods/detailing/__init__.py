"""The hinge detailing rules of three standards, a module a standard.

No standard's own text was read. Each rule says how well it is sourced.
"""
