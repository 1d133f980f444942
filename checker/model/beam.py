"""The parts of a beam."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from checker.model.base import WHOLE, Age, Coordinate, Flag, Model, Position, Strength, between
from checker.model.materials import BarLayer, PrestressingSteel, Stirrups, StrandLayer
from checker.model.sections import DoubleT, Flanged, HollowBox, ISection, Polygon, Rectangle, Size
from checker.model.slab import Topping

Elongation: TypeAlias = Annotated[float, between(1, 5000)]


class SectionProperties(Model):
    """A section known only by its properties. That serves for losses and uncracked stresses, and for nothing else."""

    shape: Literal["properties"]
    """The kind of section."""
    area_m2: Annotated[float, between(0.005, 50)]
    """Area of concrete, m²."""
    inertia_m4: Annotated[float, between(1e-6, 200)]
    """Second moment about the centroid, m⁴."""
    centroid_mm: Annotated[float, between(20, 5000)]
    """Height of the centroid above the soffit, mm."""
    height_mm: Size | None = None
    """Overall height, mm. Needed for the stress at the top."""


BeamShape: TypeAlias = Annotated[
    Rectangle | Flanged | ISection | DoubleT | HollowBox | Polygon | SectionProperties, Field(discriminator="shape")
]


class BeamBars(BarLayer):
    """A layer of longitudinal bars."""

    anchorage_mm: Annotated[float, between(20, 10_000)] | None = None
    """Length past the inner face of an end support, mm. By default the bars stop a cover short of the beam's end."""
    hooked: Flag = False
    """They end in hooks, which shorten by 30% the anchorage of each bar with a side cover of three diameters."""


class BeamStrands(StrandLayer):
    """A layer of pretensioned strands or wires."""

    debonded_m: Annotated[float, between(0.05, 50)] | None = None
    """Length sleeved from each end, m."""


class BeamTopping(Topping):
    """Concrete cast on the beam: a topping, or the slab that is its flange."""

    thickness_mm: Annotated[float, between(15, 600)]
    """Nominal thickness, mm."""
    width_mm: Size
    """The width that acts with the beam, mm."""
    contact_width_mm: Size | None = None
    """The width over which it is cast on the beam, mm: the top face less the seats of any slabs. By default, all."""
    propped: Flag = False
    """The beam is propped until the topping has hardened, so that it carries alone only its own weight."""
    ties: Annotated[tuple[Stirrups, ...], Field(max_length=30)] = ()
    """The stirrups that cross the interface and are anchored in the topping. For shear, list them in `stirrups` too."""
    bars: Annotated[tuple[BeamBars, ...], Field(max_length=10)] = ()
    """Bars in the topping, for hogging. y_mm runs from the beam's soffit, and x_mm from the topping's left edge."""


class ProfilePoint(Model):
    """A point on a tendon. Between two, the tendon is straight unless one of them is a vertex."""

    at_m: Position
    """Distance from the left end, m."""
    y_mm: Coordinate | None = None
    """Height of the tendon above the soffit, mm. With `angle_deg`, it is needed only where a section is checked."""
    vertex: Flag = False
    """The tendon is level here, and a parabola on each side. Between two vertices it is two, which meet halfway."""
    angle_deg: Annotated[float, between(0, 360)] | None = None
    """All the deviation since the left end, degrees. Given at every point, it overrides the geometry in friction."""


class Tendon(PrestressingSteel):
    """Equal post-tensioned tendons on one profile, anchored at the two ends of the beam."""

    count: Annotated[int, between(1, 60), WHOLE]
    """How many tendons."""
    strands: Annotated[int, between(1, 60), WHOLE]
    """Strands or wires in each."""
    duct: Literal["metal", "lubricated_metal", "greased_plastic", "none"]
    """Sets the friction and the wobble."""
    duct_diameter_mm: Annotated[float, between(10, 250)] | None = None
    """Outer diameter of the duct or sheath, mm. Needed for cover, spacing and shear."""
    friction: Annotated[float, between(0.03, 0.6)] | None = None
    """μ, per radian, from tests. By default it follows from the duct."""
    wobble_per_m: Annotated[float, between(0.0003, 0.02)] | None = None
    """k, per metre, from tests. By default it follows from μ."""
    bonded: Flag
    """The ducts are grouted."""
    jacked_from: Literal["left_end", "right_end", "both_ends"]
    """Where the jacks are."""
    symmetric: Flag = False
    """The profile is given up to mid-length, and mirrored."""
    profile: Annotated[tuple[ProfilePoint, ...], Field(min_length=2, max_length=100)]
    """From the left end to the right end, or to mid-length if `symmetric`."""
    x_mm: Annotated[tuple[Coordinate, ...], Field(min_length=1, max_length=60)] | None = None
    """Each one's distance from the left edge, mm. By default even across the narrowest concrete on their way."""
    measured_elongation_mm: Elongation | None = None
    """Elongation measured from no load to the jacking stress, mm. With two jacks, the mean of the two."""


class PostTensioning(Model):
    """The stressing of the tendons."""

    age_days: Age
    """Age of the concrete, days."""
    fcj_mpa: Strength | None = None
    """Strength at that age, MPa. By default it follows from the age and the cement."""
    anchorage_slip_mm: Annotated[float, between(0, 25)]
    """Set of the wedges at each jack, mm."""
    tendons_per_pull: Annotated[int, between(1, 600), WHOLE] = 1
    """How many are stressed at once."""
    declared_loss_pct: Annotated[float, between(0, 60)] | None = None
    """All the loss after stressing, % of the stress that it leaves, in place of a computed one."""
