"""Times the product on this machine; with --long, on 10,000 pieces too. docs/benchmarks.md holds the figures."""

import json
import os
import platform
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import checker
from benchmarks import batch, peer
from benchmarks.command import measured
from benchmarks.pieces import example, submission
from benchmarks.timing import show, timed
from checker import compiled

TURNS, MARIN = 20, "One Marin solve of the column"
COLUMN_SCOPES = ["durability", "detailing", "prestress", "handling"]
LIFT = {"name": "lift", "kind": "demoulding", "age_days": 1, "supports_m": [0.3, 5.8]}
IN_PLACE = ["durability", "detailing", "prestress", "service"]
PLAIN_BEAM = {
    "section": {"shape": "rectangle", "width_mm": 300, "height_mm": 600},
    "bars": [{"count": 4, "diameter_mm": 20, "grade": "CA-50", "y_mm": y} for y in (50, 550)],
    "supports_m": None,
    "loads": [
        {"name": "floor", "kind": "permanent", "line_kn_m": 8},
        {"name": "people", "kind": "variable", "use": "residential", "line_kn_m": 5},
    ],
}


def one_element(name: str, index: int, **changes: Any) -> bytes:
    return submission([example(name, index) | changes])


def in_service(length: float, *, pretensioned: bool = False) -> bytes:
    """The pretensioned column stands in a socket, so its base lies within the transfer of its strands."""
    combinations = [
        {"name": f"C{n}", "nd_kn": 200 + 25 * n, "mx_knm": [80 - 3 * n, 2 * n - 10], "my_knm": [n - 5, 30 - 2 * n]}
        for n in range(20)
    ]
    service = {
        "effective_length_m": {"about_x": length, "about_y": length},
        "combinations": combinations,
        "quasi_permanent": {"n_kn": 200, "mx_knm": 10, "my_knm": 5},
    }
    service |= {"cantilever": "no"}
    if pretensioned:
        return one_element("otrente", 1, scope=["service"], service=service | {"from_m": 0.8, "to_m": 0.8 + length})
    return one_element("column-in-service", 0, scope=["service"], service=service)


def variants(design: bytes, count: int) -> Iterator[checker.Submission]:
    """Each a little longer than the last or, if it is a connection, a little more loaded, so that none repeats."""

    def grown(fields: dict[str, Any], factor: float) -> dict[str, Any]:
        keys = (key for key in fields if key == "length_m" or key.endswith(("_kn", "_knm")))
        return fields | {key: fields[key] * factor for key in keys if isinstance(fields[key], int | float)}

    for number in range(count):
        yield checker.load(
            json.dumps(json.loads(design, object_hook=partial(grown, factor=1 + number * 1e-7))).encode()
        )


def designs() -> dict[str, bytes]:
    two_stages = [stage for stage in example("beam", 0)["stages"] if stage["kind"] in ("demoulding", "erection")]
    return {
        "Reinforced column, two stages, as in the example": one_element("otrente", 0),
        "Reinforced column, two stages, every rule": one_element("otrente", 0, scope=COLUMN_SCOPES),
        "Pretensioned column, two stages, as in the example": one_element("otrente", 1),
        "Pretensioned column, two stages, every rule": one_element("otrente", 1, scope=COLUMN_SCOPES),
        "Hollow-core slab with a topping, one lift, every rule": one_element("floor", 0, stages=[LIFT]),
        "The same with four handling stages": one_element("floor", 0),
        "Reinforced rectangular beam": one_element("beam", 1, scope=IN_PLACE, **PLAIN_BEAM),
        "Reinforced L beam with an overhang and torsion": one_element("beam", 1, scope=IN_PLACE),
        "Pretensioned beam with a topping": one_element("beam", 0, scope=IN_PLACE),
        "The same with its wet topping and two handling stages": one_element("beam", 0, stages=two_stages),
        "The same with four": one_element("beam", 0),
        "Post-tensioned beam": one_element("girder", 0),
        "Column in service, 20 combinations, approximate curvature": in_service(6),
        "The same by the M-N-1/r diagram": in_service(12),
        "The same at 13.5 m, confirmed by the general method": in_service(13.5),
        "The same by the general method": in_service(17),
        "Pretensioned column in a socket, 20 combinations": in_service(6, pretensioned=True),
        "Corbel": one_element("corbels", 1),
        "Dapped end": one_element("beam-ends", 0),
        "Socket": one_element("sockets", 0),
        "Elastomeric pad": one_element("bearings", 0),
        "Joint": one_element("joint", 0),
    }


def elements() -> None:
    """In turns, so that a busy spell of the machine falls on all alike."""
    runs: dict[str, list[Callable[[], object]]] = {
        name: [partial(checker.check, each) for each in variants(design, TURNS * (2 if "general" in name else 11))]
        for name, design in designs().items()
    }
    runs[MARIN] = [peer.marin(peer.COLUMN)] * TURNS * 3
    times: dict[str, list[float]] = {name: [] for name in runs}
    for turn in range(TURNS):
        for name, each in runs.items():
            times[name] += timed(each[turn::TURNS])
    for name, seconds in times.items():
        show(name, seconds, f"{statistics.median(seconds) / statistics.median(times[MARIN]):.2f} of a Marin solve")


def main(folder: Path) -> None:
    how = "compiled" if compiled.is_in_use() else "NOT compiled"
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores, {how}")
    print(f"{'ms':60}{'median':>10}{'best':>10}")
    (path := folder / "column.json").write_bytes(one_element("otrente", 1, scope=COLUMN_SCOPES))
    seconds, _, peaks = zip(*(measured("check", path) for _ in range(15)), strict=True)
    show("Cold nbrcheck check of a pretensioned column", seconds, f"{max(peaks):.0f} MB")
    peer.compare()
    elements()
    batch.measure(folder, long="--long" in sys.argv)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
