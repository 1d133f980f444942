"""The compiled modules under Python's debugging allocator, which ends the process at a write outside an object."""

import os
import subprocess
import sys
from pathlib import Path

from tests.builders import encoded, point, slab, submission

EXAMPLES = Path(__file__).parents[2] / "examples"
CHECKING = """
import sys, checker
from pathlib import Path
from checker.working import given, step

chain = given("a", 1.0)
for _ in range(500):  # Freeing objects nested this deep is put off, by a link in the header of each.
    chain = step("b", chain + 1)
del chain
for name in sys.argv[1:]:
    print(checker.check(Path(name)).verdict)
"""


def test_checks_leave_the_heap_whole(tmp_path):
    loads = [point(1, 0.14 * (n + 1), name=str(n)) for n in range(40)]
    (crowded := tmp_path / "crowded.json").write_bytes(encoded(submission(slab(loads=loads))))
    designs = [crowded, *(EXAMPLES / f"{name}.json" for name in ("shed", "girder", "beam", "column-in-service"))]
    command, env = [sys.executable, "-c", CHECKING, *designs], os.environ | {"PYTHONMALLOC": "debug"}
    ended = subprocess.run(command, env=env, capture_output=True, text=True, timeout=120, check=False)
    assert (ended.returncode, ended.stderr, len(ended.stdout.split())) == (0, "", len(designs))
