"""The worked examples of three publications: each as a submission, with the figures that it prints."""

# ruff: noqa: E501

from collections.abc import Callable
from dataclasses import dataclass

from tests.builders import changed, example, find, slab, tendon, tilt, worked


@dataclass(frozen=True)
class Figure:
    name: str
    where: str
    printed: str
    """With the publication's digits, in our unit and sign."""
    ours: Callable
    reason: str = ""
    """Owed by any difference above 0.5% that the printed digits do not explain."""


@dataclass(frozen=True)
class Example:
    title: str
    about: str
    element: dict
    figures: list[Figure]


def stage(name, key):
    return lambda result: getattr(result.analysis.stages[name], key)


def prestress(key, times=1):
    return lambda result: times * getattr(result.analysis.prestress, key)


def value(rule, stage=...):
    return lambda result: find(result, rule, stage).value


def limit(rule, stage=...):
    return lambda result: find(result, rule, stage).limit


def step(symbol, rule, stage=...):
    return lambda result: worked(find(result, rule, stage), symbol)


def error(reason):
    return f"**Source error.** {reason}"


REINFORCED, PRETENSIONED = example("otrente")["elements"]
GIRDER = {
    "id": "G1",
    "type": "beam",
    "production": "cast_in_place",
    "scope": ["prestress"],
    "length_m": 45,
    "concrete": {"fck_mpa": 24, "cement": "CP II", "aggregate": "granite", "slump_cm": 7},
    "environment": {"humidity_pct": 80, "temperature_c": 20, "exposed_perimeter_m": 31.5},
    "section": {"shape": "properties", "area_m2": 4.685, "inertia_m4": 4.221, "centroid_mm": 1581},
    "tendons": [
        tendon(count=10, strands=12, area_mm2=101.4, modulus_gpa=195, jacking_stress_mpa=1324.3, duct_diameter_mm=None)
        | {
            "jacked_from": "both_ends",
            "profile": [
                *({"at_m": at, "angle_deg": turn} for at, turn in [(0, 0), (7.5, 14.9), (13.8, 33.33), (20.1, 51.76)]),
                {"at_m": 22.5, "angle_deg": 51.76, "y_mm": 150},
            ],
        }
    ],
    "post_tensioning": {"age_days": 14, "anchorage_slip_mm": 6, "tendons_per_pull": 2},
    "loads": [
        {"name": "own weight", "kind": "self_weight", "forces": [{"at_m": 22.5, "m_knm": 6550}]},
        {"name": "finishes", "kind": "permanent", "age_days": 14, "forces": [{"at_m": 22.5, "m_knm": 2280}]},
    ],
}
_TWICE = error("The force left by elastic shortening is put on the transformed section, which takes that loss again")
_STRAIGHT = "They draw the friction as straight lines between the points; here it is exponential"

# fmt: off
EXAMPLES = [
    Example(
        "Otrente (2022): a reinforced column of 25 m",
        "The first element of `examples/otrente.json`. He rounds its factored weight from 8.125 to 8.13 kN/m. It fails at erection, in his work and here, in bending and in the stress of its bars. He leaves detailing aside: with no side bars, and stirrups assumed at 200 mm, it would not meet `bar_spacing` or `stirrup_ratio`.",
        REINFORCED,
        [
            Figure("Demoulding: hogging moment, kN·m", "Table 5.6", "-146.34", stage("desforma", "min_moment_knm")),
            Figure("Demoulding: sagging moment, kN·m", "Table 5.6", "25.94", stage("desforma", "max_moment_knm")),
            Figure("Demoulding: design moment, kN·m", "Table 5.6", "190.24", value("flexure", "desforma")),
            Figure("Demoulding: Ecs, GPa", "eq. 5.1", "21.29", stage("desforma", "ecs_gpa")),
            Figure("Demoulding: cracking moment, kN·m", "Table 5.6", "58.90", stage("desforma", "cracking_moment_knm")),
            Figure("Demoulding: stiffness left", "Table 5.6", "0.37", stage("desforma", "stiffness_ratio")),
            Figure("Erection: hogging moment, kN·m", "Table 5.10", "-204.92", stage("montagem", "min_moment_knm")),
            Figure("Erection: sagging moment, kN·m", "Table 5.10", "231.93", stage("montagem", "max_moment_knm")),
            Figure("Erection: design moment, kN·m", "Table 5.10", "301.51", value("flexure", "montagem")),
            Figure("Erection: Ecs, GPa", "eq. 5.13", "24.15", stage("montagem", "ecs_gpa")),
            Figure("Erection: cracking moment, kN·m", "Table 5.10", "66.73", stage("montagem", "cracking_moment_knm")),
            Figure("Erection: stiffness left", "Table 5.10", "0.32", stage("montagem", "stiffness_ratio")),
            Figure("Erection: stress in the bars, MPa", "Table 5.11", "362.07", value("lifting_steel_stress", "montagem"), "He leaves out the compressed bars"),
        ],
    ),
    Example(
        "Otrente (2022): the same column, raised by two picks",
        "The picks are at 0.50 and 0.85 of its length, on one sling over a sheave.",
        changed(REINFORCED, {"stages": [tilt(12.51, 21.267)]}),
        [
            Figure("Angle of the greatest moment, degrees", "Table 5.18", "30", stage("lift", "governing_angle_deg"), "He tries every 10°"),
            Figure("Greatest moment, kN·m", "Table 5.18", "210.18", stage("lift", "max_moment_knm"), "The peak lies between his angles"),
            Figure("Design moment, kN·m", "Table 5.19", "273.23", value("flexure")),
            Figure("Stress in the bars, MPa", "Table 5.19", "328.12", value("lifting_steel_stress")),
        ],
    ),
    Example(
        "Otrente (2022): the column pretensioned",
        "The second element of `examples/otrente.json`. It passes, in his work and here.",
        PRETENSIONED,
        [
            Figure("Limit at the jack, MPa", "A.13", "1453.5", limit("jacking_stress")),
            Figure("Loss by slip, MPa", "A.24", "12", prestress("anchorage_loss_mpa")),
            Figure("Loss by relaxation on the bed, MPa", "A.19", "25.51", prestress("initial_relaxation_loss_mpa")),
            Figure("Loss by elastic shortening, MPa", "A.24", "35.7", prestress("elastic_shortening_loss_mpa")),
            Figure("Stress after transfer, MPa", "A.24", "1380.29", prestress("stress_after_transfer_mpa")),
            Figure("Stress at erection, MPa", "Table 6.7", "1311.28", stage("montagem", "strand_stress_mpa")),
            Figure("Demoulding: cracking moment, kN·m", "Table 6.4", "166.83", stage("desforma", "cracking_moment_knm"), _TWICE),
            Figure("Demoulding: stiffness left", "Table 6.4", "1.00", stage("desforma", "stiffness_ratio")),
            Figure("Erection: cracking moment, kN·m", "Table 6.5", "173.24", stage("montagem", "cracking_moment_knm"), _TWICE),
            Figure("Erection: stiffness left", "Table 6.5", "0.61", stage("montagem", "stiffness_ratio"), "It follows from the cracking moment"),
            Figure("Erection: stress in the bars, MPa", "Table 6.6, A.110", "4.76", value("lifting_steel_stress", "montagem"), error("His figure is the stress of the uncracked concrete beside the bars")),
            Figure("Erection: crack width, mm", "Table 6.6", "0.074", value("crack_width", "montagem"), error("His decompression moment comes from the final tension, and not from the precompression")),
        ],
    ),
    Example(
        "Diniz (2019): a hollow-core floor of 6 m",
        "His example 1 (section 7.1.1), which is the first element of `examples/floor.json`. It passes, in his work and here. The bearing's length and the joint's concrete are assumed.",
        slab(),
        [
            Figure("Loss by slip, MPa", "Initial losses", "8", prestress("anchorage_loss_mpa")),
            Figure("Loss by relaxation on the bed, MPa", "Initial losses", "25.675", prestress("initial_relaxation_loss_mpa")),
            Figure("Loss by elastic shortening, MPa", "Initial losses", "25.455", prestress("elastic_shortening_loss_mpa")),
            Figure("Stress after transfer, MPa", "Progressive losses", "1394.37", prestress("stress_after_transfer_mpa")),
            Figure("Creep coefficient", "Progressive losses", "3.117", prestress("creep_coefficient"), error("He takes the branch for C20 to C45 while the C50 is young")),
            Figure("Shrinkage, ‰", "Progressive losses", "0.3415", prestress("shrinkage_permil"), error("He takes the notional age of creep")),
            Figure("Progressive loss, MPa", "Progressive losses", "193.195", prestress("time_dependent_loss_mpa"), "It follows from those two"),
            Figure("Release: tension, MPa", "Transfer", "0.454", value("release_tension"), "He assumes a loss of 5%, and rounds the section moduli"),
            Figure("Release: limit of tension, MPa", "Transfer", "1.915", limit("release_tension")),
            Figure("Release: compression, MPa", "Transfer", "6.414", value("release_compression"), "He assumes a loss of 5%, and rounds the section moduli"),
            Figure("Release: limit of compression, MPa", "Transfer", "12.868", limit("release_compression")),
            Figure("Design moment, kN·m", "Analysis", "85.839", value("flexure", "service")),
            Figure("Design shear, kN", "Analysis", "54.841", value("shear", "service"), "He measures half the depth from the centre of the bearing; here it is from its edge"),
            Figure("Shear: the concrete's share, kN", "Shear", "68.827", step("V_c", "shear", "service")),
            Figure("Shear: VRd1, kN", "Shear", "95.166", limit("shear", "service"), error("He counts the whole prestress beside the bearing, where 28% of it has been transferred")),
            Figure("Shear: VRd2, kN", "Shear", "580.741", limit("shear_crushing", "service")),
            Figure("Keys: resistance, kN/m", "Shear keys", "45.61", limit("shear_key"), "He prints it in kN, and compares it with a force"),
            Figure("Soffit, quasi-permanent, MPa", "Service", "-0.206", value("decompression"), error("His final force is read back through a design curve (eq. 74), and is 3% above Ap·σp∞")),
            Figure("Limit of crack formation, MPa", "Service", "3.42", limit("crack_formation", "service")),
            Figure("Long-term deflection, mm", "Table 22", "-2.321", value("nbr6118.deflection"), "A small difference of parts up to 19 mm, which his creep coefficient enlarges"),
        ],
    ),
    Example(
        "Almeida, Lopes and Barbosa (2003): a post-tensioned box girder of 45 m",
        "Ten tendons, stressed from both ends. The paper follows the 2003 edition, and misprints Ep, which is 195 GPa, and the unit of Ap, which is cm².",
        GIRDER,
        [
            Figure("Friction at midspan, kN a tendon", "2.2", "325.54", prestress("friction_loss_mpa", 1.2168)),
            Figure("Elongation at each jack, mm", "2.3", "136.53", prestress("elongation_mm")),
            Figure("Reach of the set, m", "2.4", "9.613", prestress("set_length_m"), _STRAIGHT),
            Figure("Stress at the anchor, MPa", "2.4", "1091.128", prestress("stress_at_anchor_mpa")),
            Figure("Loss by elastic shortening, MPa", "2.5", "23.821", prestress("elastic_shortening_loss_mpa"), error("They take the secant modulus for the initial one")),
            Figure("Creep coefficient", "2.10", "1.9612", prestress("creep_coefficient"), "They stop at 10,000 days"),
            Figure("Shrinkage, ‰", "2.9", "0.1679", prestress("shrinkage_permil"), "The formula of the 2003 edition, since replaced"),
            Figure("Progressive loss, MPa", "2.10", "144.735", prestress("time_dependent_loss_mpa"), error("They count one tendon of ten in ρ. They also have less shrinkage, and a relaxation line of their own")),
        ],
    ),
]
# fmt: on
