"""Past a loss of 35%, service takes the worse of 0.95 and 1.05 times the prestress (9.6.1.3)."""

import pytest
from pytest import approx

from checker.analysis.actions import Combination
from tests.builders import analysed, find, line, pretensioned_beam, run, worked

AREA, MODULUS = 250 * 600, 250 * 600**2 / 6


def losing(share, **changes):
    """With that share lost after transfer, and about 7% before."""
    return pretensioned_beam(pretensioning__declared_loss_pct=100 * share, **changes)


@pytest.mark.parametrize(("share", "factor"), [(0.28, 1), (0.33, 0.95)])
def test_the_soffit_decompresses_with_the_lesser_force(share, factor):
    result = run(losing(share))
    stress = result.analysis.prestress.final_stress_mpa
    assert (stress < 0.65 * 1400) == (factor < 1)
    by_loads, by_strands = (3.75 + 20 + 3) * 4.5e6 / MODULUS, 404 * stress * (1 / AREA + 180 / MODULUS)
    assert find(result, "decompression").value == approx(by_loads - factor * by_strands, rel=1e-4)


def test_the_top_of_a_light_beam_is_stretched_by_the_greater_force():
    service = analysed(losing(0.33, loads=[])).service
    middle = service.span.middle_station
    force = 404 * service.strand_stress[..., middle].item()
    expected = 1.05 * force * (180 / MODULUS - 1 / AREA) - 3.75 * 4.5e6 / MODULUS
    assert service.tension_in(Combination.RARE).value[1, ..., middle].max() == approx(expected, rel=1e-4)


def test_the_sag_takes_the_lesser_camber_and_the_rise_the_greater():
    service = analysed(losing(0.33, loads=[])).service
    moves, middle = service.deflection, service.span.middle_station
    sag, rise = moves.final.value[middle], moves.final_rise.value[middle]
    by_weight = 5 * 3.75 * 6000**4 / (384 * service.concrete.ecs * 4.5e9) * (1 + service.piece.ageing.creep(1))
    assert (by_weight - sag) / (by_weight + rise) == approx(0.95 / 1.05, rel=1e-4)


def test_a_crack_opens_as_if_5_percent_more_were_lost():
    def width(share, stress):
        element = losing(share, exposure_class="I", loads=[line(42)], strands__0__jacking_stress_mpa=stress)
        result = run(element)
        return find(result, "crack_width").value, result.analysis.prestress.final_stress_mpa

    (great, left), (usual, start) = width(0.33, 1400), width(0, 1000)
    lessened, final = width(1 - 0.95 * left / start, 1000)
    assert final == approx(0.95 * left)
    assert great == approx(lessened, rel=0.02)
    assert great > 1.2 * usual


def test_the_working_of_a_crack_shows_the_factor():
    assert worked(find(run(losing(0.33, exposure_class="I", loads=[line(42)])), "crack_width"), "k_P") == 0.95
