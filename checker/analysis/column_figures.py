"""The figures that the result reports of a column in service."""

from contextlib import suppress
from typing import Any

import numpy as np

from checker.analysis.column_demands import Place
from checker.analysis.column_service import ColumnInService
from checker.analysis.gaps import MissingData
from checker.analysis.second_order import Axis
from checker.mechanics.numerics import Array
from checker.model.base import Scope
from checker.model.figures import AxisFigures, SecondOrderFigures
from checker.working.writing import pick

_SHARES = np.array([0, 0.2, 0.4, 0.55, 0.7, 0.85, 0.94, 1])
_LEVELS = (1 - np.cos(np.linspace(0, np.pi, 19))) / 2
_ROUND = np.linspace(0, 2 * np.pi, 36, endpoint=False)


def second_order_figures(service: ColumnInService) -> SecondOrderFigures:
    row = _governing(service)
    axial = service.axial.value[row]
    low, high = service.axial_limits
    levels = low + (high - low) * _LEVELS.clip(1e-4, 1 - 1e-4)
    quarters = np.pi / 2 * np.arange(4)[:, None] + 0 * levels
    outlines = np.min([surface.sketch(levels, quarters) for surface in service.surfaces()], axis=0)
    known: dict[str, Any] = {}
    curves: list[dict[str, Any]] = [{}, {}]
    if service.is_carried[row, 0]:
        around = np.min([surface.sketch(axial, _ROUND[:, None]) for surface in service.surfaces()], axis=0)[:, 0]
        known["resistance"] = _ring(around * np.sin(_ROUND) / 1e6, around * np.cos(_ROUND) / 1e6)
        *others, envelope = (_moments(service, place, row) for place in service.demands.places)
        if (solved := service.demands.solved_envelope) and solved.valid[row, 0]:
            envelope = _moments(service, solved, row)
        known |= {"moments": _ring(*np.hstack(others)[::-1] / 1e6), "minimum_envelope": _ring(*envelope[::-1] / 1e6)}
        curves = _moment_curvature(service, row)
    about_x, about_y = (
        _axis_figures(axis, row, outlines[axis.index :: 2], levels, curves[axis.index]) for axis in service.axes
    )
    return SecondOrderFigures(
        combination=service.declared.combinations[row].name,
        axial_force_kn=axial.item() / 1e3,
        gamma_n=service.factor.value,
        squash_load_kn=high / 1e3,
        about_x=about_x,
        about_y=about_y,
        **known,
    )


def _governing(service: ColumnInService) -> int:
    """One that does not stand comes first."""
    fallen = np.where(service.demands.stands, 0.0, 1e12 * np.abs(service.axial.value))
    return int(np.maximum(fallen, service.demands.use).argmax())


def _moments(service: ColumnInService, place: Place, row: int) -> Array:
    """(axis, variant)"""
    values = np.array(np.broadcast_arrays(place.about_x.value, place.about_y.value, place.valid))[..., row, 0].reshape(
        3, -1
    )
    moments = values[:2, values[2] > 0]
    is_envelope = place is service.demands.envelope or place is service.demands.solved_envelope
    if is_envelope and service.resists_alike_both_ways and moments.size:
        half = np.hstack([moments, moments[:, -2:0:-1] * [[-1], [1]]])
        return np.hstack([half, -half])
    if place is service.demands.in_span and service.resists_alike_both_ways and not service.demands.general:
        moments = moments * [axis.sense[row] for axis in service.axes]
    return moments


def _ring(x: Array, y: Array) -> Any:
    return (np.array([x, y]).T.round(2) + 0.0).tolist()


def _moment_curvature(service: ColumnInService, row: int) -> list[dict[str, Any]]:
    direction = np.array([np.pi * (axis.index / 2 + (axis.sense[row] < 0)) for axis in service.axes])
    tops, curvatures = service.curvatures(service.axial.value[row], direction, _SHARES)
    secants, found = service.secants(tops, curvatures)[..., 0], []
    for axis in service.axes:
        known: dict[str, Any] = {}
        softer = int(secants[:, axis.index].argmin())
        secant, curve = secants[softer, axis.index], curvatures[softer, :, axis.index, 0]
        if secant > 0 and not np.isnan(curve).any():
            known["moment_curvature"] = _ring(1e6 * curve, _SHARES * tops[softer, axis.index] / 1e6)
            with suppress(MissingData):
                known["secant_stiffness_ratio"] = secant / (service.concrete.eci * axis.gross_inertia)
        found.append(known)
    return found


def _axis_figures(axis: Axis, row: int, outline: Array, levels: Array, known: dict[str, Any]) -> AxisFigures:
    service, column = axis.service, axis.service.piece
    shape = -1, *service.axial.value.shape
    greatest = axis.first_order.value
    for place in service.demands.places:
        moments = np.abs((place.about_x, place.about_y)[axis.index].value) * place.valid
        greatest = np.maximum(greatest, moments.reshape(shape).max(axis=0))
    if service.demands.stands[row, 0]:
        known["total_moment_knm"] = greatest[row, 0] / 1e6
    with suppress(MissingData):
        known["assumed_stiffness_ratio"] = column.assumed_stiffness
    with suppress(MissingData):
        stages = [stage for stage in column.handling if stage.quarter_turns % 2 == axis.index]
        if column.handling and Scope.HANDLING in column.element.scope:
            left = min((s.cracking.stiffness.inertia.value / s.gross.inertia.value for s in stages), default=1.0)
            known["handled_stiffness_ratio"] = column.concrete.alpha_i.value * left
    return AxisFigures(
        method=axis.method,
        slenderness=axis.slenderness.value,
        limit_slenderness=pick(axis.dominant.limit_slenderness.value, (row, 0)),
        alpha_b=pick(axis.dominant.alpha_b.value, (row, 0)),
        first_order_moment_knm=pick(axis.first_order.value, (row, 0)) / 1e6,
        minimum_moment_knm=pick(axis.minimum.value * service.is_compressed, (row, 0)) / 1e6,
        resistance=_ring(
            np.concatenate([outline[0], -outline[1, ::-1]]) / 1e6, np.concatenate([levels, levels[::-1]]) / 1e3
        ),
        combinations=_ring((axis.sense * greatest)[:, 0] / 1e6, service.axial.value[:, 0] / 1e3),
        **known,
    )
