"""The blocks of the manual's section on formulas."""
import re
from pathlib import Path

import numpy as np

import gwscan


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    assert found
    return found


def test_the_four_spellings_of_a_formula_are_one_model(source):
    Path("shown.yaml").write_text(blocks(source / "docs/config.md", "yaml")[1] + "modes: 2\n", encoding="utf-8")
    want = gwscan.solve({"models": "starobinsky", "lambda": "cmb", "t_reheat_gev": 1e9, "modes": 2})
    shown = gwscan.solve("shown.yaml")
    for name in ("lambda", "r"):
        np.testing.assert_allclose(shown[name], np.repeat(want[name].item(), 4), rtol=2e-4)
