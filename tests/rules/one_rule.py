"""One rule run alone, so that a test sees every comparison that it makes and not only the one that governs."""

from checker.engine import Comparison, MissingData, NotApplicable
from tests.builders import analysed, close

FCD, FYD, FCTM = 40 / 1.4, 500 / 1.15, 0.3 * 40 ** (2 / 3)
"""Of the builders' C40 and CA-50."""
WEIGHT = {"name": "own weight", "kind": "self_weight"}
TWO_WEBS = {
    "shape": "polygon",
    "outline_mm": [(0, 0), (160, 0), (160, 500), (870, 500), (870, 0), (1000, 0), (1000, 600), (0, 600)],
}
"""A channel with webs of 160 and 130 mm."""


def findings(rule, subject):
    """All that it yields or raises. The subject is a stage, an analysis or a design."""
    found = []
    try:
        found.extend(rule.function(analysed(subject) if isinstance(subject, dict) else subject))
    except (MissingData, NotApplicable) as gap:
        found.append(gap)
    return found


def comparisons(rule, subject):
    return [finding for finding in findings(rule, subject) if isinstance(finding, Comparison)]


def reading(comparison):
    value, limit = comparison.numbers()
    return value, comparison.relation, limit


def compared(rule, subject):
    return [reading(comparison) for comparison in comparisons(rule, subject)]


def asked_for(rule, subject):
    return [field for gap in findings(rule, subject) if isinstance(gap, MissingData) for field in gap.fields]


def under(value, limit):
    return close(value), "<=", close(limit)


def over(value, limit):
    return close(value), ">=", close(limit)


def rectangle(width, height):
    return {"shape": "rectangle", "width_mm": width, "height_mm": height}


def polygon(*outline):
    return {"shape": "polygon", "outline_mm": list(outline)}


def topping(**more):
    return {"thickness_mm": 100, "width_mm": 1000, "fck_mpa": 30, "age_days": 30, "interface": "rough"} | more


def from_frame(*sections):
    """The beam's weight, and a permanent load as (m along it, kN·m, kN, kN·m of torque) at each section."""
    keys = "at_m", "m_knm", "v_kn", "t_knm"
    forces = [dict(zip(keys, section, strict=False)) for section in sections]
    return [WEIGHT, {"name": "frame", "kind": "permanent", "forces": forces}]
