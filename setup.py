"""Builds the Cython kernels, and ships `configs/` inside the package. The rest is in pyproject.toml."""

import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

FLAGS = ["/O2"] if sys.platform == "win32" else ["-O3", "-g0", "-fno-trapping-math"]
kernels = [
    Extension(
        ".".join(path.with_suffix("").parts),
        [str(path)],
        depends=[str(header) for header in path.parent.glob("*.h")],
        extra_compile_args=FLAGS,
    )
    for path in sorted(Path("spacy_pl_shallow").rglob("*.pyx"))
]
directives = {"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True}
setup(
    packages=[*find_packages(include=["pl_shallow", "spacy_pl_shallow*"]), "spacy_pl_shallow.configs"],
    package_dir={"spacy_pl_shallow.configs": "configs"},
    ext_modules=cythonize(kernels, compiler_directives=directives),
)
