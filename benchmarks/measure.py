"""Runs the benchmarks on a built gwscan, and prints their figures as Markdown."""
import csv
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PAPER_K = "k_over_kref: {from: 1e-3, to: 100, points: 256}"
SOLVERS = ("cvode", "propagator")


@dataclass
class Cost:
    wall: float
    cpu: float
    megabytes: float  # Of the largest process.
    out: str


def measure(command: str) -> Cost:
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.monotonic()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", "bash", "-c", command], capture_output=True, text=True)
    wall, after = time.monotonic() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode:
        sys.exit(f"{command}: {done.stderr}")
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Cost(wall, cpu, int(done.stderr.split()[-1]) * 1024 / 1e6, done.stdout)


def write_config(points: int, solver: str = "cvode", gamma: float = 1e-3, model: str = "t_model", k: str = PAPER_K,
                 tolerance: float = 1e-4) -> None:
    """Every point has its own Gamma, within 2%, so that nothing is shared."""
    Path("scan.yaml").write_text(
        f"models: [{model}]\nlambda: 2.05441e-11\n{k}\nsolver: {solver}\ntolerance: {tolerance}\n"
        f"gamma_over_m: {{from: {gamma}, to: {1.02 * gamma}, points: {points}}}\n")


def per_spectrum(solver: str, gamma: float = 1e-3, model: str = "t_model", k: str = PAPER_K,
                 tolerance: float = 1e-4) -> Cost:
    """The cost of a run of about three seconds, start-up and archive included, over its points."""
    points = 2
    for _ in range(2):
        write_config(points, solver, gamma, model, k, tolerance)
        cost = measure("gwscan run scan.yaml --force")
        cost.cpu /= points
        points = max(2, round(3 / max(cost.cpu - 0.03, 0.01)))
    return cost


def first_spectrum(column: str) -> list[float]:
    text = measure("gwscan query scan.h5 --where point=0 --format csv").out
    return [float(row[column]) for row in csv.DictReader(text.splitlines())]


def exact_spectrum() -> list[float]:
    write_config(2, "propagator", k=PAPER_K + "\naveraging: false", tolerance=1e-6)
    measure("gwscan run scan.yaml --force")
    return first_spectrum("f")


def error(got: list[float], exact: list[float]) -> float:
    return max(abs(a - b) / max(b, math.sqrt(1e-10 * b)) for a, b in zip(got, exact, strict=True))


def header(*names: str) -> None:
    print("\n| " + " | ".join(names) + " |\n" + "|---" * len(names) + "|")


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def ms(cost: Cost) -> str:
    return f"{1e3 * cost.cpu:.0f} ms"


def solvers() -> None:
    exact = exact_spectrum()
    wavenumbers = " ".join(map(repr, first_spectrum("k_over_kref")))
    runs = [measure(f"plain_cvode {gamma} {wavenumbers}") for gamma in (1e-3, 1.02e-3)]
    baseline = sum(run.cpu for run in runs) / len(runs)
    header("Solver", "CPU time a spectrum", "Speed-up", "Largest error of f")
    plain = [float(line.split()[1]) for line in runs[0].out.splitlines()[:-1]]
    row("baseline", f"{1e3 * baseline:.0f} ms", "1", f"{error(plain, exact):.1e}")
    for solver in SOLVERS:
        cost = per_spectrum(solver)
        row(solver, ms(cost), f"{baseline / cost.cpu:.0f}", f"{error(first_spectrum('f'), exact):.1e}")


def modes() -> None:
    header("Modes", *SOLVERS)
    for count in (16, 256, 4096):
        row(str(count), *(ms(per_spectrum(solver, k=PAPER_K.replace("256", str(count)))) for solver in SOLVERS))


def tolerances() -> None:
    exact = exact_spectrum()
    header("Tolerance", *SOLVERS)
    for tolerance in (1e-2, 1e-3, 1e-4, 1e-5):
        row(f"{tolerance:.0e}", *(f"{ms(per_spectrum(solver, tolerance=tolerance))}, "
                                  f"error {error(first_spectrum('f'), exact):.0e}" for solver in SOLVERS))


def decay() -> None:
    header("Model", "Γ/m", *SOLVERS, "Memory")
    formula = "{name: formula, potential: 1.5*lambda*(1 - exp(-sqrt(2/3)*(phi - 3.7)))^2}"
    cases = [(f"T, n = {n}", f"{{name: t_model, n: {n}}}", gamma)
             for n, gamma in ((1, 1e-1), (1, 1e-3), (1, 1e-10), (1, 1e-30), (2, 1e-30), (3, 1e-30))]
    cases += [(name, model, gamma) for gamma in (1e-2, 1e-16)
              for name, model in (("Starobinsky", "starobinsky"), ("the same, as a formula", formula))]
    for name, model, gamma in cases:
        costs = [per_spectrum(solver, gamma, model, "modes: 256") for solver in SOLVERS]
        row(name, f"{gamma:.0e}", *map(ms, costs), f"{max(cost.megabytes for cost in costs):.0f} MB")


def parallel() -> None:
    header("Solver", "2 ranks", "3 ranks")
    pinned = "taskset -c " + ",".join(map(str, sorted(os.sched_getaffinity(0))[:2]))
    for solver, points in (("cvode", 40), ("propagator", 350)):
        pair, scans = 0.0, {2: 0.0, 3: 0.0}
        for _ in range(5):  # Taking turns evens out the machine's own changes of speed.
            write_config(points, solver)
            pair += measure(f"for name in a b; do {pinned} gwscan run scan.yaml --force -o $name.h5 & done; wait").wall
            write_config(2 * points, solver)
            for ranks in scans:
                scans[ranks] += measure(f"{pinned} mpirun --bind-to none -n {ranks} gwscan run scan.yaml --force").wall
        row(solver, *(f"{100 * pair / wall:.0f}%" for wall in scans.values()))


def coordinator() -> None:
    write_config(1_000_000, k="k_over_kref: 1")
    header("Ranks", "Empty tasks a second")
    for ranks in (3, 9):
        row(str(ranks), f"{float(measure(f'mpirun -n {ranks} empty_tasks scan.yaml').out):,.0f}")


def archive() -> None:
    commands = {"`status`": "gwscan status scan.h5",
                "one point's spectrum": "gwscan query scan.h5 --where gamma_over_m=1.02e-3 --format csv",
                "all rows as CSV": "gwscan query scan.h5 --format csv >/dev/null",
                "`resume`, with one task left": "gwscan resume scan.h5"}
    columns = []
    for points in (10_000, 100_000):
        write_config(points, k=PAPER_K.replace("256", "100"))
        measure("fill_archive scan.yaml")
        columns.append([measure(command) for command in commands.values()])
    header("Command", "1e6 modes", "1e7 modes")
    for name, *costs in zip(commands, *columns):
        row(name, *(f"{cost.wall:.2f} s, {cost.megabytes:.0f} MB" for cost in costs))


def paper() -> None:
    cost = measure(f"mpirun -n 2 gwscan run '{CONFIGS}/paper.yaml' --force")
    print(f"\nconfigs/paper.yaml on two ranks: {cost.wall:.1f} s, {cost.megabytes:.0f} MB a rank")


CONFIGS = Path(__file__).resolve().parent.parent / "configs"
BENCHMARKS: dict[str, Callable[[], None]] = {
    each.__name__: each for each in (solvers, modes, tolerances, decay, parallel, coordinator, archive, paper)}


def main() -> None:
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(BENCHMARKS):
        sys.exit(f"usage: measure.py BUILD_FOLDER [{' | '.join(BENCHMARKS)}]...")
    build = Path(sys.argv[1]).resolve()
    os.environ["PATH"] = f"{build}:{build}/benchmarks:{os.environ['PATH']}"
    os.environ |= {"OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader"}
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[2:] or BENCHMARKS:
            BENCHMARKS[name]()


if __name__ == "__main__":
    main()
