"""Several searches in one command."""
from pathlib import Path

from harness import config, facbench, parse_csv, refusal, run

QUICK = ["--effort", 0.002, "--format", "csv"]


def worst(*options, **more):
    return parse_csv(facbench("worst", *QUICK, *options, **more).stdout)


def test_each_mechanism_and_size_is_a_row_as_if_searched_alone():
    found = worst("-m", "wide-median", "-m", "zhao-median", "--agents", "2..3,9", "--plot", "n.svg")
    assert [(row["mechanism"], row["agents"]) for row in found] == [
        (name, size) for name in ("wide-median", "zhao-median") for size in "239"]
    assert found[4] == worst("-m", "zhao-median", "--agents", 3)[0]
    assert "number of agents" in Path("n.svg").read_text()
    text = facbench("worst", "-m", "zhao-median", "--agents", "2,9", "--effort", 0.002).stdout
    assert "The worst of these:\nzhao-median, max variant, social cost, 9 agents" in text


def test_bad_lists_of_sizes():
    for sizes, message in ("5..3", "from 5"), ("10,000", "thousands"), ("1..20000", "10000"):
        assert message in refusal("worst", "-m", "median", "--agents", sizes)


def test_a_bound_holds_any_mechanism():
    assert worst("-m", "wide-median", "--agents", 4, "--bound", 7)[0]["bound"] == "7"
    worst("-m", "wide-median", "--agents", 4, "--bound", 2, status=1)


def test_audit_takes_several_variants():
    done = facbench("audit", "-m", "wide-median", "-m", "median", "--variant", "max,sum", *QUICK,
                    status=1)
    assert [(row["variant"], row["found"]) for row in parse_csv(done.stdout)] == [
        ("max", "0"), ("sum", "0"), ("max", "1"), ("sum", "1")]


def test_compare_gates_only_the_chosen_statistics():
    pair = ["--base", "conditional-median", "--new", "zhao-leftmost", "--format", "csv"]
    done = facbench("compare", run(config()), *pair, "--statistics", "p90,mean", status=1)
    assert {row["statistic"] for row in parse_csv(done.stdout)} == {"mean", "p90"}
    fresh = run("config.yaml", "--seed", 2, out="fresh")
    assert "same instances" in refusal("compare", "out", fresh, "--statistics", "max")
    facbench("compare", "out", fresh, "--statistics", "p50")
