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


INTERRUPTED = """
import multiprocessing, os, signal, sys
from checker.parallel import in_order

multiprocessing.set_start_method("fork")
os.register_at_fork(after_in_parent=lambda: signal.raise_signal(signal.SIGINT))
try:
    list(in_order(abs, range(8), 2))
except KeyboardInterrupt:
    sys.exit(130)
"""


def test_a_ctrl_c_that_comes_while_a_worker_is_forked_is_not_lost():
    ended = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True, text=True, timeout=60, check=False)
    assert (ended.returncode, ended.stderr) == (130, "")
