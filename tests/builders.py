"""Designs for the tests, and ways to read their results."""

import copy
import json
import os
import subprocess
import sys
from math import pi
from pathlib import Path

from pytest import approx

import checker
from checker.analysis import analyse

ROOT = Path(__file__).parent.parent
BUILT = ["durability", "detailing", "prestress", "handling"]


def bars(count, diameter, y, **more):
    return {"count": count, "diameter_mm": diameter, "grade": "CA-50", "y_mm": y} | more


def strands(count, y, **more):
    return {"count": count, "diameter_mm": 12.7, "grade": "CP-190 RB", "y_mm": y, "jacking_stress_mpa": 1400} | more


def stirrups(diameter=8, spacing=150, **more):
    return {"diameter_mm": diameter, "spacing_mm": spacing, "legs": 2, "grade": "CA-50"} | more


def lift(*supports, **more):
    return {"name": "lift", "kind": "demoulding", "fcj_mpa": 25, "supports_m": list(supports)} | more


def tilt(*picks, **more):
    return {"name": "lift", "kind": "erection", "fcj_mpa": 25, "tilt_up": {"picks_m": list(picks)}} | more


def changed(element, changes):
    """A copy with changes. Two underscores in a key go one level down, and None removes a field."""
    element = copy.deepcopy(element)
    for key, value in changes.items():
        *path, last = (int(part) if part.isdigit() else part for part in key.split("__"))
        node = element
        for part in path:
            node = node[part]
        if value is None:
            node.pop(last, None)
        else:
            node[last] = copy.deepcopy(value)
    return element


def column(**changes):
    """400 × 400 mm, 10 m, 4 kN/m. On supports at 2 and 8 m, with βa = 1.3, it hogs by 10.4 and sags by 13 kN·m."""
    element = {
        "id": "P1",
        "type": "column",
        "production": "factory",
        "scope": BUILT,
        "exposure_class": "II",
        "length_m": 10,
        "concrete": {
            "fck_mpa": 40,
            "cement": "CP V-ARI",
            "aggregate": "granite",
            "max_aggregate_mm": 19,
            "water_cement_ratio": 0.45,
            "slump_cm": 8,
        },
        "section": {"shape": "rectangle", "width_mm": 400, "height_mm": 400},
        "cover_mm": 30,
        "bars": [bars(3, 16, 46), bars(3, 16, 354)],
        "stirrups": [stirrups()],
        "frame": {"joints": "pinned", "storeys": 1},
        "stages": [lift(2, 8)],
    }
    return changed(element, changes)


def pretensioned(**changes):
    """The same column with two strands next to each face, lifted on the day of release."""
    element = column(
        strands=[strands(2, 50, x_mm=[123, 277]), strands(2, 350, x_mm=[123, 277])],
        pretensioning={
            "bed_length_m": 100,
            "anchorage_slip_mm": 6,
            "release": "gradual",
            "release_age_days": 1,
            "release_fcj_mpa": 25,
        },
        environment={"humidity_pct": 70},
        stages=[lift(2, 8, age_days=1)],
    )
    return changed(element, changes)


def slab(**changes):
    """Example 1 of Diniz (2019): a unit of 1250 × 200 mm with a 50 mm topping, over 6 m."""
    return changed(
        example("floor")["elements"][0]
        | {"id": "P1", "stages": [{"name": "lift", "kind": "demoulding", "age_days": 1, "supports_m": [0.3, 5.8]}]},
        changes,
    )


def line(load, kind="permanent", **more):
    use = {"use": "residential"} if kind == "variable" else {}
    return {"name": kind, "kind": kind, "line_kn_m": load} | use | more


def beam(**changes):
    """250 × 600 mm, C40, over 6 m. With its 3.75 kN/m it carries 46.875 kN/m by design: 210.9 kN·m and 140.6 kN."""
    element = column(
        type="beam",
        scope=["durability", "detailing", "prestress", "service"],
        length_m=6.3,
        section={"shape": "rectangle", "width_mm": 250, "height_mm": 600},
        bars=[bars(4, 20, 50, hooked=True), bars(2, 10, 555)],
        stirrups=[stirrups(8, 250)],
        bearing={"length_mm": 300, "kind": "elastomer", "on": "precast_concrete"},
        loads=[line(20), line(10, "variable")],
        frame=None,
        stages=None,
    )
    return changed(element, changes)


def pretensioned_beam(**changes):
    """The same beam with four strands below, and two bars at each face."""
    bed = {key: pretensioned()[key] for key in ("pretensioning", "environment")}
    steel = {"strands": [strands(4, 120)], "bars": [bars(2, 16, 46, hooked=True), bars(2, 16, 554)]}
    return changed(beam(**bed, **steel), changes)


def tendon(**changes):
    """Four strands on a parabola from the centroid of that beam to 100 mm above its soffit."""
    group = {
        "count": 1,
        "strands": 4,
        "diameter_mm": 12.7,
        "grade": "CP-190 RB",
        "jacking_stress_mpa": 1400,
        "duct": "metal",
        "duct_diameter_mm": 50,
        "bonded": True,
        "jacked_from": "left_end",
        "symmetric": True,
        "profile": [{"at_m": 0, "y_mm": 300}, {"at_m": 3.15, "y_mm": 100, "vertex": True}],
    }
    return changed(group, changes)


def post_tensioned_beam(**changes):
    stressing = {"age_days": 7, "fcj_mpa": 30, "anchorage_slip_mm": 3}
    element = pretensioned_beam(strands=None, pretensioning=None, tendons=[tendon()], post_tensioning=stressing)
    return changed(element, changes)


def combination(axial, mx=(0, 0), my=(0, 0), **more):
    return {"name": "ULS", "nd_kn": axial, "mx_knm": list(mx), "my_knm": list(my)} | more


def in_service(*combinations, length=3, **changes):
    """The column between two floors, `length` apart, checked only in service."""
    service = {"effective_length_m": {"about_x": length, "about_y": length}, "combinations": list(combinations)}
    return changed(column(scope=["service"], length_m=length, stages=None, service=service), changes)


def point(force, at, **more):
    return {"name": "machine", "kind": "permanent", "point_kn": force, "at_m": at, "age_days": 45} | more


def close(expected, rel=2e-4):
    """A plain number is met to the digits that the tests work with. Anything else stands as it is."""
    return approx(expected, rel=rel) if isinstance(expected, int | float) else expected


def submission(*elements, edition="2026"):
    return {
        "schema_version": 1,
        "project": {"name": "Test"},
        "standards": {"nbr6118": edition},
        "elements": list(elements),
    }


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_bytes())


def run(element, edition="2026"):
    return checker.check(submission(element, edition=edition)).elements[0]


def analysed(element, edition="2026", *, carrying=None):
    """The analysis, with no rule run on it. `carrying` is the piece that a connection supports."""
    elements = [element | {"supports": carrying["id"]}, carrying] if carrying else [element]
    design = checker.load(submission(*elements, edition=edition))
    return analyse(design.elements[0], design.standards, *design.elements[1:])


def mm2(count, diameter):
    return count * pi * diameter**2 / 4


def find(element, rule, stage=...):
    """The one check of a rule, whose family may be left out."""
    (check,) = [c for c in element.checks if rule in (c.rule, c.rule.partition(".")[2]) and stage in (..., c.stage)]
    return check


def worked(check, symbol):
    return next(step.value for step in check.steps if step.symbol == symbol)


def nbrcheck(*arguments, stdin=b"", env=None, cwd=None):
    """Runs the real command, in English unless told otherwise."""
    done = subprocess.run(
        [Path(sys.executable).with_name("nbrcheck"), *map(str, arguments)],
        input=stdin,
        capture_output=True,
        env=os.environ | {"LC_ALL": "C.UTF-8", "COLUMNS": "160"} | (env or {}),
        cwd=cwd,
        timeout=120,
    )
    assert b"Traceback" not in done.stderr, done.stderr.decode()
    return done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode()


def encoded(document):
    return json.dumps(document).encode()


def saved(folder, document, name="design.json"):
    path = folder / name
    path.write_bytes(encoded(document))
    return path
