"""`design`, held against trying every mechanism."""
import json
import math
import random
from fractions import Fraction
from pathlib import Path

import pytest
from finite_domains import Domain, random_domain
from harness import HOSTILE, facbench, parse_csv, refusal, rows, write

TWO_SITES = {
    "facilities": 1, "variant": "max", "objective": "social", "candidates": [0, 2],
    "groups": [{"positions": [0, 0.9, 1.1, 2]}, {"positions": [0, 0.9, 1.1, 2]}],
}


def design(keys, *options, **more):
    path = write("domain.yaml", json.dumps(keys))
    return parse_csv(facbench("design", path, "--format", "csv", *options, **more).stdout)[0]


def mechanism_in(path, domain):
    table = {}
    for row in rows(path):
        profile = tuple((row[letter], row.get(f"{letter}_approves", group["approves"]))
                        for letter, group in zip("AB", domain.keys["groups"]))
        table[profile] = tuple(row[f"f{i + 1}"] for i in range(domain.keys["facilities"]))
    outcomes = {tuple(map(str, outcome)): outcome for outcome in domain.outcomes}
    return {p: outcomes[table[tuple((str(x), c) for x, c in p)]] for p in domain.profiles}


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_trying_every_mechanism(seed):
    domain = Domain(random_domain(random.Random(seed)))
    best = domain.best_ratio()
    found = design(domain.keys, "--out", "out", "--no-render")
    facbench("verify", "out/bound.yaml")
    if best == math.inf:
        assert found["ratio"] == "inf" and not Path("out/mechanism.csv").exists()
        return
    assert Fraction(found["exact"]) == Fraction(found["proved"]) == best
    assert float(found["ratio"]) == pytest.approx(float(best))
    mechanism = mechanism_in("out/mechanism.csv", domain)
    assert domain.is_truthful(mechanism)
    assert max(domain.ratios(p)[outcome] for p, outcome in mechanism.items()) == best


def test_a_lottery_does_better_and_is_drawn():
    assert design(TWO_SITES)["exact"] == "29/11"
    assert design(TWO_SITES, "--lotteries", "--out", "out")["exact"] == "20/11"
    assert "in expectation" in " ".join(facbench("verify", "out/bound.yaml").stdout.split())
    assert {row["chance"] for row in rows("out/mechanism.csv")} > {"0.5"}
    assert Path("out/mechanism.png").read_bytes().startswith(b"\x89PNG")


def test_it_says_what_holds_beyond_the_domain():
    text = " ".join(facbench("design", write("d.yaml", json.dumps(TWO_SITES))).stdout.split())
    assert "only a lower bound" in text and "no mechanism there" in text


@pytest.mark.parametrize("objective, ratio", [
    ("norm-2", math.hypot(2, 0.9) / 1.1),
    ({"name": "nash", "maximise": "geomean(3 - cost)"}, math.sqrt(3 * 1.9 / 2.1)),
])
def test_a_root_is_compared_by_its_power(objective, ratio):
    found = design({**TWO_SITES, "objective": objective})
    assert float(found["ratio"]) == pytest.approx(ratio) and found["exact"] == ""
    assert ratio - 2e-6 < float(found["proved"]) <= ratio
    path = write("d.yaml", json.dumps({**TWO_SITES, "objective": objective}))
    assert "no fraction" in refusal("design", path, "--lotteries")


def test_options_stand_for_keys():
    keys = {**TWO_SITES, "facilities": 2, "subject_to": {"max": 9}}
    path = write("d.yaml", json.dumps(keys))
    found = facbench("design", "--lie", path, "--subject-to", "max=4,top-2=5", "--format", "csv")
    [row] = parse_csv(found.stdout)
    assert (row["lie"], row["subject_to"], row["profiles"]) == ("both", "max=4 top-2=5", "144")
    assert design(keys, "--lie", "approval")["lie"] == "approval"


def test_a_folder_never_mixes_two_designs_or_loses_an_edit():
    design(TWO_SITES, "--out", "out", "--no-render")
    write("out/mechanism.csv", "mine")
    design({**TWO_SITES, "groups": TWO_SITES["groups"] * 2}, "--out", "out", "--no-render")
    assert not Path("out/mechanism.gp").exists()
    assert "mine" in [path.read_text() for path in Path("out").glob("mechanism*.csv")]
    source = write("own/bound.yaml", json.dumps(TWO_SITES))
    assert "input" in refusal("design", source, "--out", "own")


def test_names_of_nodes_stay_text():
    names = [name for name in HOSTILE if "\n" not in name][:4]
    edges = [[a, b, 1] for a, b in zip(names, names[1:])]
    design({**TWO_SITES, "space": {"graph": edges}, "candidates": [names[0], names[3]],
            "groups": [{"positions": names}] * 2}, "--out", "out")
    assert names[0].split()[0] in facbench("verify", "out/bound.yaml", "--tex", "a.tex").stdout
    assert sorted(path.name for path in Path().iterdir()) == ["a.tex", "domain.yaml", "out"]


@pytest.mark.parametrize("change, options, message", [
    ({"groups": [{"positions": list(range(20))}] * 5}, [], "3,200,000 profiles"),
    ({"groups": [{"positions": list(range(20))}] * 3}, ["--lotteries"], "8,000 profiles"),
    ({"groups": [{"count": 2}]}, [], "positions"),
    ({"groups": [{"positions": [1, "2/2"]}]}, [], "twice"),
    ({"ratio": 2}, [], "ratio"),
    ({"space": "plane"}, [], "no fractions"),
    ({"domain": [0, 1]}, [], "outside the domain"),
    ({}, ["--lie"], "no approvals"),
    ({}, ["--subject-to", "max"], "max=3.99"),
    ({}, ["--subject-to", "max=1"], "above 1"),
    ({}, ["--subject-to", "consistency=2"], "needs a prediction"),
    ({"objective": {"name": "n", "maximise": "sum(1 - cost)"}}, [], "negative"),
])
def test_bad_input_is_refused(change, options, message):
    path = write("d.yaml", json.dumps({**TWO_SITES, **change}))
    assert message in refusal("design", path, *options)


def test_check_names_the_command_for_a_domain_and_a_bound():
    design(TWO_SITES, "--out", "out", "--no-render")
    assert "'facbench design'" in refusal("check", "domain.yaml")
    assert "'facbench verify'" in refusal("check", "out/bound.yaml")


def test_a_missing_solver_is_named():
    path = write("d.yaml", json.dumps(TWO_SITES))
    assert "cadical" in refusal("design", path, env={"PATH": ""}, status=3)
    assert "glpk" in refusal("design", path, "--lotteries", env={"PATH": ""}, status=3)
