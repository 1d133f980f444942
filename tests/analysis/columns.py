"""Columns of 400 × 400 mm for the tests in service, each beside its section in strips."""

from math import inf, sqrt

from checker.working import given
from tests.analysis.strips import Layer, Rectangle, of_bars
from tests.builders import analysed, bars, changed, in_service, pretensioned, strands

RADIUS, INERTIA, ECI = 400 / sqrt(12), 400**4 / 12, 5600 * sqrt(40)
CREEP = {"n_kn": 300, "mx_knm": 6, "my_knm": 0, "creep_coefficient": 2}
GENERAL = {"options": {"second_order_method": "general"}}
DIAGRAM = {"options": {"second_order_method": "diagram"}}
SHORT_ABOUT_Y = {"service__effective_length_m__about_y": 3}

EVEN = Rectangle((of_bars(3, 16, 46), of_bars(3, 16, 354)))
UNEVEN = Rectangle((of_bars(5, 25, 52), of_bars(2, 10, 355)))
UNEVEN_BARS = [bars(5, 25, 52), bars(2, 10, 355)]

GOOD_BOND = 0.5 * 7 / 36 * 12.7 * 1400 / (1.2 * 0.15 * 25 ** (2 / 3))
"""The transfer length of the bottom strands. That of the top ones is longer by 1/0.7."""


def prestressed(*combinations, **changes):
    """Four strands at each face and no bars, over 10 m. They lose 15% after transfer."""
    layers = [strands(4, y, x_mm=[60, 150, 250, 340]) for y in (50, 350)]
    service = in_service(*combinations)["service"]
    element = pretensioned(scope=["service"], stages=None, bars=None, strands=layers, service=service)
    return changed(element, {"pretensioning__declared_loss_pct": 15} | changes)


def _final_stress():
    seated = 1400 - 200e3 * 6 / 100e3
    released = seated * (1 - (0.025 + 0.1 * (seated / 1900 - 0.7)) * (1 / 41.67) ** 0.15)
    return 0.85 * released * (1 - 200e3 / (5600 * sqrt(25)) * 808 / 400**2)


def with_factor(gamma_p):
    """That section, with its neutralised prestress times γp."""
    stress = gamma_p * _final_stress() * (1 + 200e3 / (0.9 * ECI) * 808 / 400**2)
    return Rectangle((Layer(404, 50, stress), Layer(404, 350, stress)))


def near_an_end(x, gamma_p=0.9):
    """The same at `x` from an end, with the prestress that has passed in and the stress that bond can hold."""
    layers = []
    for layer, bond in zip(with_factor(gamma_p).layers, (1, 0.7), strict=True):
        share, beyond = min(bond * x / GOOD_BOND, 1), max(x - GOOD_BOND / bond, 0)
        limit = share * _final_stress() + beyond * 1.2 * bond * 0.15 * 40 ** (2 / 3) / (7 / 36 * 12.7)
        layers.append(Layer(404, layer.y, share * layer.prestress, limit if limit < 1710 / 1.15 else inf))
    return Rectangle(tuple(layers))


def at_slenderness(slenderness, *combinations, **changes):
    """In service at exactly that slenderness about both axes, which no length gives in floating point."""
    service = analysed(in_service(*combinations, length=slenderness * RADIUS / 1000, **changes)).service
    for axis in service.axes:
        axis.slenderness = given("λ", slenderness)
    return service


def service(*combinations, **changes):
    return analysed(in_service(*combinations, **changes)).service


def about_x(*combinations, **changes):
    return service(*combinations, **changes).axes[0]
