"""Input that can be read in two ways passes only if it passes in both."""

import pytest
from pytest import approx

import checker
from checker.analysis.bending import bending_resistance
from checker.analysis.doubts import doubts
from tests.analysis.spans import OWN, TOPPING
from tests.builders import (
    analysed,
    beam,
    changed,
    column,
    combination,
    find,
    in_service,
    lift,
    line,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    submission,
)
from tests.connections import corbel, plain_end


def live(size, name, **more):
    return line(size, "variable", name=name, **more)


def asked(check):
    return [field.removeprefix("/elements/0/") for field in check.missing]


def readings(element):
    return doubts(analysed(element).element)


@pytest.mark.parametrize(
    ("first", "second", "status", "fields"),
    [
        ({}, {}, "missing_data", ["loads/0/part_of", "loads/1/part_of"]),
        ({"part_of": "rooms"}, {}, "missing_data", ["loads/1/part_of"]),
        ({"part_of": "rooms"}, {"part_of": "rooms"}, "fail", []),
        ({"part_of": "rooms"}, {"part_of": "hall"}, "pass", []),
        ({}, {"use": "roof"}, "pass", []),
        ({"use": "wind"}, {"use": "wind"}, "pass", []),
    ],
)
def test_loads_of_one_use_must_say_whether_they_lead_together_if_that_decides(first, second, status, fields):
    """The beam resists about 280 kN·m. It has 249 with one load leading, and 318 with both."""
    result = run(beam(loads=[live(25, "a") | first, live(22, "b") | second]))
    assert (find(result, "flexure").status, asked(find(result, "flexure"))) == (status, fields)
    assert find(result, "shear_strut").status == "pass"


def test_where_it_decides_nothing_each_load_leads_alone():
    result = run(beam(loads=[live(12, "a"), live(8, "b")]))
    assert (result.verdict, find(result, "flexure").value) == ("pass", approx((1.3 * OWN + 1.4 * 16) * 4.5))


def test_a_failure_stands_whatever_is_in_doubt():
    assert find(run(beam(loads=[live(50, "a"), live(22, "b")])), "flexure").status == "fail"


def test_a_connection_inherits_the_doubt_of_what_it_carries():
    def verdict(size, **tag):
        piece = beam(loads=[live(size, "a", **tag), live(size - 1, "b", **tag)])
        return checker.check(submission(corbel(load__vd_kn=None, supports="P1"), piece)).elements[0]

    least = next(size for size in range(10, 90, 5) if verdict(size, part_of="floor").verdict == "fail")
    doubted = [c for c in verdict(least).checks if c.status == "missing_data" and c.rule.startswith("nbr9062")]
    assert {(*asked(check), "P1" in check.reason.en) for check in doubted} == {("supports", True)}


@pytest.mark.parametrize(
    ("ages", "topping", "dated"),
    [
        ([None, None], {}, [[30, 30]]),
        ([31, None], {}, [[31, 30]]),
        ([30, None], {}, [[30, 30]]),
        ([30, 30, None], {}, []),
        ([40, 40], {}, []),
        ([None, None], {"propped": True}, []),
        ([None, None], {"structural": False}, [[30, 30]]),
    ],
)
def test_an_undated_load_may_be_the_floor_under_the_topping(ages, topping, dated):
    loads = [line(5, name=str(n)) | ({"age_days": age} if age else {}) for n, age in enumerate(ages)]
    found = readings(beam(topping=TOPPING | topping, loads=loads))
    assert [[load.age_days for load in doubt.element.loads] for doubt in found] == dated


MIDSPAN = {"name": "f", "kind": "permanent", "forces": [{"at_m": 3.15, "m_knm": m} for m in (5, -24.80625)]}


@pytest.mark.parametrize(
    ("undated", "width"),
    [
        ([line(5)], None),
        ([line(2, name="left"), line(3, name="right")], None),
        ([line(10, from_m=3.15)], None),
        ([line(45, from_m=5.25, name="a"), line(45, to_m=1.05, name="b")], None),
        ([line(24.80625 / 2, from_m=1, to_m=3)], None),
        ([point(24.80625, 2, age_days=None)], None),
        ([point(24.80625, 4.3, age_days=None)], None),
        ([MIDSPAN], None),
        ([{"name": "a", "kind": "permanent", "area_kn_m2": 1.25}], 4),
        ([{"name": "a", "kind": "permanent", "area_kn_m2": 5000 / TOPPING["width_mm"]}], None),
    ],
)
@pytest.mark.parametrize(("early", "count"), [(4.99, 1), (5.01, 0)])
def test_what_is_dated_before_the_topping_is_the_floor_only_if_it_bends_the_beam_more(undated, width, early, count):
    """The undated loads have the 24.8 kN·m of 5 kN/m, and those of no size have nothing."""
    idle = [line(0, name="none", age_days=20), point(0, 3, name="nil", age_days=20)]
    loads = [line(early, name="early", age_days=28), *idle, *undated]
    assert len(readings(beam(topping=TOPPING, loads=loads, load_width_m=width))) == count


def test_the_floor_under_a_screed_may_meet_the_construction_load():
    """1.3·3.75 + 1.4·(35 + 2.5) kN/m needs 258 kN·m of the 275 that the beam resists, and 1.4·6 more needs 296."""
    screed = TOPPING | {"structural": False, "thickness_mm": 50, "construction_load_kn_m2": 3}

    def under_the_screed(**age):
        floor = {"topping": screed, "load_width_m": 2, "loads": [line(35, **age)], "stages": [lift(1, 5.3)]}
        return find(run(beam(**floor, scope=["handling", "service"])), "flexure", "wet_topping")

    assert [under_the_screed(age_days=age).status for age in (30, 40)] == ["fail", "pass"]
    assert asked(under_the_screed()) == ["loads/0/age_days"]


def test_a_beam_that_could_not_carry_its_floor_bare_asks_when_it_arrives():
    def under_the_wet_topping(**age):
        element = beam(topping=TOPPING, loads=[line(45, **age)], stages=[lift(1, 5.3)], scope=["handling", "service"])
        return find(run(element), "flexure", "wet_topping")

    assert [under_the_wet_topping(age_days=age).status for age in (20, 40)] == ["fail", "pass"]
    assert asked(under_the_wet_topping()) == ["loads/0/age_days"]


@pytest.mark.parametrize(("fcj", "age", "classes"), [(33, 28, [33]), (33, 27.9, []), (40, 28, [])])
def test_a_mature_strength_under_fck_may_be_the_fck(fcj, age, classes):
    stressed = post_tensioned_beam(post_tensioning__age_days=age, post_tensioning__fcj_mpa=fcj)
    for element in (column(stages=[lift(2, 8, fcj_mpa=fcj, age_days=age)]), stressed):
        assert [doubt.element.concrete.fck_mpa for doubt in readings(element)] == classes


@pytest.mark.parametrize(("age", "count"), [(28, 1), (27.9, 0)])
def test_a_strength_with_no_age_is_as_old_as_what_came_before(age, count):
    late = lift(1, 5.3, name="late", fcj_mpa=33)
    assert len(readings(beam(stages=[lift(1, 5.3, fcj_mpa=None, age_days=age), late]))) == count
    for changes in ({"stages": [late], "pretensioning__release_fcj_mpa": None}, {"pretensioning__release_fcj_mpa": 33}):
        assert len(readings(pretensioned_beam(pretensioning__release_age_days=age, **changes))) == count


@pytest.mark.parametrize(("fck", "statuses"), [(33, []), (34, ["missing_data"])])
def test_an_end_is_no_stronger_than_its_beam_may_be(fck, statuses):
    piece = beam(stages=[lift(1, 5.3, fcj_mpa=33, age_days=28)])
    end = plain_end(supports="P1", load__vd_kn=None, concrete__fck_mpa=fck, width_mm=250, height_mm=600)
    found = [c for c in checker.check(submission(end, piece)).elements[0].checks if c.rule == "nbrcheck.carried_piece"]
    assert [(c.status, asked(c)) for c in found] == [(status, ["concrete/fck_mpa"]) for status in statuses]


def test_the_weakest_of_the_mature_strengths_is_the_one_in_doubt():
    stages = [lift(1, 5.3, fcj_mpa=33, age_days=28), lift(1, 5.3, name="late", fcj_mpa=36, age_days=40)]
    assert [doubt.element.concrete.fck_mpa for doubt in readings(beam(stages=stages))] == [33]


def test_a_class_that_the_declared_strength_misses_is_not_passed():
    """Exposure II asks for C25."""
    result = run(column(stages=[lift(2, 8, fcj_mpa=24, age_days=30)]))
    assert asked(find(result, "concrete_class")) == ["stages/0/fcj_mpa", "concrete/fck_mpa"]


def test_doubts_are_also_taken_together():
    found = readings(beam(topping=TOPPING, loads=[line(5), live(12, "a"), live(8, "b")]))
    assert [(d.element.loads[0].age_days, d.element.loads[1].part_of, len(d.fields)) for d in found] == [
        (None, "residential", 2),
        (30, None, 1),
        (30, "residential", 3),
    ]


def test_a_second_reading_that_cannot_be_solved_is_an_error(monkeypatch):
    def solved(stage, *arguments):
        if stage.piece.element.loads[0].part_of:
            raise ArithmeticError("no root")
        return bending_resistance(stage, *arguments)

    monkeypatch.setattr("checker.analysis.span_stages.bending_resistance", solved)
    check = find(run(beam(loads=[live(12, "a"), live(8, "b")])), "flexure")
    assert (check.status, "no root" in check.reason.en) == ("error", True)


@pytest.mark.parametrize(
    ("moment", "changes", "status"),
    [
        (120, {}, "missing_data"),
        (20, {}, "pass"),
        (120, {"service__cantilever": "no"}, "pass"),
        (120, {"service__from_m": 2.5}, "pass"),
    ],
)
def test_a_free_top_must_stand_with_twice_its_stretch(moment, changes, status):
    element = in_service(combination(1000, (moment, 0)), length=5, service__cantilever="about_x")
    check = find(run(changed(element, changes)), "axial_bending")
    assert check.status == status
    assert check.missing == (("/elements/0/service/effective_length_m/about_x",) if status != "pass" else ())


@pytest.mark.parametrize(("length", "count"), [(9.98, 1), (9.995, 0), (11, 0)])
def test_twice_the_stretch_leaves_no_doubt(length, count):
    element = in_service(combination(1000), length=5, service__cantilever="about_x")
    column = analysed(changed(element, {"service__effective_length_m__about_x": length})).element
    assert len(list(doubts(column))) == count


def test_a_second_reading_says_what_it_lacks():
    element = in_service(combination(300), length=6, service__cantilever="about_x")
    check = find(run(element), "axial_bending")
    assert check.status == "missing_data"
    assert check.reason.en.endswith("Read that way, it could not be checked: Supply service.quasi_permanent.")
