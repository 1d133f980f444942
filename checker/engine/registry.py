"""Finds the rules: each entry point of `nbrcheck.rules` names a module or a package that declares some."""

import importlib
import pkgutil
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.metadata import entry_points
from types import ModuleType

from checker.engine.rule import Rule
from checker.lazy import cached_property
from checker.model.base import Scope
from checker.model.result import RuleRecord

GROUP = "nbrcheck.rules"
DISTRIBUTION = "nbr-checker"


class RulePackError(RuntimeError):
    """The installed rules cannot be used. Checking without some of them could pass a design that they would fail."""


@dataclass(frozen=True)
class Registry:
    rules: tuple[Rule, ...]
    """By scope and then by id, whatever the order in which they were found."""
    packs: Mapping[str, str]
    """The version of each distribution that brought rules."""

    @cached_property
    def records(self) -> dict[str, RuleRecord]:
        return {rule.id: RuleRecord(title=rule.title, evidence=rule.evidence) for rule in self.rules}

    @classmethod
    def of(cls, rules: Iterable[Rule], packs: Mapping[str, str]) -> "Registry":
        by_id: dict[str, Rule] = {}
        for rule in rules:
            first = by_id.setdefault(rule.id, rule)
            if first is not rule:
                homes = f"{first.function.__module__} and {rule.function.__module__}"
                raise RulePackError(f"the rule id {rule.id} is declared twice, in {homes}; rename one of them")
        order = list(Scope)
        ordered = sorted(by_id.values(), key=lambda rule: (order.index(rule.scopes[0]), rule.id))
        return cls(tuple(ordered), dict(sorted(packs.items())))


@cache
def installed() -> Registry:
    rules: list[Rule] = []
    packs: dict[str, str] = {}
    for entry in entry_points(group=GROUP):
        name, version = (entry.dist.name, entry.dist.version) if entry.dist else (entry.name, "unknown")
        try:
            modules = list(_modules(entry.load()))
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise RulePackError(f"the rule pack {name} does not load ({cause}); repair or uninstall it") from error
        found = [value for module in modules for value in vars(module).values() if isinstance(value, Rule)]
        if not found:
            raise RulePackError(f"the rule pack {name} declares no rule in {entry.value}; repair or uninstall it")
        rules += found
        packs[name] = version
    if DISTRIBUTION not in packs:
        raise RulePackError(f"the built-in rules are not registered; install {DISTRIBUTION} again")
    return Registry.of(rules, packs)


def _modules(module: ModuleType) -> Iterator[ModuleType]:
    if not isinstance(module, ModuleType):
        raise TypeError("its entry point must name a module or a package")
    yield module
    for child in pkgutil.iter_modules(getattr(module, "__path__", ()), f"{module.__name__}."):
        yield from _modules(importlib.import_module(child.name))
