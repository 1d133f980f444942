"""Units for display. Every value is held in N, mm and MPa, and each unit is a power of ten of those."""

from typing import final


@final
class Unit:
    def __init__(self, symbol: str, power: int = 0) -> None:
        self.symbol, self.power, self._scale = symbol, power, 10.0 ** abs(power)

    def show(self, value: float) -> float:
        """An internal value in this unit. Adding zero turns a negative zero into zero."""
        return (value / self._scale if self.power >= 0 else value * self._scale) + 0.0


NUMBER = Unit("")
PERCENT = Unit("%", -2)
PERMIL = Unit("‰", -3)
DAYS = Unit("d")
HZ = Unit("Hz")
MM = Unit("mm")
M = Unit("m", 3)
CM2 = Unit("cm²", 2)
CM3 = Unit("cm³", 3)
CM4 = Unit("cm⁴", 4)
CM2_PER_M = Unit("cm²/m", -1)
MPA = Unit("MPa")
GPA = Unit("GPa", 3)
KN = Unit("kN", 3)
KN_PER_M = Unit("kN/m")
KNM = Unit("kN·m", 6)
KNM2 = Unit("kN·m²", 9)
PER_KM = Unit("1/km", -6)
DEGREES = Unit("°")
MRAD = Unit("mrad", -3)
KNM_PER_RAD = Unit("kN·m/rad", 6)
