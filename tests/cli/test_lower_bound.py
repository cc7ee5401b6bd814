"""`lower-bound`, held against `verify`, known bounds and `prove`."""
from fractions import Fraction
from pathlib import Path

import pytest
from harness import ROOT, facbench, parse_csv, refusal, write


def search(*options, out="bound.yaml", effort=0.003):
    done = facbench("lower-bound", "--effort", effort, "--format", "csv", "--out", out, *options)
    return parse_csv(done.stdout)[0]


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
    assert "no fractions" in refusal("lower-bound", "--space", "globe")


@pytest.mark.parametrize("options, ratio", [
    (["--obnoxious"], "2.99"),
    (["--weights"], "2.99"),
    (["--lotteries"], "1.99"),
    (["--prediction", "exact"], "1"),
    (["--domain", "0,1"], "2.99"),
])
def test_known_bounds_for_one_facility(options, ratio):
    assert search("--facilities", 1, *options, effort=0.01)["ratio"] == ratio
    facbench("verify", "bound.yaml")


@pytest.mark.parametrize("options, words", [
    (["--space", "circle"], "on a circle"),
    (["--space", f"graph:{ROOT / 'configs' / 'roads.csv'}"], "The edges have the lengths"),
    (["--lie"], "private approvals"),
    (["--subject-to", "max=3.9"], "below 3.9 for the max cost"),
    (["--prediction", "any", "--subject-to", "consistency=1.1"], "with an exact prediction"),
    (["--objective", "nash.yaml", "--domain", "0,1"], "maximises geomean(1 - cost)"),
    (["--lotteries", "--obnoxious", "--subject-to", "min=4"], "E1["),
])
def test_every_model_has_a_bound(options, words):
    write("nash.yaml", "{name: nash, maximise: geomean(1 - cost)}")
    assert Fraction(search(*options)["ratio"]) > 1
    assert words in " ".join(facbench("verify", "bound.yaml").stdout.split())


def test_without_solvers_it_strikes_and_says_what_would_find_more():
    done = facbench("lower-bound", "--agents", 3, "--effort", 0.02, env={"PATH": ""})
    assert "ratio: 4.99" in done.stdout and "cadical" in done.stderr
    assert "glpk" in refusal("lower-bound", "--lotteries", env={"PATH": ""}, status=3)


def test_a_broken_solver_proves_nothing():
    write("bin/cadical", "#!/bin/sh\nexit 7\n").chmod(0o755)
    error = refusal("lower-bound", "--effort", 0.05, env={"PATH": str(Path("bin").resolve())},
                    status=3)
    assert "cadical gave no answer" in error
