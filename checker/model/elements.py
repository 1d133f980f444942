"""The elements that can be checked."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from checker.model.base import WHOLE, Cover, ElementModel, ExposureClass, Model, Position, between
from checker.model.beam import BeamBars, BeamShape, BeamStrands, BeamTopping, PostTensioning, Tendon
from checker.model.claims import Claims
from checker.model.column import ColumnService, CorbelWeight, Frame
from checker.model.connections import BearingPad, Corbel, DappedEnd, FrameJoint, PlainEnd, Socket
from checker.model.inspection import Erected, MeasuredPiece
from checker.model.lifting import Loop
from checker.model.loads import BeamLoad, Load
from checker.model.materials import (
    BarLayer,
    Concrete,
    Environment,
    PartialFactors,
    Pretensioning,
    Stirrups,
    StrandLayer,
)
from checker.model.sections import Shape
from checker.model.slab import Bearing, FilledCores, HollowCore, Joint, Measured, Topping
from checker.model.stages import Stage

Level: TypeAlias = Annotated[int, between(1, 3), WHOLE]


class Options(Model):
    """Choices of method."""

    stage1_section: Literal["gross", "transformed"] = "gross"
    """The section for uncracked stresses: the concrete alone, or with all its steel."""
    loss_method: Literal["annex_a", "table", "approximate"] = "annex_a"
    """Progressive losses by 9.6.3.4.2 with Annex A or the table of final values, or by 9.6.3.4.3 where it holds."""


class ColumnOptions(Options):
    """Choices of method."""

    second_order_method: Literal["curvature", "stiffness", "diagram", "general"] = "curvature"
    """For local second order. Where the standard does not allow the one chosen, the next that it allows is used."""


class BeamOptions(Options):
    """Choices of method."""

    shear_model: Literal["I", "II"] = "I"
    """The truss of NBR 6118 17.4.2: with struts at 45°, or at `strut_angle_deg`."""
    strut_angle_deg: Annotated[float, between(30, 45)] | None = None
    """θ in model II, for shear and torsion alike, degrees. By default 30."""
    transfer_check: Literal["simplified", "ultimate"] = "simplified"
    """At transfer: the limits on stress of 17.2.4.3.2, or the ultimate limit state of 17.2.4.3.1."""


class Piece(ElementModel):
    """What every long piece declares."""

    exposure_class: ExposureClass | None = None
    """Environmental aggressiveness class (CAA)."""
    length_m: Annotated[float, between(0.5, 100)]
    """Overall length, m."""
    concrete: Concrete
    """The piece's concrete."""
    partial_factors: PartialFactors = Field(default_factory=PartialFactors)
    """Material factors."""
    strands: Annotated[tuple[StrandLayer, ...], Field(max_length=30)] = ()
    """Pretensioned steel, by layer."""
    pretensioning: Pretensioning | None = None
    """The bed and the release. Needed with `strands`."""
    environment: Environment | None = None
    """Needed for the prestress lost after release."""
    stages: Annotated[tuple[Stage, ...], Field(max_length=30)] = ()
    """The transient stages, in the order in which they happen. Only those declared are checked."""
    loops: Annotated[tuple[Loop, ...], Field(max_length=10)] = ()
    """What it is lifted by. A hollow-core slab with none is lifted by clamps."""
    erected: Erected | None = None
    """Its position once erected, for the tolerances."""
    options: Options = Field(default_factory=Options)
    """How the piece is analysed, where the standards leave a choice."""
    claims: Claims = ()
    """Figures from the designer's own calculation, to set beside the checker's."""


class Column(Piece):
    """A column, reinforced or pretensioned, cast lying down."""

    type: Literal["column"]
    """The kind of element."""
    section: Shape
    """The cross section."""
    cover_mm: Cover | None = None
    """Nominal cover to the stirrups, mm."""
    bars: Annotated[tuple[BarLayer, ...], Field(max_length=60)] = ()
    """Longitudinal bars, by layer."""
    stirrups: Annotated[tuple[Stirrups, ...], Field(max_length=30)] = ()
    """Sets of stirrups."""
    corbels: Annotated[tuple[CorbelWeight, ...], Field(max_length=60)] = ()
    """Corbels, as point weights."""
    frame: Frame | None = None
    """Needed to judge the stiffness left after handling."""
    service: ColumnService | None = None
    """Its lengths and design forces in the finished frame."""
    measured: MeasuredPiece | None = None
    """Dimensions of the finished piece, for its tolerances."""
    options: ColumnOptions = Field(default_factory=ColumnOptions)
    """How the piece is analysed, where the standards leave a choice."""


class Beam(Piece):
    """A beam: reinforced, pretensioned or post-tensioned."""

    type: Literal["beam"]
    """The kind of element."""
    section: BeamShape
    """The cross section."""
    cover_mm: Cover | None = None
    """Nominal cover to the stirrups, mm."""
    bars: Annotated[tuple[BeamBars, ...], Field(max_length=60)] = ()
    """Longitudinal bars, by layer."""
    stirrups: Annotated[tuple[Stirrups, ...], Field(max_length=30)] = ()
    """Sets of stirrups."""
    strands: Annotated[tuple[BeamStrands, ...], Field(max_length=30)] = ()
    """Pretensioned steel, by layer."""
    tendons: Annotated[tuple[Tendon, ...], Field(max_length=30)] = ()
    """Post-tensioned steel, by profile."""
    post_tensioning: PostTensioning | None = None
    """Their stressing. Needed with `tendons`."""
    topping: BeamTopping | None = None
    """Concrete cast on top."""
    bearing: Bearing | None = None
    """What it rests on."""
    supports_m: Annotated[tuple[Position, ...], Field(min_length=2, max_length=2)] | None = None
    """The centres of its two supports, m. By default the bearings are at its ends."""
    braced_every_m: Annotated[float, between(0.1, 100)] | None = None
    """The greatest distance between lateral restraints of its compressed face, m. By default the span."""
    load_width_m: Annotated[float, between(0.05, 30)] | None = None
    """The width of floor whose area loads and topping it carries, m. By default that of the topping."""
    loads: Annotated[tuple[BeamLoad, ...], Field(max_length=40)] | None = None
    """Loads in service. An empty list says that there are none."""
    prestress_level: Level | None = None
    """1 partial, 2 limited or 3 full. By default the least that the exposure class allows."""
    decompression: Literal["full", "partial"] = "full"
    """partial asks for compression only within 50 mm of the strands or ducts."""
    measured: MeasuredPiece | None = None
    """Dimensions of the finished piece, for its tolerances."""
    options: BeamOptions = Field(default_factory=BeamOptions)
    """How the piece is analysed, where the standards leave a choice."""


class HollowCoreSlab(Piece):
    """One pretensioned hollow-core unit of a floor, on two bearings."""

    type: Literal["hollow_core_slab"]
    """The kind of element."""
    section: HollowCore
    """The cross section."""
    strands: Annotated[tuple[StrandLayer, ...], Field(min_length=1, max_length=30)]
    """Strands or wires, by layer. Without `x_mm` they go to the inner webs, symmetrically."""
    topping: Topping | None = None
    """Concrete cast on top."""
    joint: Joint | None = None
    """The keys to its neighbours."""
    bearing: Bearing | None = None
    """Its supports."""
    cantilever_m: Annotated[float, between(0.1, 10)] | None = None
    """How far the right end projects beyond the centre of its bearing, m."""
    filled_cores: FilledCores | None = None
    """Cores filled at the ends."""
    loads: Annotated[tuple[Load, ...], Field(max_length=40)] | None = None
    """Loads in service. An empty list says that there are none."""
    prestress_level: Level | None = None
    """1 partial, 2 limited or 3 full. By default the least that the exposure class allows."""
    decompression: Literal["full", "partial"] = "full"
    """partial asks for compression only within 50 mm of the strands."""
    measured: Measured | None = None
    """Dimensions of the finished unit, for its tolerances."""


LongPiece: TypeAlias = Column | Beam | HollowCoreSlab
Element: TypeAlias = Annotated[
    LongPiece | Corbel | DappedEnd | PlainEnd | Socket | BearingPad | FrameJoint, Field(discriminator="type")
]
ELEMENT_TYPES: dict[str, type[Element]] = {
    "column": Column,
    "beam": Beam,
    "hollow_core_slab": HollowCoreSlab,
    "corbel": Corbel,
    "dapped_end": DappedEnd,
    "plain_end": PlainEnd,
    "socket": Socket,
    "bearing_pad": BearingPad,
    "joint": FrameJoint,
}
