"""Input that can be read in two ways passes only if it passes in both."""

import pytest
from pytest import approx

import checker
from checker.analysis.doubts import doubts
from tests.analysis.spans import OWN, TOPPING
from tests.builders import analysed, beam, column, find, lift, line, post_tensioned_beam, run, submission
from tests.connections import corbel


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
        ([30, None], {}, []),
        ([40, 40], {}, []),
        ([None, None], {"propped": True}, []),
        ([None, None], {"structural": False}, []),
    ],
)
def test_an_undated_load_may_be_the_floor_under_the_topping(ages, topping, dated):
    loads = [line(5, name=str(n)) | ({"age_days": age} if age else {}) for n, age in enumerate(ages)]
    found = readings(beam(topping=TOPPING | topping, loads=loads))
    assert [[load.age_days for load in doubt.element.loads] for doubt in found] == dated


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
