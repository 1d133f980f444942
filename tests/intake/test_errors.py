"""Bad input: every problem at once, each with its place and its remedy."""

import hashlib
import json

import pytest

import checker
from checker import InputError
from tests.builders import bars, changed, column, lift, point, pretensioned, slab, stirrups, strands, submission, tilt

SQUARE = [[0, 0], [400, 0], [400, 400], [0, 400]]
VOID = [[100, 100], [250, 100], [250, 250], [100, 250]]
BOX = {"width_mm": 400, "height_mm": 400}


def problems(source):
    with pytest.raises(InputError) as raised:
        checker.load(source)
    return raised.value.problems


def polygon(outline, *voids):
    return column(section={"shape": "polygon", "outline_mm": outline, "voids_mm": voids})


# The element, the field, and words of the message or the remedy.
BAD = [
    (column(cover_mm=3), "cover_mm", "from 8 to 150"),
    (column(length_m="ten"), "length_m", "finite number"),
    (column(length_m=True), "length_m", "finite number"),
    (column(length_m=float("nan")), "length_m", "finite number"),
    (column(length_m=None), "length_m", "Overall length, m"),
    (column(cover=30), "cover", "Did you mean cover_mm?"),
    (column(type="truss"), "type", '"column"'),
    (column(type=None), "type", '"column"'),
    (column(scope=[]), "scope", "at least 1"),
    (column(scope=["lifting"]), "scope/0", '"handling"'),
    (column(bars__0__grade="CA-40"), "bars/0/grade", '"CA-50"'),
    (column(bars__0__count=2.5), "bars/0/count", "whole number"),
    (column(bars={}), "bars", "a list"),
    (column(concrete=40), "concrete", "an object"),
    (column(section__shape="circle"), "section/shape", '"rectangle"'),
    (column(section__height_mm=0.4), "section/height_mm", "from 60 to 6000"),
    (column(section=BOX | {"shape": "t", "web_mm": 400, "flange_mm": 100}), "section/web_mm", "less than 400"),
    (column(section=BOX | {"shape": "hollow_box", "wall_mm": 200}), "section/wall_mm", "less than 200"),
    (polygon([[0, 0], [400, 400], [400, 0], [0, 400]]), "section/outline_mm", "crosses"),
    (polygon([[0, 0], [0.4, 0], [0.4, 0.4]]), "section/outline_mm", "millimetres"),
    (polygon([[0, 0], [400], [400, 400]]), "section/outline_mm/1/1", "[x, y]"),
    (polygon(SQUARE, VOID, [[200, 200], [300, 200], [300, 300]]), "section/voids_mm/1", "another void"),
    (polygon(SQUARE, [[300, 100], [500, 100], [300, 200]]), "section/voids_mm/0", "outline"),
    (column(bars__1__y_mm=395), "bars/1/y_mm", "outside the concrete"),
    (column(bars__0__x_mm=[46, 200, 395]), "bars/0/x_mm", "outside the concrete"),
    (column(bars__0__x_mm=[46, 354]), "bars/0/x_mm", "2 positions for a count of 3"),
    (column(bars__0__count=30), "bars/0/count", "cannot be spread"),
    (column(bars=[bars(3, 16, 46), bars(3, 16, 46)]), "bars/1/y_mm", "runs through bars.0"),
    (polygon(SQUARE, VOID) | {"bars": [bars(1, 16, 150, x_mm=[200])]}, "bars/0/x_mm", "voids"),
    (column(stirrups=[stirrups(to_m=11)]), "stirrups/0/to_m", "from 0 to 10 m"),
    (column(stirrups=[stirrups(from_m=5, to_m=4)]), "stirrups/0/from_m", "before its start"),
    (column(corbels=[{"at_m": 12, "weight_kn": 1}]), "corbels/0/at_m", "beyond the end"),
    (column(stages=[lift(2, 10.5)]), "stages/0/supports_m/1", "beyond the end"),
    (column(stages=[lift(2, 2)]), "stages/0/supports_m", "same place"),
    (column(stages=[lift(1, 4)]), "stages/0/supports_m", "centre of gravity, at 5 m"),
    (column(stages=[lift(4, 4.5, 9.9)]), "stages/0/supports_m", "pull the piece down"),
    (column(stages=[lift(1, 3, 9, equalised=True)]), "stages/0/supports_m", "mean position is 5 m"),
    (column(stages=[tilt(4)]), "stages/0/tilt_up/picks_m", "tips over"),
    (column(stages=[tilt(5, 8)], stages__0__tilt_up__sling_length_m=3), "stages/0/tilt_up/sling_length_m", "longer"),
    (column(stages=[tilt(7, supports_m=[2, 8])]), "stages/0/supports_m", "not both"),
    (column(stages=[lift(2, 8), tilt(7)]), "stages/1/name", "is taken"),
    (column(stages=[lift(2, 8, name="release")]), "stages/0/name", "is taken"),
    (column(stages=[lift(2, 8, age_days=5), tilt(7, name="up", age_days=2)]), "stages/1/age_days", "order"),
    (column(stages=[tilt(7, kind="storage")]), "stages/0/kind", "does not hang"),
    (column(bars__0__anchorage_mm=9000, length_m=8.5), "bars/0/anchorage_mm", "longer than the piece"),
    (pretensioned(stages__0__age_days=0.5), "stages/0/age_days", "not prestressed until day 1"),
    (pretensioned(strands=[strands(2, 200, diameter_mm=11)]), "strands/0/area_mm2", "catalogue"),
    (pretensioned(strands__0__area_mm2=202), "strands/0/area_mm2", "one strand"),
    (pretensioned(strands__0__jacking_stress_mpa=1950), "strands/0/jacking_stress_mpa", "breaks at 1900"),
    (pretensioned(strands=None), "pretensioning", "no strands"),
    (pretensioned(pretensioning__bed_length_m=8), "pretensioning/bed_length_m", "shorter"),
    (pretensioned(environment__humidity_pct=95), "environment/humidity_pct", "40 to 90"),
    (pretensioned(concrete__slump_cm=20), "concrete/slump_cm", "15 cm"),
    (slab(section__cores__count=7), "section/cores", "add up to 1387 mm"),
    (slab(section__cores__count=3), "section/cores", "only 639 mm"),
    (slab(section__inner_web_mm=-5), "section/inner_web_mm", "from 10 to 400"),
    (slab(section__cores__height_mm=200), "section/cores/height_mm", "no flange"),
    (slab(section__cores__outline_mm=VOID), "section/cores/outline_mm", "150 by 150"),
    (slab(section__strip_width_mm=150), "section/strip_width_mm", "one whole core"),
    (slab(section__catalogue__area_m2=1.427), "section/catalogue/area_m2", "far from the 0.141"),
    (slab(strands__0__count=1, strands__0__x_mm=[130], strands__0__y_mm=60), "strands/0/x_mm", "voids"),
    (slab(strands=None), "strands", "required"),
    (slab(environment__humidity_pct=30), "environment/humidity_pct", "40 to 90"),
    (slab(concrete__slump_cm=18), "concrete/slump_cm", "15 cm"),
    (slab(production="cast_in_place"), "production", "is precast"),
    (slab(stages__0__lying_on="left"), "stages/0/lying_on", "flat"),
    (slab(stages__0__name="wet_topping"), "stages/0/name", "is taken"),
    (slab(loads__0__age_days=0.5), "loads/0/age_days", "not prestressed until day 1"),
    (slab(stages__0__age_days=90), "stages/0/age_days", "topping is cast before it"),
    (slab(topping__age_days=0.5, stages=[]), "topping/age_days", "not prestressed until day 1"),
    (slab(loads__0__line_kn_m=1), "loads/0", "exactly one magnitude"),
    (slab(loads__1__use=None), "loads/1/use", "needs use"),
    (slab(loads__0__at_m=2), "loads/0/at_m", "no meaning"),
    (slab(loads=[point(10, 7)]), "loads/0/at_m", "beyond the end"),
    (slab(loads__0__from_m=6.5), "loads/0/from_m", "before its start"),
    (slab(cantilever_m=4), "cantilever_m", "no span"),
    (slab(cantilever_m=2, loads=[point(60, 6.1)]), "cantilever_m", "lifts off"),
    (
        slab(filled_cores={"count": 7, "length_m": 1, "fck_mpa": 50, "cast": "after_release"}),
        "filled_cores/count",
        "has 6",
    ),
    (slab(measured={"webs_mm": [60, 42, 60]}), "measured/webs_mm", "has 7"),
]


@pytest.mark.parametrize(("element", "field", "words"), BAD, ids=[field for _, field, _ in BAD])
def test_a_problem_names_its_field_its_element_and_the_remedy(element, field, words):
    (problem,) = problems(submission(column(id="P0"), element))
    assert (problem.pointer, problem.element) == (f"/elements/1/{field}", "P1")
    assert words in problem.describe("en")
    assert problem.message.pt != problem.message.en


def test_errors_of_form_and_of_sense_come_together():
    first = column(concrete__fck_mpa=400, bars__0__y_mm=500, stages=[lift(2, 12), tilt(3, name="up")])
    found = problems(submission(first, column(colour="grey"), edition="2003"))
    assert {problem.pointer for problem in found} == {
        "/standards/nbr6118",
        "/elements/0/concrete/fck_mpa",
        "/elements/0/bars/0/y_mm",
        "/elements/0/stages/0/supports_m/1",
        "/elements/0/stages/1/tilt_up/picks_m",
        "/elements/1/colour",
        "/elements/1/id",
    }


def test_one_bad_item_does_not_hide_what_is_wrong_with_the_next():
    element = column(bars__0__grade="CA-40", bars__1__y_mm=600, stages=[lift(2, 8, kind="x"), lift(2, 19, name="b")])
    fields = {problem.pointer.removeprefix("/elements/0/") for problem in problems(submission(element))}
    assert fields == {"bars/0/grade", "bars/1/y_mm", "stages/0/kind", "stages/1/supports_m/1"}


@pytest.mark.parametrize(
    ("data", "pointer", "words"),
    [
        (b" \n", "", "empty"),
        (b'{"a": 1,\n}', "", "line"),
        (b'{"name": "gal\x81o"}', "", "UTF-8"),
        (b"[" * 100_000, "", "nested"),
        (b"[]", "", "an object"),
        (json.dumps(submission(column())).replace('"cover_mm"', '"cover_mm": 20, "cover_mm"').encode(), "/elements/0/cover_mm", "more than once"),
        (json.dumps(submission(column(length_m=1e308))).replace("1e+308", "1e999").encode(), "/elements/0/length_m", "finite"),
        (changed(submission(column()), {"standards": {"nbr14861": "2022"}}), "/standards/nbr14861", "not been checked"),
        (changed(submission(column()), {"schema_version": 2}), "/schema_version", "format 1 only"),
        (changed(submission(column()), {"project__date": 20261221}), "/project/date", "YYYY-MM-DD"),
        (submission(), "/elements", "at least 1"),
        (submission(7), "/elements/0", "an object"),
        (submission(column(id="\x1b[2J")), "/elements/0/id", "\\x1b"),
        ("no/such/file.json", "", "Cannot read"),
    ],
)  # fmt: skip
def test_files_that_cannot_be_used(data, pointer, words):
    (problem,) = problems(data)
    assert problem.pointer == pointer
    assert words in problem.describe()


def test_the_hash_is_of_the_bytes_read_and_does_not_outlive_a_change(tmp_path):
    path = tmp_path / "pilar ç.json"
    path.write_text(json.dumps(submission(column()), indent=3), encoding="utf-8-sig")
    loaded = checker.load(path)
    assert checker.check(loaded).submission_sha256 == hashlib.sha256(path.read_bytes()).hexdigest()
    longer = loaded.model_copy(update={"elements": (loaded.elements[0].model_copy(update={"length_m": 11.0}),)})
    assert checker.check(longer).submission_sha256 != loaded.sha256


def test_a_submission_made_in_python_is_validated_like_a_file():
    made = checker.Submission.model_validate(submission(column(stages=[lift(1, 4)])))
    with pytest.raises(InputError, match="tips over"):
        checker.check(made)


def test_a_slab_with_an_overhang_and_no_production_is_told_so():
    with pytest.raises(checker.InputError) as raised:
        checker.load(submission(slab(cantilever_m=1, production=None)))
    assert [problem.pointer for problem in raised.value.problems] == ["/elements/0/production"]
