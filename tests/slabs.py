"""Hollow-core slabs for tests that read one rule, or the analysis itself, without running the other rules."""

import numpy as np

from checker.engine.comparison import Comparison
from tests.builders import changed, slab


def bare(height=200, core=145, **changes):
    """1200 mm wide and 6.1 m long, with no topping and no load, and with 15% of the prestress lost after release.

    Its six cores are rectangles, 145 mm wide and `core` high. The webs are of 60 mm outside and 42 mm inside.
    """
    outline = [[0, 0], [145, 0], [145, core], [0, core]]
    cores = {"count": 6, "width_mm": 145, "height_mm": core, "outline_mm": outline}
    section = {"section__height_mm": height, "section__cores": cores, "section__catalogue": None}
    element = slab(**section, topping=None, joint=None, stages=None, loads=[], pretensioning__declared_loss_pct=15)
    return changed(element, changes)


def layer(count, y, diameter=9.5, **more):
    return {"count": count, "diameter_mm": diameter, "grade": "CP-190 RB", "y_mm": y, "jacking_stress_mpa": 1400} | more


def after_transfer(analysis, x):
    """The stress in each layer of strands, which the tests of the losses vouch for."""
    return analysis.prestressing.after_transfer(np.array([float(x)])).value[:, 0]


def comparisons(rule, subject):
    return [finding for finding in rule.function(subject) if isinstance(finding, Comparison)]


def compared(rule, subject):
    """The value and the limit of each of a rule's requirements."""
    return {found.requirement and found.requirement.en: found.numbers() for found in comparisons(rule, subject)}
