"""What programs may rely on. Add to these lists, and to those beside this file, freely; never take from them."""

import ast
import inspect
from importlib import import_module
from pathlib import Path

import pytest
from typer.main import get_command

from checker.cli import app
from checker.service.jobs.pool import Pool
from checker.service.settings import Settings
from checker.service.store.database import Database
from checker.service.web.app import create_app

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


def pinned(name):
    return (Path(__file__).parent / name).read_text(encoding="utf-8").splitlines()


def calls():
    """Each public function with its parameters, from its source, since it may be compiled."""
    for module in map(import_module, ("checker", "checker.engine")):
        for name in module.__all__:
            if inspect.isroutine(function := getattr(module, name)):
                home = Path(import_module(function.__module__).__file__)
                tree = ast.parse(home.with_name(home.name.partition(".")[0] + ".py").read_bytes())
                parameters = next(node.args for node in tree.body if getattr(node, "name", None) == name)
                for node in ast.walk(parameters):
                    node.annotation = None
                yield f"{module.__name__}.{name}({ast.unparse(parameters)})"


def commands(command, path="nbrcheck"):
    """Each with its arguments in order, and then its flags."""
    arguments = [f"<{p.name}>" if p.required else f"[{p.name}]" for p in command.params if p.opts[0][0] != "-"]
    flags = sorted(flag for p in command.params for flag in (*p.opts, *p.secondary_opts) if flag[0] == "-")
    yield " ".join([path, *arguments, *flags])
    for name, inner in sorted(getattr(command, "commands", {}).items()):
        yield from commands(inner, f"{path} {name}")


def routes(folder):
    """Each with the parameters that are not in its path."""
    settings = Settings(data=folder, database_url=None)
    database = Database.open(settings.database)
    paths = create_app(database, settings, Pool(database, settings)).openapi()["paths"]
    database.close()
    for path, operations in sorted(paths.items()):
        for method, operation in sorted(operations.items()):
            names = sorted(p["name"] for p in operation.get("parameters", ()) if p["in"] != "path")
            yield " ".join([method.upper(), path, *names])


def test_the_functions_take_what_is_promised():
    assert list(calls()) == pinned("functions.txt")


def test_the_commands_and_their_flags_are_those_promised():
    assert list(commands(get_command(app))) == pinned("commands.txt")


def test_the_routes_and_their_parameters_are_those_promised(tmp_path):
    assert list(routes(tmp_path)) == pinned("routes.txt")


def test_the_settings_are_those_promised():
    assert [f"NBRCHECK_{name.upper()}" for name in sorted(Settings.model_fields)] == pinned("settings.txt")
