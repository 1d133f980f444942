"""Loads as actions, and their combinations by NBR 6118 11.7 and 11.8."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import reduce
from itertools import chain
from operator import add

import numpy as np

from checker.analysis.stations import SENSE
from checker.lazy import cached_property
from checker.mechanics.beam import Loading
from checker.mechanics.numerics import Array
from checker.model.loads import BeamLoad, Load, Use
from checker.model.text import Text
from checker.working import Term, given
from checker.working.units import Unit

OWN_WEIGHT_FACTOR = 1.3
LOAD_FACTOR = 1.4

_DWELLINGS, _CROWDS, _STORES = (0.5, 0.4, 0.3), (0.7, 0.6, 0.4), (0.8, 0.7, 0.6)
USES: dict[Use, tuple[tuple[float, float, float], float | None]] = {
    "residential": (_DWELLINGS, None),
    "roof": (_DWELLINGS, None),
    "commercial": (_CROWDS, 4.0),
    "seated_hall": (_CROWDS, 3.5),
    "dance_hall": (_CROWDS, 7.0),
    "gym": (_CROWDS, 8.0),
    "footbridge": (_CROWDS, 4.5),
    "storage": (_STORES, None),
    "garage": (_STORES, None),
    "wind": ((0.6, 0.3, 0.0), None),
}
"""ψ0, ψ1 and ψ2 (Table 11.2), and the critical frequency in Hz where Table 23.1 gives one."""


class Combination(Enum):
    NORMAL = Text("normal combination", "combinação normal")
    RARE = Text("rare combination", "combinação rara")
    FREQUENT = Text("frequent combination", "combinação frequente")
    QUASI_PERMANENT = Text("quasi-permanent combination", "combinação quase permanente")

    __hash__ = object.__hash__  # Enum's own is slow, and these are the keys of every stage's stresses.


def whole_of(load: Load | BeamLoad) -> Hashable:
    """What it is declared a part of. Failing that, loads alike in their use and their size are one action."""
    other = load.across_kn_m if isinstance(load, Load) else load.forces
    return (load.part_of or "").casefold() or (load.use, load.area_kn_m2, load.line_kn_m, load.point_kn, other)


def led_apart(loads: Sequence[Load | BeamLoad]) -> list[list[Load | BeamLoad]]:
    """The loads of each use, if they do not all lead together. Two winds are taken to be two directions."""
    uses = dict.fromkeys(load.use for load in loads if load.use not in (None, "wind"))
    by_use = ([load for load in loads if load.use == use] for use in uses)
    return [alike for alike in by_use if len(set(map(whole_of, alike))) > 1]


@dataclass(frozen=True, eq=False)
class Action:
    """`subscript` names it in the working: g1 is the piece's own weight, and q1 the first variable load."""

    subscript: str
    name: Text | str
    loading: Loading
    age: float
    gamma: float = LOAD_FACTOR
    psi: tuple[float, float, float] | None = None
    """None for a permanent action."""
    composite: bool = False
    """It comes after a structural topping has hardened."""
    declared: Load | BeamLoad | None = None

    @cached_property
    def whole(self) -> Hashable:
        """Variable actions with the same lead together."""
        return id(self) if self.declared is None else whole_of(self.declared)

    @property
    def title(self) -> Text | str:
        return (self.declared and self.declared.part_of) or self.name

    @cached_property
    def sustained(self) -> float:
        """The share of it that stays."""
        return 1.0 if self.psi is None else self.psi[2]

    def share(self, combination: Combination, *, leading: bool) -> float:
        """How much of it acts, before any load factor."""
        if self.psi is None:
            return 1.0
        psi_0, psi_1, psi_2 = self.psi
        if combination is Combination.QUASI_PERMANENT:
            return psi_2
        if combination is Combination.FREQUENT:
            return psi_1 if leading else psi_2
        return 1.0 if leading else psi_1 if combination is Combination.RARE else psi_0


def arrived(actions: Sequence[Action], age: float | None) -> list[Action]:
    """By an age, or in the end. The first is the own weight, which is under any other whatever its date."""
    weight, *loads = actions
    return [weight, *[action for action in loads if age is None or action.age <= age]]


@dataclass(frozen=True)
class Case:
    """One way to combine the actions. It may be at a time `before` some have arrived."""

    leader: Action | None
    before: Action | None = None

    def share(self, action: Action, combination: Combination) -> float:
        if self.before and action.age >= self.before.age:
            return 0.0
        return action.share(combination, leading=self.leader is not None and action.whole == self.leader.whole)


def load_cases(actions: Sequence[Action], *, in_turn_after: float = math.inf) -> list[Case]:
    """Each variable action leads once. So it does before each permanent one that comes after an age and after a load.

    A load that balances another, or holds it down, may not be there yet.
    """

    def led(present: Sequence[Action], before: Action | None) -> list[Case]:
        leaders = {action.whole: action for action in present if action.psi}
        return [Case(action, before) for action in leaders.values()] or [Case(None, before)]

    loads = (a for a in actions if a.declared and a.declared.kind in ("permanent", "variable"))
    start = max(in_turn_after, min((load.age for load in loads), default=math.inf))
    later = {action.age: action for action in reversed(actions) if not action.psi and action.age > start}
    early = (led([a for a in actions if a.age < age], later[age]) for age in sorted(later))
    return [*led(actions, None), *chain.from_iterable(early)]


def combined(
    combination: Combination,
    actions: Sequence[Action],
    cases: Sequence[Case],
    effects: dict[Action, Array],
    symbol: str,
    unit: Unit,
    harmful: Array | float = SENSE,
) -> Term:
    """The sum of the effects, over (case, 1, sense, position).

    Each effect is (sense, position): its greatest and its least. A variable action's already leave it out wherever it
    would help. In the normal combination, a permanent action takes its load factor only where its effect has the
    sign of `harmful`.
    """
    terms: list[Term] = []
    ultimate = combination is Combination.NORMAL
    if ultimate:
        harms = harmful * np.array([effects[action] for action in actions]) >= 0
        gammas = np.where(harms, np.array([a.gamma for a in actions])[:, None, None], 1.0)[:, None, None]
    for place, action in enumerate(actions):
        term: Term = given(f"{symbol}_{action.subscript}", effects[action][None, None], unit)
        if action.psi or cases[-1].before:
            shares = [case.share(action, combination) for case in cases]
            if min(shares) < 1:
                share = np.array(shares)[:, None, None, None] if shares[1:] else shares[0]
                term = given(f"ψ_{action.subscript}", share) * term
        if ultimate:
            term = given(f"γ_{action.subscript}", action.gamma if action.psi else gammas[place]) * term
        terms.append(term)
    return reduce(add, terms)
