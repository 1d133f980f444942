"""The neutral axis that a moment needs, against a sum over slices with the top fibre at 3.5‰."""

import numpy as np
import pytest
from pytest import approx

from checker.analysis.ductility import needed_axis
from tests.analysis.spans import FPYD, FYD, OVERHUNG, TOPPING, shape
from tests.builders import analysed, bars, beam, line, mm2, pretensioned_beam, strands

PEAK = 0.85 * 40 / 1.4
HEAVY = [bars(3, 32, 60), bars(3, 32, 130)]


def by_slices(moment, depth, width_at, *steel):
    """Each steel is its area, depth, pre-strain, modulus and strength. Moments are about `depth`."""

    def resisted(x):
        z = (np.arange(2000) + 0.5) * x / 2000
        stress = PEAK * (1 - (1 - np.minimum(3.5 * (1 - z / x) / 2, 1)) ** 2)
        pulls = (a * np.clip(e * (p + 0.0035 * (at / x - 1)), -f, f) * (depth - at) for a, at, p, e, f in steel)
        return (stress * width_at(z) * (depth - z)).sum() * x / 2000 - sum(pulls)

    axes = np.linspace(0.26 * depth, depth, 300)
    return np.interp(moment, [resisted(x) for x in axes], axes, left=np.nan, right=np.nan)


def at_the_peak(element, sense=0):
    """The design moment, and the axis found for it."""
    service = analysed(element).service
    moments = service.design_moment.value
    where = np.zeros(moments.shape, dtype=bool)
    where[0, 0, sense, moments[0, 0, sense].argmax()] = True
    return moments[where].item(), needed_axis(service, where).value[where].item(), service


def layers(*levels):
    return [(mm2(3, 32), at, 0, 210e3, FYD) for at in levels]


def test_a_flange_and_the_bars_in_it_hold_their_share():
    section = shape("t", 500, web=250, flange=80)
    heavy = [*HEAVY, bars(2, 16, 555, x_mm=[170, 330])]
    moment, axis, _ = at_the_peak(beam(section=section, bars=heavy, loads=[line(120)]))
    steel = *layers(540, 470), (mm2(2, 16), 45, 0, 210e3, FYD)
    assert axis == approx(by_slices(moment, 505, lambda z: np.where(z < 80, 500, 250), *steel), rel=3e-3)


def test_top_strands_keep_their_pull():
    steel = {"strands": [strands(4, 170), strands(2, 540)], "bars": [bars(3, 32, 95, x_mm=[50, 125, 200])]}
    moment, axis, service = at_the_peak(pretensioned_beam(loads=[line(50)], **steel))
    low, high = 1.2 * service.prestrain[1:, 0, 0, 0, service.span.middle_station]
    depth = (mm2(3, 32) * 505 + 404 * 430) / (mm2(3, 32) + 404)
    pulled = *layers(505), (404, 430, low, 200e3, FPYD), (202, 60, high, 200e3, FPYD)
    assert axis == approx(by_slices(moment, depth, lambda z: 250, *pulled), rel=0.01)


def test_hogging_compresses_the_soffit():
    steel = {"bars": [bars(3, 32, 540), bars(3, 32, 470)]}
    moment, axis, _ = at_the_peak(beam(loads=[line(110)], **OVERHUNG | steel), sense=1)
    assert axis == approx(by_slices(moment, 505, lambda z: 250, *layers(540, 470)), rel=3e-3)


@pytest.mark.parametrize("load", [80, 110])
def test_a_topping_deepens_the_section(load):
    moment, axis, _ = at_the_peak(
        beam(bars=HEAVY, loads=[line(load, age_days=60)], topping=TOPPING | {"width_mm": 250})
    )
    assert axis == approx(by_slices(moment, 605, lambda z: 250, *layers(640, 570)), rel=3e-3)
