"""Compiles the modules that `checker.compiled` lists, with mypyc. If that fails, the wheel is pure Python."""

import os
import runpy
import shutil
import subprocess
import sys
import tempfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# mypy has already judged these modules among all the others. Here it sees only them, which takes a tenth of the time.
# Fused multiplications are turned off, since they would round differently from the interpreter's.
_SETUP = """
import os, sys
from mypyc.build import mypycify
from setuptools import setup

options = ["--follow-imports=skip", "--ignore-missing-imports", "--no-site-packages", "--explicit-package-bases"]
flags = ["-ffp-contract=off", "-fno-semantic-interposition", "-fno-plt", "-Wno-error"]
extensions = mypycify([*options, *sys.argv[1:]], opt_level="3", debug_level="0", group_name="checker._compiled")
for extension in extensions:
    extension.extra_compile_args += [] if os.name == "nt" else flags
setup(name="compiled", packages=[], ext_modules=extensions, script_args=["--quiet", "build_ext", "--build-lib=built"])
"""


class Compile(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if os.environ.get("NBRCHECK_INTERPRETED"):
            return
        compiled = runpy.run_path(str(Path(self.root, "checker", "compiled.py")))
        stamp, fingerprint = Path("checker", compiled["STAMP"]), compiled["fingerprint"]()
        self._scratch = tempfile.TemporaryDirectory()
        home = Path(self.root)
        if not compiled["is_in_use"]():
            home = self._compile([f"checker/{module}" for module in compiled["MODULES"]], Path(self._scratch.name))
            if not home.exists():
                return
            (home / stamp).write_text(fingerprint)
        files = [*(file.relative_to(home) for file in home.glob(f"checker/**/*{EXTENSION_SUFFIXES[0]}")), stamp]
        if version != "editable":
            build_data["force_include"] |= {str(home / file): file.as_posix() for file in files}
            build_data |= {"pure_python": False, "infer_tag": True}
        elif home != Path(self.root):
            for file in files:
                Path(self.root, file).unlink(missing_ok=True)  # A running process may have it mapped.
                shutil.copy(home / file, Path(self.root, file))

    def _compile(self, modules: list[str], scratch: Path) -> Path:
        """The folder of what was built, which does not exist if nothing was."""
        for module in modules:
            (scratch / module).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(Path(self.root, module), scratch / module)
        run = subprocess.run([sys.executable, "-c", _SETUP, *modules], cwd=scratch, capture_output=True, text=True)
        if run.returncode:
            shutil.rmtree(scratch / "built", ignore_errors=True)
            self.app.display_warning(
                f"{run.stdout}{run.stderr}\nnbr-checker was not compiled, and will give the same results more slowly. "
                "To compile it, install a C compiler and Python's headers, and then install it again."
            )
        return scratch / "built"
