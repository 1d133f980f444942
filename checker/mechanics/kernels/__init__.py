"""The inner loops of the solvers, on plain floats and lists.

A stage needs some hundreds of solves that take a few dozen operations each, too few for numpy to pay for its calls.
These modules are compiled where a C compiler is at hand (see `checker.compiled`), and give the same numbers where not.
"""
