"""The cost of large tables and samples."""
import random
from pathlib import Path

from harness import header, measure, row

# Every point fails at once, for lack of a minimum at V = 0, so that only the handling of points is left.
FREE_POINTS = """models:
  - name: formula
    potential: lambda*(a + b*c*phi^2)
    parameters: {a: &range {from: 1, to: 2}, b: *range, c: *range}
lambda: {from: 1e-12, to: 1e-10}
gamma_over_m: {from: 0.1, to: 0.3}
k_over_kref: 1
"""


def tables() -> None:
    draw = random.Random(1)
    with open("chain.txt", "w") as chain:
        chain.write("# weight minuslogpost alpha t_reheat_gev g_star n_s r chi2\n")
        for _ in range(1_000_000):
            chain.write(" ".join(f"{draw.uniform(1, 100):15.8g}" for _ in range(8)) + "\n")
    Path("scan.yaml").write_text("models: {name: t_model, table: chain.txt}\nlambda: cmb\n")
    plain = measure("awk '{sum += $3 + $4 + $5} END {print sum}' chain.txt")
    cost = measure("gwscan check scan.yaml")
    print(f"\nA chain of 1e6 rows and 8 columns: `check` takes {cost.cpu:.1f} s and {cost.megabytes:.0f} MB, "
          f"{cost.cpu / plain.cpu:.1f} times as long as awk takes to sum the three columns")


def samples() -> None:
    header("Points of a sample in five dimensions", "`run`", "`--extend` to twice as many")
    for points in (10_000, 100_000):
        costs = []
        for size, option in ((points, "--force"), (2 * points, "--extend")):
            Path("scan.yaml").write_text(f"{FREE_POINTS}sample: {size}\n")
            costs.append(measure(f"gwscan run scan.yaml {option}"))
        row(f"{points:,}", *(f"{cost.megabytes:.0f} MB" for cost in costs))


def summaries() -> None:
    Path("scan.yaml").write_text("models: {name: t_model, alpha: {from: 1, to: 10}}\nlambda: 2e-11\n"
                                 "gamma_over_m: {from: 1e-6, to: 1e-3}\nk_over_kref: 1\nsample: 1000000\n")
    measure("rm -f scan.h5 && fill_archive scan.yaml")
    header("On 1e6 points", "Time", "Memory")
    for command in "query scan.h5 --points", "summary scan.h5 --range alpha":
        cost = measure(f"gwscan {command} > /dev/null")
        row(f"`{command}`", f"{cost.cpu:.1f} s", f"{cost.megabytes:.0f} MB")


BENCHMARKS = [tables, samples, summaries]
