"""The few modules that are compiled to C when the package is built, and the way back to their source.

They are ordinary Python, and give the same results either way. Without a C compiler they run as they are, more slowly.
"""

import os
import sys
import zlib
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path

MODULES = [
    "engine/comparison.py",
    "engine/defaults.py",
    "engine/evaluation.py",
    "engine/governing.py",
    "lazy/descriptor.py",
    "mechanics/batch.py",
    "mechanics/kernels/bending.py",
    "mechanics/kernels/elastic.py",
    "mechanics/kernels/fibres.py",
    "mechanics/kernels/measures.py",
    "mechanics/kernels/packed.py",
    "mechanics/kernels/path.py",
    "mechanics/kernels/roots.py",
    "mechanics/kernels/rows.py",
    "mechanics/kernels/shape.py",
    "mechanics/kernels/statics.py",
    "mechanics/kernels/surface.py",
    "mechanics/numerics.py",
    "model/assembly.py",
    "working/terms.py",
    "working/units.py",
    "working/writing.py",
]
PACKAGE = Path(__file__).parent
STAMP = f"compiled-for-{sys.implementation.cache_tag}"
"""A file in the package, with the `fingerprint` of what was compiled."""


def fingerprint() -> str:
    return " ".join(f"{zlib.crc32((PACKAGE / module).read_bytes()):x}" for module in MODULES)


def is_in_use() -> bool:
    """Never after one of the modules was edited, or the code that runs would not be the code that one reads."""
    try:
        return not os.environ.get("NBRCHECK_INTERPRETED") and (PACKAGE / STAMP).read_text() == fingerprint()
    except OSError:
        return False


def choose() -> None:
    """Hides the compiled modules from `import`, unless they are to be used."""
    if not is_in_use():
        for folder in {str((PACKAGE / module).parent) for module in MODULES}:
            sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, SOURCE_SUFFIXES))
