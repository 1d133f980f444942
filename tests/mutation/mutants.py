"""Every changed coefficient, sign and comparison of the rules and the analysis, and how to put one into effect."""

import ast
import gc
import math
import sys
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType

ROOT = Path(__file__).parent.parent.parent
FOLDERS = ("rules", "checker/analysis")

_PAIRS = [("at_most", "at_least"), ("least", "greatest"), ("min", "max"), ("minimum", "maximum"), ("argmin", "argmax")]
_OPPOSITE_CALL = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_OPPOSITE = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE}
_OPPOSITE |= {ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}
_ACROSS_THE_EDGE = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_SIGNS = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_SHAPING = {"reshape", "round", "swapaxes", "transpose", "zeros", "ones", "empty", "lru_cache", "enumerate", "count"}
_REDUCING = {"sum", "max", "min", "any", "all", "mean", "argmax", "argmin"}


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    source: str
    """That line."""
    change: str
    """With its count among the file's mutants that read the same, if it is not the first."""
    place: int

    @property
    def key(self):
        """It lasts until that line is edited."""
        return self.file, self.source, self.change


def _name(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def _is_number(node):
    return isinstance(node, ast.Constant) and type(node.value) in (int, float)


def _changed_number(value):
    """None for a tolerance or a stand-in for infinity."""
    if value and not 1e-3 < value < 1e9 and math.log10(value) % 1 == 0:
        return None
    if type(value) is int:
        return max(value + 1, round(1.25 * value))
    return round(1.25 * value, 6) or 1.0


def _sites(node, counts=True):
    """(node, words, attribute, new value). Numbers that index or shape an array are not coefficients."""
    if _is_number(node) and counts and (new := _changed_number(node.value)) is not None:
        yield node, f"{node.value} → {new}", "value", new
    elif isinstance(node, ast.BinOp | ast.AugAssign) and (new := _OPPOSITE.get(type(node.op))):
        yield node, f"{_SIGNS[type(node.op)]} → {_SIGNS[new]}", "op", new()
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub) and counts:
        yield node, "no minus", "op", ast.UAdd()
    elif isinstance(node, ast.Compare):
        for i, (old, *sides) in enumerate(
            zip(node.ops, [node.left, *node.comparators], node.comparators, strict=False)
        ):
            has_edge = any(_is_number(side) and side.value >= 2 for side in sides)
            for new in filter(None, (_OPPOSITE.get(type(old)), has_edge and _ACROSS_THE_EDGE.get(type(old)))):
                yield node, f"{_SIGNS[type(old)]} → {_SIGNS[new]}", "ops", [*node.ops[:i], new(), *node.ops[i + 1 :]]
    elif isinstance(node, ast.Call) and (new := _OPPOSITE_CALL.get(_name(node.func))):
        yield node.func, f"{_name(node.func)} → {new}", "id" if isinstance(node.func, ast.Name) else "attr", new
    for field, value in ast.iter_fields(node):
        called = _name(node.func) if isinstance(node, ast.Call) else None
        shapes = field == "args" and (
            called in _SHAPING or (called in _REDUCING and isinstance(node.func, ast.Attribute))
        )
        shapes = shapes or field == "slice" or getattr(node, "arg", None) in ("axis", "axis1", "axis2", "maxsize")
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in ("annotation", "returns"):
                is_shape = shapes and not (called == "round" and child is value[0])
                yield from _sites(child, isinstance(child, ast.Compare) or (counts and not is_shape))


def mutants(prefixes=FOLDERS):
    for path in sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")):
        file, text, seen = path.relative_to(ROOT).as_posix(), path.read_text(), Counter()
        if file.startswith(tuple(prefixes)):
            lines = text.splitlines()
            for place, (node, words, *_) in enumerate(_sites(ast.parse(text))):
                source = lines[node.lineno - 1].strip()
                seen[source, words] += 1
                count = f" #{seen[source, words]}" if seen[source, words] > 1 else ""
                yield Mutant(file, node.lineno, source, words + count, place)


@cache
def functions():
    """Those that exist now, by file. Call it before forking."""
    found = {}
    for item in gc.get_objects():
        if type(item) is FunctionType:
            found.setdefault(item.__code__.co_filename, []).append(item)
    return found


def _codes(code):
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _codes(inner)


def apply(mutant):
    """For good, so in a process of its own."""
    path = ROOT / mutant.file
    tree = ast.parse(path.read_text())
    before = list(_codes(compile(tree, str(path), "exec")))
    node, _, attribute, new = list(_sites(tree))[mutant.place]
    setattr(node, attribute, new)
    module = sys.modules[mutant.file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")]
    opposites = sys.modules["checker.engine"]
    if attribute == "id" and hasattr(opposites, new):
        vars(module).setdefault(new, getattr(opposites, new))
    swaps = dict(zip(before, _codes(compile(tree, str(path), "exec")), strict=True))
    for function in functions().get(str(path), ()):
        function.__code__ = swaps.get(function.__code__, function.__code__)
    _run_again(tree, node, module)
    for definition in ast.walk(tree):
        if isinstance(definition, ast.FunctionDef) and node in ast.walk(definition.args):
            _set_defaults(definition, module)


def _set_defaults(definition, module):
    def value(node):
        return eval(compile(ast.Expression(node), module.__file__, "eval"), vars(module))

    first, arguments = min(node.lineno for node in (definition, *definition.decorator_list)), definition.args
    for function in functions()[module.__file__]:
        if function.__code__.co_firstlineno == first:
            function.__defaults__ = tuple(map(value, arguments.defaults))
            named = zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)
            function.__kwdefaults__ = {argument.arg: value(default) for argument, default in named if default}


def _run_again(tree, node, module):
    """An assignment outside any function, and the later assignments that use it."""
    changed = set()
    owners = [(module, tree), *((getattr(module, c.name), c) for c in tree.body if isinstance(c, ast.ClassDef))]
    statements = [(owner, statement) for owner, block in owners for statement in block.body]
    for owner, statement in sorted(statements, key=lambda pair: pair[1].lineno):
        if not isinstance(statement, ast.Assign | ast.AnnAssign):
            continue
        if any(part is node or _name(part) in changed for part in ast.walk(statement)):
            made = {}
            exec(compile(ast.Module([statement], []), module.__file__, "exec"), vars(module), made)
            for name, value in made.items():
                old, users = getattr(owner, name, None), [owner]
                if owner is module:
                    users += [m for key, m in sys.modules.items() if key.startswith(("checker.", "rules."))]
                for user in users:
                    if user is owner or vars(user).get(name, made) is old:
                        setattr(user, name, value)
                changed.add(name)
