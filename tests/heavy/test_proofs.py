"""The known ratios, each with its witness, a second solver's word, and a paper that compiles."""
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from harness import HOSTILE, evaluate, facbench, parse_csv, write
from soundness.against_brute_force import Trial
from soundness.random_rules import is_tight, ratio, try_seed

# max/social, max/max, sum/social, sum/max
FOR_ALL_N = {
    "conditional-median": "11 5 7 5",
    "wide-median": "7 5 7 5",
    "conditional-quantile:threshold=70/99": "303/35 5 303/35 5",
    "conditional-quantile:quantile=0.3": "19 5 37/3 5",
    "zhao-median": "inf 5 inf 5",
    "zhao-leftmost": "inf 5 inf 5",
}
ONE = "--facilities 1"
ALIKE = "--without f1 --without f2"


def check_witness(mechanism, row):
    path = Path(f"out/{row['variant']}-{row['objective']}.yaml")
    measure = path.read_text().split("\n")[0].split(" with ")[1].split()
    (found,) = evaluate(path, "-m", mechanism, *measure)
    assert float(found["ratio"]) == pytest.approx(float(ratio(row["lower"])), rel=1e-9)
    assert is_tight(row)


def check_with_cvc5():
    for path in Path("out").glob("*.smt2"):
        text = path.read_text()
        done = subprocess.run(["cvc5", path], capture_output=True, text=True, check=True)
        assert done.stdout.split() == ["unsat"] * text.count("(check-sat)")
        assert "(check-sat)" in text or "No finite bound" in text


def compile_tex():
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "proof.tex"]
    done = subprocess.run(command, cwd="out", capture_output=True, check=False)
    assert done.returncode == 0, done.stdout.decode(errors="replace")


def proved(mechanism, options=""):
    done = facbench("prove", "-m", mechanism, *options.split(), "--format", "csv", "--out", "out")
    table = parse_csv(done.stdout)
    for row in table:
        assert row["truthful"] == "yes"
        check_witness(mechanism, row)
    return " ".join(row["upper"] for row in table)


@pytest.mark.parametrize("mechanism", FOR_ALL_N)
def test_the_ratios_for_all_n(mechanism):
    assert proved(mechanism) == FOR_ALL_N[mechanism]
    compile_tex()
    if mechanism in ("conditional-median", "zhao-leftmost"):  # cvc5 takes longer than the proof
        check_with_cvc5()


@pytest.mark.parametrize(
    "mechanism, uppers", [("conditional-median", "11 7"), ("wide-median", "7 7")]
)
def test_every_top_k(mechanism, uppers):
    assert proved(mechanism, "--objective top-any") == uppers
    compile_tex()


@pytest.mark.parametrize(
    "mechanism, agents, upper",
    [
        ("conditional-median", 3, "5"),
        ("conditional-median", 4, "7"),
        ("conditional-median", 5, "7"),
        ("conditional-median", 7, "6"),
        ("zhao-median", 6, "11"),
    ],
)
def test_a_fixed_number_of_agents(mechanism, agents, upper):
    assert proved(mechanism, f"--variant max --objective social --agents {agents}") == upper


@pytest.mark.parametrize(
    "mechanism, options, uppers",
    [
        ("median", f"{ONE} --placement anywhere", "1 2"),
        ("median", ONE, "3 3"),
        ("median", f"{ALIKE} --variant max --objective social", "3"),
        ("leftmost", f"{ONE} --placement anywhere --objective max", "2"),
        ("leftmost", f"{ONE} --objective max", "3"),
        ("leftmost", f"{ALIKE} --variant max --objective max", "3"),
        ("left-right-middle", f"{ONE} --placement anywhere --objective max", "3/2"),
        ("two-extremes", f"{ALIKE} --placement anywhere --variant min --agents 6", "4 2"),
        ("two-extremes", f"{ALIKE} --placement shared --variant min --agents 6", "9 3"),
    ],
)
def test_published_ratios(mechanism, options, uppers):
    assert proved(mechanism, options) == uppers
    check_with_cvc5()


@pytest.mark.parametrize("objective, upper", [("social", 11), ("max", 5)])
def test_a_bound_lowered_by_one_percent_is_refuted(objective, upper):
    bound = float(Fraction(99, 100) * upper)
    measure = ["-m", "conditional-median", "--variant", "max", "--objective", objective]
    assert "REFUTED" in facbench("prove", *measure, "--bound", bound, "-o", "out", status=1).stdout
    assert float(evaluate(f"out/max-{objective}.yaml", *measure)[0]["ratio"]) > bound


def test_a_lie_and_odd_text_compile():
    comments = "".join(f"# {text}\n" for text in HOSTILE)
    rule = comments + facbench("list", "--rule", "majority-median").stdout
    path = write(HOSTILE[2] + ".yaml", rule)
    done = facbench("prove", "-m", path, "--objective", "max", "-o", "out", status=1)
    assert done.stdout.count("A lie pays") == 2
    compile_tex()


@pytest.mark.parametrize("seed", range(8))
def test_no_search_beats_the_proof_of_a_random_rule(seed):
    trial = try_seed(seed, ".")
    assert not trial.error and not trial.violations


@pytest.mark.parametrize("seed", [*range(16), *range(1000, 1008)])
def test_no_brute_force_beats_the_proofs_of_a_wide_rule(seed):
    trial = Trial(seed, ".").run()
    assert trial.rows and not trial.violations


@pytest.mark.parametrize(
    "mechanism, options, uppers",
    [("crowded-side", "--objective max", "3 3"),
     ("random-dictator", f"{ONE} --agents 3 --objective social", "7/3")],
)
def test_wide_rules_with_a_second_solver(mechanism, options, uppers):
    assert proved(mechanism, options) == uppers
    check_with_cvc5()
    compile_tex()
