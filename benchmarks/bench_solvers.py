"""The cost of one point."""
import csv
import math
import statistics
from dataclasses import dataclass, replace
from pathlib import Path

from harness import PAPER_K, SOLVERS, header, measure, row, with_error

OWN_GRID = "modes: 256"
ROUNDS = 5
SECONDS = 1.5


@dataclass(frozen=True)
class Case:
    """Points that differ by up to 2% in alpha, so that they share nothing."""
    model: str = "name: t_model"
    alpha: float = 1
    keys: str = "lambda: 2.05441e-11, gamma_over_m: 1e-3"
    k: str = PAPER_K
    solver: str = "propagator"
    tolerance: float = 1e-4

    def run(self, points: int, extra: str = "") -> float:
        """The CPU time for each point, with start-up and archive."""
        axis = f"alpha: {{from: {self.alpha}, to: {1.02 * self.alpha}, points: {points}}}"
        axis = f"parameters: {{{axis}}}" if "formula" in self.model else axis
        Path("scan.yaml").write_text(f"models: {{{self.model}, {axis}, {self.keys}}}\n{self.k}\n"
                                     f"solver: {self.solver}\ntolerance: {self.tolerance}\n{extra}")
        return measure("gwscan run scan.yaml --force").cpu / points

    def points(self) -> int:
        """How many make a run that is long beside its start-up."""
        points = 2
        for _ in range(2):
            points = max(2, round(SECONDS / self.run(points)))
        return points

    def exact(self) -> list[float]:
        """At the k of the last run. Averaging is off where every oscillation can be followed."""
        k = f"k_over_kref: [{', '.join(map(repr, first_spectrum('k_over_kref')))}]"
        direct = "averaging: false" if self.keys.endswith("1e-3") else ""
        replace(self, k=k, solver="propagator", tolerance=1e-6).run(2, direct)
        return first_spectrum("f")

    def error(self) -> str:
        self.run(2)
        return f"{error(first_spectrum('f'), self.exact()):.0e}"


def real(keys: str = "t_reheat_gev: 1e9", model: str = "name: t_model", alpha: float = 1) -> Case:
    return Case(model, alpha, "lambda: cmb, " + keys, OWN_GRID)


def first_spectrum(column: str) -> list[float]:
    text = measure("gwscan query scan.h5 --where point=0 --format csv --columns " + column).out
    return [float(row[column]) for row in csv.DictReader(text.splitlines())]


def error(got: list[float], exact: list[float]) -> float:
    """In the measure of the promise. Below f = 1e-18 a mode is noise."""
    return max(abs(a - b) / max(b, math.sqrt(1e-10 * b)) for a, b in zip(got, exact, strict=True) if b > 1e-18)


def in_turns(*cases: Case, rounds: int = ROUNDS) -> list[list[float]]:
    """Each case's times. Taking turns evens out the machine's own changes of speed."""
    sizes = [case.points() for case in cases]
    turns = [[case.run(size) for case, size in zip(cases, sizes)] for _ in range(rounds)]
    return [list(times) for times in zip(*turns)]


def ms(times: list[float]) -> str:
    return f"{1e3 * statistics.mean(times):.1f} ms"


def ratio(above: list[float], below: list[float], digits: int = 2) -> str:
    return with_error([a / b for a, b in zip(above, below)], digits=digits)


def both_solvers(case: Case) -> list[str]:
    cases = [replace(case, solver=solver) for solver in SOLVERS]
    return [f"{ms(times)}, error {each.error()}" for each, times in zip(cases, in_turns(*cases, rounds=1))]


def solvers() -> None:
    cases = [Case(solver=solver) for solver in SOLVERS]
    sizes = [case.points() for case in cases]
    exact = cases[0].exact()
    command = "plain_cvode 1e-3 " + " ".join(map(repr, first_spectrum("k_over_kref")))
    turns = [(measure(command), [case.run(size) for case, size in zip(cases, sizes)]) for _ in range(3)]
    baseline = [plain.cpu for plain, _ in turns]
    header("Solver", "CPU time a spectrum", "Speed-up", "Largest error of f")
    plain = [float(line.split()[1]) for line in turns[0][0].out.splitlines()[:-1]]
    row("baseline", ms(baseline), "1", f"{error(plain, exact):.0e}")
    for case, times in zip(cases, zip(*(own for _, own in turns))):
        row(case.solver, ms(list(times)), ratio(baseline, list(times), digits=0), case.error())


def real_points() -> None:
    quartic = real(model="name: t_model, n: 2")
    cases = {"fixed λ and Γ": Case(),
             "the same, at tolerance 1e-6": Case(tolerance=1e-6),
             "`lambda: cmb`, `t_reheat_gev: 1e9`": replace(real(), k=PAPER_K),
             "the same, on its own grid": real(),
             "`lambda: cmb`, `t_reheat_gev: 1e9`, n = 2": replace(quartic, k=PAPER_K),
             "the same, on its own grid ": quartic}
    times = in_turns(*cases.values())
    header("Point, with the propagator", "CPU time", "Over the first", "Largest error of f")
    for (name, case), own in zip(cases.items(), times):
        row(name.strip(), ms(own), ratio(own, times[0]), case.error())


def histories() -> None:
    starobinsky = "1.5*lambda*alpha*(1 - exp(-sqrt(2/(3*alpha))*(phi - 3.7)))^2"
    runaway = "lambda*exp(-120*(1 + tanh(phi/(3*alpha))))"
    header("Point", *SOLVERS)
    for name, case in {
            "T model": real(),
            "at 1e15 GeV": real("t_reheat_gev: 1e15"),
            "at 10 MeV": real("t_reheat_gev: 1e-2"),
            "a narrow minimum, α = 1e-5": real(alpha=1e-5),
            "Starobinsky": real(model="name: e_model"),
            "the same, as a formula": real(model=f"name: formula, potential: {starobinsky}"),
            "kination": real("phi_start: -16, t_reheat_gev: 1e9", f"name: formula, potential: {runaway}"),
            "a fluid with w = 0.6": real("reheating_w: 0.6, t_reheat_gev: 1e9")}.items():
        row(name, *both_solvers(case))


def channels() -> None:
    header("n", "`decay_power`", *(f"{solver}: 1e3 GeV; over 1e8 GeV" for solver in SOLVERS))
    for n in (2, 3, 4):
        for process in ("fermions", "bosons"):
            cells = []
            for solver in SOLVERS:
                cases = [replace(real(f"decay_power: {process}, t_reheat_gev: {gev}", f"name: t_model, n: {n}"),
                                 solver=solver) for gev in ("1e3", "1e8")]
                cold, hot = in_turns(*cases, rounds=2)
                cells.append(f"{ms(cold)}, error {cases[0].error()}; {ratio(cold, hot)}")
            row(str(n), process, *cells)


def modes() -> None:
    header("Modes", *SOLVERS)
    for count in (16, 256, 4096):
        row(str(count), *both_solvers(Case(k=PAPER_K.replace("256", str(count)))))


def tolerances() -> None:
    header("Tolerance", *SOLVERS)
    for tolerance in (1e-2, 1e-3, 1e-4, 1e-5, 1e-6):
        row(f"{tolerance:.0e}", *both_solvers(Case(tolerance=tolerance)))


BENCHMARKS = [solvers, real_points, histories, channels, modes, tolerances]
