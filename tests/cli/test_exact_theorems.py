"""A theorem is about the numbers as typed, and says no more than was proved."""
from fractions import Fraction
from pathlib import Path

import pytest
from harness import config, evaluate, facbench, parse_csv, refusal, rows, run, write

ANYWHERE = ["--facilities", 1, "--placement", "anywhere"]
AT_639 = """parameters: {t: %s}
cases:
  - if: size(everyone) >= 77 * t and size(everyone) <= 639
    place: [f1 near (leftmost(everyone) + rightmost(everyone)) / 2]
  - place: [f1 near median(everyone)]
"""


def between_ends(share, more=""):
    point = f"({share}) * leftmost(everyone) + (1 - {share}) * rightmost(everyone)"
    return write("ends.yaml", f"cases:\n  - place: [f1 near {point}]\n{more}")


def prove(rule, objective, *options):
    done = facbench("prove", *ANYWHERE, "-m", rule, "--objective", objective, *options, status=None)
    assert done.returncode in (0, 1), done.stderr
    return " ".join(done.stdout.split())


def table(rule, objective, *options):
    prove(rule, objective, *options, "--out", "out")
    return rows("out/proof.csv")[0]


def tex():
    return " ".join(Path("out/proof.tex").read_text().split())


@pytest.mark.parametrize(
    "default, given", [("639/77", ""), ("{default: 639/77}", ""), (9, ":t=639/77")]
)
def test_a_parameter_is_its_fraction(default, given):
    row = table(f"{write('rule.yaml', AT_639 % default)}{given}", "social")
    assert (row["truthful"], row["lower"], row["parameters"]) == ("no", "639/2", "t = 639/77")


def test_a_stored_run_keeps_the_fraction():
    write("rule.yaml", AT_639 % 9)
    scenarios = [{"agents": {"count": 639, "positions": "uniform"}}]
    first = run(config(facilities=1, placement="anywhere", mechanisms=["rule.yaml:t=639/77"],
                       scenarios=scenarios))
    again = run(first / "run.yaml", out="again")
    assert rows(first / "summary.csv") == rows(again / "summary.csv")
    assert float(rows(again / "summary.csv")[0]["mean"]) > 1


@pytest.mark.parametrize(
    "typed, used", [("0.4999999999999999",) * 2, ("0.3333333333333333", "1/3"), ("1e-1", "0.1")]
)
def test_a_long_decimal_is_itself_unless_it_prints_a_simple_fraction(typed, used):
    write("rule.yaml", "parameters: {q: 0}\ncases: [{place: ['f1 near quantile(everyone, q)']}]")
    assert f"This is for q = {used}." in prove(f"rule.yaml:q={typed}", "max")


def test_a_parameter_with_too_many_digits_is_refused():
    rule = f"{write('rule.yaml', AT_639 % 9)}:t=8.00000000000000000000001"
    assert "18 digits" in refusal("prove", *ANYWHERE, "-m", rule)


@pytest.mark.parametrize(
    "bound, verdict", [("670/77", "proved"), ("8.7012987012987", "neither|REFUTED")]
)
@pytest.mark.parametrize("way", ["option", "claim", "own"])
def test_a_bound_is_its_fraction(way, bound, verdict):
    claim = f"claims: {{placements: anywhere, social: {bound}}}" if way == "claim" else ""
    rule = f"{between_ends('23/616', claim)}{f':bound={bound}' if way == 'own' else ''}"
    text = prove(rule, "social", "--agents", 10, *(["--bound", bound] if way == "option" else []))
    assert any(f"{bound} is {word}" in text for word in verdict.split("|"))


def test_a_witness_runs_in_fractions():
    rule = between_ends("0.3")
    assert table(rule, "top-2", "--agents", 3, "--bound", 1.4)["lower"] == "7/5"
    assert "REFUTED" not in prove(rule, "top-2", "--agents", 3, "--bound", 1.4)


def test_top_any_is_reached_for_some_k_only():
    assert "holds for every K, and 'reached' for some K" in prove("median", "top-any", "-o", "out")
    assert "at most $2$ for every $K$, and is at least $2$ for some $K$" in tex()


@pytest.mark.parametrize(
    "rule, objective, options, upper",
    [
        ("leftmost", "top-0.00000000000008%", [], "inf"),
        ("median", "top-100%", [], "1"),
        ("median", "top-99.9999999999999%", [], "2"),
        ("leftmost", "top-100/3%", ["--agents", 3], "2"),
        ("median", "top-50.00000000000001%", ["--agents", 2], "1"),
    ],
)
def test_a_percentage_is_exact(rule, objective, options, upper):
    assert table(rule, objective, *options)["upper"] == upper


def test_a_percentage_with_too_many_digits_is_refused():
    assert "digits" in refusal("prove", "-m", "median", "--objective", "top-99.9999999999999999%")


def test_a_dropped_term_is_mentioned():
    rule = write("zero.yaml", """parameters: {w: 0}
cases:
- place: [f1 near leftmost(everyone), f2 near w * median(only_f1) + rightmost(everyone)]""")
    options = ["--placement", "anywhere", "--variant", "min", "--objective", "max", "-o", "out"]
    said = facbench("prove", "-m", rule, *options, "--without", "f1,f2").stdout
    assert "factor 0 is dropped" in said and "factor $0$ is dropped" in tex()


def test_a_lottery_is_truthful_in_expectation():
    assert "gain in expectation" in prove("left-right-middle", "max", "--out", "out")
    assert "no agent gains in expectation" in tex()
    assert "gains in expectation" in Path("out/max-truthful.smt2").read_text()


def test_the_files_name_the_rule_and_the_model_and_repeat_no_claim():
    write("mine.yaml", "summary: Ratio 2.5\ncases: [{place: [all near median(everyone)]}]\n"
          "claims: {facilities: 1, social: 2.5}")
    options = ["--facilities", 1, "--objective", "social", "--out", "out"]
    assert "REFUTED" in facbench("prove", "-m", "mine.yaml", *options, status=1).stdout
    assert "2.5" not in tex() and "every set of sites" in tex() and "\\emph{sites}" in tex()
    script = Path("out/max-social.smt2").read_text()
    assert "The rule is mine.yaml" in script and "all near median(everyone)" in script
    assert rows("out/proof.csv")[0]["placement"] == "distinct"


@pytest.mark.parametrize("agents", [1, 2, 3])
def test_a_simplified_witness_is_what_eval_finds(agents):
    options = ["-m", "zhao-leftmost", "--variant", "max", "--objective", "social"]
    said = facbench("prove", *options, "--agents", agents, "--out", "out", "--format", "csv").stdout
    (row,) = evaluate("out/max-social.yaml", *options)
    assert float(row["ratio"]) == pytest.approx(float(Fraction(parse_csv(said)[0]["lower"])))
