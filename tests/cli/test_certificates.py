"""`prove --certify`, and `verify` on certificates that are true, false and malformed."""
import copy
import gzip
import json
import random
from pathlib import Path

import pytest
from certificates import certify, try_to_certify, verify
from harness import BUILD, HOSTILE, facbench, refusal, snapshot, write

ONE = ["--facilities", 1]
ANYWHERE = [*ONE, "--placement", "anywhere"]
SOCIAL = ["--variant", "max", "--objective", "social"]
MEDIAN = {"certificate": 1, "rule": "cases: [{place: [all near median(everyone)]}]",
          "parameters": {}, "facilities": 1, "placement": "distinct", "variant": "max",
          "method": "reduction", "objective": "social", "ratio": "3"}


@pytest.fixture(scope="module")
def quantile_rule(tmp_path_factory):
    out = tmp_path_factory.mktemp("certified")
    options = ["--variant", "max", "--objective", "social,max"]
    return certify("conditional-quantile:threshold=70/99", *options, out=out)


@pytest.mark.parametrize("mechanism, options, said", [
    ("median", [*ONE, "--objective", "top-any"], "top-any cost is at most 3"),
    ("median", [*ONE, "--objective", "top-100/3%", "--agents", 4], "exactly 4 agents"),
    ("median", [*ANYWHERE, "--agents", 3, "--coalition", 2], "coalition of up to 2"),
    ("median", ["--agents", 2, "--sites", 3, "--lie", "both", "--placement", "shared"], "3 sites"),
    ("random-dictator", [*ANYWHERE, "--agents", 3], "at most 4/3"),
    ("hedged-prediction", [*ANYWHERE, "--prediction", "exact"], "error at most 0"),
    ("far-from-median", [*ANYWHERE, "--obnoxious", "--domain=-1,2.5"], "in [-1, 5/2]"),
    ("crowded-side", ["--objective", "max", "--without", "both"], "without the class both"),
])
def test_each_theorem_has_one_that_needs_no_solver(mechanism, options, said):
    certificates = certify(mechanism, *options)
    assert "max-truthful" in certificates and len(certificates) > 1
    assert said in " ".join("".join(verify(one, 0)[1] for one in certificates.values()).split())


def test_what_is_not_proved_gets_none():
    assert list(certify("left-right-middle", *ONE)) == ["max-max"]


@pytest.mark.threads
def test_threads_change_no_byte():
    for count in (1, 3):
        certify("conditional-median", *SOCIAL, "--threads", count, out=str(count))
    assert snapshot("1") == snapshot("3")


def test_another_rule_leaves_no_certificate_behind():
    certify("median", *ONE)
    facbench("prove", "-m", "leftmost", *ONE, "--out", "out")
    assert not list(Path("out").glob("*.json"))


def test_the_checker_alone_gives_the_same_verdicts(quantile_rule):
    for change, status in [({}, 0), ({"ratio": "8"}, 1), ({"ratio": 8.7}, 2)]:
        said = verify({**quantile_rule["max-social"], **change}, status)[1]
        alone = facbench("certificate.json", program=BUILD / "tests" / "checker", status=status)
        assert (alone.stdout + alone.stderr).split(": ", 1)[1] in said


@pytest.mark.parametrize("change", [
    {"ratio": "302/35"}, {"variant": "sum"}, {"placement": "shared"}, {"objective": "top-any"},
    {"objective": "max"}, {"obnoxious": True},
    {"parameters": {"threshold": "1", "quantile": "1/2"}},
    {"parameters": {"threshold": "70/99", "quantile": "1/3"}}, {"facilities": 1}, {"agents": 9},
], ids=str)
def test_another_statement_is_not_proved(quantile_rule, change):
    assert "NOT PROVED" in verify({**quantile_rule["max-social"], **change}, 1)[1]


@pytest.mark.parametrize("old, new", [
    (">=", ">"), ("quantile(both, quantile)", "leftmost(both)"), ("only_minor + both", "both"),
    ("minor near", "minor far from"),
])
def test_another_rule_is_not_proved(quantile_rule, old, new):
    for one in quantile_rule.values():
        verify({**one, "rule": one["rule"].replace(old, new)}, 1)


def drop(items, dice):
    items.pop(dice.randrange(len(items)))


def mutate(certificate, dice):
    case = dice.choice([case for case in certificate["cases"] if len(case["steps"]) > 5])
    sums = [step for step in case["steps"] if "times" in step]
    splits = [step for step in case["steps"] if "by" in step]
    step = dice.choice(sums)
    index = dice.randrange(len(step["times"]))
    kind = dice.randrange(7)
    if kind == 0:
        certificate["cases"].remove(case)
    elif kind == 1:
        drop(case["steps"], dice)
    elif kind == 2:
        step["times"][index] += dice.choice([1, -1, -2 * step["times"][index]])
    elif kind == 3:
        step["not"][index] *= -1
    elif kind == 4:
        dice.choice(splits)["by"].pop()
    elif kind == 5:
        drop(dice.choice([step for step in case["steps"] if len(step) == 1])["not"], dice)
    else:
        terms = case["inequalities"][abs(step["not"][index]) - 1]
        terms[next(iter(terms))] += 1


@pytest.mark.parametrize("name", ["max-social", "max-max", "max-truthful"])
def test_every_seeded_mutation_is_rejected(quantile_rule, name):
    for seed in range(8 if name == "max-social" else 25):
        changed = copy.deepcopy(quantile_rule[name])
        mutate(changed, random.Random(seed))
        verify(changed, 1)


@pytest.mark.parametrize("steps, inequalities", [
    ([], []),
    ([{"not": []}], []),
    ([{"not": [], "times": []}], []),
    ([{"not": [], "by": [1]}], []),
    ([{"not": [1], "times": [0]}, {"not": [-1], "times": [0]}, {"not": [], "by": [1, 2]}],
     [{"site1": 1, ">": 0}]),
    ([{"not": [1, -1], "times": [1, 1]}, {"not": [], "by": [1]}], [{"site1": 1, ">": 0}]),
    ([{"not": [1, 1], "times": [1, -1]}, {"not": [-1, -1], "times": [1, -1]},
      {"not": [], "by": [1, 2]}], [{"site1": 1, ">": 0}]),
    # A real unknown can lie between 0 and 1.
    ([{"not": [1, 2], "times": [1, 1]}], [{"site1": 1, ">": 0}, {"site1": -1, ">": -1}]),
])
def test_a_trick_proves_nothing(steps, inequalities):
    true = json.loads(try_to_certify(MEDIAN).stdout)
    cases = [{**case, "steps": steps, "inequalities": inequalities} for case in true["cases"]]
    verify({**true, "ratio": "2", "cases": cases}, 1)


def placing(point, **more):
    return {"rule": json.dumps({"cases": [{"place": [f"f1 near {point}"]}]}), **more}


@pytest.mark.parametrize("change, message", [
    ({"ratio": "2.999999999999999999999"}, "breaks it"),
    (placing("median(only_f1)", ratio="100"), "the rule fails"),
    (placing("median(everyone) + 0 / (median(everyone) - 7)"), "cannot follow"),
    (placing("median(everyone) + 1 / if(median(everyone) == 7, 0, 1) - 1"), "the rule fails"),
    (placing("if(size(everyone) == 1000001, 0, median(everyone))"), "breaks it"),
    (placing("if(size(everyone) > 1/2, median(everyone), 0)", weights=True), "weights"),
    (placing("median(everyone) + size(everyone)"), "sizes"),
    (placing("low", parameters={"low": "5"}), "each parameter"),
    ({"rule": "cases: [{if: size(everyone) != 77, place: [all near median(everyone)]}]"}, "fails"),
    ({"rule": "cases: [{lottery: [{chance: 1/2, place: [f1 near median(everyone)]}]}]"}, "fails"),
    ({"rule": MEDIAN["rule"] + "\n---\n" + MEDIAN["rule"]}, "one YAML document"),
    ({"prediction": "1/2"}, "only for the worst cost"),
    ({"comment": "and it is optimal"}, "unknown key"),
])
def test_a_false_statement_cannot_be_certified(change, message):
    assert message in try_to_certify({**MEDIAN, **change}).stderr


PAIR = {"facilities": 2, "without": ["f1", "f2"], "placement": "shared"}
WRITTEN = {"placement": "anywhere", "method": "written-out", "agents": 2}
SECOND = 'cases: [{place: [f1 near median(everyone), "f2 near %s"]}]'
DRAWN = "cases: [{draw: {a: {from: everyone%s}}, place: ['f1 near %s']}]"


@pytest.mark.parametrize("change, message", [
    ({**PAIR, "rule": SECOND % "if(median(only_f2) > gap_left(f1) + median(only_f2), f1, 9)"},
     "infinite gap"),
    ({**PAIR, "rule": SECOND % "median(only_f2) * 0^(1/2)"}, "root"),
    ({**PAIR, "rule": SECOND % "median(only_f2) * if(size(both) < 0 and 4^(1/2) < 0, 1, 0)"},
     "root"),
    ({**WRITTEN, "rule": DRAWN % (", weight: null, <<: {weight: a}", "a")}, "<<"),
    ({**WRITTEN, "ratio": None, "objective": None, "truthful": True, "rule": DRAWN % (
        "", "(leftmost(everyone) + rightmost(everyone)) / 2"
        " + (a - leftmost(everyone)) * (a - rightmost(everyone))")}, "cannot follow"),
], ids=range(5))
def test_what_the_checker_cannot_follow_is_not_taken_for_a_fault(change, message):
    statement = {key: value for key, value in {**MEDIAN, **change}.items() if value is not None}
    assert message in try_to_certify(statement).stderr


def test_a_rule_that_favours_one_facility_is_checked_with_either_as_major():
    rule = "cases: [{place: [major near median(only_major), minor near %s]}]"
    statement = {**MEDIAN, "facilities": 2, "placement": "anywhere", "objective": "max",
                 "without": ["both"], "ratio": "1000"}
    good = "if(size(only_minor) > 0, median(only_minor), 0)"
    assert try_to_certify({**statement, "rule": rule % good}).returncode == 0
    for word in ("j == 2", "size(only_f1) >= size(only_f2)"):
        false = {**statement, "rule": rule % f"if({word}, {good}, 0)"}
        assert "breaks it" in try_to_certify(false).stderr


@pytest.mark.parametrize("rule", [
    "Cases:\n  Place: F1 NEAR Median(Everyone)",
    "cases: [{if: min(1, 2) > 0, place: [f1 near median(0, median(everyone), median(everyone))]}]",
    "name: &p f1 near median(everyone)\ncases: [{place: [*p], draw: ~}]",
    "parameters: {Low: 0.5, min: 1}\ncases: [{place: ['f1 near quantile(everyone, low * min)']}]",
    "cases: [{place: [f1 near median(everyone) + 0 * median(only_f1) \u2212 2^-1 + .5e0]}]",
    "cases: [{place: ['f1 near if(median(only_f1) > 0 and 1 > 2, 0, median(everyone))']}]",
    "".join(f"# {text}\n" for text in HOSTILE) + MEDIAN["rule"],
])
def test_the_checker_reads_a_rule_as_a_run_does(rule):
    assert certify(write("rule.yaml", rule), *ONE)["max-social"]["ratio"] == "3"


def test_a_prover_that_skips_vertices_is_caught():
    options = ["prove", "-m", "wide-median", *SOCIAL, "--out", "out"]
    faulty = {"program": BUILD / "tests" / "facbench-faulty", "env": {"KEEP_VERTEX": "0"}}
    assert "3 yes" in " ".join(facbench(*options, **faulty).stdout.split())
    assert "the checker finds a case" in refusal(*options, "--certify", status=3, **faulty)
    assert not list(Path("out").glob("*.json"))


@pytest.mark.parametrize("change, message", [
    ({"certificate": 2}, '"certificate": 1'), ({"ratio": "1/0"}, "'ratio' must be"),
    ({"objective": "top-1" + "_" * 17000}, "digits"), ({"rule": "%TAG ! a\n" * 9000}, "too large"),
    ({"ratio": "9" * 500}, "digits"), ({"ratio": "1e999999999"}, "digits"),
    ({"cases": {}}, "must be a list"), ({"cases": [7]}, "mapping"), ({"rule": 7}, "as text"),
    ({"rule": "[" * 100000}, "too large"), ({"rule": "&a [*a]"}, "YAML"),
    ({"agents": 10**9}, "from 1 to 100"), ({"variant": "\x1b[2J"}, "must be max"),
    ({"without": "both"}, "list"), ({"domain": [0, 1, 2]}, "two ends"),
    (placing("(" * 5000 + "1" + ")" * 5000), "too deep"),
    (placing("9^64^1 * " * 99 + "1"), "digits"),
    (placing("median(" + ", ".join(f"{i} * median(everyone)" for i in range(60)) + ")"), "limit"),
], ids=lambda value: str(value)[:30])
def test_a_malformed_one_is_refused(change, message):
    said = verify({**MEDIAN, "cases": [], **change}, 2)[1]
    assert message in said and "\x1b" not in said


def test_broken_and_huge_files_are_refused():
    text = try_to_certify(MEDIAN).stdout
    facbench("verify", write("a.json.gz", gzip.compress(text.encode())))
    facbench("verify", "-", input="\ufeff" + text.replace("\n", "\r\n"))
    assert "line" in refusal("verify", write("cut.json", text[:len(text) // 2]))
    assert "duplicate" in refusal("verify", write("twice.json", '{"ratio": "2",' + text[1:]))
    assert "depth" in refusal("verify", write("deep.json", '{"cases": ' + "[" * 100000))
    with open("huge.json", "wb") as huge:
        huge.truncate(2**30)
    assert "limit" in refusal("verify", "huge.json")
