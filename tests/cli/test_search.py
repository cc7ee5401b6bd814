import re
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from harness import IS_SANITIZED, config, evaluate, facbench, odd_plugin, parse_csv, refusal

TRUTHFUL = [
    "conditional-median",
    "conditional-quantile:threshold=0.7,quantile=0.3",
    "zhao-median",
    "zhao-leftmost",
    "random-dictator",
]


def worst(mechanism, agents, *options, effort=0.02, **more):
    return parse_csv(
        facbench(
            "worst",
            "-m",
            mechanism,
            "--agents",
            agents,
            "--effort",
            effort,
            "--format",
            "csv",
            "--out",
            "w.yaml",
            *options,
            **more,
        ).stdout
    )[0]


def gains(path, mechanism, variant):
    text = facbench("eval", path, "-m", mechanism, "--variant", variant, "--format", "gains").stdout
    return [float(row["gain"]) for row in parse_csv(text)]


@pytest.mark.parametrize(
    "mechanism, objective",
    [
        ("conditional-median", "max"),
        ("zhao-median", "top-3"),
        ("random-dictator", "social"),
        ("optimal", "top-50%"),
    ],
)
def test_worst_writes_a_whole_number_instance_with_that_ratio(mechanism, objective):
    sites = ["--sites", 2] * (mechanism == "random-dictator")  # with more its ratio is infinite
    found = worst(mechanism, 7, "--objective", objective, "--variant", "sum", *sites)
    checked = evaluate("w.yaml", "-m", mechanism, "--variant", "sum", "--objective", objective)[0]
    assert float(Fraction(found["fraction"])) == pytest.approx(float(checked["ratio"]), rel=1e-9)
    assert float(found["ratio"]) > 1.5
    text = Path("w.yaml").read_text()
    sites = re.findall(r"-?\d+", text.split("\n")[0])
    assert "." not in text and len(set(sites)) == len(sites)
    assert text.count("position") + sum(int(n) - 1 for n in re.findall(r"count: (\d+)", text)) == 7


@pytest.mark.threads
def test_threads_change_no_search():
    for command in (
        ["worst", "-m", "zhao-leftmost", "--agents", 40, "--effort", 0.005],
        ["audit", "-m", "majority-median", "--coalition", 2, "--effort", 0.05],
    ):
        assert (
            len(
                {
                    facbench(*command, "--threads", n, status=int(command[0] == "audit")).stdout
                    for n in (1, 2, 5)
                }
            )
            == 1
        )


def test_worst_holds_sites_and_leaves_out_classes():
    assert worst("conditional-median", 9, "--sites", 8, "--without", "both")["candidates"] == "8"
    assert "both" not in Path("w.yaml").read_text()
    assert "no class is left" in refusal(
        "worst", "-m", "optimal", "--agents", 3, "--without", "f1,f2,both"
    )


def test_worst_says_what_it_has_shown():
    text = " ".join(
        facbench("worst", "-m", "optimal", "--agents", 5, "--effort", 0.002).stdout.split()
    )
    assert (
        "ratio 1 = 1.0000; published bound: 1" in text
        and "lower bound" in text
        and "not a proof" in text
    )


def test_worst_refutes_a_wrong_bound():
    assert worst(odd_plugin("leftmost", claim=100), 2, status=1)["fraction"] == "infinite"


@pytest.mark.parametrize("variant", ["max", "sum"])
@pytest.mark.parametrize(
    "mechanism, lie",
    [
        ("majority-median", "position"),
        ("optimal", "position"),
        (odd_plugin("mean"), "position"),
        ("conditional-median", "approval"),
        ("conditional-median", "both"),
    ],
)
def test_audit_finds_a_small_lie_that_eval_confirms(mechanism, lie, variant):
    text = facbench(
        "audit", "-m", mechanism, "--lie", lie, "--variant", variant, "--out", "lie.yaml", status=1
    ).stdout
    assert "A lie pays" in text and gains("lie.yaml", mechanism, variant)[0] > 0
    instance = Path("lie.yaml").read_text()
    assert instance.count("\n") <= 6 and "." not in instance
    liar = re.search(
        r"position: (\S+), approves: (\w+), reports: {position: (\S+), approves: (\w+)", instance
    )
    assert lie != "position" or liar[2] == liar[4]
    assert lie != "approval" or liar[1] == liar[3]


def test_audit_finds_a_lie_that_needs_a_coalition():
    """Two far-off reports move this rule, and no single one does."""
    Path("rule.py").write_text(
        "import json, sys\nfor line in sys.stdin:\n r = json.loads(line)\n"
        " s = r['candidates']; edge = s[0] - 50 * (s[-1] - s[0])\n"
        " far = sum(x < edge for x in r['f1'] + r['f2'] + r['both'])\n"
        " print([1, 0] if far >= 2 else [0, 1], flush=True)\n"
    )
    rule = f"command:run={sys.executable} rule.py"
    search = ["audit", "-m", rule, "--sites", 16]  # so many that no true position is far off
    facbench(*search, "--effort", 0.01)
    facbench(*search, "--effort", 0.05, "--coalition", 3, "--out", "lie.yaml", status=1)
    assert min(gains("lie.yaml", rule, "max")) > 0


@pytest.mark.parametrize("variant", ["max", "sum"])
@pytest.mark.parametrize("mechanism", TRUTHFUL)
def test_audit_finds_no_position_lie_for_a_truthful_mechanism(mechanism, variant):
    text = facbench(
        "audit",
        "-m",
        mechanism,
        "--variant",
        variant,
        "--out",
        "lie.yaml",
        "--effort",
        0.005 if IS_SANITIZED else 0.05,
    ).stdout
    assert re.search(r"Tried [\d,]+ reports on [\d,]+ instances.*no proof", " ".join(text.split()))
    assert not Path("lie.yaml").exists()


@pytest.mark.threads
def test_survey_counts_false_approvals():
    Path("two.yaml").write_text(
        "{candidates: [0, 1, 2], agents: [{position: 0, approves: both}, "
        "{position: 2, approves: f2}]}"
    )
    path = config(
        mechanisms=["conditional-median", "random-dictator"],
        variants="max",
        scenarios=[{"around": "two.yaml"}],
    )
    tempted, immune = parse_csv(facbench("survey", path, "--format", "csv").stdout)
    assert (tempted["instance_share"], tempted["agent_share"], tempted["mean_gain"]) == (
        "1",
        "0.5",
        "0.5",
    )
    assert immune["instance_share"] == "0"
