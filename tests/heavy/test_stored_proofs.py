"""The studies' lower bounds hold, show no more than they say, and need every profile."""
import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
import yaml
from harness import ROOT, facbench, write

STUDY = ROOT / "experiments/8-open-problems"
each_proof = pytest.mark.parametrize(
    "path", sorted(ROOT.glob("experiments/*/bound-*.yaml")), ids=lambda path: path.name
)


def load(path):
    """Numbers stay text, so that none is rounded."""
    return yaml.load(path.read_text(), yaml.BaseLoader)


def verify(proof, status):
    Path("proof.yaml").write_text(yaml.safe_dump(proof).replace("'", ""))
    facbench("verify", "proof.yaml", status=status)


@each_proof
def test_it_verifies(path):
    facbench("verify", path)
    verify(load(path), status=0)


@each_proof
def test_a_higher_ratio_fails(path):
    proof = load(path)
    ratio = Fraction(proof["ratio"])
    higher = ratio + Fraction("0.02") if ratio < 1000 else 2 * ratio  # the search stops at 1000
    verify({**proof, "ratio": str(higher)}, status=1)


@each_proof
def test_every_profile_is_needed(path):
    proof = load(path)
    key = "multipliers" if "lotteries" in proof else "profiles"
    for dropped in proof[key]:
        verify({**proof, key: [item for item in proof[key] if item is not dropped]}, status=1)


def test_the_best_bound_for_the_social_cost():
    proof = load(STUDY / "bound-social.yaml")
    assert (proof["variant"], proof["objective"]) == ("max", "social")
    assert Fraction(proof["ratio"]) >= Fraction("6.99")


@pytest.mark.parametrize("name", ["social", "max"])
def test_a_bound_holds_in_the_sum_variant_too(name):
    verify({**load(STUDY / f"bound-{name}.yaml"), "variant": "sum"}, status=0)


@each_proof
def test_the_argument_fits_two_pages(path):
    facbench("verify", path, "--tex", "proof.tex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "proof.tex"]
    subprocess.run(command, check=True, capture_output=True)
    log = Path("proof.log").read_text(errors="replace")
    assert "Overfull" not in log and re.search(r"\([12] pages?,", log)


@each_proof
def test_the_argument_goes_into_a_two_column_paper(path):
    facbench("verify", path, "--tex", "bound.tex")
    write("paper.tex", r"\documentclass[twocolumn]{article}\begin{document}\appendix"
          r"\input{bound}\input{bound}\typeout{The paper goes on.}\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    subprocess.run(command, check=True, capture_output=True)
    log = Path("paper.log").read_text(errors="replace")
    assert "Overfull" not in log and "The paper goes on." in log


def test_the_search_finds_seven():
    assert "ratio: 6.99" in facbench("lower-bound", "--agents", 4, "--effort", 0.3).stdout
