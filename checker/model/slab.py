"""The parts of a hollow-core floor."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from checker.model.base import WHOLE, Age, Flag, Model, between
from checker.model.materials import Cement
from checker.model.sections import Vertices

Web: TypeAlias = Annotated[float, between(10, 400)]
Grade: TypeAlias = Annotated[float, between(15, 90)]
Deviation: TypeAlias = Annotated[float, between(-500, 500)]


class Cores(Model):
    """Equal cores, side by side."""

    count: Annotated[int, between(1, 24), WHOLE]
    """How many."""
    width_mm: Annotated[float, between(20, 600)]
    """Width of each, mm."""
    height_mm: Annotated[float, between(20, 900)]
    """Height of each, mm. With no outline, a core is a circle, or an oval of two half circles and straight sides."""
    outline_mm: Vertices | None = None
    """A polygonal core's corners as [x, y] in mm, with that width and height. Only its shape matters, not its place."""
    bottom_flange_mm: Annotated[float, between(5, 400)] | None = None
    """Concrete under the cores, mm. By default they are at mid-depth."""


class Catalogue(Model):
    """The maker's properties of the whole unit. They replace the geometry's in the weight and in uncracked stresses."""

    area_m2: Annotated[float, between(0.005, 2)]
    """Area of concrete, m²."""
    inertia_m4: Annotated[float, between(1e-6, 0.2)]
    """Second moment about the centroid, m⁴."""
    centroid_mm: Annotated[float, between(20, 800)]
    """Height of the centroid above the soffit, mm."""


class HollowCore(Model):
    """The cores and the webs make the concrete, and x_mm runs from its left side."""

    shape: Literal["hollow_core"]
    """The kind of section."""
    width_mm: Annotated[float, between(200, 3000)]
    """The module, mm: the width whose load and topping the unit carries."""
    height_mm: Annotated[float, between(60, 1000)]
    """Depth of the unit, mm."""
    cores: Cores
    """The voids."""
    inner_web_mm: Web
    """Least thickness between two cores, mm."""
    outer_web_mm: Web
    """Least thickness between a core and a side, mm."""
    catalogue: Catalogue | None = None
    """What the maker declares. A warning is given if it disagrees with the geometry."""
    strip_width_mm: Annotated[float, between(100, 3000)] | None = None
    """For a strip cut along the unit: the width kept, from the left side, mm."""


class Topping(Model):
    """Concrete cast on the unit."""

    thickness_mm: Annotated[float, between(15, 300)]
    """Nominal thickness, mm."""
    least_thickness_mm: Annotated[float, between(5, 300)] | None = None
    """Thickness over the crown of the camber, mm, where that is less. The section then counts only this much."""
    fck_mpa: Grade
    """Characteristic strength, MPa."""
    age_days: Age
    """Age of the unit when it is cast, days."""
    cement: Cement | None = None
    """Type of cement, for its strength under a load dated within 28 days of it. By default the slowest, CP III."""
    structural: Flag = True
    """It acts with the unit. Otherwise it is only weight."""
    interface: Literal["rough", "smooth"] | None = None
    """The unit's top face. Rough is at least 5 mm deep in every 30 mm."""
    construction_load_kn_m2: Annotated[float, between(0.5, 10)] = 1.0
    """On the wet topping, kN/m²."""


class Joint(Model):
    """The grouted keys between units."""

    height_mm: Annotated[float, between(20, 1000)]
    """Height of the key, mm."""
    fck_mpa: Grade
    """Characteristic strength of the grout, MPa."""
    position: Literal["inner", "edge"]
    """An inner unit is joined on both sides, and an edge unit on one."""


class Bearing(Model):
    """What each end rests on. The span is between the centres of the two bearings."""

    length_mm: Annotated[float, between(20, 1000)]
    """Length of each along the piece, mm."""
    width_mm: Annotated[float, between(50, 3000)] | None = None
    """Width in contact, mm. Under a slab, by default half that of the unit, the least allowed."""
    kind: Literal["dry", "elastomer", "mortar", "steel"]
    """What lies between the piece and its support."""
    on: Literal["precast_concrete", "cast_in_place_concrete", "steel", "masonry"]
    """The support."""
    support_fck_mpa: Annotated[float, between(2, 90)] | None = None
    """Strength of the support, MPa, where it is less than the piece's."""
    support_margin_mm: Annotated[float, between(0, 200)] | None = None
    """How much of a concrete support's edge may spall, mm: its cover, or with bars over 12.5 mm their bend too."""


class FilledCores(Model):
    """Cores filled at both ends, for shear. At most two count."""

    count: Annotated[int, between(1, 24), WHOLE]
    """How many at each end."""
    length_m: Annotated[float, between(0.1, 50)]
    """Length filled from each end, m."""
    fck_mpa: Grade
    """Characteristic strength of the fill, MPa."""
    cast: Literal["before_release", "after_release"]
    """Fill cast after release has no prestress, and counts only in service."""


class Measured(Model):
    """What was measured on the finished unit. Give any."""

    length_m: Annotated[float, between(0.3, 100)] | None = None
    """Length, m."""
    height_mm: Annotated[float, between(30, 1100)] | None = None
    """Depth, mm."""
    webs_mm: Annotated[tuple[Annotated[float, between(1, 500)], ...], Field(min_length=2, max_length=25)] | None = None
    """Thickness of every web, from left to right, mm."""
    strand_offset_mm: Deviation | None = None
    """Greatest distance of a strand from its place, up or across, mm."""
    recess_offset_mm: Deviation | None = None
    """Greatest error in a recess or an opening, mm."""
    insert_offset_mm: Deviation | None = None
    """Greatest error in the place of a plate or a fixing hole, mm."""
    corner_squareness_mm: Deviation | None = None
    """Out of square at a corner, mm."""
    diagonal_difference_mm: Deviation | None = None
    """Difference between the diagonals, mm."""
    flatness_mm: Deviation | None = None
    """Out of plane, mm."""
    distortion_mm: Deviation | None = None
    """Twist across the width, mm."""
    straightness_mm: Deviation | None = None
    """Bow of a side, mm."""
    transverse_alignment_mm: Deviation | None = None
    """Misalignment across the unit, mm."""
