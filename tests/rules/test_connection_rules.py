"""Each rule for a connection met and not met, with its value and limit worked out here from the design."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.builders import changed, close, find, run, worked
from tests.connections import corbel, dapped_end, joint, pad, plain_end, small_corbel, socket, spaced, steel

FYD, FCD, FCTD = 500 / 1.15, 40 / 1.4, 0.15 * 40 ** (2 / 3)
CRUSHING = 0.27 * 0.84 * FCD


def cm2(count, diameter):
    return count * pi * diameter**2 / 400


def holds(force):
    """The cm² of CA-50 for a force in kN."""
    return 10 * force / FYD


def basic(diameter, position=0.7):
    return max(diameter / 4 * FYD / (2.25 * position * FCTD), 25 * diameter)


FD = 1.2 * 539.1
VERY_SHORT = holds(0.8 * FD / 1.4 + 0.16 * FD)


def short(force=300, **changes):
    """a/d = 0.75"""
    return corbel(length_mm=550, load__distance_mm=330, load__vd_kn=force, **changes)


def cantilever(force=200, **changes):
    """a/d = 1.5"""
    return corbel(length_mm=850, load__distance_mm=660, load__vd_kn=force, **changes)


def block(force):
    return 440 * (1 - sqrt(1 - 2 * 1200 * force * (660 + 0.16 * 60) / (0.85 * FCD * 400 * 440**2)))


def at_the_root(force, ratio, section):
    return 1200 * force * sqrt(0.81 + ratio**2) / 0.9 / (0.2 * section)


NIB = holds(240 * (0.1 + 260 / 350 + 0.16))
HUNG = {"load__indirect": True}
SHEAR = (0.6 * FCTD * 400 + 2 * pi * 16 / 100 * 0.9 * FYD) * 440 / 1000


def large(axial, moment, shear, mu=0.3):
    """Hsfd with γn, in kN, from lengths in m."""
    arm = (0.08 - 0.3 * mu) / (1 + mu**2)
    return 1.2 * (moment - axial * (0.1 + mu * arm) + shear * (0.8 - arm)) / (0.64 + 0.4 * mu)


def small(moment, shear):
    return 1.2 * (1.5 * moment / 0.8 + 1.25 * shear)


HALFWAY = 400 * 0.4 * 1.075
KEYED = {"interface": "keyed"}
SHAPE, REDUCED = 150 * 300 / (20 * 450), 146.1 * 300


def turn(force, length=150):
    stress, shape = 1000 * force / ((length - 3.9) * 300), length * 300 / (20 * (length + 300))
    return 2000 * 10 * stress / (10 * shape + 2 * stress) / length


def shear_stress(permanent):
    return 1500 * (permanent + 1.5 * 24.6) / (SHAPE * 45_000) + 0.39 + 150**2 * 0.0043 / 200


def laminated(**changes):
    """Its plates are 192 × 292 mm."""
    return changed(
        pad(kind="laminated", length_mm=200, layers=3, plate_mm=3, thickness_mm=8, load__permanent_kn=400), changes
    )


def bare(kind, **changes):
    return pad(kind=kind, thickness_mm=None, shore_hardness=None, **changes)


PLATED = 400e3 / (196.1 * 300)
STIFFNESS = 0.75 * 100 * cm2(4, 20) * 210e3 * 550**2 / 650 / 1e6
RESTRAINT = 1 / (1 + 3 * 90_000 / (STIFFNESS * 7))
DECLARED = {"bars": None, "assumed_restraint": None}

CASES = [
    ("nbr9062.corbel_tie", corbel(), "pass", cm2(6, 16), VERY_SHORT),
    ("nbr9062.corbel_tie", corbel(interface="rough"), "fail", cm2(6, 16), holds(0.96 * FD)),
    ("nbr9062.corbel_tie", corbel(interface="smooth"), "fail", cm2(6, 16), holds((0.8 / 0.6 + 0.16) * FD)),
    ("nbr9062.corbel_tie", corbel(load__hd_kn=150), "fail", cm2(6, 16), holds(0.8 * FD / 1.4 + 180)),
    ("nbr9062.corbel_tie", corbel(load__hd_kn=5), "pass", cm2(6, 16), VERY_SHORT),
    ("nbr9062.corbel_tie", corbel(tie__grade="CA-60"), "pass", cm2(6, 16), VERY_SHORT * FYD / 435),
    *(("nbr9062.corbel_tie", short(bearing__kind=kind), status, cm2(6, 16), holds(360 * (0.85 + share))) for kind, share, status in (("dry", 0.8, "fail"), ("mortar", 0.5, "pass"), ("ptfe", 0.08, "pass"), ("steel", 0.25, "pass"), ("concrete_on_steel", 0.4, "pass"))),
    ("nbr9062.corbel_tie", short(interface="smooth"), "fail", cm2(6, 16), holds(360 * (0.8 / 0.6 + 0.16))),
    ("nbr9062.corbel_tie", cantilever(), "pass", cm2(6, 16), holds(240 * 669.6 / (440 - block(200) / 2) + 38.4)),
    ("nbr9062.corbel_minimum_steel", corbel(), "pass", cm2(6, 16), 5.632),
    ("nbr9062.corbel_minimum_steel", corbel(tie__count=2), "fail", cm2(2, 16), 5.632),
    ("nbr9062.corbel_concrete", corbel(), "pass", FD / 176, 3 + 0.9 * cm2(6, 16) / 1760 * FYD),
    ("nbr9062.corbel_concrete", corbel(load__vd_kn=1000, tie__diameter_mm=25), "fail", 1200 / 176, CRUSHING),
    ("nbr9062.corbel_concrete", short(), "pass", at_the_root(300, 0.75, 176_000), FCD),
    ("nbr9062.corbel_concrete", short(600, **HUNG), "fail", at_the_root(600, 0.75, 176_000), 0.85 * FCD),
    ("nbr9062.corbel_concrete", cantilever(), "pass", block(200) / 0.8 / 440, 0.45),
    ("nbr9062.corbel_concrete", cantilever(750), "fail", block(750) / 0.8 / 440, 0.45),
    ("nbr9062.corbel_stitching", corbel(), "pass", cm2(2, 8) / 0.08, 0.5 * holds(0.8 * FD / 1.4) / 0.44),
    ("nbr9062.corbel_stitching", short(stitching=None), "fail", 0, 0.4 * holds(0.85 * 360) / 0.44),
    ("nbr9062.corbel_stitching", corbel(stitching__grade="CA-25"), "fail", cm2(2, 8) / 0.08, holds(0.8 * FD / 1.4) / 0.44),
    ("nbr9062.corbel_stitching", short(100), "pass", cm2(2, 8) / 0.08, 6),
    ("nbr9062.corbel_stirrups", corbel(), "pass", cm2(8, 8), 3),
    ("nbr9062.corbel_stirrups", corbel(stirrups=None), "fail", 0, 3),
    ("nbr9062.corbel_stirrups", cantilever(320), "fail", 384, SHEAR),
    ("nbr9062.corbel_stirrups", cantilever(stirrups=[spaced(12.5, 280)]), "fail", 280, 0.6 * 440),
    ("nbr9062.corbel_hangers", corbel(**HUNG, hangers=steel(7, 12.5)), "pass", cm2(14, 12.5), holds(FD)),
    ("nbr9062.corbel_hangers", corbel(**HUNG, hangers=steel(4, 12.5)), "fail", cm2(8, 12.5), holds(FD)),
    ("nbr9062.corbel_hangers", corbel(**HUNG), "missing_data", None, None),
    ("nbr9062.corbel_anchorage", corbel(), "pass", 125, 46),
    ("nbr9062.corbel_anchorage", corbel(tie__anchorage="flat_loop"), "pass", 125, 86),
    ("nbr9062.corbel_anchorage", corbel(tie__anchorage="vertical_loop"), "pass", 125, 94),
    ("nbr9062.corbel_anchorage", corbel(tie__anchorage="flat_loop", tie__diameter_mm=20), "fail", 125, 130),
    ("nbr9062.corbel_anchorage", corbel(tie__anchorage="vertical_loop", tie__diameter_mm=20), "fail", 20, 16),
    ("nbr9062.corbel_anchorage", corbel(tie__anchorage="straight"), "fail", 0, 1),
    ("nbr9062.corbel_geometry", corbel(), "pass", 80, 100),
    ("nbr9062.corbel_geometry", corbel(outer_height_mm=120), "fail", 120, 125),
    ("nbr9062.corbel_geometry", corbel(tie__diameter_mm=32), "fail", 32, 25),
    ("nbr9062.corbel_geometry", corbel(tie__count=2), "fail", 324, 320),
    ("nbr9062.corbel_geometry", corbel(tie__depth_mm=390), "fail", 110, 100),
    ("nbr9062.corbel_geometry", corbel(stitching__spacing_mm=120), "fail", 120, 100),
    ("nbr9062.corbel_embedment", corbel(), "pass", cm2(4, 20), VERY_SHORT),
    ("nbr9062.corbel_embedment", corbel(tie__embedment_mm=360), "fail", 360, 0.7 * basic(16) * VERY_SHORT / cm2(6, 16)),
    ("nbr9062.corbel_embedment", corbel(column_bars=steel(3, 20)), "fail", cm2(3, 20), VERY_SHORT),
    ("nbr9062.corbel_embedment", corbel(column_bars=steel(5, 20) | {"grade": "CA-25"}), "fail", cm2(5, 20), 2 * VERY_SHORT),
    ("nbr9062.dapped_end_tie", dapped_end(), "pass", cm2(3, 16), NIB),
    ("nbr9062.dapped_end_tie", dapped_end(tie__count=2), "fail", cm2(2, 16), NIB),
    ("nbr9062.dapped_end_minimum_steel", dapped_end(), "pass", cm2(3, 16), 3.36),
    ("nbr9062.dapped_end_minimum_steel", dapped_end(tie__diameter_mm=10), "fail", cm2(3, 10), 3.36),
    ("nbr9062.dapped_end_anchorage", dapped_end(), "pass", 75, 46),
    ("nbr9062.dapped_end_anchorage", dapped_end(tie__anchorage="vertical_loop"), "fail", 0, 1),
    ("nbr9062.dapped_end_stirrups", dapped_end(), "pass", cm2(6, 6.3), 1.8),
    ("nbr9062.dapped_end_stirrups", dapped_end(stirrups=[spaced(5, 100)]), "fail", cm2(6, 5), 1.8),
    ("nbr9062.dapped_end_stitching", dapped_end(), "pass", cm2(2, 6.3) / 0.08, 0.4 * holds(240 * (0.1 + 260 / 350)) / 0.35),
    ("nbr9062.dapped_end_stitching", dapped_end(stitching=None), "fail", 0, 0.4 * holds(240 * (0.1 + 260 / 350)) / 0.35),
    ("nbr9062.dapped_end_geometry", dapped_end(), "pass", 80, 100),
    ("nbr9062.dapped_end_geometry", dapped_end(tie__depth_mm=300), "fail", 100, 80),
    ("nbr9062.dapped_end_hangers", dapped_end(), "pass", cm2(8, 10), holds(240)),
    ("nbr9062.dapped_end_hangers", dapped_end(hangers__count=3, hangers__grade="CA-60"), "fail", cm2(6, 10), 2400 / 435),
    ("nbr9062.dapped_end_concrete", dapped_end(), "pass", at_the_root(200, 260 / 350, 105_000), 0.85 * FCD),
    ("nbr9062.dapped_end_concrete", dapped_end(load__vd_kn=340), "fail", at_the_root(340, 260 / 350, 105_000), 0.85 * FCD),
    ("nbr9062.dapped_end_hanger_zone", dapped_end(hangers__spacing_mm=40), "pass", 155, 185),
    ("nbr9062.dapped_end_hanger_zone", dapped_end(hangers__spacing_mm=70), "fail", 245, 185),
    ("nbr9062.dapped_end_embedment", dapped_end(), "pass", 400, 1.5 * basic(6.3)),
    ("nbr9062.dapped_end_embedment", dapped_end(tie__embedment_mm=900), "fail", 900, 35 + 390 + basic(16) * NIB / cm2(3, 16)),
    ("nbr9062.plain_end_tie", plain_end(), "pass", cm2(2, 16), approx(3.81, abs=0.005)),
    ("nbr9062.plain_end_tie", plain_end(bearing__kind="mortar"), "fail", cm2(2, 16), holds(166.7 / 1.2 + 166.7 / 2)),
    ("nbr9062.plain_end_stirrups", plain_end(), "pass", cm2(4, 6.3), approx(0.48, abs=0.005)),
    ("nbr9062.plain_end_stirrups", plain_end(vertical_stirrups=steel(1, 5)), "fail", cm2(2, 5), holds(166.7 / 8)),
    ("nbr9062.plain_end_anchorage", plain_end(), "pass", 1000, 2 * basic(16, 1)),
    ("nbr9062.plain_end_anchorage", plain_end(tie__anchorage="straight"), "fail", 0, 1),
    ("nbr9062.socket_embedment", socket(), "pass", 800, 800),
    ("nbr9062.socket_embedment", socket(1000, 50), "pass", 800, 600),
    ("nbr9062.socket_embedment", socket(400, HALFWAY, embedment_mm=690, interface="rough"), "fail", 690, 700),
    ("nbr9062.socket_embedment", socket(400, HALFWAY, **KEYED), "pass", 800, 560),
    ("nbr9062.socket_embedment", socket(-20, 50, embedment_mm=700, **KEYED), "fail", 700, 800),
    ("nbr9062.socket_embedment", socket(-20, 50), "fail", -20, 0),
    ("nbr9062.socket_embedment", socket(1000, 10, column={"width_mm": 200, "height_mm": 200}), "pass", 800, 400),
    ("nbr9062.socket_thickness", socket(), "pass", 250, 200),
    ("nbr9062.socket_thickness", socket(wall_mm=120), "fail", 120, 150),
    ("nbr9062.socket_ties", socket(200, 250), "pass", cm2(8, 10), 5),
    ("nbr9062.socket_ties", socket(200, 400), "fail", cm2(8, 10), holds(large(200, 400, 30) / 2)),
    ("nbr9062.socket_ties", socket(200, -380, 30, interface="rough"), "pass", cm2(8, 10), holds(large(200, 380, 30, 0.6) / 2)),
    ("nbr9062.socket_vertical_steel", socket(), "pass", cm2(3, 16), holds(large(200, 200, 30) / 2 * 770 / 700)),
    ("nbr9062.socket_vertical_steel", socket(combinations__0__my_knm=200, combinations__0__vx_kn=30), "fail", cm2(3, 16), holds(large(200, 200, 30) * 770 / 700)),
    ("nbr9062.socket_strut", socket(), "pass", large(200, 200, 30) / 2, 0.27 * 0.84 * FCD * 200 * 0.7),
    ("nbr9062.socket_strut", socket(200, 900, wall_mm=150), "fail", large(200, 900, 30) / 2, 0.27 * 0.84 * FCD * 150 * 0.65),
    ("nbr9062.socket_pressure", socket(), "pass", large(200, 200, 30) / 64, 0.4 * FCD),
    ("nbr9062.socket_pressure", socket(pinned_frame=False), "pass", large(200, 200, 30) / 64 / 1.2, 0.4 * FCD),
    ("nbr9062.socket_pressure", socket(2000, 100), "pass", small(100, 30) / 64, 0.4 * FCD),
    ("nbr9062.socket_pressure", socket(400, HALFWAY), "pass", (small(HALFWAY, 30) + large(400, HALFWAY, 30)) / 128, 0.4 * FCD),
    ("nbr9062.socket_pressure", socket(200, 320, contact_fck_mpa=25), "fail", large(200, 320, 30) / 64, 10 / 1.4),
    ("nbr9062.socket_keyed_ties", socket(**KEYED), "pass", cm2(8, 10), holds(0.6 * (224 - 56) / 0.441)),
    ("nbr9062.socket_keyed_ties", socket(200, 300, **KEYED), "warning", cm2(8, 10), holds(0.6 * (324 - 56) / 0.441)),
    ("nbr9062.pad_pressure", pad(), "pass", approx(2.81, abs=0.005), 7),
    ("nbr9062.pad_pressure", pad(load__permanent_kn=300), "fail", 324.6 / 45, 7),
    ("nbr9062.pad_pressure", laminated(), "pass", 424.6e3 / (192 * 292), 11),
    ("nbr9062.pad_pressure", laminated(length_mm=150), "fail", 424.6e3 / (142 * 292), 8),
    ("nbr9062.pad_displacement", pad(), "pass", 3.9, 5),
    ("nbr9062.pad_displacement", pad(load__permanent_horizontal_kn=2, load__variable_horizontal_kn=2), "fail", 3.9 + 6 / 4.5, 5),
    ("nbr9062.pad_displacement", pad(load__displacement_mm=None), "missing_data", None, None),
    ("nbr9062.pad_slip", pad(), "pass", 17.55, 0.85 * (10.18 + 0.6 * REDUCED / 1000)),
    ("nbr9062.pad_slip", pad(load__uplift_kn=90), "fail", 17.55, 0.85 * 0.7 * 11.8),
    ("nbr9062.pad_minimum_pressure", pad(), "pass", approx(2.32, abs=0.005), 1.5),
    ("nbr9062.pad_minimum_pressure", pad(load__uplift_kn=40), "fail", 61_800 / REDUCED, 1.5),
    ("nbr9062.pad_minimum_pressure", laminated(), "pass", PLATED, 2),
    ("nbr9062.pad_edge_lift", pad(), "pass", 4.3, approx(6.9, abs=0.05)),
    ("nbr9062.pad_edge_lift", pad(load__variable_rotation_mrad=0), "pass", 2.8, approx(5.7, abs=0.05)),
    ("nbr9062.pad_edge_lift", pad(length_mm=200), "fail", 4.3, turn(126.4, 200)),
    ("nbr9062.pad_edge_lift", pad(length_mm=200, load__variable_rotation_mrad=0), "fail", 2.8, approx(2.7, abs=0.05)),
    ("nbr9062.pad_edge_lift", laminated(load__variable_rotation_mrad=0), "pass", 2.8, 6000 * 24 * PLATED / (4 * 7.5**2 + 3 * PLATED) / 200),
    ("nbr9062.pad_shear_stress", pad(), "pass", shear_stress(101.8), 5),
    ("nbr9062.pad_shear_stress", pad(load__permanent_kn=600), "fail", shear_stress(600), 5),
    ("nbr9062.pad_stability", pad(), "pass", 10, 30),
    ("nbr9062.pad_stability", pad(thickness_mm=40), "fail", 1400 * 126.4 / REDUCED, 2 * 150 * 1.25 / 120),
    ("nbr9062.pad_laminates", laminated(), "pass", 3, 2),
    ("nbr9062.pad_laminates", laminated(thickness_mm=30), "fail", 30, 25),
    ("nbr9062.bearing_pressure", bare("mortar"), "pass", 1.4 * 126.4 / 45, 5),
    ("nbr9062.bearing_pressure", bare("mortar", load__variable_horizontal_kn=12), "fail", 12, 10.18),
    ("nbr9062.bearing_pressure", bare("mortar", load__uplift_kn=110), "fail", -8.2, 0),
    ("nbr9062.bearing_pressure", bare("dry", concrete__fck_mpa=25), "fail", 1.4 * 126.4 / 45, 0.75),
    ("nbr9062.bearing_pressure", corbel(bearing__kind="dry"), "fail", FD / 45, 1),
    ("nbr6118.local_pressure", pad(), "pass", 1.4 * 126.4, 45 * FCD),
    ("nbr6118.local_pressure", pad(edge_distance_mm=900), "pass", 1.4 * 126.4, 3.3 * 45 * FCD),
    ("nbr6118.local_pressure", corbel(bearing__length_mm=80), "fail", FD, 80 * 0.16 * FCD * 400 / 300),
    ("nbr9062.joint_restraint", joint(), "pass", RESTRAINT, 0.5),
    ("nbr9062.joint_restraint", joint(assumed_restraint=0.75), "fail", RESTRAINT, 0.75),
    ("nbr9062.joint_restraint", joint(assumed="rigid", assumed_restraint=None), "fail", RESTRAINT, 0.85),
    ("nbr9062.joint_restraint", joint(assumed="pinned", assumed_restraint=None), "fail", RESTRAINT, 0.15),
    ("nbr9062.joint_restraint", joint(bars__through_column=1), "fail", 1, 2),
    ("nbr9062.joint_restraint", joint(assumed="pinned", stiffness_knm_rad=0, **DECLARED), "pass", 0, 0.15),
    ("nbr9062.joint_restraint", joint(assumed="rigid", stiffness_knm_rad=17 * 90_000 / 7, **DECLARED), "pass", 0.85, 0.85),
    ("nbr9062.joint_restraint", joint(stiffness_knm_rad=27 * 90_000 / 7, bars=None), "fail", 0.9, 0.85),
    ("nbr9062.corbel_tie", corbel(length_mm=1200, load__distance_mm=900, load__vd_kn=10), "missing_data", None, None),
    ("nbr6118.connection_bar_spacing", corbel(tie__depth_mm=460), "pass", (340 - 96) / 5, 22.8),
    ("nbr6118.connection_bar_spacing", corbel(tie__depth_mm=460, tie__count=12), "fail", (340 - 192) / 11, 22.8),
    ("nbr6118.connection_bar_spacing", corbel(tie__count=12), "pass", (340 - 96) / 5, 22.8),
    ("nbr6118.connection_bar_spacing", plain_end(tie__count=16), "fail", (240 - 128) / 7, 22.8),
    ("nbr6118.connection_bar_spacing", dapped_end(hangers__spacing_mm=25), "fail", 15, 22.8),
    ("nbr6118.connection_bar_spacing", socket(top_ties__count=10), "fail", (800 / 3 - 130) / 9, 22.8),
    ("nbr6118.cover", corbel(cover_mm=15, tie__depth_mm=460), "fail", 15, 20),
]  # fmt: skip


@pytest.mark.parametrize(("rule", "element", "status", "value", "limit"), CASES, ids=[f"{c[0]}-{c[2]}" for c in CASES])
def test_rule(rule, element, status, value, limit):
    check = find(run(element), rule)
    assert (check.status, check.value, check.limit) == (status, close(value), close(limit))


@pytest.mark.parametrize("build", [corbel, dapped_end, plain_end, socket, pad, joint])
def test_a_sound_connection_passes_in_every_scope(build):
    assert run(build()).verdict == "pass"


@pytest.mark.parametrize(("production", "dominant", "factor"), [("factory", True, 1), ("factory", False, 1.1), ("site", True, 1.1), ("site", False, 1.2)])  # fmt: skip
def test_gamma_n_goes_by_production_until_2023(production, dominant, factor):
    element = corbel(production=production, load__permanent_dominant=dominant)
    assert [run(element, edition).analysis.connection.gamma_n for edition in ("2014", "2023")] == [factor, 1.2]


def test_the_short_corbel_of_consolo_struct():
    """Its strut stress is on a pad wider than the corbel. Here it is on the corbel."""
    result = run(small_corbel(), "2014")
    figures, tie, strut = result.analysis.connection, find(result, "corbel_tie"), find(result, "corbel_concrete")
    assert (figures.design_force_kn, figures.horizontal_force_kn, figures.strut_angle_deg) == approx(
        (26.18, 20.944, 45.855), rel=1e-4
    )
    assert (worked(tie, "A_sv"), tie.limit) == approx((0.4144, 0.8961), rel=2e-4)
    assert [find(result, rule).limit for rule in ("corbel_minimum_steel", "corbel_stirrups")] == approx([0.714, 0.45])
    assert strut.value == close(26_180 * sqrt(0.81 + (10 / 17) ** 2) / 0.9 / (150 * 34))
    narrow = find(run(small_corbel(bearing__width_mm=90), "2014"), "corbel_concrete")
    assert (worked(narrow, "R_c"), worked(narrow, "h_bie"), narrow.value) == approx(
        (36.484, 58.84, 3.445 * 180 / 90), rel=3e-4
    )


def test_the_same_corbel_made_very_short():
    result = run(small_corbel(load__distance_mm=80, tie__count=4), "2014")
    tie = find(result, "corbel_tie")
    assert (worked(tie, "A_sv"), tie.limit, find(result, "corbel_concrete").limit) == approx(
        (0.34408, 0.82579, 5.805), rel=1e-4
    )


def test_the_very_short_corbel_of_ndengenharia():
    result = run(corbel(), "2014")
    tie, concrete, figures = find(result, "corbel_tie"), find(result, "corbel_concrete"), result.analysis.connection
    assert (figures.design_force_kn, figures.horizontal_force_kn) == approx((593.0, 94.9), abs=0.05)
    found = worked(tie, "A_sv"), tie.limit, concrete.value, concrete.limit, find(result, "corbel_stitching").limit
    assert found == approx((7.79, 9.98, 3.37, 5.68, 8.86), abs=0.005)


def test_a_joint_is_classed_by_its_restraint():
    joints = [
        run(joint(bars=None, stiffness_knm_rad=stiffness)).analysis.connection for stiffness in (6000, 7000, 220_000)
    ]
    assert [figures.behaviour for figures in joints] == ["pinned", "semi_rigid", "rigid"]
    figures = run(joint()).analysis.connection
    assert (figures.secant_stiffness_knm_rad, figures.end_moment_ratio) == approx(
        (STIFFNESS, 3 * RESTRAINT / (2 + RESTRAINT))
    )
