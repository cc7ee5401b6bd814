"""`verify` on lower bounds, held against trying every mechanism."""
import json
import math
import random
from fractions import Fraction
from pathlib import Path

import pytest
import yaml
from finite_domains import Domain, random_domain
from harness import ROOT, STORED, facbench, refusal, write

STUDY = ROOT / "experiments" / "8-open-problems"

# Two agents and one facility: wherever it goes for agents at 0 and 2, one of them can drag it.
SMALL = {
    "facilities": 1, "variant": "max", "objective": "social", "ratio": "2.9", "candidates": [0, 2],
    "groups": [{"count": 1}, {"count": 1}], "profiles": [[0, 1.01], [0, 2], [0.99, 2]],
}
LOTTERY = {
    **SMALL, "lotteries": True, "ratio": "20/11", "profiles": [[0, 1.1], [0.9, 1.1], [0.9, 2]],
    "multipliers": [{"profile": 1, "times": 1}, {"profile": 3, "times": 1},
                    {"profile": 2, "reports": 1, "times": 9},
                    {"profile": 2, "reports": 3, "times": 9}],
}


def verify(proof, *options, **more):
    return facbench("verify", write("proof.yaml", json.dumps(proof)), *options, **more)


def load(path):
    """Numbers stay text, so that none is rounded."""
    return yaml.load(path.read_text(), yaml.BaseLoader)


@pytest.mark.parametrize("seed", range(100, 130))
def test_it_accepts_just_the_ratios_that_no_mechanism_beats(seed):
    chance = random.Random(seed)
    keys = random_domain(chance)
    profiles = [p for p in Domain(keys).profiles if chance.random() < 0.9]
    best = Domain(keys, profiles).best_ratio()
    proof = {**keys, "profiles": [[{"position": x, "approves": c} for x, c in p] for p in profiles],
             "groups": [{k: v for k, v in g.items() if k != "positions"} for g in keys["groups"]]}
    verify({**proof, "ratio": str(min(best, 10**9))})
    if best != math.inf:
        verify({**proof, "ratio": str(best + Fraction(1, 10**25))}, status=1)


def test_the_argument_is_printed_step_by_step():
    text = " ".join(verify(SMALL, "--tex", "a.tex").stdout.split())
    assert "P2 is not (2): if P1 is (0), B at 1.01 would pay 0.99 instead of 1.01" in text
    assert "has no outcome" in text and "ratio below 2.9 " in text
    assert "would pay" in Path("a.tex").read_text()
    assert "would pay" not in verify(SMALL, "--quiet").stdout


def test_a_failure_proves_nothing():
    failed = verify({**SMALL, "ratio": 3}, "--tex", "a.tex", status=1)
    assert "NOT VERIFIED" in failed.stdout and "roved" not in failed.stdout
    assert not Path("a.tex").exists()


def test_cases_are_split_without_a_solver_and_said_once():
    text = facbench("verify", STUDY / "bound-social.yaml", env={"PATH": ""}).stdout
    assert text.count("Suppose that P") == 1 and "by symmetry" in " ".join(text.split())


def test_symmetry_does_not_stand_in_for_a_profile():
    proof = load(STUDY / "bound-social.yaml")
    for dropped in proof["profiles"]:
        verify({**proof, "profiles": [p for p in proof["profiles"] if p is not dropped]}, status=1)


def test_a_limit_is_needed_for_the_trade_off():
    proof = load(STUDY / "bound-trade-off.yaml")
    assert "together with a ratio below" in " ".join(verify(proof).stdout.split())
    verify({**proof, "subject_to": {"max": 5.01}}, status=1)


def test_a_false_approval_counts_only_where_it_is_allowed():
    proof = {
        "variant": "max", "objective": "social", "ratio": 1.2, "candidates": [0, 2],
        "groups": [{"approves": "f1"}, {"approves": "f1"}], "lie": "both",
        "profiles": [[0, 1.1], [0, {"position": 0, "approves": "f2"}],
                     [0.9, {"position": 0, "approves": "f2"}]],
    }
    verify(proof)
    verify({**proof, "lie": "approval"}, status=1)
    verify({**proof, "lie": "position"}, status=1)


@pytest.mark.parametrize("error, status", [(0, 1), (1.6, 1), (4, 0)])
def test_a_ratio_applies_only_within_the_error(error, status):
    verify({**SMALL, "prediction": [0], "error": error}, status=status)


def test_multipliers_are_added_up_exactly():
    assert "least term" in verify(LOTTERY, "--tex", "a.tex", env={"PATH": ""}).stdout
    verify({**LOTTERY, "ratio": str(Fraction(20, 11) + Fraction(1, 10**25))}, status=1)
    for dropped in range(4):
        verify({**LOTTERY, "multipliers": [m for i, m in enumerate(LOTTERY["multipliers"])
                                           if i != dropped]}, status=1)


@pytest.mark.parametrize("change", [
    {"multipliers": []},
    {"multipliers": [{"profile": 1, "times": 0}]},
    {"multipliers": [{"profile": 1, "reports": 1, "times": 1}]},
    {"multipliers": LOTTERY["multipliers"] + [{"profile": 1, "reports": 3, "times": "1/1000000"}],
     "ratio": 1.5},
    {"profiles": [[0, 0]], "multipliers": [{"profile": 1, "times": 1}]},
    {"prediction": [0], "error": 0},
])
def test_unfounded_multipliers_prove_nothing(change):
    verify({**LOTTERY, **change}, status=1)


@pytest.mark.parametrize("path", sorted((STORED / "release-2" / "bounds").iterdir()), ids=str)
def test_the_bounds_of_the_last_release_verify(path):
    assert "Proved" in facbench("verify", path).stdout


@pytest.mark.parametrize("change, message", [
    ({"ratio": "1/0"}, "divides by zero"),
    ({"ratio": "1e9"}, "no exact number"),
    ({"ratio": "\\input{x}"}, "no exact number"),
    ({"ratio": "9" * 61}, "at most 60"),
    ({"ratio": None}, "ratio"),
    ({"candidates": list(range(9))}, "1 to 8"),
    ({"placement": "anywhere"}, "distinct or shared"),
    ({"facilities": 3}, "one or two"),
    ({"groups": [{"approves": "f2"}]}, "no F2"),
    ({"groups": [{"count": 0}]}, "from 1"),
    ({"groups": [{"weight": 0}]}, "not positive"),
    ({"profiles": [[0]]}, "one position for each group"),
    ({"profiles": [[0, x] for x in range(101)]}, "100 different positions"),
    ({"profiles": [[0, 1]] * 10001}, "10000"),
    ({"space": "circle"}, "from 0 below 1"),
    ({"space": {"graph": "roads.csv"}}, "lists its edges"),
    ({"error": 0}, "needs a prediction"),
    ({"multipliers": []}, "lotteries: true"),
    ({"lotteries": True}, "multipliers"),
    ({**LOTTERY, "multipliers": [{"profile": 1, "times": -1}]}, "negative"),
    ({**LOTTERY, "multipliers": [{"profile": 4, "times": 1}]}, "from 1 to 3"),
    ({**LOTTERY, "multipliers": [{"profile": 1, "of": "max", "times": 1}]}, "subject_to"),
])
def test_a_bad_file_is_refused_with_its_place(change, message):
    error = refusal("verify", write("proof.yaml", json.dumps({**SMALL, **change})))
    assert error.startswith("proof.yaml:1:") and message in error
