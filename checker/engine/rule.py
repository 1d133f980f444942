"""A rule: one clause, declared with all that the engine and the report need to know of it."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, get_args

from checker.analysis.element import ElementAnalysis
from checker.engine.comparison import Findings
from checker.lazy import cached_property
from checker.model.base import Scope
from checker.model.result import Evidence
from checker.model.submission import Standards
from checker.model.text import Text

STANDARDS = {"nbr6118": "NBR 6118", "nbr9062": "NBR 9062", "nbr14861": "NBR 14861"}
_STAGED = {Scope.PRESTRESS, Scope.HANDLING, Scope.LIFTING_DEVICES, Scope.SERVICE}


@dataclass(frozen=True, eq=False)
class Rule:
    """Made by the `rule` decorator, which describes the fields."""

    id: str
    standard: str
    clause: str | None
    other_clauses: Mapping[type[ElementAnalysis], str]
    clause_confirmed: bool
    editions: tuple[str, ...]
    scopes: tuple[Scope, ...]
    title: Text
    in_portuguese: str | None
    evidence: tuple[Evidence, ...]
    advisory_in: frozenset[Scope]
    applies_to: tuple[type[ElementAnalysis], ...]
    when: Callable[[Any], bool] | None
    each_stage: bool
    precast_only: bool
    function: Callable[[Any], Findings]

    @cached_property
    def family(self) -> str:
        return self.id.partition(".")[0]

    def edition_in(self, standards: Standards) -> str | None:
        """The edition of this rule's standard that a submission names. None for a rule of no standard."""
        return str(getattr(standards, self.family)) if self.family in STANDARDS else None


def rule(
    id: str,
    *,
    clause: str | None,
    scope: Scope | Collection[Scope],
    title: Text,
    evidence: Evidence | Collection[Evidence],
    applies_to: type[ElementAnalysis] | tuple[type[ElementAnalysis], ...],
    in_portuguese: str | None = None,
    each_stage: bool = False,
    when: Callable[[Any], bool] | None = None,
    advisory: bool | Collection[Scope] = False,
    cast_in_place_too: bool = False,
    standard: str | None = None,
    editions: Collection[str] | None = None,
    clause_confirmed: bool = True,
    other_clauses: Mapping[type[ElementAnalysis], str] | None = None,
) -> Callable[[Callable[[Any], Findings]], Rule]:
    """Declares a rule. Its function gets the element's analysis or, with `each_stage`, each stage of its scope.

    `id` is `family.name`. The families nbr6118, nbr9062 and nbr14861 know their standard and its editions; any other
    names its own document in `standard`. `when` gets the same as the function, and skips it with no check.
    `advisory` may list the scopes in which the rule only advises. The function's docstring says what the rule
    requires, and `in_portuguese` says the same. `other_clauses` is for kinds of element that have their own. A rule
    of nbr9062 spares a piece cast in place, unless `cast_in_place_too`.
    """
    if not re.fullmatch(r"[a-z][a-z0-9_]*\.[a-z][a-z0-9_]*", id):
        raise ValueError(f"the rule id {id!r} is not of the form family.name, in lower case")
    family = id.partition(".")[0]
    name = standard or STANDARDS.get(family)
    if name is None:
        raise ValueError(f"{id} must name the document that it comes from: pass standard=")
    known = get_args(Standards.model_fields[family].annotation) if family in STANDARDS else ()
    if editions is not None and not known:
        raise ValueError(f"{id} is of no ABNT standard, so it has no editions: test the piece's edition in when=")
    if editions is not None and (not editions or set(editions) - set(known)):
        raise ValueError(f"the editions of {id} must be among {known}")
    scopes = (scope,) if isinstance(scope, Scope) else tuple(map(Scope, scope))
    if not scopes or (each_stage and set(scopes) - _STAGED):
        raise ValueError(f"{id} needs a scope, and one that has stages if it runs at each stage")
    advisory_in = frozenset((scopes if advisory else ()) if isinstance(advisory, bool) else advisory)
    sources = (evidence,) if isinstance(evidence, Evidence) else tuple(evidence)
    if all(source.kind == "unconfirmed" for source in sources) and advisory_in != set(scopes):
        raise ValueError(f"{id} has no confirmed evidence, so it can only be advisory")

    def declare(function: Callable[[Any], Findings]) -> Rule:
        return Rule(
            id=id,
            standard=name,
            clause=clause,
            other_clauses=other_clauses or {},
            clause_confirmed=clause_confirmed and clause is not None,
            editions=tuple(known if editions is None else editions),
            scopes=scopes,
            title=title,
            in_portuguese=in_portuguese,
            evidence=sources,
            advisory_in=advisory_in,
            applies_to=applies_to if isinstance(applies_to, tuple) else (applies_to,),
            when=when,
            each_stage=each_stage,
            precast_only=family == "nbr9062" and not cast_in_place_too,
            function=function,
        )

    return declare
