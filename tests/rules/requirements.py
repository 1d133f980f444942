"""Every requirement that a rule of NBR 9062 states. A result shows only the one that governs."""

from math import pi

from checker.analysis import analyse
from checker.engine import Comparison
from checker.engine.registry import installed
from checker.intake import load
from tests.builders import close, submission


def analysed(element, piece=None, edition="2026"):
    """`piece` is what a connection supports."""
    elements = [element | {"supports": piece["id"]}, piece] if piece else [element]
    design = load(submission(*elements, edition=edition))
    return analyse(design.elements[0], design.standards, *design.elements[1:])


def comparisons(name, element, piece=None):
    (rule,) = [rule for rule in installed().rules if rule.id == f"nbr9062.{name}"]
    analysis = analysed(element, piece)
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


def mm2(count, diameter):
    return count * pi * diameter**2 / 4
