"""Advice on a design, with every suggestion checked again from outside."""

import checker
from checker.review.advice import advise, patched
from checker.review.advice.drafts import applied
from tests.builders import submission

NEVER_CHANGED = ("id", "type", "scope", "production", "exposure_class", "length_m", "section", "options", "measured")
LOADS = ("loads", "load", "service", "combinations", "corbels")


def advised(element, edition="2026", **options):
    loaded = checker.load(submission(element, edition=edition))
    advice = advise(loaded, **options)
    before = checker.check(loaded).elements[0]
    (found,) = advice.elements
    assert found.verdict == advice.verdict == before.verdict
    assert checker.check(patched(loaded, advice)).verdict == advice.patched_verdict
    for suggestion in found.suggestions:
        changed = changed_by(element, suggestion)
        after = checker.check(submission(changed, edition=edition)).elements[0]
        statuses = {(check.rule, check.stage): check.status for check in after.checks}
        assert after.verdict == suggestion.verdict != "fail"
        assert all(statuses[effect.rule, effect.stage] == effect.status_after for effect in suggestion.effects)
        for result, side in ((before, "before"), (after, "after")):
            units = {(check.rule, check.stage): check.unit for check in result.checks}
            assert all(units.get((e.rule, e.stage)) == getattr(e, f"unit_{side}") for e in suggestion.effects)
        assert all(changed.get(key) == element.get(key) for key in NEVER_CHANGED + LOADS)
        assert [stage["name"] for stage in changed.get("stages", ())] == [s["name"] for s in element.get("stages", ())]
    return found


def changed_by(element, suggestion):
    return applied(element, [change for measure in suggestion.measures for change in measure.changes])


def changes(suggestion):
    return {change.path: change.new for measure in suggestion.measures for change in measure.changes}


def first(element, **options):
    """The fields that the first suggestion changes."""
    return changes(advised(element, **options).suggestions[0])


def placement(advice, count, *stages):
    (found,) = [each for each in advice.placements if (len(each.positions_m), each.stages) == (count, stages)]
    return found


def admissible(advice, quantity, stage=None):
    (found,) = [each for each in advice.admissible if (each.quantity, each.stage) == (quantity, stage)]
    return found
