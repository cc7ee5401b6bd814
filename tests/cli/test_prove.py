"""`prove` as a user meets it, with the real solver and with ones that fail."""
import os
import re
import signal
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from harness import (
    FACBENCH,
    HOSTILE,
    evaluate,
    facbench,
    parse_csv,
    refusal,
    rows,
    snapshot,
    wait_until,
    write,
)

ONE = ["--facilities", 1]
QUICK = ["-m", "median", *ONE, "--objective", "social"]
MEDIAN = "name: mine\ncases:\n  - place: [all near median(everyone)]\n"


def prove(*options, **more):
    return parse_csv(facbench("prove", *options, "--format", "csv", **more).stdout)


def prose(*options, **more):
    return " ".join(facbench("prove", *options, **more).stdout.split())


def ratio_of(instance, mechanism, variant, objective):
    (row,) = evaluate(instance, "-m", mechanism, "--variant", variant, "--objective", objective)
    return float(row["ratio"])


def fake_solver(on_question, on_values=":"):
    script = f"""#!/bin/sh
while read -r line; do
    case $line in
    *check-sat*) {on_question} ;;
    *get-value*) {on_values} ;;
    esac
done
"""
    write("solver", script).chmod(0o755)
    return ["--solver", "./solver"]


@pytest.mark.parametrize(
    "mechanism, objective, options, upper",
    [
        ("conditional-median", "social", [], 11),
        ("zhao-leftmost", "max", [], 5),
        ("conditional-median", "social", ["--agents", 3], 5),
        ("median", "social", ONE, 3),
        ("left-right-middle", "max", [*ONE, "--placement", "anywhere"], Fraction(3, 2)),
    ],
)
def test_a_bound_comes_with_a_witness_that_eval_confirms(mechanism, objective, options, upper):
    measure = ["--variant", "max", "--objective", objective]
    (row,) = prove("-m", mechanism, *measure, *options, "--out", "out")
    assert ",".join(row) == "mechanism,variant,objective,agents,lower,upper,truthful"
    assert (row["upper"], row["truthful"]) == (str(upper), "yes")
    assert row["agents"] == ("3" if "--agents" in options else "all")
    assert upper * Fraction(999, 1000) <= Fraction(row["lower"]) <= upper
    confirmed = ratio_of(f"out/max-{objective}.yaml", mechanism, "max", objective)
    assert confirmed == pytest.approx(float(Fraction(row["lower"])), rel=1e-9)
    (stored,) = rows("out/proof.csv")
    assert row.items() < stored.items() and stored["facilities"] == ("1" if 1 in options else "2")
    assert {f"max-{objective}.smt2", "max-truthful.smt2", "proof.tex"} < set(snapshot("out"))


def test_no_finite_bound_comes_with_a_large_ratio_and_no_questions():
    (row,) = prove("-m", "zhao-median", "--variant", "max", "--objective", "social", "-o", "out")
    assert row["upper"] == "inf"
    assert ratio_of("out/max-social.yaml", "zhao-median", "max", "social") > 1000
    assert "check-sat" not in Path("out/max-social.smt2").read_text()


@pytest.mark.parametrize("bound", [3, 3.5])
def test_a_true_bound_is_proved(bound):
    assert f"The bound {bound} is proved" in prose(*QUICK, "--bound", bound)


@pytest.mark.parametrize("bound", [2.97, 2.99999])
def test_a_lowered_bound_is_refuted_by_an_instance(bound):
    assert f"bound {bound} is REFUTED" in prose(*QUICK, "--bound", bound, "-o", "out", status=1)
    assert ratio_of("out/max-social.yaml", "median", "max", "social") > bound


@pytest.mark.parametrize("claim, status, verdict", [(3, 0, "proved"), (2.9, 1, "REFUTED")])
def test_a_claim_is_judged(claim, status, verdict):
    write("mine.yaml", MEDIAN + f"claims: {{facilities: 1, max/social: {claim}}}\n")
    text = prose("-m", "mine.yaml", *ONE, "--objective", "social", status=status)
    assert f"The claimed ratio {claim} is {verdict}" in text


def test_a_lie_is_one_that_eval_confirms():
    measure = ["-m", "majority-median", "--variant", "sum"]
    (row,) = prove(*measure, "--objective", "max", "--out", "out", status=1)
    assert row["truthful"] == "no"
    (liar,) = parse_csv(facbench("eval", "out/sum-lie.yaml", *measure, "--format", "gains").stdout)
    assert float(liar["gain"]) > 0
    assert "check-sat" not in Path("out/sum-truthful.smt2").read_text()


def test_a_false_claim_of_truthfulness_is_not_believed():
    point = "(leftmost(everyone) + rightmost(everyone)) / 2"
    write("mine.yaml", MEDIAN.replace("median(everyone)", point) + "claims: {truthful: true}\n")
    assert "A lie pays" in prose("-m", "mine.yaml", "--variant", "max", status=1)


@pytest.mark.parametrize(
    "options, message",
    [
        (["-m", "random-dictator"], "facbench worst"),
        (["-m", "median", "--facilities", 3], "one or two facilities"),
        (["-m", "median", "--agents", 101], "up to 100"),
        (["-m", "median", "--objective", "top"], "top-any"),
        (["-m", "median", "--out", "taken"], "is a file"),
    ],
)
def test_what_cannot_be_proved_is_refused(options, message):
    write("taken", "mine")
    assert message in refusal("prove", *options)
    assert snapshot(".") == {"taken": b"mine"}


def failure(*options):
    message = refusal("prove", *QUICK, *options, "--out", "out", status=3)
    assert not snapshot("out")
    return " ".join(message.split())


@pytest.mark.parametrize("name", ["no-such-solver", "./no-such-solver"])
def test_a_missing_solver_is_named(name):
    assert f"'{name}', which was not found" in failure("--solver", name)


@pytest.mark.parametrize(
    "on_question, message",
    [
        ("exit 7", "ended without an answer"),
        ("kill -KILL $$", "ended without an answer"),
        ("printf unsat; exit", "ended without an answer"),
        ("echo unknown", "answered 'unknown'"),
        ("echo unsatisfied", "answered 'unsatisfied'"),
        ("printf '(error \"no\")\\nunsat\\n'", "answered '(error"),
    ],
)
def test_a_solver_that_fails_proves_nothing(on_question, message):
    text = failure(*fake_solver(on_question))
    assert message in text and "nothing is proved" in text


@pytest.mark.parametrize(
    "on_values",
    [
        "echo '()'",
        "echo nonsense",
        "echo \"$line\" | sed 's/(get-value (//; s/)//g; s/[^ ][^ ]*/(& 0)/g; s/.*/(&)/'",
    ],
)
def test_false_values_are_noticed(on_values):
    assert "do not satisfy" in failure(*fake_solver("echo sat", on_values))


def test_a_witness_exposes_a_solver_that_always_says_unsat():
    assert "above" in failure(*fake_solver("echo unsat"))


HANG = "echo $$ >> started; exec sleep 600"


def assert_solvers_are_gone():
    for number in Path("started").read_text().split():
        with pytest.raises(ProcessLookupError):
            os.kill(int(number), 0)


def test_a_hanging_solver_meets_the_time_limit():
    assert "raise --timeout" in failure(*fake_solver(HANG), "--timeout", 0.5)
    assert_solvers_are_gone()


def test_ctrl_c_leaves_no_solver_running():
    command = [FACBENCH, "prove", "-m", "wide-median", *fake_solver(HANG), "--out", "out"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        wait_until(Path("started").exists)
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate(timeout=120)
    assert process.returncode in (130, -signal.SIGINT)
    assert not output and not snapshot("out")
    assert_solvers_are_gone()


@pytest.mark.parametrize("label", [*HOSTILE, "(assert false)"])
def test_odd_text_stays_text(label):
    options = [*ONE, "--objective", "social", "--out"]
    prove("-m", write("plain.yaml", MEDIAN), *options, "plain")
    name = "./" + label.replace("/", "") + ".yaml"
    write(name, f"# {label}\n{MEDIAN}")
    (row,) = prove("-m", name, *options, "odd")
    assert row.items() < rows("odd/proof.csv")[0].items() and row["upper"] == "3"
    for pattern in ("*.smt2", "*.yaml"):
        assert snapshot("odd", pattern) == snapshot("plain", pattern)
    tex = Path("odd/proof.tex").read_text()
    assert "\\input{" not in tex and "a_b^c" not in tex and "e&f#g" not in tex
    assert not Path("pwned").exists()


@pytest.mark.threads
def test_threads_change_nothing():
    options = ["-m", "conditional-median", "--variant", "max", "--objective", "social"]
    options += ["--agents", 3]
    texts = [prose(*options, "--threads", count, "--out", count) for count in (1, 2)]
    assert texts[0] == texts[1] and "5 yes" in texts[0]
    assert snapshot("1") == snapshot("2")


def test_sizes_that_only_a_thin_region_holds_are_found():
    rule = write("thin.yaml", """cases:
  - {if: size(both) > 0, place: [all near median(everyone)]}
  - {if: 23 * size(only_f1) != 29 * size(only_f2) + 3, place: [all near median(everyone)]}
""")
    error = refusal("prove", "-m", rule)
    f1, f2 = map(int, re.search(r"have (\d+), (\d+) and 0 agents", error).groups())
    assert 23 * f1 == 29 * f2 + 3


def test_a_draw_without_a_chance_hides_no_sizes():
    rule = write("zero.yaml", """cases:
  - lottery:
      - {chance: 0, place: [all near median(both)]}
      - {chance: 1, place: [all near leftmost(everyone)]}
""")
    options = ["--without", "both", "--variant", "max", "--objective", "max", "--format", "csv"]
    done = facbench("prove", "-m", rule, "--placement", "anywhere", *options)
    assert parse_csv(done.stdout)[0]["upper"] == "inf"
