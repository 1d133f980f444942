"""Which rules an element is put through. Elements of one kind, editions and scope share a plan."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from checker.analysis.element import ElementAnalysis
from checker.engine.rule import Rule
from checker.model.assembly import blank
from checker.model.base import Scope
from checker.model.result import Check
from checker.model.submission import Standards


@dataclass(frozen=True, slots=True)
class Task:
    """One rule in one scope."""

    rule: Rule
    scope: Scope
    heading: dict[str, Any]
    """The fields of a check, with those filled in that all its checks have in common."""
    other_edition: str | None
    """The edition in use, if the rule is not in it."""


@dataclass(frozen=True, slots=True)
class Plan:
    tasks: tuple[Task, ...]
    covered: frozenset[Scope]
    """The scopes for which this kind of element has checks, and some rule is installed."""


@lru_cache(maxsize=256)
def plan(rules: tuple[Rule, ...], kind: type[ElementAnalysis], standards: Standards, scopes: tuple[Scope, ...]) -> Plan:
    rules = tuple(rule for rule in rules if issubclass(kind, rule.applies_to))
    tasks = []
    for rule in rules:
        edition, asked = rule.edition_in(standards), [scope for scope in rule.scopes if scope in scopes]
        for scope in [scope for scope in asked if scope in kind.checked_scopes] if rule.each_stage else asked[:1]:
            heading = blank(Check) | {
                "rule": rule.id,
                "standard": f"{rule.standard}:{edition}" if edition else rule.standard,
                "clause": rule.other_clauses.get(kind, rule.clause),
                "clause_confirmed": rule.clause_confirmed,
                "scope": scope,
                "advisory": scope in rule.advisory_in,
            }
            tasks.append(Task(rule, scope, heading, edition if edition not in rule.editions else None))
    return Plan(tuple(tasks), kind.checked_scopes & {scope for rule in rules for scope in rule.scopes})
