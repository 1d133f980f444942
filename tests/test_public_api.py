"""The names that programs may rely on. Add to these lists freely; never take from them."""

from importlib import import_module

import pytest

PROMISED = {
    "checker": "InputError Problem Result Status Submission Verdict check load",
    "checker.engine": """ColumnAnalysis Comparison Evidence Findings HandlingStage MissingData NotApplicable
        PieceAnalysis Quantity Release Rule RulePackError Scope Text at_least at_most given greatest least magnitude
        needed rule solved sqrt step units LoadedStage Service SlabAnalysis WetTopping
        BeamAnalysis ColumnInService
        ConnectionAnalysis CorbelAnalysis DappedEndAnalysis JointAnalysis Lift PadAnalysis PlainEndAnalysis
        SocketAnalysis""",
    "checker.model": """BarLayer Check Column Concrete CorbelWeight Default Diagram DoubleT Dunnage ElementResult
        Environment Evidence Figures Flanged Frame HollowBox ISection Options PartialFactors Polygon PrestressFigures
        Pretensioning Project Rectangle Result RuleRecord Scope SectionFigures Stage StageFigures Standards Status
        Step Stirrups StrandLayer Submission Text TiltUp Verdict
        Bearing Catalogue Cores FilledCores HollowCore HollowCoreSlab Joint Load Measured Topping
        PlacedSteel Profile
        Beam BeamBars BeamLoad BeamOptions BeamStrands BeamTopping PostTensioning ProfilePoint SectionForces
        SectionProperties Tendon DeflectionFigures TendonFigures
        ColumnOptions ColumnService DesignForces EffectiveLengths SustainedForces AxisFigures SecondOrderFigures
        BarGroup BearingPad ConnectionFigures ContinuityBars Corbel CorbelLoad CorbelTie DappedEnd DesignReaction
        Erected FrameJoint Hangers Hoops Loop MeasuredPiece PadLoad PlainEnd Seat Socket SocketColumn SocketForces
        SpacedHoops Tie Normalized Claim ClaimFinding Side""",
}


@pytest.mark.parametrize("name", PROMISED)
def test_a_module_exports_what_is_promised_and_nothing_else(name):
    module = import_module(name)
    assert sorted(module.__all__) == sorted(PROMISED[name].split())
    assert all(hasattr(module, public) for public in module.__all__)
