"""Builds the Python module with CMake, for pip. See docs/python.md."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

FOLDER = "build-python"


def jobs_that_fit() -> int:
    """One for each core, but a compiler of Trilinos code needs up to 3 GB."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return max(1, min(os.cpu_count() or 1, memory // 3_000_000_000))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        options = [
            f"-DPython_EXECUTABLE={sys.executable}",
            "-DABLE_BUILD_PYTHON=ON",
            "-DABLE_BUILD_TESTS=OFF",
            "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG",
            "-DCMAKE_UNITY_BUILD=ON",
            "-DCMAKE_UNITY_BUILD_BATCH_SIZE=12",
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        jobs = os.environ.get("ABLE_JOBS", str(jobs_that_fit()))
        subprocess.run(["cmake", "-S", ".", "-B", FOLDER, *options], check=True)
        subprocess.run(["cmake", "--build", FOLDER, "--target", "able_python", "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(f"{FOLDER}/python/anasaziable/{target.name}", str(target))


setup(
    version=re.findall(r"project\(AnasaziAble VERSION (\S+)", Path("CMakeLists.txt").read_text("utf-8"))[0],
    packages=["anasaziable"],
    package_dir={"": "packages/python"},
    package_data={"anasaziable": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("anasaziable._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": f"{FOLDER}/setuptools"}},
)
