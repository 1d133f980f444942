"""What an unevenly loaded beam passes to each of its ends.

It is 250 × 600 mm, of C40, weighs 3.75 kN/m, and rests 150 mm from each end of its 6.3 m.
"""

import pytest
from pytest import approx

from checker.analysis.connections.agreement import contradicted
from tests.builders import analysed, bars, beam, close, line, mm2, point, pretensioned_beam
from tests.connections import corbel, joint, pad
from tests.rules.requirements import over, stated, under

OWN = 3.75 * 3.15
ECI, INERTIA = 5600 * 40**0.5, 250 * 600**3 / 12
RIGIDITY = 0.9 * ECI * INERTIA
SCREED = {"topping": {"thickness_mm": 50, "width_mm": 250, "fck_mpa": 30, "age_days": 20, "structural": False}}
EVEN = [bars(4, 20, 50), bars(4, 20, 550)]


def carried(piece, end=None):
    return analysed(pad(load={"displacement_mm": 1}, end=end), carrying=piece).carried


def moving(force, at):
    return point(force, at, name="hoist", kind="variable", use="residential")


@pytest.mark.parametrize("at", [1.65, 4.65])
def test_the_greatest_and_the_least_reactions_come_from_opposite_ends(at):
    found = carried(beam(loads=[point(60, at), moving(20, at)]))
    permanent, variable = (found.permanent_reaction, found.least_permanent_reaction), found.variable_reaction
    assert permanent == approx((1000 * (OWN + 45), 1000 * (OWN + 15)))
    assert (variable, found.least_variable_reaction) == approx((15_000, 5000))


def test_a_load_on_an_overhang_lifts_the_far_end():
    assert carried(beam(supports_m=[0.15, 5.15], bars=EVEN, loads=[moving(20, 6.15)])).uplift == close(20_000 / 5)


@pytest.mark.parametrize(("load", "governing"), [(1, 4), (10, 10)])
def test_the_construction_load_counts_where_it_exceeds_the_variable_one(load, governing):
    found = carried(beam(**SCREED, load_width_m=4, loads=[line(load, "variable")]))
    assert found.variable_reaction == close(3150 * governing)
    assert found.design_reaction == close(3150 * (1.3 * 3.75 + 1.4 * (5 + governing)))


def test_the_construction_load_is_greatest_beside_an_overhang():
    piece = beam(**SCREED, load_width_m=4, supports_m=[0.15, 5.15], bars=EVEN, loads=[line(1)])
    assert carried(piece).variable_reaction == close(4000 * 6.15**2 / (2 * 5))


@pytest.mark.parametrize(("end", "permanent", "variable", "uplift"), [("left", 70, 12, 0), ("right", 40, 0, 5)])
def test_loads_given_as_forces_react_by_their_shear_at_the_support(end, permanent, variable, uplift):
    def frame(kind, *shears, **more):
        moments = 0, 1.5 * (shears[0] + shears[1]), 1.5 * (shears[0] + 2 * shears[1] + shears[2])
        sections = zip((0.15, 3.15, 6.15), moments, shears, strict=True)
        forces = [{"at_m": at, "m_knm": moment, "v_kn": shear} for at, moment, shear in sections]
        return {"name": kind, "kind": kind, "forces": forces} | more

    weight = {"name": "weight", "kind": "self_weight"}
    found = carried(beam(loads=[weight, frame("permanent", 70, 15, -40), frame("variable", 12, 8, 5, use="wind")]), end)
    assert (found.permanent_reaction, found.variable_reaction, found.uplift) == approx(
        (1000 * (OWN + permanent), 1000 * variable, 1000 * uplift)
    )


@pytest.mark.parametrize(("end", "beyond"), [("left", 1500), ("right", 4500), (None, 4500)])
def test_the_end_nearer_to_a_point_load_turns_more(end, beyond):
    """`beyond` runs from the load to the other support."""
    slope = 10_000 * beyond * (6000**2 - beyond**2) / (6 * 6000 * RIGIDITY)
    assert carried(beam(loads=[moving(10, 4.65)]), end).variable_rotation == close(slope, rel=1e-3)


def test_with_no_variable_load_there_is_no_variable_rotation():
    assert carried(beam(loads=[line(1)])).variable_rotation == 0


def crept(load, days, compressed):
    """Times 1 + αf, with `compressed` mm² of bars."""
    months = days / 30
    return load * (1 + (2 - 0.68 * 0.996**months * months**0.32) / (1 + 50 * compressed / (250 * 550)))


def test_a_reinforced_beam_turns_most_at_the_end_of_its_life():
    load = sum(crept(*part, mm2(2, 10)) for part in ((3.75, 1), (1.25, 20), (2, 30)))
    found = carried(beam(**SCREED, load_width_m=1, loads=[line(2)]))
    assert found.permanent_rotation == close(load * 6000**3 / (24 * RIGIDITY), rel=2e-3)


def test_an_overhang_turns_its_support_back():
    load = sum(crept(*part, mm2(4, 20)) for part in ((3.75, 1), (2, 30)))
    found = carried(beam(supports_m=[0.15, 4.65], bars=EVEN, loads=[line(2)]), "right")
    assert found.permanent_rotation == close(load * (4500**3 / 24 - 1650**2 / 2 * 4500 / 3) / RIGIDITY, rel=0.01)


def test_each_declared_action_is_set_against_that_of_the_piece():
    piece = beam(loads=[line(2), line(3, "variable")])
    assert stated("declared_actions", corbel(), piece) == [over(539.1, 1.3 * OWN + 1.4 * 5 * 3.15)]
    declared = pad(load__permanent_rotation_mrad=None)
    turn = 3000 * 6000**3 / (24 * RIGIDITY)
    expected = [over(101.8, OWN + 2 * 3.15), over(24.6, 3 * 3.15), over(1, close(turn, rel=2e-3))]
    assert stated("declared_actions", declared, piece) == expected


@pytest.mark.parametrize(("declared", "least"), [(50, 50), (100, OWN + 20 * 3.15)])
def test_where_the_permanent_force_helps_the_lesser_is_taken(declared, least):
    assert analysed(pad(load__permanent_kn=declared), carrying=beam()).resting.value == close(1000 * least)


@pytest.mark.parametrize(("build", "share"), [(beam, 0.5), (pretensioned_beam, 0.8)])
def test_a_joint_assumes_the_span_and_the_secant_stiffness_of_its_beam(build, share):
    assumed = dict(analysed(joint(span_m=None, beam_stiffness_knm2=None), carrying=build()).assumed())
    assert assumed == {"span_m": 6, "beam_stiffness_knm2": close(share * ECI * INERTIA / 1e9)}


@pytest.mark.parametrize(("share", "agrees"), [(0.29, False), (0.31, True), (0.99, True), (1.01, False)])
def test_a_frame_may_take_from_three_tenths_of_the_beams_stiffness_to_all_of_it(share, agrees):
    connection = analysed(joint(span_m=6, beam_stiffness_knm2=share * ECI * INERTIA / 1e9), carrying=beam())
    assert contradicted(connection) == ([] if agrees else ["beam_stiffness_knm2"])


# What comes together on a pad


def test_a_camber_meets_only_the_weight_that_is_there_and_a_wet_topping_adds_its_own():
    found = carried(pretensioned_beam(**SCREED, load_width_m=1), "left")
    (_, under_topping), (turned, as_erected) = found.early_states
    assert (under_topping, as_erected) == approx((1000 * (OWN + 1.25 * 3.15), 1000 * OWN))
    assert turned == found.permanent_rotation


def worst_of(states, *, way):
    """The variable rotation and its reaction, with the load that turns the end most that way."""
    resting = min(force for _, turn, force in states if turn == 0)
    return max((turn, force - resting) for lasting, turn, force in states if way * lasting > 0)


def test_the_span_and_the_overhang_each_turn_an_end_with_a_reaction_of_their_own():
    piece = beam(supports_m=[0.15, 5.15], bars=EVEN, loads=[line(2, "variable")])
    left, right = (carried(piece, end).loaded_states for end in ("left", "right"))
    sagging, hogging = 2 * 5000**3 / 24 / RIGIDITY, 1150**2 * 5000 / 6 / RIGIDITY
    assert worst_of(right, way=1) == approx((sagging, 5000), rel=0.003)
    assert worst_of(right, way=-1) == approx((2 * hogging, 2 * 1150 + 1150**2 / 5000), rel=0.003)
    assert worst_of(left, way=-1) == approx((hogging, -(1150**2) / 5000), rel=0.003)


def test_a_load_beside_the_support_is_not_counted_on_to_hold_the_pad_down():
    piece = beam(loads=[moving(force, at) | {"name": str(at), "use": "wind"} for force, at in ((60, 5.65), (100, 0.2))])
    lasting, *_ = max(carried(piece, "left").loaded_states)
    turn = lasting + 1.5 * 5000 * (6000**2 - 500**2) / 6 / RIGIDITY
    stress = 1000 * (OWN + 5) / ((150 - 1) * 300)
    limit = 2 * 10 * stress / (10 * 5 + 2 * stress) / 150
    assert stated("pad_edge_lift", pad(load={"displacement_mm": 1}, end="left"), piece)[-1] == under(
        close(1000 * turn, 1e-3), 1000 * limit
    )


def test_loads_are_added_one_by_one_from_that_which_turns_the_end_most_for_its_reaction():
    piece = beam(loads=[moving(6, at) | {"name": str(at)} for at in (3.15, 3.45)])
    added = {round(force - 1000 * OWN) for _, turn, force in carried(piece, "left").loaded_states if turn >= 0}
    assert added == {0, 2700, 5700}


def test_a_pad_holds_the_camber_with_the_weight_alone():
    piece, stress = pretensioned_beam(), 1000 * OWN / (149 * 300)
    turn, limit = carried(piece).permanent_rotation, 2 * 10 * stress / (10 * 5 + 2 * stress) / 150
    ((early, _), _) = carried(piece).early_states
    assert early <= turn
    assert stated("pad_edge_lift", pad(load={"displacement_mm": 1}), piece)[2] == under(1000 * early, 1000 * limit)
