"""Builds gwscan._native with CMake. CMAKE_ARGS and CMAKE_BUILD_PARALLEL_LEVEL reach it from the environment."""
import importlib
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def version() -> str:
    return str(re.findall(r"project\(gwscan VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def cmake(*arguments: str) -> None:
    """A CMake that came from pip is a Python script. pip's build isolation hides its package by these variables."""
    if not shutil.which("cmake"):
        sys.exit("Building gwscan needs CMake 3.21 or later, and the libraries in its environment.yml.")
    isolated = "pip-build-env" in os.environ.get("PYTHONPATH", "")
    hiding = ("PYTHONPATH", "PYTHONNOUSERSITE") if isolated else ()
    subprocess.run(["cmake", *arguments], env={name: value for name, value in os.environ.items() if name not in hiding},
                   check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp)
        options = ["-DGWSCAN_PROGRAM=OFF", "-DGWSCAN_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
        if importlib.util.find_spec("pybind11"):  # Otherwise CMake looks for the system's.
            options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
        options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(usable_cores(), 8))
        (folder / "CMakeCache.txt").unlink(missing_ok=True)  # It may name the temporary folders of an earlier build.
        cmake("-S", str(ROOT), "-B", str(folder), *options)
        cmake("--build", str(folder), "--parallel", jobs, "--target", "gwscan_python")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(folder / "python" / "gwscan" / target.name), str(target))


setup(version=version(), ext_modules=[Extension("gwscan._native", sources=[])], cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python"}})
