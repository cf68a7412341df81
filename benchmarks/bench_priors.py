"""What a sampler pays for a point, against the baseline."""
import csv
import os
import statistics
from dataclasses import replace
from pathlib import Path

from bench_solvers import ms, ratio, real
from harness import header, measure, row

PRIORS = sorted((Path(__file__).resolve().parent / "priors").glob("*.yaml"))
SEEDS = (1, 2, 3)
BASELINE_MODES = " ".join(repr(10 ** (-3 + 5 * i / 255)) for i in range(256))


def baselines() -> dict[str, float]:
    """The CPU time of one spectrum, on each SUNDIALS that there is."""
    programs = {"this SUNDIALS": "plain_cvode", "an optimised SUNDIALS": os.environ.get("OPTIMISED_BASELINE")}
    return {name: measure(f"{program} 1e-3 {BASELINE_MODES}").cpu for name, program in programs.items() if program}


def point_costs(prior: Path, seed: int) -> tuple[float, list[float]]:
    """The mean time of a point in a whole run, and the time of each point by itself."""
    Path("prior.yaml").write_text(prior.read_text().replace("seed: 1", f"seed: {seed}"))
    each = [float(point["seconds"]) for point in csv.DictReader(measure("point_costs prior.yaml").out.splitlines())]
    return measure("gwscan run prior.yaml --force").cpu / len(each), each


def priors() -> None:
    cases = {"a real point with `propagator`": real(),
             "the same with one mode": replace(real(), k="k_over_kref: 1"),
             "a real point with `cvode`": replace(real(), solver="cvode")}
    sizes = {name: case.points() for name, case in cases.items()}
    times: dict[str, list[float]] = {}
    plain: dict[str, list[float]] = {}
    costs: dict[str, list[float]] = {prior.name: [] for prior in PRIORS}
    for seed in SEEDS:
        for name, seconds in baselines().items():
            plain.setdefault(name, []).append(seconds)
        for name, case in cases.items():
            times.setdefault(name, []).append(case.run(sizes[name]))
        slowest = 0.0
        for prior in PRIORS:
            mean, each = point_costs(prior, seed)
            times.setdefault(f"the mean of `{prior.name}`", []).append(mean)
            costs[prior.name] += each
            slowest = max(slowest, *each)
        times.setdefault("the slowest of either", []).append(slowest)

    header("Point", "CPU time", *(f"Speed-up over {ms(seconds)} on {name}" for name, seconds in plain.items()), "Error")
    for name, own in times.items():
        row(name, ms(own), *(ratio(seconds, own, digits=0) for seconds in plain.values()),
            cases[name].error() if name in cases else "")
    header("Prior", "Points", "10%", "Median", "90%", "99%", "Slowest", "Share of the slowest tenth")
    for name, each in costs.items():
        percent = statistics.quantiles(each, n=100)
        share = sum(cost for cost in each if cost > percent[89]) / sum(each)
        row(f"`{name}`", str(len(each)), *(ms([percent[at - 1]]) for at in (10, 50, 90, 99)), ms([max(each)]),
            f"{share:.0%}")


def estimates() -> None:
    header("Config", "Solver", "CPU time of the run", "`check --estimate` over that")
    for config in (Path(__file__).resolve().parent.parent / "configs/prospects.yaml", *PRIORS):
        for solver in ("cvode", "propagator"):
            Path("scan.yaml").write_text(config.read_text().replace("solver: propagator", f"solver: {solver}"))
            hours = float(measure("gwscan check scan.yaml --estimate").out.partition("cost: about ")[2].split()[0])
            seconds = measure("gwscan run scan.yaml --force").cpu
            row(f"`{config.name}`", f"`{solver}`", f"{seconds:.1f} s", f"{3600 * hours / seconds:.2f}")


BENCHMARKS = [priors, estimates]
