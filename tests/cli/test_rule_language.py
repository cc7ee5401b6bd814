"""The wider rule language: what its forms mean, and how it fails."""
import json
import shutil
from fractions import Fraction

import pytest

from harness import CASES, ROOT, evaluate, facbench, parse_csv, refusal, write
from soundness.against_brute_force import Trial

ONE = "facilities: 1\nplacement: anywhere\nagents: {positions: [1, 2, 6]}\n"
TWO = ("candidates: [0, 3, 4, 10]\n"
       "agents: [{position: 3.2, approves: f1}, {positions: [1, 9], approves: f2}]\n")
ANYWHERE = ["--facilities", 1, "--placement", "anywhere"]
L, R = "leftmost(everyone)", "rightmost(everyone)"


def rule(*steps, **keys):
    return write("r.yaml", json.dumps({"cases": [{"place": steps}], **keys}))


def outcomes(instance, mechanism):
    done = facbench("eval", write("i.yaml", instance), "-m", mechanism, "--format", "outcomes")
    return [tuple(map(float, list(row.values())[1:])) for row in parse_csv(done.stdout)]


def proved(mechanism, *options, status=0):
    done = facbench("prove", "-m", mechanism, *options, "--format", "csv", status=status)
    return parse_csv(done.stdout)


@pytest.mark.parametrize(
    "point, wanted",
    [
        (f"2 * {R} - {L} + 1/2", 11.5),
        (f"median({L}, 5, 100)", 5),
        ("median(4, 1, 3, 2)", 2),
        (f"clamp(9, {L}, {R})", 6),
        ("-2^2 + 2^-1 + 2^3^2", 508.5),
        ("size(everyone below 2) / size(everyone) * 3", 2),
        ("quantile(everyone, 2 / size(everyone))", 2),
        (f"if(not {L} > 1 and ({R} < 5 or 0.1 * {L} + 0.2 == 0.3), 7, 8)", 7),
        ("(low + 3 * high) / 4", 6),
        ("100", 8),
    ],
)
def test_a_point(point, wanted):
    domain = "domain: [0, 8]\n" if point in ("100", "(low + 3 * high) / 4") else ""
    assert outcomes(ONE + domain, rule(f"f1 near {point}")) == [(wanted, 1)]


def test_commas_need_no_quotes():
    text = "cases: [{if: max(1, 2, 3) > 2, place: f1 near min(4, 5)}, {place: [f1 near 0]}]"
    assert outcomes(ONE, write("r.yaml", text)) == [(4, 1)]


@pytest.mark.parametrize(
    "steps, wanted",
    [
        (["f1 near site_left(2.9)", "f2 near site_right(4.1)"], (0, 10)),
        (["f1 near site_left(-5)", "f2 near f1"], (0, 3)),
        (["f2 far from 5", "f1 far from leftmost(sites) + 5"], (10, 0)),
        (["f1 near 3", "f2 near if(gap_left(f1) > 2 * gap_right(f1), 10, 0)"], (3, 10)),
        (["f1 near 0", "f2 near if(gap_left(f1) > 1e15, 10, 3)"], (0, 10)),
        (["each near 10 * (2 - j)"], (10, 0)),
        (["f1 near 4", "f2 near 1 + max(0, median(both))"], (4, 3)),
    ],
)
def test_steps(steps, wanted):
    assert outcomes(TWO, rule(*steps)) == [(*wanted, 1)]


@pytest.mark.parametrize(
    "name", ["min", "low", "j", "f1", "not", "or", "sites", "prediction", "If"]
)
def test_a_parameter_keeps_a_name_that_has_become_a_word(name):
    cases = [{"if": f"{name} * size(both) > 0", "place": [f"f1 near quantile(both, {name})"]},
             {"place": [f"f1 near {L}"]}]
    path = write("r.yaml", json.dumps({"parameters": {name: 0.5}, "cases": cases}))
    assert outcomes(ONE, path) == [(2, 1)]


@pytest.mark.parametrize("name", ["random-dictator", "proportional"])
def test_tuned_code_gives_what_its_rule_says(name):
    shutil.copy(ROOT / "src/mechanisms" / f"{name.replace('-', '_')}.yaml", "copy.yaml")
    everywhere = [*CASES.glob("*.yaml"), *CASES.glob("models/*.yaml")]
    for case in everywhere if name == "random-dictator" else CASES.glob("models/2-anywhere*"):
        costs = [float(row["cost"]) for row in evaluate(case, "-m", name, "-m", "copy.yaml")]
        assert costs[:4] == pytest.approx(costs[4:], rel=1e-12)


def test_weights_of_0_are_equal():
    draw = {"a": {"from": "everyone", "weight": "if(a > 9, 1, 0)"}}
    path = write("r.yaml", json.dumps({"cases": [{"draw": draw, "place": ["f1 near a"]}]}))
    assert outcomes(ONE, path) == [(x, pytest.approx(1 / 3)) for x in (1, 2, 6)]


@pytest.mark.parametrize(
    "text, column, words",
    [
        ("place: f1 near f2", 18, "F2 is not placed yet"),
        ("place: f1 near clamp(1, 2)", 28, "clamp(P, LOW, HIGH)"),
        ("place: f1 near if(1, 2, 3)", 22, "a comparison"),
        ("place: f1 near (1 < 2) + 1", 19, "this is a test"),
        ("place: f1 far 1", 17, "'from'"),
        ("place: f1 near site_left(1)", 18, "speaks of sites"),
        ("place: f1 near low", 18, "needs a domain"),
        ("place: f1 far from 1", 22, "needs a domain"),
        ("place: f1 near prediction", 18, "needs a prediction"),
        ("place: [f1 near 1, f2 near gap_left(f1)]", 30, "only for comparing"),
        ("{if: j > 1, place: f1 near 1}", 8, "use it in a step"),
        ("{draw: {low: {from: both}}, place: f1 near 1}", 11, "cannot name a drawn agent"),
        ("{place: f1 near min(1, 2}", 27, "ends too early"),
        ("place: f1 near " + "(" * 40 + "1" + ")" * 40, 50, "32 deep"),
        ("place: f1 near " + "+".join(["low"] * 1001), 18, "1,000 parts"),
        ("place: f1 near 9^64^64", 19, "undefined"),
    ],
)
def test_a_mistake_gets_its_place(text, column, words):
    message = refusal("eval", write("i.yaml", ONE), "-m", write("r.yaml", f"cases:\n- {text}\n"))
    assert f"r.yaml:2:{column}: " in message and words in message


@pytest.mark.parametrize(
    "case, words",
    [
        ({"place": f"f1 near 1 / ({L} - 1)"}, "divides by 0"),
        ({"place": f"f1 near if({L} < 5, median(only_f1), 0)"}, "set is empty"),
        ({"lottery": [{"chance": "1 / size(both)", "place": "f1 near 0"}]}, "sum to 0.333"),
        ({"draw": {"a": {"from": "both", "weight": "a - 2"}}, "place": "f1 near a"}, "negative"),
        ({"if": f"{L} > 5", "place": "f1 near 0"}, "no case holds"),
    ],
)
def test_a_failure_shows_the_instance(case, words):
    path = write("r.yaml", json.dumps({"cases": [case]}))
    message = refusal("eval", write("i.yaml", ONE), "-m", path)
    assert "r.yaml:1:" in message and words in message and "{position: 6}" in message
    assert "r.yaml:1:" in refusal("prove", "-m", path, *ANYWHERE, "--agents", 3)


@pytest.mark.parametrize(
    "mechanism, options, upper",
    [
        ("crowded-side", ["--objective", "max"], 3),
        ("r.yaml", [*ANYWHERE, "--objective", "max"], 2),
        ("random-dictator", [*ANYWHERE, "--objective", "social", "--agents", 4], Fraction(3, 2)),
        ("median", [*ANYWHERE, "--objective", "social", "--agents", 5, "--coalition", 2], 1),
        ("median", ["--facilities", 1, "--objective", "max", "--agents", 2, "--sites", 1], 1),
    ],
)
def test_known_ratios(mechanism, options, upper):
    rule(f"f1 near clamp(1/2, {L}, {R})")
    for row in proved(mechanism, *options):
        assert Fraction(row["upper"]) == upper and row["truthful"] == "yes"
        assert Fraction(row["lower"]) >= 0.999 * upper


@pytest.mark.parametrize(
    "mechanism, options",
    [("conditional-median", ["--lie", "approval"]),
     ("random-dictator", [*ANYWHERE, "--coalition", 3, "--lie", "both"])],
)
def test_wider_lies_are_settled(mechanism, options):
    is_truthful = mechanism == "random-dictator"
    scope = ["--variant", "max", "--objective", "max", "--agents", 3, "--out", "out"]
    (row,) = proved(mechanism, *options, *scope, status=0 if is_truthful else 1)
    assert row["truthful"] == ("yes" if is_truthful else "no")
    if not is_truthful:
        gains = facbench("eval", "out/max-lie.yaml", "-m", mechanism, "--format", "gains").stdout
        assert float(parse_csv(gains)[0]["gain"]) > 0


@pytest.mark.parametrize(
    "point, options, words",
    [
        (f"{L} * {R}", [], "not piecewise linear, so it cannot be proved; 'facbench worst'"),
        ("size(everyone below 0)", [], "counts the agents below a point"),
        ("size(everyone)", [], "give --agents N"),
        (L, ["--lie", "both"], "give --agents N"),
        (L, ["--agents", 33, "--coalition", 2], "up to 32"),
    ],
)
def test_a_proof_says_what_stops_it(point, options, words):
    assert words in refusal("prove", "-m", rule(f"f1 near {point}"), *ANYWHERE, *options)


@pytest.mark.parametrize("seed", range(40))
def test_random_rules_give_the_outcomes_of_brute_force(seed):
    trial = Trial(seed, ".")
    for agents in range(1, 6):
        trial.check_outcome(trial.instance(agents))
    assert not trial.violations
