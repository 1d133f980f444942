"""A tendon's stress after friction and after the set of its wedges."""

from dataclasses import dataclass
from functools import reduce
from math import sqrt

import numpy as np

from checker.mechanics.numerics import Array


@dataclass(frozen=True)
class Jack:
    elongation: float
    set_length: float
    stress_at_anchor: float


@dataclass(frozen=True)
class Stressed:
    """At the nodes."""

    after_friction: Array
    after_set: Array
    jacks: tuple[Jack, ...]
    """From left to right."""
    peak_after_set: float
    """It lies where a set ends, which is between two nodes."""


def stressed(x: Array, decay: Array, stress: float, modulus: float, slip: float, ends: tuple[bool, bool]) -> Stressed:
    """Pulled to `stress` at the `ends` that have a jack. `decay` is the exponent of the friction from the left.

    The set reverses the friction: near a jack the diagram is mirrored, about the level at which the area between the
    two is the slip times the modulus.
    """
    pulls = stress * np.exp(-decay), stress * np.exp(decay - decay[-1])
    curves = [pull for pull, jacked in zip(pulls, ends, strict=True) if jacked]
    friction = reduce(np.maximum, curves)
    inward = [(x, pulls[0]), (x[-1] - x[::-1], pulls[1][::-1])]
    still = float(np.interp(decay[-1] / 2, decay, x))
    lengths = (still, x[-1] - still) if all(ends) else (x[-1], x[-1])
    sides = [(*side, length) for side, length, jacked in zip(inward, lengths, ends, strict=True) if jacked]
    mirrors, reaches = zip(*(_mirror(at, pull, slip * modulus) for at, pull, _ in sides), strict=True)
    if all(ends) and (reaches[0] > lengths[0] or reaches[1] > lengths[1]):
        mirrors, reaches = _meeting(x, pulls, slip * modulus)
    seated = reduce(np.minimum, [2 * level - pull for level, pull in zip(mirrors, curves, strict=True)], friction)
    jacks = tuple(
        Jack(float(np.interp(length, at, _integral(at, pull))) / modulus, reach, 2 * level - stress)
        for (at, pull, length), level, reach in zip(sides, mirrors, reaches, strict=True)
    )
    peaks = [
        2 * level - np.interp(reach, at, pull)
        for (at, pull, _), level, reach in zip(sides, mirrors, reaches, strict=True)
    ]
    return Stressed(friction, seated, jacks, float(max(*peaks, seated.max())))


def _integral(x: Array, values: Array) -> Array:
    areas = np.zeros(len(x))
    areas[1:] = (x[1:] - x[:-1]) * (values[1:] + values[:-1]) / 2
    return areas.cumsum()


def _mirror(x: Array, pull: Array, area: float) -> tuple[float, float]:
    """The level of the mirror, and how far from the jack it cuts the diagram. It may pass under the far end."""
    if not area:
        return float(pull[0]), 0.0
    above = _integral(x, pull) - x * pull
    node = int((above < area / 2).sum()) - 1
    left = area / 2 - above[node]
    run_per_drop = (x[node + 1] - x[node]) / (pull[node] - pull[node + 1]) if node + 1 < len(x) else 0.0
    drop = 2 * left / (x[node] + sqrt(x[node] ** 2 + 2 * run_per_drop * left))
    return float(pull[node] - drop), float(x[node] + run_per_drop * drop)


def _meeting(x: Array, pulls: tuple[Array, Array], area: float) -> tuple[tuple[float, float], tuple[float, float]]:
    """Two sets that run into each other meet where they leave the same stress, each having taken up its own slip."""
    left, right = (_integral(x, np.maximum(*pulls) + pull) for pull in pulls)
    inner = (x > 0) & (x < x[-1])
    at = x[inner]
    levels = (left[inner] - area) / (2 * at), (right[-1] - right[inner] - area) / (2 * (x[-1] - at))
    mismatch = np.maximum.accumulate(2 * levels[0] - pulls[0][inner] - 2 * levels[1] + pulls[1][inner])
    where, first, second = (float(np.interp(0, mismatch, values)) for values in (at, *levels))
    return (first, second), (where, float(x[-1]) - where)
