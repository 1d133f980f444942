"""The strength or the age that a stage needs, and the prestress that a piece admits, with nothing else changed."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from checker.analysis.gaps import MissingData
from checker.analysis.piece import PieceAnalysis
from checker.model.advice import Admissible
from checker.model.base import Scope
from checker.model.text import Text, joined
from checker.review.advice.drafts import Draft, edited, value_at
from checker.review.advice.levers import Edit, above, least_that, names
from checker.review.advice.remedies import prestress
from checker.review.advice.remedies.cage import Cage
from checker.review.advice.remedies.concrete import AT_A_STAGE, Hardening, Moment, moments
from checker.review.advice.trial import Key, Trial

STRESSED = names(
    "transfer_compression transfer_tension transfer_ultimate release_tension release_compression web_splitting "
    "handling_tension handling_compression lifting_steel_stress flexure decompression partial_decompression "
    "crack_formation crack_width service_tension service_compression camber deflection"
)
"""The rules that bound the prestress."""
_UNCRACKED = ("nbr6118.crack_formation", "nbr6118.handling_compression")
_STEPS = 100
"""The force is found to one part in this many of the given force."""

_STRENGTH = Text("Strength needed ({stage})", "Resistência necessária ({stage})")
_AGE = Text("Age needed, with no heat curing ({stage})", "Idade necessária, sem cura térmica ({stage})")
_COUNT = Text("Number of strands", "Número de cordoalhas")
_FORCE = Text("Prestress force at the jack", "Força de protensão no macaco")
_STAGE_FORCE = Text(
    "Prestress force, after losses, that neither cracks nor crushes it ({stage})",
    "Força de protensão, após as perdas, que não fissura nem comprime demais a peça ({stage})",
)
_UNCRACKED_COUNT = Text(
    "Strands of φ{diameter} that keep it uncracked ({stage})",
    "Cordoalhas de φ{diameter} que evitam a fissuração ({stage})",
)


class _Ends(NamedTuple):
    """Places in a list of candidates, and the rules that fail just beyond them."""

    least: int | None
    most: int | None
    least_set_by: str | None
    most_set_by: str | None


def _ends(trial_at: Callable[[int], Trial], count: int, start: int, keys: Sequence[Key]) -> _Ends:
    """Each check is taken to pass on one side of some candidate, so those that pass them all are side by side."""
    keys = list(keys)

    def failure(place: int) -> Key | None:
        trial = trial_at(place)
        if failed := next((key for key in keys if not trial.meets([key])), None):
            keys.sort(key=lambda key: key != failed)
        return failed

    low, high, place = 0, count - 1, start
    blockers: list[str | None] = [None, None]
    while low <= high and (failed := failure(place)):
        # It wants more if it fares better at the next candidate than at this one.
        other = place + 1 if place + 1 < count else max(place - 1, 0)
        here, there = (trial_at(each).read(failed) for each in (place, other))
        is_better = not there.has_gap and (here.has_gap or there.excess < here.excess)
        wants_more = is_better == (other > place)
        low, high = (place + 1, high) if wants_more else (low, place - 1)
        blockers[not wants_more], place = failed.rule, (low + high + 1) // 2
    if low > high:
        return _Ends(None, None, *blockers)
    found = [least_that(lambda each: not failure(each), beyond, place) for beyond in (low - 1, high + 1)]
    beyond = [failure(each) if 0 <= each < count else None for each in (found[0] - 1, found[1] + 1)]
    return _Ends(found[0], found[1] if beyond[1] else None, *(key.rule if key else None for key in beyond))


def _admissible(ends: _Ends, value: Callable[[int], float], **heading: Any) -> Admissible:
    least, most = (None if place is None else value(place) for place in ends[:2])
    return Admissible(**heading, least=least, most=most, least_set_by=ends.least_set_by, most_set_by=ends.most_set_by)


class Ranges:
    def __init__(self, draft: Draft, given: Trial, failing: Sequence[Key]) -> None:
        assert isinstance(given.analysis, PieceAnalysis)
        self.draft, self.given, self.piece, self.failing = draft, given, given.analysis, failing
        self.keys = [key for key in given.binding(given.element.scope) if not given.read(key).has_gap]

    def all(self) -> Iterator[Admissible]:
        """Of the quantities that bear on a failure. For a piece that passes, of all."""
        for moment in moments(self.draft):
            if not self.failing or any(key.stage == moment.stage and key.name in AT_A_STAGE for key in self.failing):
                yield from self._of_concrete(moment)
        if self.failing and not any(key.name in STRESSED for key in self.failing):
            return
        cage, keys = Cage.of(self.piece), [key for key in self.keys if key.name in STRESSED]
        keys.sort(key=lambda key: key not in self.failing)
        if self.piece.is_prestressed and keys:
            yield from self._of_prestress(cage, keys)
        in_handling = (
            {stage.name for stage in self.piece.handling} if Scope.HANDLING in self.piece.element.scope else ()
        )
        if (
            cage
            and self.draft["type"] == "column"
            and (not self.failing or any(k.stage in in_handling for k in self.failing))
        ):
            for stage in self.piece.handling if in_handling else ():
                yield from self._uncracked(cage, stage.name)

    # Concrete

    def _of_concrete(self, moment: Moment) -> Iterator[Admissible]:
        hardening, draft = Hardening(self.piece), self.draft
        given, fck = hardening.strength(draft, moment), draft["concrete"]["fck_mpa"]
        keys = [key for key in self.keys if key.stage == moment.stage and key.name in AT_A_STAGE | STRESSED]
        if given is None or not keys:
            return
        strengths = [*above(9, 1, fck - 1e-6), fck]

        @cache
        def trial_at(place: int) -> Trial:
            return self.given.bench.trial(edited(draft, {moment.strength: strengths[place]})) or self.given

        top = len(strengths) - 1
        least = least_that(lambda place: trial_at(place).meets(keys), -1, top) if trial_at(top).meets(keys) else None
        short = top if least is None else least - 1
        set_by = trial_at(short).worst(keys).rule if short >= 0 else None
        heading = {"stage": moment.stage, "most": None, "least_set_by": set_by}
        needed = None if least is None else strengths[least]
        words = _STRENGTH.format(stage=moment.name)
        yield Admissible(
            quantity="strength", description=words, unit="MPa", given=round(given, 1), least=needed, **heading
        )
        if needed and (age := hardening.age_for(draft, needed)):
            words, old = _AGE.format(stage=moment.name), value_at(draft, moment.age)
            yield Admissible(quantity="age", description=words, unit="d", given=old, least=age, **heading)

    # Prestress

    def _counted(self, edit: Callable[[int, Draft], Edit], values: Sequence[int]) -> list[Draft]:
        """Those that have room for their strands, from the fewest to the first few that have none."""
        drafts, misses = list[Draft](), 0
        for value in values:
            made = edit(value, self.draft)
            misses = misses + 1 if made is None and value > 0 else 0
            drafts += [made[0]] if made else []
            if misses > 2:
                break
        return drafts

    def _by_count(self, drafts: Sequence[Draft], keys: Sequence[Key], **heading: Any) -> Iterator[Admissible]:
        if drafts:
            counts, given = [prestress.strand_count(draft) for draft in drafts], prestress.strand_count(self.draft)
            trial_at = cache(lambda place: self.given.bench.trial(drafts[place]) or self.given)
            start = counts.index(given) if given in counts else len(counts) // 3
            ends = _ends(trial_at, len(drafts), start, keys)
            yield _admissible(ends, counts.__getitem__, unit="", given=given, **heading)

    def _with_other_counts(self, cage: Cage | None) -> list[Draft]:
        is_placeable = cage or self.draft["type"] == "hollow_core_slab"
        if not is_placeable or not (main := prestress.main_layers(self.draft, cage)):
            return []
        given, diameter = prestress.strand_count(self.draft), value_at(self.draft, main[0])["diameter_mm"]

        def edit(extra: int, draft: Draft) -> Edit:
            return prestress.more_strands(cage, diameter, extra, draft) if extra else (draft, _COUNT)

        return self._counted(edit, range(1 - given, max(given, 10) + 1))

    def _scaled(self, place: int) -> Trial:
        return self.given.scaled((place + 1) / _STEPS)

    def _of_prestress(self, cage: Cage | None, keys: Sequence[Key]) -> Iterator[Admissible]:
        drafts = self._with_other_counts(cage)
        yield from self._by_count(drafts, keys, quantity="strand_count", description=_COUNT, stage=None)
        with suppress(MissingData):
            layers = self.piece.prestressing.layers
            force = sum(layer.area * layer.declared.jacking_stress_mpa for layer in layers) / 1000
            ends = _ends(cache(self._scaled), 4 * _STEPS, _STEPS - 1, keys)
            heading = {"description": _FORCE, "stage": None, "unit": "kN", "given": round(force, 1)}
            yield _admissible(
                ends, lambda place: round(force * (place + 1) / _STEPS, 1), quantity="prestress_force", **heading
            )

    def _uncracked(self, cage: Cage, stage: str) -> Iterator[Admissible]:
        """Otrente's appendix A. A reinforced column is given strands on a usual bed."""
        keys = [Key(rule, stage) for rule in _UNCRACKED]
        if self.piece.is_prestressed:
            drafts, ranges = self._with_other_counts(cage), self
        elif self.given.meets(keys[:1]):
            return
        else:
            drafts = self._counted(partial(prestress.pretensioned, cage), range(2, 13))
            trial = self.given.bench.trial(drafts[len(drafts) // 3]) if drafts else None
            if trial is None:
                return
            ranges = Ranges(drafts[len(drafts) // 3], trial, ())
        if not drafts or any(ranges.given.read(key).has_gap for key in keys):
            return
        words = _UNCRACKED_COUNT.format(diameter=drafts[0]["strands"][0]["diameter_mm"], stage=stage)
        if ranges is not self:
            words = joined([words, prestress.assumed_bed(drafts[0])], ". ")
        yield from self._by_count(drafts, keys, quantity="uncracked_strand_count", description=words, stage=stage)
        trial_at = cache(ranges._scaled)
        ends = _ends(trial_at, 6 * _STEPS, _STEPS - 1, keys)
        least, most = (
            None if place is None else round(bound(_forces(trial_at(place), stage)), 1)
            for place, bound in ((ends.least, min), (ends.most, max))
        )
        least = 0.0 if least and not ends.least_set_by else least
        given = round(min(_forces(self.given, stage)), 1) if self.piece.is_prestressed else 0.0
        yield Admissible(
            quantity="prestress_force",
            description=_STAGE_FORCE.format(stage=stage),
            stage=stage,
            unit="kN",
            given=given,
            least=least,
            most=most,
            least_set_by=ends.least_set_by,
            most_set_by=ends.most_set_by,
        )


def _forces(trial: Trial, name: str) -> list[float]:
    """At mid-length in a stage, in kN, for each bound of its loss."""
    piece = trial.analysis
    assert isinstance(piece, PieceAnalysis)
    stage, middle = next(stage for stage in piece.handling if stage.name == name), np.array([piece.middle])
    return [float(piece.prestressing.area @ loss.stress(piece, middle)[:, 0]) / 1000 for loss in stage.losses]
