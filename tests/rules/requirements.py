"""Every requirement that a rule of NBR 9062 states. A result shows only the one that governs."""

from checker.engine import Comparison
from checker.engine.registry import installed
from tests.builders import analysed, close


def comparisons(name, element, piece=None):
    (rule,) = [rule for rule in installed().rules if rule.id == f"nbr9062.{name}"]
    analysis = analysed(element, carrying=piece)
    scope = next(scope for scope in rule.scopes if scope in analysis.element.scope)
    subjects = filter(rule.when, analysis.stages(scope)) if rule.each_stage else [analysis]
    return [found for subject in subjects for found in rule.function(subject) if isinstance(found, Comparison)]


def stated(name, element, piece=None):
    """In the rule's order, to be set against `under` and `over`."""
    return [(found.relation, *found.numbers()) for found in comparisons(name, element, piece)]


def under(value, limit):
    return "<=", close(value), close(limit)


def over(value, limit):
    return ">=", close(value), close(limit)
