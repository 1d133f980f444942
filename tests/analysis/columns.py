"""Columns of 400 × 400 mm for the tests in service, each beside its section in strips."""

from math import sqrt

from checker.working import given
from tests.analysis.strips import Layer, Rectangle, of_bars
from tests.builders import analysed, bars, changed, in_service, pretensioned, strands

RADIUS, INERTIA, ECI = 400 / sqrt(12), 400**4 / 12, 5600 * sqrt(40)
CREEP = {"n_kn": 300, "mx_knm": 6, "my_knm": 0, "creep_coefficient": 2}

EVEN = Rectangle((of_bars(3, 16, 46), of_bars(3, 16, 354)))
UNEVEN = Rectangle((of_bars(5, 25, 52), of_bars(2, 10, 355)))
UNEVEN_BARS = [bars(5, 25, 52), bars(2, 10, 355)]


def prestressed(*combinations, **changes):
    """Four strands at each face and no bars, over 10 m. They lose 15% after transfer."""
    layers = [strands(4, y, x_mm=[60, 150, 250, 340]) for y in (50, 350)]
    service = in_service(*combinations)["service"]
    element = pretensioned(scope=["service"], stages=None, bars=None, strands=layers, service=service)
    return changed(element, {"pretensioning__declared_loss_pct": 15} | changes)


def with_factor(gamma_p):
    """That section, with its neutralised prestress times γp."""
    seated, ratio = 1400 - 200e3 * 6 / 100e3, 808 / 400**2
    released = seated * (1 - (0.025 + 0.1 * (seated / 1900 - 0.7)) * (1 / 41.67) ** 0.15)
    final = 0.85 * released * (1 - 200e3 / (5600 * sqrt(25)) * ratio)
    stress = gamma_p * final * (1 + 200e3 / (0.9 * ECI) * ratio)
    return Rectangle((Layer(404, 50, stress), Layer(404, 350, stress)))


def at_slenderness(slenderness, *combinations, **changes):
    """In service at exactly that slenderness about both axes, which no length gives in floating point."""
    service = analysed(in_service(*combinations, length=slenderness * RADIUS / 1000, **changes)).service
    for axis in service.axes:
        axis.slenderness = given("λ", slenderness)
    return service
