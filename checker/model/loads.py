"""Loads on a floor or a beam."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from checker.model.base import Age, Model, Name, Position, between

Use: TypeAlias = Literal[
    "residential", "roof", "commercial", "seated_hall", "dance_hall", "gym", "footbridge", "storage", "garage", "wind"
]
Contact: TypeAlias = Annotated[float, between(10, 3000)]
Effect: TypeAlias = Annotated[float, between(-500_000, 500_000)]


class PlacedLoad(Model):
    """What every load declares."""

    name: Name
    """Its name in the result."""
    use: Use | None = None
    """Sets a variable load's ψ and the critical frequency. Offices are commercial; libraries are storage."""
    part_of: Name | None = None
    """Loads with the same word here, in any case, lead together. With none, so do those alike in use and size."""
    age_days: Age | None = None
    """Age of the piece when it arrives, days. By default 30 if permanent, 60 if variable, and after any topping."""
    area_kn_m2: Annotated[float, between(0, 100)] | None = None
    """Over the width that the piece carries, kN/m²."""
    at_m: Position | None = None
    """Where a point load or a load across acts, m from the left end."""
    from_m: Position | None = None
    """Where an area or line load starts, m. By default the left end."""
    to_m: Position | None = None
    """Where an area or line load ends, m. By default the right end."""


class Load(PlacedLoad):
    """A characteristic load, downward. Give one of `area_kn_m2`, `line_kn_m`, `across_kn_m` and `point_kn`."""

    kind: Literal["permanent", "variable"]
    """The piece's own weight and its topping's are added by the checker."""
    line_kn_m: Annotated[float, between(0, 200)] | None = None
    """Along the piece, and all on this one, kN/m."""
    across_kn_m: Annotated[float, between(0, 200)] | None = None
    """Across the piece at `at_m`, as under a wall, kN/m."""
    point_kn: Annotated[float, between(0, 500)] | None = None
    """At `at_m`, and all on this piece, kN."""
    contact_length_mm: Contact | None = None
    """A point load's contact along the piece, mm."""
    contact_width_mm: Contact | None = None
    """A point load's contact across the piece, mm. Needed for punching."""
    edge_distance_mm: Annotated[float, between(0, 1500)] | None = None
    """From a point load's centre to the nearer side of the piece, mm. By default it is taken to be at that side."""


class SectionForces(Model):
    """What one load causes at one section, with no factor."""

    at_m: Position
    """Distance from the left end, m. Where the forces jump, list it twice: just before, and just after."""
    m_knm: Effect
    """Bending moment, sagging positive, kN·m."""
    v_kn: Effect | None = None
    """Shear, positive beside the left support of a span under gravity, kN."""
    t_knm: Effect | None = None
    """Torque, kN·m."""


class BeamLoad(PlacedLoad):
    """A characteristic load, downward. Give one of `area_kn_m2`, `line_kn_m`, `point_kn` and `forces`."""

    kind: Literal["permanent", "variable", "self_weight", "topping_weight"]
    """The checker adds the two weights. Beside `forces`, list each: with its own, or bare for a simple span."""
    line_kn_m: Annotated[float, between(0, 2000)] | None = None
    """Along the beam, kN/m."""
    point_kn: Annotated[float, between(0, 10_000)] | None = None
    """At `at_m`, kN."""
    eccentricity_mm: Annotated[float, between(-3000, 3000)] | None = None
    """From the axis of the web, to the right, mm. Needed on an L; on other shapes it is zero by default."""
    forces: Annotated[tuple[SectionForces, ...], Field(min_length=1, max_length=200)] | None = None
    """From the designer's frame analysis, at the same positions for every load. Nothing beyond them is checked."""
