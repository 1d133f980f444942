"""Creep and shrinkage of concrete, and relaxation of steel. Ages are real, in days, and may be infinite."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from checker.analysis.concrete import ConcreteState
from checker.analysis.gaps import MissingData, needed
from checker.lazy import cached_property
from checker.model.materials import Environment
from checker.model.text import Text

HUMIDITY_RANGE = (40.0, 90.0)
MAX_SLUMP = 15.0

_TOO_FLUID = Text("Annex A does not cover this slump.", "O Anexo A não abrange este abatimento.")
_CREEP_HARDENING = {"CP I": 2, "CP II": 2, "CP III": 1, "CP IV": 1, "CP V-ARI": 3}
_MATURE_AGE = 10_000.0


def relaxation_growth(days: float) -> float:
    """ψ over ψ1000 after a time under stress (9.6.3.4.5). It ends at 2.5."""
    return min(math.pow(days / 41.67, 0.15), 2.5)


# The table of final values (8.2.11): by age at loading, humidity, and equivalent thickness.
_TABLE_AXES = ((5, 30, 60), (40, 55, 75, 90), (200, 600))
_CREEP_TO_C45 = (
    ((4.6, 3.8), (3.9, 3.3), (2.8, 2.4), (2.0, 1.9)),
    ((3.4, 3.0), (2.9, 2.6), (2.2, 2.0), (1.6, 1.5)),
    ((2.9, 2.7), (2.5, 2.3), (1.9, 1.8), (1.4, 1.4)),
)
_CREEP_FROM_C50 = (
    ((2.7, 2.4), (2.4, 2.1), (1.9, 1.8), (1.6, 1.5)),
    ((2.0, 1.8), (1.7, 1.6), (1.4, 1.3), (1.1, 1.1)),
    ((1.7, 1.6), (1.5, 1.4), (1.2, 1.2), (1.0, 1.0)),
)
_SHRINKAGE_PERMIL = (
    ((0.53, 0.47), (0.48, 0.43), (0.36, 0.32), (0.18, 0.15)),
    ((0.44, 0.45), (0.41, 0.41), (0.33, 0.31), (0.17, 0.15)),
    ((0.39, 0.43), (0.36, 0.40), (0.30, 0.31), (0.17, 0.15)),
)


@dataclass(frozen=True)
class Ageing:
    """NBR 6118 Annex A for one section."""

    concrete: ConcreteState
    environment: Environment
    area: float
    exposed_perimeter: float

    @cached_property
    def notional_thickness(self) -> float:
        """In mm."""
        return (1 + math.exp(-7.8 + 0.1 * self.environment.humidity_pct)) * 2 * self.area / self.exposed_perimeter

    def creep(self, loaded: float, age: float = math.inf) -> float:
        """φ(t, t0) for a load applied at the age `loaded`."""
        if age <= loaded:
            return 0.0
        if (loaded, age) not in self._creeps:
            self._creeps[loaded, age] = self._creep(loaded, age)
        return self._creeps[loaded, age]

    @cached_property
    def _creeps(self) -> dict[tuple[float, float], float]:
        return {}

    def _creep(self, loaded: float, age: float) -> float:
        rapid, flow, pace = self._creep_factors
        rapid *= max(1 - self.concrete.growth(loaded) / self.concrete.growth(_MATURE_AGE), 0.0)
        start, end = max(pace * loaded, 3.0), max(pace * age, 3.0)
        delayed = 1.0 if math.isinf(age) else (end - start + 20) / (end - start + 70)
        return rapid + flow * (self._flow_share(end) - self._flow_share(start)) + 0.4 * delayed

    @cached_property
    def _creep_factors(self) -> tuple[float, float, float]:
        """Of the rapid part and of the flow, and notional days for each real one."""
        mix, h_cm = self.concrete.mix, self.notional_thickness / 10
        rapid, flow = (0.8, 1.0) if mix.fck_mpa < 50 else (1.4, 0.45)
        pace = _CREEP_HARDENING[needed(mix.cement, "concrete/cement")] * self._warmth
        flow *= (4.45 - 0.035 * self.environment.humidity_pct) * self._consistency * (42 + h_cm) / (20 + h_cm)
        return rapid, flow, pace

    def shrinkage(self, since: float, age: float = math.inf) -> float:
        """εcs(t, t0), shortening positive."""
        share = self._shrinkage_share(self._warmth * age) - self._shrinkage_share(self._warmth * since)
        return self._final_shrinkage * share

    @cached_property
    def _final_shrinkage(self) -> float:
        u, h_cm = self.environment.humidity_pct, self.notional_thickness / 10
        by_humidity = (8.09 - u / 15 + u**2 / 2284 + u**3 / 133_765 - u**4 / 7_608_150) * 1e-4 * self._consistency
        return by_humidity * (33 + 2 * h_cm) / (20.8 + 3 * h_cm)

    @cached_property
    def _warmth(self) -> float:
        return (self.environment.temperature_c + 10) / 30

    @property
    def _consistency(self) -> float:
        """A slump between two of the annex's bands takes the wetter."""
        slump = needed(self.concrete.mix.slump_cm, "concrete/slump_cm")
        if slump > MAX_SLUMP:
            raise MissingData("concrete/slump_cm", reason=_TOO_FLUID)
        return 0.75 if slump <= 4 else 1.0 if slump <= 9 else 1.25

    @property
    def _h(self) -> float:
        """The notional thickness in metres, within the range of the two curves."""
        return min(max(self.notional_thickness / 1000, 0.05), 1.6)

    def _flow_share(self, t: float) -> float:
        """βf at a notional age."""
        if math.isinf(t):
            return 1.0
        a, b, c, d = self._flow_curve
        return (t**2 + a * t + b) / (t**2 + c * t + d)

    @cached_property
    def _flow_curve(self) -> tuple[float, float, float, float]:
        h = self._h
        a = 42 * h**3 - 350 * h**2 + 588 * h + 113
        b = 768 * h**3 - 3060 * h**2 + 3234 * h - 23
        c = -200 * h**3 + 13 * h**2 + 1090 * h + 183
        d = 7579 * h**3 - 31_916 * h**2 + 35_343 * h + 1931
        return a, b, c, d

    def _shrinkage_share(self, t: float) -> float:
        """βs at a notional age."""
        if math.isinf(t):
            return 1.0
        (b, c, d, e), x = self._shrinkage_curve, t / 100
        return (x**3 + 40 * x**2 + b * x) / (x**3 + c * x**2 + d * x + e)

    @cached_property
    def _shrinkage_curve(self) -> tuple[float, float, float, float]:
        h = self._h
        b = 116 * h**3 - 282 * h**2 + 220 * h - 4.8
        c = 2.5 * h**3 - 8.8 * h + 40.7
        d = -75 * h**3 + 585 * h**2 + 496 * h - 6.8
        e = -169 * h**4 + 88 * h**3 + 584 * h**2 - 39 * h + 0.8
        return b, c, d, e


class TabulatedAgeing(Ageing):
    """The table of final values instead of Annex A. Any age after loading gets the final shrinkage."""

    _consistency = 1.0

    def creep(self, loaded: float, age: float = math.inf) -> float:
        """It nears its final value at the pace of Annex A for a middling slump; with no cement given, at once."""
        if age <= loaded:
            return 0.0
        table = _CREEP_TO_C45 if self.concrete.mix.fck_mpa < 50 else _CREEP_FROM_C50
        is_timed = math.isfinite(age) and self.concrete.mix.cement
        share = super().creep(loaded, age) / super().creep(loaded) if is_timed else 1.0
        return share * _interpolated(table, _TABLE_AXES, self._entry(loaded))

    def shrinkage(self, since: float, age: float = math.inf) -> float:
        return _interpolated(_SHRINKAGE_PERMIL, _TABLE_AXES, self._entry(since)) / 1000 if age > since else 0.0

    def covers(self, loaded: float) -> bool:
        """Whether the table is read inside its edges."""
        return all(axis[0] <= at <= axis[-1] for axis, at in zip(_TABLE_AXES, self._entry(loaded), strict=True))

    def _entry(self, loaded: float) -> tuple[float, float, float]:
        return loaded, self.environment.humidity_pct, 2 * self.area / self.exposed_perimeter


def _interpolated(table: Any, axes: Sequence[Sequence[float]], at: Sequence[float]) -> float:
    """Linearly along each axis, and level beyond its ends."""
    rows = [_interpolated(row, axes[1:], at[1:]) for row in table] if axes[1:] else table
    return float(np.interp(at[0], axes[0], rows))
