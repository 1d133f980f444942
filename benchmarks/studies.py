"""Times a load-span table of 200 cells, a sweep and a difference, each as a whole command."""

import json
import tempfile
from pathlib import Path

from benchmarks.command import measured
from benchmarks.pieces import piece, submission
from checker.model.schema import packaged


def show(name: str, *arguments: object) -> None:
    seconds, busy, peak = measured(*arguments)
    print(f"{name:48}{seconds:9.2f}{busy:9.2f}{peak:9.0f}", flush=True)


def main(folder: Path) -> None:
    floor, beams = (packaged("examples") / f"{name}.json" for name in ("floor", "beam"))
    table, old, new = (folder / f"{name}.json" for name in ("table", "old", "new"))
    tables = {
        "slab": (floor, "--element", "L1", "--spans", "3:7.75:0.25", "--vary", "strands.0.count=4:13:1"),
        "beam": (beams, "--element", "V1-protendida", "--spans", "6:13.8:0.2", "--vary", "concrete.fck_mpa=40:60:5"),
    }
    print(f"{'':48}{'seconds':>9}{'CPU':>9}{'peak MB':>9}")
    for name, asked in tables.items():
        show(f"Table of 200 cells, {name}", "span-table", *asked, "--json", table)
        cells = json.loads(table.read_bytes())["cells"]
        print(f"  {sum(cell['load'] is not None for cell in cells)} of {len(cells)} cells have a load")
    show("Sweep of 200 points, slab", "sweep", floor, "--element", "L1", "--vary", "loads.1.area_kn_m2=0.1:20:0.1")
    old.write_bytes(submission([piece(number) for number in range(200)]))
    new.write_bytes(submission([piece(number + 1) | {"id": piece(number)["id"]} for number in range(200)]))
    show("Difference of 200 pieces, all changed", "diff", old, new)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
