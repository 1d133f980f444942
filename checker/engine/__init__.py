"""What a rule's author needs. docs/writing-rules.md shows how it fits together."""

from checker.analysis.beam import BeamAnalysis
from checker.analysis.column import ColumnAnalysis
from checker.analysis.column_service import ColumnInService
from checker.analysis.connections.connection import ConnectionAnalysis
from checker.analysis.connections.corbel import CorbelAnalysis, DappedEndAnalysis, PlainEndAnalysis
from checker.analysis.connections.joint import JointAnalysis
from checker.analysis.connections.pad import PadAnalysis
from checker.analysis.connections.socket import SocketAnalysis
from checker.analysis.gaps import MissingData, NotApplicable, needed
from checker.analysis.handling import HandlingStage
from checker.analysis.in_service import Service
from checker.analysis.lifting import Lift
from checker.analysis.loaded import LoadedStage
from checker.analysis.piece import PieceAnalysis
from checker.analysis.release import Release
from checker.analysis.slab import SlabAnalysis
from checker.analysis.span_stages import WetTopping
from checker.engine.comparison import Comparison, Findings, at_least, at_most
from checker.engine.registry import RulePackError
from checker.engine.rule import Rule, rule
from checker.model.base import Scope
from checker.model.result import Evidence
from checker.model.text import Text
from checker.working import Quantity, given, greatest, least, magnitude, solved, sqrt, step, units

__all__ = [
    "BeamAnalysis",
    "ColumnAnalysis",
    "ColumnInService",
    "Comparison",
    "ConnectionAnalysis",
    "CorbelAnalysis",
    "DappedEndAnalysis",
    "Evidence",
    "Findings",
    "HandlingStage",
    "JointAnalysis",
    "Lift",
    "LoadedStage",
    "MissingData",
    "NotApplicable",
    "PadAnalysis",
    "PieceAnalysis",
    "PlainEndAnalysis",
    "Quantity",
    "Release",
    "Rule",
    "RulePackError",
    "Scope",
    "Service",
    "SlabAnalysis",
    "SocketAnalysis",
    "Text",
    "WetTopping",
    "at_least",
    "at_most",
    "given",
    "greatest",
    "least",
    "magnitude",
    "needed",
    "rule",
    "solved",
    "sqrt",
    "step",
    "units",
]
