"""A new space, and a new maximised objective, each from one file and one name in a registry."""
import shutil
import subprocess
from fractions import Fraction

import pytest

from harness import ROOT, config, evaluate, facbench, parse_csv, rows, run, write


def add(tree, name, registry):
    shutil.copy(ROOT / "tests/extension" / f"{name}.c", tree / "src/model" / registry)
    path = tree / "src/model/meson.build"
    head, rest = path.read_text().split(f"\n{registry} = [")
    names, rest = rest.split("]", 1)
    path.write_text(f"{head}\n{registry} = [{names.rstrip().rstrip(',')}, '{name}']{rest}")


def build(tmp_path):
    tree = tmp_path / "tree"
    shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns("build", ".git", "results"))
    add(tree, "ring", "spaces")
    add(tree, "comfort", "objectives")
    for command in (["meson", "setup", "b", "-Dtests=disabled", "-Doptimization=0"],
                    ["ninja", "-C", "b", "src/facbench"]):
        subprocess.run(command, cwd=tree, check=True, capture_output=True)
    return {"program": tree / "b/src/facbench"}


def check_space(built):
    path = write("ring.yaml", "{space: ring, facilities: 1, candidates: [0, 5],"
                 " agents: {positions: [9, 1, 4]}}")
    found = evaluate(path, "-m", "random-dictator", "--variant", "max", **built)[0]
    assert (float(found["cost"]), found["optimum"]) == (pytest.approx(7), "6")
    out = run(config(space="ring", mechanisms=["optimal", "random-dictator"]), **built)
    assert "space: ring" in (out / "run.yaml").read_text()
    model = ["--space", "ring", "--facilities", 1, "--effort", 0.01, "--agents", 3]
    facbench("worst", "-m", "random-dictator", *model, "-o", "worst.yaml", **built)
    ratio = float(evaluate("worst.yaml", "-m", "random-dictator", **built)[0]["ratio"])
    assert 2.3 < ratio <= 7 / 3  # 3 - 2/n holds in any metric space
    facbench("audit", "-m", "random-dictator", *model, **built)
    facbench("audit", "-m", "optimal", *model, status=1, **built)


def check_objective(built):
    path = write("line.yaml", "{facilities: 1, candidates: [0, 3], agents: {positions: [0, 3, 3]}}")
    found = evaluate(path, "-m", "leftmost", "--objective", "comfort", **built)[0]
    assert (found["cost"], found["optimum"], found["ratio"]) == ("1.5", "2.25", "1.5")
    best = "optimal:objective=comfort"
    out = run(config(objectives="comfort", mechanisms=[best, "leftmost"]), out="two", **built)
    means = [float(row["mean"]) for row in rows(out / "summary.csv")]
    assert means[0] == 1 and min(means[2:]) > 1.05
    model = ["--facilities", 1, "--effort", 0.01, "--agents", 3]
    search = ["worst", "-m", "leftmost", *model, "--objective", "comfort", "--format", "csv"]
    assert Fraction(parse_csv(facbench(*search, **built).stdout)[0]["fraction"]) > 1000
    facbench("audit", "-m", best, *model, status=1, **built)


def test_they_work_in_eval_run_worst_and_audit(tmp_path):
    built = build(tmp_path)
    check_space(built)
    check_objective(built)
