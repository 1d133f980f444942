"""Which tests reach which lines."""

import ast
import gc
import sys
from functools import cache

from tests.mutation.mutants import FOLDERS, ROOT

_TRACED = (*FOLDERS, "checker/intake")  # which reads some of the analysis's constants
_PREFIXES = tuple(str(ROOT / folder) for folder in _TRACED)


@cache
def _caches():
    return [
        item
        for item in gc.get_objects()
        if type(item) is type(_caches) and item.__module__.startswith(("checker.analysis", "rules"))
    ]


def forget():
    """What pieces share would hide a line from all but the first test to reach it."""
    for cached in _caches():
        cached.cache_clear()


def traced(run):
    """What `run` returns, and the lines that it reaches, by file."""
    lines = {}

    def on_call(frame, *_):
        if not frame.f_code.co_filename.startswith(_PREFIXES):
            return None
        seen = lines.setdefault(frame.f_code.co_filename, set())

        def on_line(frame, *_):
            seen.add(frame.f_lineno)
            return on_line

        return on_line

    forget()
    sys.settrace(on_call)
    try:
        return run(), {file.removeprefix(f"{ROOT}/"): frozenset(seen) for file, seen in lines.items()}
    finally:
        sys.settrace(None)


@cache
def _tree(file):
    return ast.parse((ROOT / file).read_text())


@cache
def lines_of(file, line):
    """The (file, line) at which a mutant can take effect: its own statement, or every use of the constant it is in."""
    holding = [n for n in ast.walk(_tree(file)) if isinstance(n, ast.stmt) and n.lineno <= line <= n.end_lineno]
    if not holding:  # in a decorator
        return [(file, line)]
    if any(isinstance(node, ast.FunctionDef) for node in holding):
        inner = holding[-1]
        last = inner.body[0].lineno - 1 if isinstance(inner, ast.If | ast.For | ast.While) else inner.end_lineno
        return [(file, at) for at in range(inner.lineno, max(last, line) + 1)]
    names = {n.id for n in ast.walk(holding[-1]) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    uses = [use for name in names for use in _uses().get(name, ()) if use[0] == file or not name.startswith("_")]
    outside = range(holding[-1].lineno, holding[-1].end_lineno + 1)
    later = [use for use in uses if use[0] == file and use[1] > outside[-1]]
    return [*uses, *((file, at) for at in outside), *(place for use in later for place in lines_of(*use))]


@cache
def _uses():
    found = {}
    for path in (path for folder in _TRACED for path in (ROOT / folder).rglob("*.py")):
        file = path.relative_to(ROOT).as_posix()
        for node in ast.walk(_tree(file)):
            if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
                found.setdefault(getattr(node, "id", None) or node.attr, []).append((file, node.lineno))
    return found
