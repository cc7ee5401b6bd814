"""`lower-bound` and `verify`, held against a plain striking in Python and against `prove`."""
import itertools
import json
import random
from fractions import Fraction
from pathlib import Path

import pytest
from harness import facbench, parse_csv, refusal, write

# Two agents and one facility: wherever it goes for agents at 0 and 2, one of them can drag it.
SMALL = {
    "facilities": 1, "variant": "max", "objective": "social", "ratio": "2.9", "candidates": [0, 2],
    "groups": [{"count": 1}, {"count": 1}], "profiles": [[0, 1.01], [0, 2], [0.99, 2]],
}


def verify(proof, *options, **more):
    return facbench("verify", write("proof.yaml", json.dumps(proof)), *options, **more)


def search(*options, out="bound.yaml"):
    done = facbench("lower-bound", "--effort", 0.003, "--format", "csv", "--out", out, *options)
    return parse_csv(done.stdout)[0]


def outcomes_below(proof, profile, cost):
    sites = [Fraction(str(site)) for site in proof["candidates"]]
    if proof["facilities"] == 1:
        outcomes = [(site,) for site in sites]
    elif proof["placement"] == "shared":
        outcomes = list(itertools.product(sites, repeat=2))
    else:
        outcomes = list(itertools.permutations(sites, 2))
    counted = {"social": None, "max": 1, "top-2": 2}[proof["objective"]]
    values = {}
    for outcome in outcomes:
        costs = [cost(g, x, outcome) for g, x in zip(proof["groups"], profile)
                 for _ in range(g["count"])]
        values[outcome] = sum(sorted(costs, reverse=True)[:counted])
    best = min(values.values())
    return {o for o, value in values.items() if value == best or value < proof["ratio"] * best}


def empties_a_profile(proof):
    def cost(group, position, outcome):
        approved = {"f1": outcome[:1], "f2": outcome[1:], "both": outcome}[group["approves"]]
        join = {"max": max, "sum": sum, "min": min}[proof["variant"]]
        return join(abs(position - site) for site in approved)

    profiles = [tuple(Fraction(str(x)) for x in profile) for profile in proof["profiles"]]
    left = {profile: outcomes_below(proof, profile, cost) for profile in profiles}
    before = None
    while before != left:
        before = dict(left)
        for p, q in itertools.permutations(left, 2):
            moved = [g for g in range(len(p)) if p[g] != q[g]]
            if len(moved) == 1:
                group, x, y = proof["groups"][moved[0]], p[moved[0]], q[moved[0]]
                left[p] = {a for a in left[p] if any(
                    cost(group, x, a) <= cost(group, x, b)
                    and cost(group, y, b) <= cost(group, y, a)
                    for b in left[q])}
    return not all(left.values())


def random_proof(chance):
    facilities = chance.choice([1, 2, 2])
    classes = ["f1", "f2", "both"] if facilities == 2 else ["both"]
    points = [0, 0.9, 1.1, 2, chance.choice([2.9, 3.1, 4])]
    return {
        "facilities": facilities, "placement": chance.choice(["distinct", "shared"]),
        "variant": chance.choice(["max", "sum", "min"]), "ratio": chance.choice([1.25, 1.5, 2]),
        "objective": chance.choice(["social", "max", "top-2"]),
        "candidates": chance.choice([[0, 2], [0, 2, 4], [0, 2, 2]]),
        "groups": [{"approves": chance.choice(classes), "count": chance.randint(1, 2)}
                   for _ in range(2)],
        "profiles": list(itertools.product(points, repeat=2)),
    }


def test_verify_agrees_with_a_plain_striking():
    chance = random.Random(1)
    verdicts = []
    for _ in range(60):
        proof = random_proof(chance)
        verdicts.append(empties_a_profile(proof))
        verify(proof, status=0 if verdicts[-1] else 1)
    assert 10 < sum(verdicts) < 50


def test_the_argument_is_printed_step_by_step():
    text = " ".join(verify(SMALL, "--tex", "a.tex").stdout.split())
    assert "P2 is not (2): if P1 is (0), B at 1.01 would pay 0.99 instead of 1.01" in text
    assert "has no outcome" in text and "ratio below 2.9 " in text
    assert "would pay" in Path("a.tex").read_text()
    assert "would pay" not in verify(SMALL, "--quiet").stdout


def test_a_ratio_is_compared_exactly():
    exact = Fraction(299, 101)
    verify({**SMALL, "ratio": str(exact)})
    above = str(exact + Fraction(1, 10**25))
    failed = verify({**SMALL, "ratio": above}, "--tex", "a.tex", status=1)
    assert "NOT VERIFIED" in failed.stdout and "roved" not in failed.stdout
    assert not Path("a.tex").exists()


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
    ({"profiles": [[0]]}, "one position for each group"),
    ({"profiles": [[0, x] for x in range(101)]}, "100 different positions"),
    ({"profiles": [[0, 1]] * 10001}, "10000"),
])
def test_a_bad_file_is_refused_with_its_place(change, message):
    error = refusal("verify", write("proof.yaml", json.dumps({**SMALL, **change})))
    assert error.startswith("proof.yaml:1:") and message in error


@pytest.mark.threads
def test_threads_do_not_change_the_file():
    search("--threads", 1, "--seed", 5, out="one.yaml")
    search("--threads", 3, "--seed", 5, out="three.yaml")
    assert Path("one.yaml").read_text() == Path("three.yaml").read_text()


def check_nothing_is_spare(path):
    lines = path.read_text().splitlines(keepends=True)
    facbench("verify", path)
    profiles = range(lines.index("profiles:\n") + 1, len(lines))
    assert len(profiles) >= 3
    for dropped in profiles:
        fewer = write("fewer.yaml", "".join(lines[:dropped] + lines[dropped + 1:]))
        facbench("verify", fewer, status=1)
    raised = [f"ratio: {Fraction(line.split()[1]) + Fraction(1, 50)}\n"
              if line.startswith("ratio:") else line for line in lines]
    facbench("verify", write("raised.yaml", "".join(raised)), status=1)


def test_a_found_proof_needs_each_profile_and_shows_no_more():
    assert search("--agents", 3)["agents"] == "3"
    check_nothing_is_spare(Path("bound.yaml"))


@pytest.mark.parametrize("rule, options", [
    ("wide-median", []),
    ("wide-median", ["--variant", "sum", "--objective", "max"]),
    ("conditional-median", ["--agents", 3]),
    ("median", ["--facilities", 1]),
    ("median", ["--without", "f1,f2"]),
    ("majority-median", ["--placement", "shared"]),
    ("two-extremes", ["--placement", "shared", "--variant", "min", "--without", "f1,f2",
                      "--agents", 4]),
])
def test_no_lower_bound_exceeds_what_a_truthful_rule_achieves(rule, options):
    found = search(*options)
    measure = [] if "--objective" in options else ["--objective", "social"]
    measure += [] if "--variant" in options else ["--variant", "max"]
    done = facbench("prove", "-m", rule, *options, *measure, "--format", "csv")
    [proved] = parse_csv(done.stdout)
    assert proved["truthful"] == "yes"
    assert 1 < Fraction(found["ratio"]) <= Fraction(proved["upper"])
    if "--without" in options:
        assert "approves: f" not in Path("bound.yaml").read_text()


def test_models_without_sites_or_with_more_facilities_are_refused():
    assert "anywhere" in refusal("lower-bound", "--placement", "anywhere")
    assert "one or two" in refusal("lower-bound", "--facilities", 3)
