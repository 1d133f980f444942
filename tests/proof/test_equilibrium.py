"""Every solve made for a random piece is in equilibrium, by an integration of this test's own, or is an error."""

import sys
from random import Random

import numpy as np
import pytest
import shapely
from pytest import approx

from benchmarks import random_pieces
from checker.mechanics.cracked import cracked_state
from checker.mechanics.ultimate import ultimate_moment
from tests.builders import run
from tests.proof.sampling import LONG, cases, differences, drawn, edition
from tests.proof.variations import heavier

SLICES = 400


def everywhere(monkeypatch, name, value):
    for module in [module for path, module in sys.modules.items() if path.startswith("checker.")]:
        if name in vars(module):
            monkeypatch.setattr(module, name, value)


def solves(solver, piece, seed, monkeypatch):
    """The arguments and the answer of each call."""
    calls = []

    def watched(*arguments, **named):
        calls.append((arguments, named, solver(*arguments, **named)))
        return calls[-1][-1]

    everywhere(monkeypatch, solver.__name__, watched)
    run(piece, edition(seed))
    return calls


def slices(region, normal):
    """The area and the centroid (x, y) of thin slices square to a direction, and the region's reach along it."""
    polygon, across = shapely.Polygon(region.outline, region.voids), 1e5 * np.array([normal[1], -normal[0]])
    reach = np.array(region.outline) @ normal
    levels = np.linspace(reach.min(), reach.max(), SLICES + 1)[:, None] * normal
    bands = np.stack([levels[:-1] - across, levels[:-1] + across, levels[1:] + across, levels[1:] - across], axis=1)
    parts = shapely.intersection(polygon, shapely.polygons(bands))
    return shapely.area(parts), shapely.get_coordinates(shapely.centroid(parts)), reach.max()


def entry(values, index, shape, absent=0.0):
    return np.broadcast_to(absent if values is None else values, shape)[index]


def by_point(section, values, index, shape, absent=0.0):
    """Of an argument that is (layer, ...)."""
    return np.array([entry(None if values is None else values[layer], index, shape, absent) for layer in section.layer])


def resultant(section, forces, points):
    """(N, Mx, My) about the gross centroid. A floor takes the sideways moment of a section that it restrains."""
    centre = shapely.Polygon(section.region.outline, section.region.voids).centroid.coords[0]
    my, mx = forces @ (points - centre)
    return np.array([forces.sum(), mx, 0.0 if section.restrained else my])


def some(calls, seed):
    draw = Random(seed)
    return [(draw, call) for call in draw.sample(calls, min(3, len(calls)))]


@cases(LONG, 2)
def test_a_failure_plane_has_the_axial_force_asked_and_the_moment_reported(kind, seed, monkeypatch):
    calls = solves(ultimate_moment, drawn(kind, seed)[0], seed, monkeypatch)
    assert calls
    for draw, ((section, law, steel), named, found) in some(calls, seed):
        shape = found.moment.shape
        index = tuple(draw.choice(np.argwhere(found.moment > 0.05 * found.moment.max())))
        sense, tilt, top = entry(named["sense"], index, shape), found.tilt[index], found.concrete_strain[index]
        normal = np.array([np.sin(tilt), sense * np.cos(tilt)])
        areas, centroids, reach = slices(section.region, normal)
        points = np.column_stack([section.x, section.y + by_point(section, named.get("lift"), index, shape)])
        in_concrete, at_steel = (
            top * (1 - (reach - at @ normal) / found.neutral_axis[index]) for at in (centroids, points)
        )

        assert max(top / law.crushing_strain, -at_steel.min() / steel.strain_limit) == approx(1, rel=1e-4)
        stress = law.peak * (1 - (1 - np.clip(in_concrete / law.plateau_strain, 0, 1)) ** law.exponent)
        modulus, strength, hardening = (
            values[section.layer] for values in (steel.modulus, steel.strength, steel.hardening)
        )
        stretch = by_point(section, named.get("prestrain"), index, shape) - at_steel
        tension = np.clip(modulus * stretch, -strength, strength) + hardening * (stretch - strength / modulus).clip(0)
        tension = np.minimum(tension, by_point(section, named.get("bond_limit"), index, shape, np.inf))
        forces = np.concatenate([stress * areas, -tension * section.area])
        sizes = law.peak * areas.sum() * np.array([1, section.region.height, section.region.width])
        reported = entry(named.get("axial"), index, shape), sense * found.moment[index], 0
        left = resultant(section, forces, np.vstack([centroids, points])) - reported
        assert left / sizes == approx([0, 0, 0], abs=2e-4)


@cases(["column", "beam"], 3)
def test_a_cracked_plane_carries_its_moment(kind, seed, monkeypatch):
    piece = heavier(random_pieces.piece(seed, kind), 2.5)
    calls = solves(cracked_state, piece, seed, monkeypatch)
    assert calls
    for draw, ((section,), named, plane) in some(calls, seed):
        shape, gross = plane.axial.shape, section.region.properties
        moments = np.broadcast_to(named["moment"], shape)
        index = tuple(draw.choice(np.argwhere(abs(moments) >= 0.3 * abs(moments).max())))
        modulus = entry(named["concrete_modulus"], index, shape)
        gradient = np.array([plane.about_y[index], plane.about_x[index]])

        def strain(points, plane=plane, index=index, shape=shape, gross=gross):
            axial, about_x, about_y = (entry(v, index, shape) for v in (plane.axial, plane.about_x, plane.about_y))
            return axial + (points - [gross.cx, gross.cy]) @ [about_y, about_x]

        areas, points, _ = slices(section.region, gradient / np.hypot(*gradient))
        forces = modulus * strain(points).clip(0) * areas
        if topping := named.get("overlay"):
            areas, later, _ = slices(topping.region, np.array([0.0, 1.0]))
            stress = topping.modular_ratio * modulus * (strain(later) - strain(later, topping.cast_at)).clip(0)
            later[:, 0] = gross.cx
            forces, points = np.concatenate([forces, stress * areas]), np.vstack([points, later])
        steel = np.column_stack([section.x, section.y + by_point(section, named.get("lift"), index, shape)])
        felt = strain(steel) * by_point(section, named.get("bonded"), index, shape, 1.0)
        stress = named["steel_moduli"][section.layer] * (felt - by_point(section, named.get("prestrain"), index, shape))
        forces = np.concatenate([forces, (stress - modulus * strain(steel).clip(0)) * section.area])
        acting = [entry(named.get("axial"), index, shape), moments[index], 0]
        sizes = abs(forces).sum() * np.array([1, section.region.height, section.region.width])
        assert (resultant(section, forces, np.vstack([points, steel])) - acting) / sizes == approx([0, 0, 0], abs=5e-4)


@cases(LONG, 3)
def test_the_supports_of_a_stage_carry_the_weight_and_leave_the_ends_free(kind, seed):
    piece, result = drawn(kind, seed)
    for stage in (stage for stage in piece["stages"] if "supports_m" in stage):
        found = result.analysis.stages[stage["name"]]
        assert sum(found.reactions_kn) == approx(found.dynamic_factor * result.analysis.section.weight_kn, rel=1e-4)
        at, shear, moment = (
            np.array(v) for v in (found.diagram.at_m, found.diagram.max_shear_kn, found.diagram.max_moment_knm)
        )
        by_shear = np.cumsum(np.diff(at) * (shear[1:] + shear[:-1]) / 2)
        assert by_shear == approx(moment[1:], abs=2e-3 * abs(moment).max() + 0.02)
        assert [moment[0], shear[0], moment[-1], shear[-1]] == approx([0, 0, 0, 0], abs=1e-3)


@cases(LONG, 2)
@pytest.mark.parametrize("iterations", [0, 2])
def test_a_solver_that_is_stopped_early_gives_the_right_answer_or_an_error(kind, seed, iterations, monkeypatch):
    piece, result = drawn(kind, seed)
    everywhere(monkeypatch, "MAX_ITERATIONS", iterations)
    starved = run(piece, edition(seed))
    moved = {key: statuses for key, statuses in differences(result, starved).items() if statuses[1][0] != "error"}
    assert all(before == after == "fail" for (before, _), (after, _) in moved.values()), moved
    assert iterations or (starved.verdict != "pass" and any(check.status == "error" for check in starved.checks))
