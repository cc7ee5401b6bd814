"""Worst instances in terms of ε, and the figure of an instance."""
import re
from fractions import Fraction
from pathlib import Path

from harness import facbench, parse_csv


def drawn(instance, *options):
    Path("instance.yaml").write_text(instance)
    facbench("eval", "instance.yaml", *options, "--plot", "figure.svg")
    return re.findall(r">([^<>]+)</(?:tspan|text)>", Path("figure.svg").read_text())


def test_the_printed_form_has_the_printed_limit():
    text = facbench("worst", "-m", "conditional-median", "--agents", 13, "--effort", 0.05).stdout

    def at(name):
        name = re.sub(r"(?<!\d)ε", "1ε", name).replace("ε", "/1000000000")
        return float(10**9 * 60 * sum(map(Fraction, re.findall(r"[+-]?[\d/]+", name))))

    sites = [at(name) for name in re.search(r"sites \{(.*)\}", text)[1].split(", ")]
    groups = re.findall(r"(\d+) agents? at (.*), approving (.*)", text)
    agents = [f"{{position: {at(name)}, approves: {approves.lower()}, count: {count}}}"
              for count, name, approves in groups]
    Path("tight.yaml").write_text(f"candidates: {sites}\nagents: [{', '.join(agents)}]\n")
    (row,) = parse_csv(facbench("eval", "tight.yaml", "-m", "conditional-median", "--variant",
                                "max", "--objective", "social", "--format", "csv").stdout)
    limit = Fraction(re.search(r"ratio goes to ([\d/]+)", text)[1])
    assert abs(float(row["ratio"]) - limit) < 1e-6


def test_only_tight_clusters_are_named_by_epsilon():
    instance = "candidates: [0, 2, %d, %d]\nagents: [{position: %d, approves: both}]\n"
    tight = drawn(instance % (2000000, 2000002, 1000000), "-m", "conditional-median")
    assert {"0", "ε", "1/2", "1", "1+ε"} <= set(tight)
    assert "ε" not in "".join(drawn(instance % (20, 22, 10), "-m", "conditional-median"))


def test_a_lottery_shows_its_likeliest_draws():
    agents = ", ".join(f"{{position: {10 * i}, approves: both}}" for i in range(6))
    sites = [10 * i + k for i in range(6) for k in (0, 1)]
    labels = drawn(f"candidates: {sites}\nagents: [{agents}]\n", "-m", "random-dictator")
    assert sum("with chance 0.167" in label for label in labels) == 4
    assert "2 more draws not shown" in "".join(labels)
    assert "expected ratio" in "".join(labels)


def test_a_lie_is_drawn_with_its_outcome():
    facbench("audit", "-m", "majority-median", "--effort", 0.05, "--out", "lie.yaml", status=1)
    labels = drawn(Path("lie.yaml").read_text(), "-m", "majority-median")
    assert {"report", "majority-median: with the lie"} <= set(labels)
