"""From a git repository, through a wheel, into a new virtual environment."""
import importlib.util
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import gwscan

CONFIG = {"models": "starobinsky", "lambda": "cmb", "t_reheat_gev": 1e9, "modes": 2}


def run(*command, **changes):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | changes
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def commit_sources(source, repository):
    for folder in ("cmake", "include", "python", "src"):
        shutil.copytree(source / folder, repository / folder, ignore=shutil.ignore_patterns("__pycache__"))
    (repository / "docs").mkdir()
    for file in ("CMakeLists.txt", "MANIFEST.in", "docs/python.md", "pyproject.toml", "setup.py"):
        shutil.copy(source / file, repository / file)
    git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false")
    for arguments in (["init"], ["add", "."], ["commit", "--no-verify", "-m", "Sources"]):
        run(*git, *arguments)


def offer_build_requirements(folder):
    """Wheels for pip's isolated build, which only point to this Python's own packages. So it needs no network."""
    folder.mkdir()
    for name in ("setuptools", "wheel", "pybind11"):
        found = importlib.util.find_spec(name)
        with zipfile.ZipFile(folder / f"{name}-99-py3-none-any.whl", "w") as wheel:
            wheel.writestr(f"{name}.pth", str(Path(found.origin).parents[1]) if found else "")
            wheel.writestr(f"{name}-99.dist-info/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 99\n")
            wheel.writestr(f"{name}-99.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
            wheel.writestr(f"{name}-99.dist-info/RECORD", "")
            points = found and Path(found.origin).parents[1].glob(f"{name}-*-info/entry_points.txt")
            wheel.writestr(f"{name}-99.dist-info/entry_points.txt", "".join(file.read_text() for file in points or []))


def install_cmake_as_pip_does(venv):
    """A script that finds the real program through a package of the environment."""
    packages = next(venv.glob("lib/python3*/site-packages"))
    (packages / "cmake_from_pip.py").write_text(f"PROGRAM = {shutil.which('cmake')!r}")
    script = venv / "bin/cmake"
    script.write_text(f"#!{venv}/bin/python\nimport os, sys\nfrom cmake_from_pip import PROGRAM\n"
                      "os.execv(PROGRAM, [PROGRAM, *sys.argv[1:]])\n")
    script.chmod(0o755)


def test_a_wheel_builds_in_isolation_without_the_programs_libraries_and_solves(source, tmp_path):
    commit_sources(source, tmp_path / "repository")
    run(sys.executable, "-m", "venv", "--system-site-packages", "venv")
    offer_build_requirements(tmp_path / "wheels")
    install_cmake_as_pip_does(tmp_path / "venv")
    pip = ("venv/bin/python", "-m", "pip", "--disable-pip-version-check", "--no-cache-dir")
    hidden = " ".join(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("HDF5", "CLI11", "nlohmann_json"))
    sundials_may_need_mpi = "SUNDIALS 6" not in gwscan.solve(CONFIG).attrs["libraries"]
    if not sundials_may_need_mpi:
        hidden += " -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON"
    # Optimising would only lengthen the test.
    run(*pip, "wheel", "--no-index", "--find-links=wheels", "--no-deps", f"git+file://{tmp_path}/repository",
        CMAKE_ARGS=f"{os.environ.get('CMAKE_ARGS', '')} {hidden} -DCMAKE_CXX_FLAGS_RELEASE=-O0",
        PATH=f"{tmp_path}/venv/bin:{os.environ['PATH']}")
    (wheel,) = Path().glob(f"gwscan-{gwscan.__version__}-*.whl")
    assert {"gwscan/py.typed", "gwscan/_native.pyi"} <= set(zipfile.ZipFile(wheel).namelist())

    shutil.rmtree("repository")
    run(*pip, "install", "--no-index", "--no-deps", "--ignore-installed", wheel)
    code = f"import gwscan; print(gwscan._native.__file__, gwscan.solve({CONFIG}).r.item())"
    library, r = run("venv/bin/python", "-c", code).split()
    assert Path(library).is_relative_to(tmp_path / "venv")
    assert abs(float(r) / gwscan.solve(CONFIG).r.item() - 1) < 1e-4
    linked = run("ldd", library)
    assert "libhdf5" not in linked and (sundials_may_need_mpi or "libmpi" not in linked)
