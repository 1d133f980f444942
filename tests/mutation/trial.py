"""The pytest plugin that puts each mutant, in a process of its own, through the tests that reach it."""

import csv
import gc
import inspect
import os
import pickle
import signal
import time
import zlib
from collections import Counter
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from checker.engine.registry import installed
from tests.mutation import coverage
from tests.mutation.mutants import FOLDERS, ROOT, apply, functions, mutants

KEPT = ROOT / "build" / "mutation"
HANG = 20  # seconds of processor time


def reasons():
    """Why each accepted survivor does not matter."""
    found = {}
    for path in sorted((Path(__file__).parent / "survivors").glob("*.tsv")):
        with path.open(encoding="utf-8", newline="") as file:
            found |= {tuple(row[:3]): row[3] for row in csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)}
    return found


def _passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


def _version(item):
    """It changes with the test's own source or its case."""
    case = repr(getattr(getattr(item, "callspec", None), "params", ""))
    return item.nodeid, zlib.crc32((inspect.getsource(item.function) + ("" if " at 0x" in case else case)).encode())


def _load(name, empty):
    return pickle.loads((KEPT / name).read_bytes()) if (KEPT / name).exists() else empty


def _save(name, value):
    KEPT.mkdir(parents=True, exist_ok=True)
    (draft := KEPT / f"{os.getpid()}.draft").write_bytes(pickle.dumps(value))
    draft.replace(KEPT / name)


class Trial:
    def __init__(self, paths, seconds, *, partial):
        """In a `partial` run, a kill stands although the test that made it is not among those collected."""
        self.mutants, self.seconds, self.partial, self.survivors = list(mutants(paths)), seconds, partial, []

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise session.Interrupted("the tests could not be collected")
        installed()
        self.items = {_version(item): item for item in session.items}
        self._trace()
        for item in session.items[:: len(session.items) // 20 + 1]:  # What is built on first use is then inherited.
            _passes(item)
        coverage.forget()
        functions()
        gc.freeze()
        for file in dict.fromkeys(mutant.file for mutant in self.mutants):
            self._try([mutant for mutant in self.mutants if mutant.file == file])
        return True

    def _trace(self):
        sources = sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py"))
        name = f"lines-{zlib.crc32(b''.join(map(Path.read_bytes, sources))):x}"
        self.reached = _load(name, {})
        for test, item in self.items.items():
            if test not in self.reached:
                passed, lines = coverage.traced(lambda item=item: _passes(item))
                if not passed:
                    pytest.exit(f"{item.nodeid} fails with no mutant", 2)
                self.reached[test] = lines
        _save(name, self.reached)

    def _try(self, of_file):
        """A mutant is known by the test that kills it, or by the set of those that it has survived."""
        name, accepted = of_file[0].file.replace("/", "."), reasons()
        known, kills = _load(name, {}), []
        for mutant in of_file:
            outcome = known.get(mutant.key, set())
            if isinstance(outcome, tuple) and outcome not in self.items:
                collected = {name.partition("::")[0] for name, _ in self.items}
                outcome = outcome if self.partial and outcome[0].partition("::")[0] not in collected else set()
            if isinstance(outcome, set) and mutant.key not in accepted:
                outcome = known[mutant.key] = self._run(mutant, self._in_order(mutant, outcome, kills), outcome)
            if isinstance(outcome, tuple):
                kills.append((mutant.line, outcome))
            else:
                self.survivors.append((mutant, len(outcome)))
        _save(name, known)

    def _in_order(self, mutant, survived, kills):
        """First those that killed its neighbours, and then a few of each test function in turn."""
        places, worth, turns = coverage.lines_of(mutant.file, mutant.line), Counter(), Counter()
        for line, test in kills:
            worth[test] += 1 / (1 + abs(line - mutant.line))
        reaching = {}
        for test in sorted(self.items.keys() - survived, key=lambda test: zlib.crc32(test[0].encode())):
            if any(line in self.reached[test].get(file, ()) for file, line in places):
                function = test[0].partition("[")[0]
                turns[function] += 1
                reaching[test] = -worth[test], "recomputed" not in function, turns[function]
        return sorted(reaching, key=reaching.get)

    def _run(self, mutant, tests, survived):
        if not tests:
            return survived
        reading, writing = os.pipe()
        if not (child := os.fork()):
            self._in_child(mutant, tests, writing)
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            passed = len(pipe.read())
        return tests[passed] if os.waitpid(child, 0)[1] else survived | set(tests[:passed])

    def _in_child(self, mutant, tests, pipe):
        """Writes a byte for each test that passes, and exits with 1 at the first that does not."""
        code = 1
        try:
            apply(mutant)
            for test in tests:
                signal.setitimer(signal.ITIMER_PROF, HANG)
                if not _passes(self.items[test]):
                    return
                if test is tests[-1] or time.process_time() > self.seconds:
                    signal.setitimer(signal.ITIMER_PROF, 0)
                    code = 0
                os.write(pipe, b".")
                if not code:
                    return
        finally:
            os._exit(code)

    def report(self):
        accepted = reasons()
        left = [(mutant, tried) for mutant, tried in self.survivors if mutant.key not in accepted]
        for mutant, tried in left:
            print(f"{mutant.line} ({tried} tests)", *mutant.key, sep="\t")
        killed, explained = len(self.mutants) - len(self.survivors), len(self.survivors) - len(left)
        print(f"{len(self.mutants)} mutants: {killed} killed, {explained} survive with a reason, {len(left)} without")
        return 1 if left else 0
