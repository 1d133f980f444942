"""The connections that can be checked."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from checker.model.base import WHOLE, Cover, ElementModel, ExposureClass, Flag, Model, Name, between
from checker.model.claims import Claims
from checker.model.column import Force
from checker.model.materials import BarGrade, Concrete, PartialFactors

Dimension: TypeAlias = Annotated[float, between(50, 5000)]
Embedment: TypeAlias = Annotated[float, between(20, 10_000)]
Reaction: TypeAlias = Annotated[float, between(0, 50_000)]
Rotation: TypeAlias = Annotated[float, between(0, 100)]


class BarGroup(Model):
    """Equal bars."""

    count: Annotated[int, between(1, 100), WHOLE]
    """How many."""
    diameter_mm: Annotated[float, between(3.4, 40)]
    """Nominal diameter, mm."""
    grade: BarGrade
    """Steel grade."""


class Tie(BarGroup):
    """The main bars, next to the bearing. Each leg of a loop counts as one."""

    anchorage: Literal["welded_bar", "flat_loop", "vertical_loop", "straight"]
    """How they end under the bearing. A welded bar lies across them, and is as thick."""
    embedment_mm: Embedment | None = None
    """Their straight length in the piece, past the column's face, the corner of the dap or the bearing's edge, mm."""
    hooked: Flag = False
    """That length ends in a hook, with a side cover of three diameters."""


class CorbelTie(Tie):
    """The main bars of a corbel or a nib. Each leg of a loop counts as one."""

    depth_mm: Dimension
    """d: from the compressed face to their centroid, at the root, mm."""


class Hoops(BarGroup):
    """A number of equal stirrups."""

    legs: Annotated[int, between(1, 20), WHOLE] = 2
    """Legs of each that take the force."""


class Hangers(Hoops):
    """The closed stirrups that hang the reaction beside a dap."""

    spacing_mm: Annotated[float, between(10, 500)]
    """Between their axes, mm. The first lies a cover from the dap."""


class SpacedHoops(Model):
    """Closed stirrups at a spacing."""

    diameter_mm: Annotated[float, between(3.4, 25)]
    """Nominal diameter, mm."""
    spacing_mm: Annotated[float, between(35, 1000)]
    """Between their axes, mm."""
    legs: Annotated[int, between(1, 20), WHOLE] = 2
    """Legs of each that take the force."""
    grade: BarGrade
    """Steel grade."""


class Seat(Model):
    """The contact through which the load arrives."""

    length_mm: Annotated[float, between(20, 1000)]
    """Along the piece that is carried, mm."""
    width_mm: Annotated[float, between(20, 3000)]
    """Across it, mm."""
    kind: Literal["dry", "mortar", "elastomer", "ptfe", "steel", "concrete_on_steel"]
    """Sets the least horizontal force. steel is two plates, not welded together."""


class DesignReaction(Model):
    """What the bearing passes on."""

    vd_kn: Annotated[float, between(0.1, 50_000)] | None = None
    """Design vertical force, without γn, kN. Needed unless `supports` names the piece."""
    hd_kn: Reaction | None = None
    """Design horizontal force, without γn, with any restraint of shrinkage and creep, kN. The bearing sets a least."""
    permanent_dominant: Flag = False
    """The permanent load is the greater part, which lowers γn."""


class CorbelLoad(DesignReaction):
    """What the bearing passes on, and where."""

    distance_mm: Annotated[float, between(10, 5000)]
    """From the column's face, or from the corner of the dap, to the centre of the bearing, mm."""
    indirect: Flag = False
    """It does not rest on the corbel's top, and must be hung."""


class PadLoad(Model):
    """Characteristic values. Those that `supports` gives may be left out."""

    permanent_kn: Annotated[float, between(0.1, 50_000)] | None = None
    """Permanent vertical force, kN."""
    variable_kn: Reaction | None = None
    """Variable vertical force, kN."""
    uplift_kn: Reaction = 0.0
    """The most by which a variable action, such as wind, lessens the vertical force, kN."""
    permanent_horizontal_kn: Reaction = 0.0
    """Permanent force along the piece, kN."""
    variable_horizontal_kn: Reaction = 0.0
    """Variable force along the piece, kN."""
    displacement_mm: Annotated[float, between(0, 200)] | None = None
    """Imposed along the piece by shrinkage, creep and temperature, mm. Needed for elastomer."""
    permanent_rotation_mrad: Rotation | None = None
    """Of the piece's end under the permanent actions, thousandths of a radian."""
    variable_rotation_mrad: Rotation | None = None
    """The same under the variable actions."""


class SocketColumn(Model):
    """The outline of the column's foot."""

    width_mm: Dimension
    """Along x, mm."""
    height_mm: Dimension
    """Along y, mm."""


class SocketForces(Model):
    """One ultimate combination at the top of the collar, with all second-order effects and without γn."""

    name: Name
    """Its name in the result."""
    nd_kn: Force
    """Design axial force, compression positive, kN."""
    mx_knm: Force
    """Moment about x, which bends the column along its height_mm, kN·m."""
    vy_kn: Force
    """The shear that goes with it, kN. The two are taken to add up."""
    my_knm: Force = 0.0
    """Moment about y, kN·m."""
    vx_kn: Force = 0.0
    """The shear that goes with it, kN."""


class ContinuityBars(BarGroup):
    """The top bars that carry the hogging moment across a joint."""

    depth_mm: Dimension
    """d: from the compressed face to their centroid, mm."""
    through_column: Annotated[int, between(0, 100), WHOLE]
    """How many of them pass through the column."""
    bearing_distance_mm: Annotated[float, between(0, 2000)]
    """La: from the column's face to the centre of the bearing, mm."""


class Connection(ElementModel):
    """What every connection declares. NBR 9062 applies to it however it is made."""

    partial_factors: PartialFactors = Field(default_factory=PartialFactors)
    """Material factors."""
    claims: Claims = ()
    """Figures from the designer's own calculation, to set beside the checker's."""


class Carrying(Connection):
    """A connection that may take its actions from a beam or a slab."""

    supports: Name | None = None
    """The id of the beam or slab that rests here. The greater of what it gives and what is declared is checked."""
    end: Literal["left", "right"] | None = None
    """Which of its supports. By default the worse."""


class Reinforced(Connection):
    """A connection of reinforced concrete."""

    exposure_class: ExposureClass | None = None
    """Environmental aggressiveness class (CAA)."""
    concrete: Concrete
    """Its concrete."""
    cover_mm: Cover
    """Nominal cover, mm."""


class Bracket(Reinforced, Carrying):
    """What a corbel and the nib of a dapped end have in common."""

    width_mm: Dimension
    """b, mm."""
    height_mm: Dimension
    """h, at the root, mm."""
    length_mm: Dimension
    """From the root to the outer face, mm."""
    bearing: Seat
    """The contact."""
    load: CorbelLoad
    """The load."""
    tie: CorbelTie
    """The main bars."""
    stitching: SpacedHoops | None = None
    """Level stirrups, over the two thirds of d next to the tie. Needed up to a/d = 1."""
    stirrups: Annotated[tuple[SpacedHoops, ...], Field(max_length=5)] = ()
    """Upright stirrups, over its length. Sets add up."""


class Corbel(Bracket):
    """A corbel on a column or a wall."""

    type: Literal["corbel"]
    """The kind of element."""
    outer_height_mm: Dimension | None = None
    """Of the outer face, if it tapers, mm."""
    interface: Literal["monolithic", "rough", "smooth"]
    """Between the corbel and the column."""
    hangers: Hoops | None = None
    """The stirrups that hang an indirect load."""
    column_bars: BarGroup | None = None
    """The column's bars in the face that the corbel stands on."""


class DappedEnd(Bracket):
    """A beam's end that rests on a nib (dente Gerber). The sizes are the nib's."""

    type: Literal["dapped_end"]
    """The kind of element."""
    beam_depth_mm: Dimension
    """d of the whole beam, mm."""
    hangers: Hangers
    """They enclose the beam's longitudinal bars."""
    stitching_embedment_mm: Embedment | None = None
    """How far the stitching runs into the beam, past the corner of the dap, mm."""


class PlainEnd(Reinforced, Carrying):
    """The steel at a beam's end that has no dap."""

    type: Literal["plain_end"]
    """The kind of element."""
    width_mm: Dimension
    """Of the beam, mm."""
    height_mm: Dimension
    """Of the beam, mm."""
    bearing: Seat
    """The contact."""
    load: DesignReaction = Field(default_factory=DesignReaction)
    """The load."""
    tie: Tie
    """The bars over the bearing."""
    horizontal_stirrups: Hoops
    """Within two thirds of the beam's d from the soffit."""
    vertical_stirrups: Hoops
    """Within two thirds of the beam's d from its end."""


class Socket(Reinforced):
    """The collar that holds a column's foot (cálice)."""

    type: Literal["socket"]
    """The kind of element."""
    interface: Literal["smooth", "rough", "keyed"]
    """The poorer of the two faces. Rough is 3 mm in 30 mm, and keys are 10 mm deep at no more than 50 mm."""
    column: SocketColumn
    """The column."""
    embedment_mm: Dimension
    """Lemb: the length of column inside the collar, mm."""
    joint_mm: Annotated[float, between(10, 300)] = 50.0
    """The grouted gap around and under the column, mm."""
    wall_mm: Dimension
    """Thickness of the collar, mm."""
    base_mm: Dimension
    """Thickness of the foundation under the column, mm."""
    contact_fck_mpa: Annotated[float, between(10, 90)] | None = None
    """Of the grout or the column, where either is weaker than the collar, MPa."""
    pinned_frame: Flag = True
    """The column is a cantilever under pinned beams, which calls for γn = 1.2."""
    top_ties: Hoops
    """The level stirrups in the top third of the embedment. `legs` are those in each wall."""
    corner_bars: BarGroup
    """The upright bars in each corner, anchored in the foundation."""
    combinations: Annotated[tuple[SocketForces, ...], Field(min_length=1, max_length=200)]
    """The ultimate combinations."""


class BearingPad(Carrying):
    """What lies between a piece and its support."""

    type: Literal["bearing_pad"]
    """The kind of element."""
    kind: Literal["plain", "laminated", "dry", "mortar"]
    """Plain or laminated elastomer, or a joint with none."""
    length_mm: Annotated[float, between(20, 1000)]
    """a: along the piece, mm."""
    width_mm: Annotated[float, between(20, 3000)]
    """b: across it, mm."""
    thickness_mm: Annotated[float, between(2, 100)] | None = None
    """Of the elastomer, mm. In a laminated pad, of each inner layer."""
    layers: Annotated[int, between(1, 30), WHOLE] | None = None
    """Of a laminated pad: the layers of elastomer between plates."""
    plate_mm: Annotated[float, between(0.5, 20)] | None = None
    """Of a laminated pad: the thickness of each plate, mm."""
    shore_hardness: Literal[50, 60, 70] | None = None
    """Shore A of the elastomer."""
    concrete: Concrete
    """The weaker of the two in contact."""
    edge_distance_mm: Annotated[float, between(0, 2000)] = 0.0
    """The least distance from the contact to an edge of either concrete, mm."""
    load: PadLoad = Field(default_factory=PadLoad)
    """The actions."""


class FrameJoint(Carrying):
    """The joint of a beam with a column, under hogging. Give one of `bars` and `stiffness_knm_rad`."""

    type: Literal["joint"]
    """The kind of element."""
    assumed: Literal["pinned", "semi_rigid", "rigid"]
    """What the frame's model took it for."""
    assumed_restraint: Annotated[float, between(0.15, 0.85)] | None = None
    """The αR of that model, if it is semi-rigid."""
    bars: ContinuityBars | None = None
    """For type 1 of NBR 9062's Table 1: bars in grouted ducts, a grouted gap, and an elastomeric pad."""
    stiffness_knm_rad: Annotated[float, between(0, 1e9)] | None = None
    """Rsec of any other type, from tests or from the designer's own model, kN·m/rad."""
    beam_stiffness_knm2: Annotated[float, between(100, 1e9)] | None = None
    """(EI)sec of the beam in that model, kN·m². By default 0.5 Eci·Ic of the one it supports, or 0.8 if prestressed."""
    span_m: Annotated[float, between(0.5, 100)] | None = None
    """Lef: between the centres of rotation of the beam's two joints, m. By default between its bearings."""
