"""How many random cases a test takes."""

import os


def seeds(usual):
    """CI keeps a few. NBRCHECK_TEST_SEEDS asks for more: a count, or a range such as 200-400."""
    first, _, end = os.environ.get("NBRCHECK_TEST_SEEDS", str(usual)).rpartition("-")
    return range(int(first or 0), int(end))
