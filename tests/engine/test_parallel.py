"""Work shared between processes."""

import subprocess
import sys

DYING = """
import os, time
from checker.parallel import in_order

def die(item):
    time.sleep(0.2)
    os._exit(1)

if __name__ == "__main__":
    list(in_order(die, [bytes(2**20)] * 8, 2))
"""


def test_workers_that_die_while_large_items_wait_end_the_run(tmp_path):
    (script := tmp_path / "dying.py").write_text(DYING)
    ended = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60, check=False)
    assert (ended.returncode, "BrokenProcessPool" in ended.stderr) == (1, True)
