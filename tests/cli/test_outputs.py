"""No command replaces an input or an edited file, and a bad destination is refused first."""
import os
import signal
import subprocess
from pathlib import Path

import pytest
from harness import (
    CASES, FACBENCH, config, facbench, refusal, rows, run, snapshot, wait_until, write,
)

RULE = "cases: [{place: [all near median(everyone)]}]\n"
BOUND = """{facilities: 1, variant: max, objective: social, ratio: 1, candidates: [0, 2],
groups: [{count: 1}], profiles: [[0]]}"""
WORST = ["worst", "--agents", 3, "--effort", 0.001]
ONE = ["--facilities", 1, "--objective", "social"]


@pytest.mark.parametrize("way", ["same", "link", "hard link"])
@pytest.mark.parametrize(
    "text, command",
    [
        (RULE, [*WORST, "-m", "in.yaml", "--out"]),
        (RULE, ["audit", "-m", "in.yaml", "--out"]),
        (BOUND, ["verify", "in.yaml", "--tex"]),
    ],
)
def test_an_input_is_never_replaced(text, command, way):
    write("in.yaml", text)
    if way != "same":
        (os.symlink if way == "link" else os.link)("in.yaml", "other.yaml")
    assert "is an input" in refusal(*command, "./in.yaml" if way == "same" else "other.yaml")
    assert Path("in.yaml").read_text() == text


def test_a_data_file_is_an_input_too():
    write("x.svg", "km\n1\n")
    write("i.yaml", "{candidates: [0, 1], agents: {file: x.svg, column: km, approves: f1}}")
    assert "is an input" in refusal("eval", "i.yaml", "--plot", "x.svg")


def test_a_rule_in_the_proofs_folder_is_not_replaced():
    write("out/max-social.yaml", RULE)
    assert "is an input" in refusal("prove", "-m", "out/max-social.yaml", *ONE, "--out", "out")


def test_two_outputs_are_not_one_file():
    assert "two outputs" in refusal(*WORST, "-m", "median", "--out", "a.svg", "--plot", "./a.svg")


def test_an_edited_output_is_kept_and_an_unchanged_one_replaced():
    facbench(*WORST, "-m", "median", "--out", "w.yaml")
    facbench(*WORST, "-m", "leftmost", "--out", "w.yaml")
    assert list(snapshot(".")) == ["w.yaml"]
    write("w.yaml", "# my notes")
    assert "kept as" in facbench(*WORST, "-m", "median", "--out", "w.yaml").stderr
    assert Path("w.kept-1.yaml").read_text() == "# my notes"


def test_an_edited_script_is_kept():
    command = ["plot", run(config()), "--kind", "cdf", "--out", "cdf.svg"]
    facbench(*command)
    write("cdf.gp", "# mine")
    facbench(*command)
    assert Path("cdf.kept-1.gp").read_text() == "# mine"


@pytest.mark.parametrize("place", ["/proc/none", "taken"])
@pytest.mark.parametrize(
    "command, name",
    [
        (["prove", "-m", "wide-median", "--agents", 100, "--out"], "proof"),
        (["worst", "-m", "median", "--agents", 3, "--effort", 1e6, "--plot"], "w.svg"),
        (["audit", "-m", "median", "--effort", 1e6, "--out"], "lie.yaml"),
        (["lower-bound", "--effort", 1e6, "--out"], "bound.yaml"),
        (["eval", CASES / "mixed-1.yaml", "--plot"], "i.svg"),
    ],
)
def test_a_bad_destination_is_refused_before_the_work(command, name, place):
    write("taken", "a file")
    assert "cannot write" in refusal(*command, f"{place}/{name}", status=3)


def test_a_folder_never_mixes_two_proofs():
    facbench("prove", "-m", "left-right-middle", "--facilities", 1, "--out", "out", status=1)
    write("out/proof.tex", "edited")
    write("out/max-max.yaml", "edited too")
    write("out/max-notes.yaml", "mine")
    for folder in "out", "fresh":
        facbench("prove", "-m", "median", *ONE, "--out", folder)
    kept = {"proof.kept-1.tex": b"edited", "max-max.kept-1.yaml": b"edited too"}
    assert snapshot("out") == {**snapshot("fresh"), **kept, "max-notes.yaml": b"mine"}


def test_measures_of_one_rule_and_model_gather():
    command = ["prove", "-m", "median", "--facilities", 1, "--out", "out", "--objective"]
    facbench(*command, "social")
    facbench(*command, "max")
    assert {"max-social.yaml", "max-max.yaml"} < set(snapshot("out"))
    facbench(*command, "max", "--agents", 2)
    assert "max-social.yaml" not in snapshot("out")


def test_a_proof_may_lie_beside_a_run():
    before = snapshot(run(config()))
    facbench("prove", "-m", "median", *ONE, "--out", "out")
    assert before.items() < snapshot("out").items()


def test_ctrl_c_keeps_the_finished_measures():
    # Only the max cost's questions have a line with this word.
    write("solver", """#!/bin/bash
exec z3 "$@" < <(while IFS= read -r line; do
    if [[ $line == *best_max* ]]; then touch waiting; sleep 600; fi
    printf '%s\\n' "$line"
done)
""").chmod(0o755)
    command = [FACBENCH, "prove", "-m", "median", "--facilities", "1", "--solver", "./solver"]
    with subprocess.Popen([*command, "--out", "out"], stdout=subprocess.PIPE, text=True) as process:
        wait_until(Path("waiting").exists)
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate(timeout=120)
    assert process.returncode == -signal.SIGINT and "social" in output
    assert [(row["objective"], row["upper"]) for row in rows("out/proof.csv")] == [("social", "3")]


def test_the_gate_turns_red_when_a_rule_gets_worse():
    write("mine.yaml", RULE)
    path = config(mechanisms=["mine.yaml"], samples=1000)
    run(path, out="baseline")
    assert not facbench("run", "baseline/run.yaml", "--out", "same", "--no-render", "-q").stderr
    write("mine.yaml", RULE.replace("median", "leftmost"))
    facbench("compare", "baseline", run(path, out="ci"), status=1)
    notice = facbench("run", "baseline/run.yaml", "--out", "old", "--no-render").stderr
    assert "mine.yaml' has changed" in notice


def test_a_colon_in_a_path_is_no_parameter():
    write("T19:40/a=b,c.yaml", "parameters: {t: 1}\n" + RULE)
    for name in "T19:40/a=b,c.yaml", "T19:40/a=b,c.yaml:t=2":
        assert name in facbench("eval", CASES / "mixed-1.yaml", "-m", name).stdout


def test_a_figures_data_does_not_displace_the_users():
    write("towns.dat", "10 5\n20 7\n")
    assert "towns.dat" in refusal("plot", run(config()), "--kind", "cdf", "--out", "towns.svg")
    assert Path("towns.dat").read_text() == "10 5\n20 7\n"
