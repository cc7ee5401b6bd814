"""The studies' lower bounds hold, show no more than they say, and need every profile."""
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
import yaml
from harness import ROOT, facbench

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
    verify({**proof, "ratio": str(Fraction(proof["ratio"]) + Fraction("0.02"))}, status=1)


@each_proof
def test_every_profile_is_needed(path):
    proof = load(path)
    for dropped in proof["profiles"]:
        rest = [profile for profile in proof["profiles"] if profile is not dropped]
        verify({**proof, "profiles": rest}, status=1)


def test_the_best_bound_for_the_social_cost():
    proof = load(STUDY / "bound-social.yaml")
    assert (proof["variant"], proof["objective"]) == ("max", "social")
    assert Fraction(proof["ratio"]) >= Fraction("5.75")


@pytest.mark.parametrize("name", ["social", "three-agents", "max"])
def test_a_bound_holds_in_the_sum_variant_too(name):
    verify({**load(STUDY / f"bound-{name}.yaml"), "variant": "sum"}, status=0)


def test_the_three_agent_proof_compiles():
    facbench("verify", STUDY / "bound-three-agents.yaml", "--tex", "proof.tex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "proof.tex"]
    subprocess.run(command, check=True, capture_output=True)
    assert "Overfull" not in Path("proof.log").read_text(errors="replace")
