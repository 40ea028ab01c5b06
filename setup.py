"""Builds the kernels, and ships `configs/` inside the package. The rest is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

C = Path("spacy_pl_shallow/kernels/c")
# With no fused multiply-add, every processor rounds alike.
FLAGS = ["/O2"] if sys.platform == "win32" else ["-O3", "-g0", "-fno-trapping-math", "-ffp-contract=off"]


def extension(path: Path) -> Extension:
    native = sorted(C.glob("*.c")) if path.stem == "_native" else []
    return Extension(
        ".".join(path.with_suffix("").parts),
        list(map(str, [path, *native])),
        include_dirs=[str(C)],
        depends=list(map(str, C.glob("*.h" if native or path.stem == "_shorts" else "kernels.h"))),
        extra_compile_args=FLAGS,
    )


# One copy of Cython's memoryviews for all modules, which halves the time to compile them.
SHARED = "spacy_pl_shallow.kernels._shared"
extensions = list(map(extension, sorted(Path("spacy_pl_shallow").rglob("*.pyx"))))
extensions.append(Extension(SHARED, [], extra_compile_args=FLAGS))
directives = {"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True}
setup(
    packages=[*find_packages(include=["pl_shallow", "spacy_pl_shallow*"]), "spacy_pl_shallow.configs"],
    package_dir={"spacy_pl_shallow.configs": "configs"},
    ext_modules=cythonize(
        extensions, build_dir="build", compiler_directives=directives, shared_utility_qualified_name=SHARED
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
