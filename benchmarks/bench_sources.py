"""What the further sources, the check of fragmentation and a coupling to gravity add to a real point."""
from pathlib import Path

from harness import header, measure, row, with_error

BUMP = "name: formula, side: right, potential: 'lambda*phi^2/(0.25+phi^2)*(1+0.00155208*exp(-(phi-2.07)^2/6.48e-4))'"
ROUNDS = 3


def cost(model: str, keys: str = "", points: int = 60) -> float:
    """The CPU time of a scan over nearly equal temperatures."""
    Path("scan.yaml").write_text(f"models: {{{model}}}\nlambda: cmb\nsolver: propagator\n{keys}\n"
                                 f"t_reheat_gev: {{from: 1e9, to: 2e9, points: {points}}}\n")
    return measure("gwscan run scan.yaml --force").cpu


def sources() -> None:
    header("With `sources: all`", "Over the same point without")
    for name, model in ("Starobinsky", "name: starobinsky"), ("a bump that LISA could see", BUMP):
        row(name, with_error([cost(model, "sources: all") / cost(model) for _ in range(ROUNDS)]))


def frames() -> None:
    header("`higgs` with ξ = 10", "Against", "Ratio")
    for keys, name, other in (("decay_power: fermions", "a T model with n = 2", "name: t_model, n: 2"),
                              ("reheating_w: 0", "Starobinsky", "name: starobinsky")):
        ratios = [cost("name: higgs, xi: 10", keys) / cost(other, keys) for _ in range(ROUNDS)]
        row(f"`{keys}`", name, with_error(ratios))


def fragmentation() -> None:
    print(measure("fragment_cost").out, end="")


BENCHMARKS = [sources, frames, fragmentation]
