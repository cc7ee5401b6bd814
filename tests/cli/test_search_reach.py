"""The scales, domains, sizes and lotteries that the searches must reach."""
import re
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from harness import ROOT, config, evaluate, facbench, parse_csv, refusal, write

F1_ONLY = ["--without", "f2,both"]


def rule(name, number=0, style="plain"):
    write("rules.py", (ROOT / "tests" / "faults" / "search_rules.py").read_text())
    return f"command:run={sys.executable} rules.py {style} {name} {number}"


def confirmed_lie(mechanism, *options, effort=1):
    facbench("audit", "-m", mechanism, "--effort", effort, "-o", "lie.yaml", *options, status=1)
    shown = facbench("eval", "lie.yaml", "-m", mechanism, "--variant", "max", "--format", "gains")
    assert float(parse_csv(shown.stdout)[0]["gain"]) > 0
    return Path("lie.yaml").read_text()


def confirmed_ratio(mechanism, agents, *options, effort=0.02):
    search = ["worst", "-m", mechanism, "--agents", agents, "--effort", effort, "-o", "w.yaml"]
    found = parse_csv(facbench(*search, "--format", "csv", *options).stdout)[0]
    shown = evaluate("w.yaml", "-m", mechanism, "--variant", "max", "--objective", "social")[0]
    ratio = float(found["ratio"])
    assert float(shown["ratio"]) == pytest.approx(ratio, rel=1e-5)
    assert found["fraction"] == "infinite" or float(Fraction(found["fraction"])) == pytest.approx(
        ratio, rel=1e-15
    )
    return ratio


def positions(text):
    text = re.sub(r"count: \d+|f[12]", "", text)
    return [float(number) for number in re.findall(r"-?[\d.]+(?:e[-+]?\d+)?", text)]


TRIGGERS = [("scale", 0.001), ("scale", 1e6), ("unit", 0), ("sites", 7), ("sites", 24)]


@pytest.mark.parametrize("name, number", TRIGGERS + [("equal", 0), ("equal", 1)])
def test_audit_reaches(name, number):
    confirmed_lie(rule(name, number, "report"))


@pytest.mark.parametrize("length", [0.3, 0.001, 1000])
def test_audit_finds_a_built_in_length_and_prints_short_decimals(length):
    assert not re.search(r"[1-9][\d.]{7}", confirmed_lie(rule("close-mean", length), *F1_ONLY))


@pytest.mark.parametrize("name, number", TRIGGERS)
def test_worst_reaches(name, number):
    assert confirmed_ratio(rule(name, number, "cost"), 3, *F1_ONLY) > 100


def test_worst_reaches_equal_classes_among_thousands():
    """With one class on each site the rule is optimal, unless it is triggered."""
    write(
        "equal.py",
        "import json, sys\nfor line in sys.stdin:\n r = json.loads(line); s = r['candidates']\n"
        " cost = lambda p: sum(abs(x - s[i]) for i, c in zip(p, ('f1', 'f2')) for x in r[c])\n"
        " pick = max if len(r['f1']) == len(r['f2']) else min\n"
        " print(pick([0, 1], [1, 0], key=cost), flush=True)\n",
    )
    mechanism = f"command:run={sys.executable} equal.py"
    assert confirmed_ratio(mechanism, 3000, "--without", "both", "--sites", 2, effort=0.05) > 1.5


@pytest.mark.parametrize("high", [0.7, 1 / 3, 5000])
def test_a_domain_is_never_left_and_its_ends_are_reached(high):
    domain = ["--domain", f"0.1,{high}", *F1_ONLY]
    facbench("audit", "-m", rule("fenced", high), "--effort", 0.01, *domain)
    confirmed_ratio(rule("fenced", high), 3, *domain, effort=0.005)
    found = positions(confirmed_lie(rule("ends", high, "report"), *domain))
    assert (min(found), max(found)) == (0.1, high)
    assert confirmed_ratio(rule("ends", high, "cost"), 3, *domain) > 100


@pytest.mark.parametrize("domain", ["0,1", "-3,-2", "1000,1001", "0,1e-30", "5,inf", "-1e40,1e40"])
def test_any_domain_holds_the_known_cases(domain):
    low, high = map(float, domain.split(","))
    found = positions(confirmed_lie("majority-median", "--domain", domain))
    assert confirmed_ratio("zhao-median", 5, "--domain", domain) > 8.9
    assert all(low <= x <= high for x in found + positions(Path("w.yaml").read_text()))
    facbench("audit", "-m", "conditional-median", "--domain", domain, "--effort", 0.01)


@pytest.mark.parametrize("domain", ["1", "0,1,2", "1,0", "1,1", "a,b", "0,1e200", "1,1.000000001"])
def test_a_bad_domain_is_refused(domain):
    assert "--domain" in refusal("audit", "-m", "optimal", "--domain", domain)


def test_finding_nothing_says_what_was_covered():
    search = ["audit", "-m", "zhao-median", "--effort", 0.05, "--domain", "0,1"]
    text = " ".join(facbench(*search).stdout.split())
    assert "up to 10,000 agents and up to 32 sites" in text
    assert re.search(r"ran from \S+e-\d+ to 1, within the domain \[0, 1\]", text)
    row = parse_csv(facbench(*search, "--format", "csv").stdout)[0]
    assert ",".join(row).startswith("mechanism,variant,lie,coalition,found,instances,tried,")
    assert int(row["most_balanced"]) > 1000 and row["domain_high"] == "1"


def test_audit_leaves_a_class_out_of_truths_and_reports():
    assert "f2" not in confirmed_lie("optimal", "--lie", "both", "--without", "f2")
    facbench("audit", "-m", "optimal", "--lie", "approval", "--effort", 0.002, *F1_ONLY)


def test_worst_checks_a_lottery_with_very_unequal_chances():
    assert confirmed_ratio(rule("soft"), 3, *F1_ONLY) > 1


def test_a_tiny_chance_can_be_a_gain_but_a_rounded_one_is_none():
    confirmed_lie(rule("rare", 1e-20), "--sites", 2, *F1_ONLY)
    facbench("audit", "-m", rule("rounded"), "--effort", 0.01)


def test_survey_refuses_a_rule_that_draws_its_own_outcome():
    path = config(mechanisms=[rule("coin")], samples=20)
    assert "two different answers" in refusal("survey", path, "--trust", status=3)
