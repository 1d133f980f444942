"""Beams that cannot be as described are refused at the right field, and odd ones that can are checked."""

from math import degrees

import pytest

import checker
from checker import InputError
from tests.builders import (
    bars,
    beam,
    lift,
    line,
    point,
    post_tensioned_beam,
    pretensioned_beam,
    run,
    stirrups,
    strands,
    submission,
    tendon,
    tilt,
)

PROPERTIES = {"shape": "properties", "area_m2": 0.15, "inertia_m4": 0.0045, "centroid_mm": 300, "height_mm": 600}
TOPPING = {"thickness_mm": 100, "width_mm": 1000, "fck_mpa": 30, "age_days": 30, "interface": "rough"}
BOX = {"shape": "hollow_box", "width_mm": 400, "height_mm": 600, "wall_mm": 100, "flange_mm": 170}
DOUBLE_T = {"shape": "double_t", "width_mm": 2000, "height_mm": 600, "web_mm": 200, "flange_mm": 100}
WEIGHT = {"name": "own weight", "kind": "self_weight"}
TRANSFORMED, ON_ITS_SIDE = {"stage1_section": "transformed"}, [lift(1, 5.3, age_days=10, lying_on="left")]
PROFILE = "tendons/0/profile"


def topped(**changes):
    return beam(topping=TOPPING | changes)


def stressed(**changes):
    return post_tensioned_beam(tendons=[tendon(**changes)])


def through(*points, **changes):
    keys = "at_m", "y_mm", "angle_deg"
    given = [{key: value for key, value in zip(keys, at, strict=False) if value is not None} for at in points]
    return stressed(profile=given, **changes)


def loaded(*loads):
    return beam(loads=list(loads))


def forces(*positions, **more):
    given = [{"at_m": at, "m_knm": 10, "v_kn": 0} for at in positions]
    return {"name": "frame", "kind": "permanent", "forces": given} | more


# The element, the field, and words of the message or the remedy.
BAD = [
    (beam(section=PROPERTIES | {"inertia_m4": 0.045}), "section", "No section has"),
    (beam(section=PROPERTIES | {"inertia_m4": 0.000045}), "section", "No section has"),
    (beam(section=PROPERTIES | {"centroid_mm": 700}), "section", "No section has"),
    (beam(section=PROPERTIES, bars__1__y_mm=650), "bars/1/y_mm", "650"),
    (pretensioned_beam(section=PROPERTIES, strands__0__y_mm=650), "strands/0/y_mm", "650"),
    (beam(supports_m=[0.15, 6.5]), "supports_m/1", "beyond the end"),
    (beam(supports_m=[6.15, 0.15]), "supports_m", "left to right"),
    (beam(supports_m=[0, 6.15]), "supports_m", "wholly under the beam"),
    (beam(supports_m=[3, 3.5]), "supports_m", "no span"),
    (beam(length_m=2, bearing__length_mm=900), "bearing/length_mm", "no span"),
    (beam(supports_m=[0.15, 3]), "supports_m", "lifts off"),
    (beam(supports_m=[1.5, 6.15], loads=[point(200, 0)]), "supports_m", "lifts off"),
    (pretensioned_beam(strands__0__debonded_m=3.15), "strands/0/debonded_m", "sleeves"),
    (beam(bars__0__anchorage_mm=500), "bars/0/anchorage_mm", "runs out of the end"),
    (stressed(duct_diameter_mm=15), "tendons/0/duct_diameter_mm", "do not fit"),
    (topped(bars=[bars(100, 25, 687)]), "topping/bars/0", "outside the topping"),
    (topped(ties=[stirrups(to_m=7)]), "topping/ties/0/to_m", "from 0 to 6.3 m"),
    (topped() | {"load_width_m": 0.5}, "load_width_m", "less width"),
    (topped(structural=False, propped=True), "topping/propped", '"structural": true'),
    (topped(structural=False, bars=[bars(2, 10, 650)]), "topping/bars", '"structural": true'),
    (topped(bars=[bars(2, 10, 50)]), "topping/bars/0", "between 600 and 700"),
    (topped(bars=[bars(2, 10, 650, x_mm=[100, 1100])]), "topping/bars/0", "outside the topping"),
    (topped(bars=[bars(3, 10, 650, x_mm=[100, 900])]), "topping/bars/0/x_mm", "2 positions for a count of 3"),
    (post_tensioned_beam(topping=TOPPING | {"age_days": 3}), "topping/age_days", "7"),
    (beam(options={"strut_angle_deg": 35}), "options/strut_angle_deg", '"shear_model": "II"'),
    (post_tensioned_beam(tendons=None), "post_tensioning", "tendons"),
    (post_tensioned_beam(strands=[strands(2, 200)]), "tendons", "together with strands"),
    (post_tensioned_beam(options=TRANSFORMED), "options/stage1_section", "together with tendons"),
    (beam(section=PROPERTIES, options=TRANSFORMED), "options/stage1_section", '"properties"'),
    (post_tensioned_beam(stages=ON_ITS_SIDE), "stages/0/lying_on", "together with tendons"),
    (beam(section=PROPERTIES, stages=ON_ITS_SIDE), "stages/0/lying_on", '"properties"'),
    (stressed(duct="greased_plastic"), "tendons/0/bonded", "not bonded"),
    (stressed(x_mm=[80, 170]), "tendons/0/x_mm", "2 positions for a count of 1"),
    (through((0, 300), (2, 150), (1, 120), (3.15, 100)), f"{PROFILE}/2/at_m", "left to right"),
    (through((0.5, 300), (3.15, 100)), f"{PROFILE}/0/at_m", "from 0 to 3.15 m"),
    (through((0, 300), (6.3, 100)), f"{PROFILE}/1/at_m", "from 0 to 3.15 m"),
    (stressed(symmetric=False), f"{PROFILE}/1/at_m", "from 0 to 6.3 m"),
    (through((0, 300), (2,), (3.15, 100)), f"{PROFILE}/1/y_mm", "not defined"),
    (through((0, 300, 0), (3.15, 100)), f"{PROFILE}/1/angle_deg", "not defined"),
    (through((0, None, 0), (3.15, None, 7)), f"{PROFILE}/1/y_mm", "one or more"),
    (through((0, 300, 7), (3.15, 100, 0)), f"{PROFILE}/1/angle_deg", "less than the one before"),
    (through((0, 300, 0), (3.15, 100, 0.063)), f"{PROFILE}/1/angle_deg", "need 6.8° more"),
    (through((0, 300, 1), (1, None, 2), (3.15, 100, 4.1)), f"{PROFILE}/2/angle_deg", "need 0.7° more"),
    (
        through((0, 300, 0), (1, 100, 0), (2, 100, 2), (6.3, 100, 30), symmetric=False),
        f"{PROFILE}/2/angle_deg",
        "need 8.2° more",
    ),
    (
        through((0, 300, 0), (2, 100, 6), (4, 300, 12), (6.3, 100, 13), symmetric=False),
        f"{PROFILE}/3/angle_deg",
        "need 8° more",
    ),
    (through((0, 300), (3.15, 20)), PROFILE, "At 3.15 m the tendon, at y = 20 mm"),
    (through((0, 700), (3.15, 100)), PROFILE, "At 0 m the tendon, at y = 700 mm"),
    (stressed(x_mm=[10]), PROFILE, "outside the concrete"),
    (stressed(x_mm=[200]) | {"section": BOX}, PROFILE, "outside the concrete"),
    (through((0, 700), (3.15, 100)) | {"section": PROPERTIES}, PROFILE, "outside the concrete"),
    (post_tensioned_beam(post_tensioning__anchorage_slip_mm=25), "post_tensioning/anchorage_slip_mm", "half"),
    (post_tensioned_beam(loads__0__age_days=3), "loads/0/age_days", "7"),
    (pretensioned_beam(loads__0__age_days=0.6), "loads/0/age_days", "1"),
    (loaded(WEIGHT, WEIGHT | {"name": "again"}), "loads/1/kind", "listed twice"),
    (loaded(WEIGHT | {"kind": "topping_weight"}), "loads/0/kind", "topping"),
    (loaded(line(4, "self_weight")), "loads/0/line_kn_m", "works this weight out"),
    (loaded(WEIGHT | {"kind": "permanent"}), "loads/0", "area_kn_m2, line_kn_m, point_kn, forces"),
    (loaded(forces(3, line_kn_m=5)), "loads/0", "exactly one magnitude"),
    (beam(loads__1__use=None), "loads/1/use", "needs use"),
    (beam(loads=[point(10, 3)], loads__0__at_m=None), "loads/0/at_m", "needs at_m"),
    (loaded(line(5, use="gym")), "loads/0/use", '"kind": "variable"'),
    (loaded(line(5, at_m=3)), "loads/0/at_m", "point_kn"),
    (loaded(point(5, 3, from_m=1)), "loads/0/from_m", "area_kn_m2, line_kn_m"),
    (loaded(forces(3, eccentricity_mm=100)), "loads/0/eccentricity_mm", "line_kn_m"),
    (loaded(point(5, 7)), "loads/0/at_m", "beyond the end"),
    (loaded(line(5, to_m=7)), "loads/0/to_m", "beyond the end"),
    (
        beam(topping={"thickness_mm": 50, "least_thickness_mm": 60, "width_mm": 250, "fck_mpa": 30, "age_days": 20}),
        "topping/least_thickness_mm",
        "more than",
    ),
    (
        beam(topping={"thickness_mm": 50, "contact_width_mm": 251, "width_mm": 600, "fck_mpa": 30, "age_days": 20}),
        "topping/contact_width_mm",
        "covers only 250 mm",
    ),
    (
        beam(
            topping={"thickness_mm": 50, "width_mm": 250, "fck_mpa": 30, "age_days": 20},
            stages=[{"name": "lift", "kind": "erection", "age_days": 21, "supports_m": [1, 5]}],
        ),
        "stages/0/age_days",
        "topping is cast before it",
    ),
    (loaded(forces(3, 7)), "loads/0/forces/1/at_m", "beyond the end"),
    (loaded(forces(3, 3, 3)), "loads/0/forces/2/at_m", "each once"),
    (loaded(forces(3, 3.0005)), "loads/0/forces/1/at_m", "each once"),
    (loaded(line(5, from_m=4, to_m=2)), "loads/0/from_m", "before its start"),
    (loaded(line(5, from_m=6.3)), "loads/0/from_m", "before its start"),
]


@pytest.mark.parametrize(("element", "field", "words"), BAD, ids=[case[1] for case in BAD])
def test_a_flaw_is_one_problem_at_its_field(element, field, words):
    with pytest.raises(InputError) as raised:
        checker.load(submission(element))
    (problem,) = raised.value.problems
    assert problem.pointer == f"/elements/0/{field}"
    assert words in problem.describe()


ODD = {
    "no loads": {"loads": []},
    "a load of nothing": {"loads": [line(0)]},
    "a crushing load": {"loads": [line(2000)]},
    "a load on a millimetre": {"loads": [line(10, from_m=1, to_m=1.001)]},
    "point loads on the tips": {"loads": [point(100, 0), point(100, 6.3, name="other")]},
    "a point load on a support": {"loads": [point(100, 0.15, eccentricity_mm=200)]},
    "an area load with no width": {"loads": [{"name": "floor", "kind": "permanent", "area_kn_m2": 3}]},
    "only wind": {"loads": [line(5, "variable", use="wind")]},
    "forces beside a line load": {"loads": [WEIGHT, line(5), forces(1, 3)]},
    "no bars": {"bars": None},
    "top bars only": {"bars": [bars(2, 16, 554)]},
    "stirrups at one end": {"stirrups": [stirrups(to_m=1)]},
    "overhangs as long as the span": {"supports_m": [2.1, 4.2], "loads": [line(5)]},
    "a topping narrower than the web": {"topping": TOPPING | {"width_mm": 100}},
    "a topping that is only weight": {"topping": TOPPING | {"structural": False}},
    "a topping on properties": {"topping": TOPPING, "section": PROPERTIES},
    "a double T": {"section": DOUBLE_T | {"web_spacing_mm": 1000}, "tendons": None, "post_tensioning": None},
    "C90": {"concrete__fck_mpa": 90},
    "tilted up": {"scope": ["handling"], "stages": [tilt(5, age_days=10, fcj_mpa=32)]},
}


@pytest.mark.parametrize("build", [beam, pretensioned_beam, post_tensioned_beam])
@pytest.mark.parametrize("changes", ODD.values(), ids=ODD)
def test_an_odd_beam_is_checked_without_an_error(build, changes):
    assert [check.rule for check in run(build(**changes)).checks if check.status == "error"] == []


def test_heights_rounded_to_the_centimetre_do_not_contradict_true_angles():
    places = [6.3 * i / 21 for i in range(22)]
    points = [(x, round(100 + 200 * (x / 3.15 - 1) ** 2, -1), degrees(0.4 / 3.15**2 * x)) for x in places]
    assert checker.load(submission(through(*points, symmetric=False))).elements
