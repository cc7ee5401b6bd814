import math
import os
import pty
import re
import shutil
import statistics
import subprocess
from pathlib import Path

import pytest

from harness import (
    CASES,
    CSV_FILES,
    FACBENCH,
    ROOT,
    STORED,
    config,
    evaluate,
    facbench,
    odd_plugin,
    refusal,
    rows,
    run,
    scenario,
    snapshot,
)

EVERY_KIND = ["conditional-median", "zhao-leftmost", "random-dictator", "optimal:objective=top-2"]


def test_the_reference_workload_has_the_known_means():
    means = [
        float(row["mean"]) for row in rows(run(ROOT / "configs/reference.yaml") / "summary.csv")
    ]
    assert means == pytest.approx(
        [1.033, 1.062, 1.011, 1.123, 1.040, 1.075, 1.023, 1.159, 1.547, 1.573, 1.557, 1.748],
        abs=0.002,
    )


@pytest.mark.parametrize("path", sorted((ROOT / "configs").glob("*.yaml")), ids=lambda p: p.stem)
def test_shipped_configs_run_and_fit_the_terminal(path):
    assert "is valid" in facbench("check", path).stdout
    done = facbench("run", path, "--samples", 50, "--no-render")
    assert max(map(len, done.stdout.split("\n"))) <= 100
    assert f"results/{path.stem}" in done.stderr and "\r" not in done.stderr
    assert rows(f"results/{path.stem}/summary.csv")[0]["samples"] == "50"


def test_columns():
    out = run(
        config(
            scenarios=[scenario([3, 5]), scenario(name="t", sites=[2, 3])], output={"samples": True}
        )
    )
    headers = {
        name: (out / name).read_text().split("\n")[0] for name in CSV_FILES + ["samples.csv"]
    }
    assert headers["summary.csv"] == (
        "scenario,point,agents,candidates,mechanism,variant,objective,samples,mean,sd,ci_low,"
        "ci_high,min,p50,p90,p99,max,optimal_share,infinite,bound,worst_index,"
        "agents.count,candidates.count"
    )
    assert headers["ecdf.csv"] == "scenario,point,mechanism,variant,objective,ratio,share"
    assert headers["pairs.csv"] == (
        "scenario,point,variant,objective,base,mechanism,wins,ties,losses,"
        "mean_diff,ci_low,ci_high,p_value"
    )
    assert headers["samples.csv"] == (
        "scenario,point,index,mechanism,variant,objective,f1,f2,cost,optimum,ratio"
    )
    last = rows(out / "summary.csv")[-1]
    assert (last["agents.count"], last["candidates.count"], last["bound"]) == ("", "3", "")


def test_summaries_follow_from_the_samples():
    out = run(config(samples=777, mechanisms=EVERY_KIND, output={"samples": True}))
    samples, steps = rows(out / "samples.csv"), rows(out / "ecdf.csv")
    for row in rows(out / "summary.csv"):

        def same(other, row=row):
            return all(other[key] == row[key] for key in ("mechanism", "variant", "objective"))

        ratios = [float(sample["ratio"]) for sample in samples if same(sample)]
        cuts = statistics.quantiles(ratios, n=100, method="inclusive")
        assert [
            float(row[key]) for key in ("mean", "sd", "min", "p50", "p90", "p99", "max")
        ] == pytest.approx(
            [
                statistics.mean(ratios),
                statistics.stdev(ratios),
                min(ratios),
                cuts[49],
                cuts[89],
                cuts[98],
                max(ratios),
            ],
            rel=1e-12,
        )
        assert int(row["worst_index"]) == ratios.index(max(ratios))
        assert float(row["optimal_share"]) == ratios.count(1) / 777
        for step in filter(same, steps):
            assert float(step["share"]) == sum(r <= float(step["ratio"]) for r in ratios) / 777


@pytest.mark.threads
@pytest.mark.parametrize("samples, keeps_samples", [(1500, True), (100_001, False)])
def test_threads_and_processor_paths_change_no_byte(samples, keeps_samples):
    scenarios = [scenario([1, 12])] + [scenario(150, 40, name="large")] * keeps_samples
    path = config(
        samples=samples,
        scenarios=scenarios,
        output={"samples": keeps_samples},
        mechanisms=EVERY_KIND if keeps_samples else EVERY_KIND[:2],
    )
    wanted = snapshot(run(path, "--threads", 1))
    assert snapshot(run(path, "--threads", 2, out="two")) == wanted
    assert (
        snapshot(run(path, "--threads", 7, out="seven", env={"FACBENCH_CPU": "portable"})) == wanted
    )


def test_an_instance_depends_only_on_seed_scenario_and_index():
    def instance(path, point, *more):
        return facbench(
            "sample", path, "--scenario", "s", "--point", point, "--index", 31, *more
        ).stdout

    alone = config("alone.yaml", scenarios=[scenario(9)])
    crowded = config(
        "crowded.yaml",
        samples=9,
        mechanisms=["optimal"],
        scenarios=[scenario(9, name="other"), scenario([4, 9], [6, 4])],
    )
    assert instance(alone, 0) == instance(crowded, 3) != instance(crowded, 2)
    assert instance(alone, 0, "--seed", 2**32 + 1) != instance(alone, 0)


def test_a_seed_gives_the_released_instances():
    number = re.compile(r"-?\d[\d.e+-]*")
    for pinned in (STORED / "streams.txt").read_text().split("## ")[1:]:
        name, wanted = pinned.split("\n", 1)
        found = facbench(
            "sample", STORED / "streams.yaml", "--scenario", name, "--index", 12345
        ).stdout
        assert number.sub("", found) == number.sub("", wanted)
        # These agents come through GSL and libm, which fuse multiply-adds on processors like arm64.
        slack = 4e-12 if name in ("by-class", "mixture", "empirical", "around") else 0
        assert found.split("\n")[0] == wanted.split("\n")[0]  # the sites
        assert list(map(float, number.findall(found))) == pytest.approx(
            list(map(float, number.findall(wanted))), rel=slack, abs=slack
        )


@pytest.mark.parametrize("agents, samples", [(9, 300), (120_000, 2)])
def test_worst_index_leads_to_the_worst_instance(agents, samples):
    path = config(
        samples=samples, mechanisms=["zhao-leftmost"], variants="max", scenarios=[scenario(agents)]
    )
    for row in rows(run(path) / "summary.csv"):
        instance = facbench("sample", "out/run.yaml", "--index", row["worst_index"]).stdout
        found = evaluate(
            "-",
            "-m",
            "zhao-leftmost",
            "--variant",
            "max",
            "--objective",
            row["objective"],
            input=instance,
        )
        assert found[0]["ratio"] == row["max"]


def test_run_yaml_repeats_the_run_from_a_moved_folder():
    shutil.copytree(STORED.parent / "cases", "cases")
    shutil.copytree(STORED, "stored")
    run("stored/streams.yaml", "--samples", 40, "--seed", 5).rename("moved")
    shutil.rmtree("stored")
    shutil.rmtree("cases")
    assert snapshot(run("moved/run.yaml", out="again"), "*.csv") == snapshot("moved", "*.csv")
    text = Path("moved/run.yaml").read_text()
    assert all(
        part in text
        for part in ("format: 2\n", "gsl: ", "seed: 5\n", "file: towns.csv", "digest: ")
    )


def test_noise_free_scenario_repeats_its_instance():
    path = config(scenarios=[{"around": str(CASES / "example-2-3.yaml"), "noise": [0, 0.1]}])
    summary = rows(run(path) / "summary.csv")
    assert float(summary[0]["mean"]) == pytest.approx(10.9009, abs=1e-4) and summary[0]["sd"] == "0"
    assert float(summary[8]["mean"]) < 2


def test_trends_fit_the_means():
    out = run(config(scenarios=[scenario([5, 10, 20, 40])]))
    means = [float(row["mean"]) for row in rows(out / "summary.csv")[::8]]
    x, y = [math.log(n) for n in (5, 10, 20, 40)], [math.log(mean - 1) for mean in means]
    trend = rows(out / "trends.csv")[0]
    assert float(trend["exponent"]) == pytest.approx(statistics.linear_regression(x, y).slope)
    assert float(trend["r_squared"]) == pytest.approx(statistics.correlation(x, y) ** 2)


def test_an_exceeded_bound_is_a_finding_that_names_its_instance():
    path = config(mechanisms=[odd_plugin("leftmost", claim=1.5)])
    text = facbench("run", path, "--trust", "--no-render", "-q", "--out", "o ut", status=1).stdout
    assert "Claimed bound exceeded" in text and Path("o ut/summary.csv").exists()
    command = next(line for line in text.split("\n") if "facbench sample" in line)
    shown = subprocess.run(
        command,
        shell=True,
        capture_output=True,
        text=True,
        check=False,
        env={**os.environ, "PATH": f"{FACBENCH.parent}:{os.environ['PATH']}"},
    )
    assert shown.returncode == 1 and "exceeded" in shown.stdout


@pytest.mark.parametrize("limits, status", [({"mean": 2, "max": 11}, 0), ({"p99": 1.01}, 1)])
def test_expectations(limits, status):
    path = config(expect=[{"mechanism": "conditional-median", "variant": "max", **limits}])
    text = facbench("run", path, "--no-render", status=status).stdout
    assert text.count("Expectation failed") == 2 * status


def test_the_progress_bar_shows_on_a_terminal():
    reader, terminal = pty.openpty()
    with subprocess.Popen(
        [FACBENCH, "run", config(samples=10**12), "--no-render"], stderr=terminal
    ) as child:
        os.close(terminal)
        assert re.search(rb"\[#* *\] +\d+%  \d+:\d\d:\d\d left", os.read(reader, 1000))
        child.kill()
    os.close(reader)


def test_a_name_cannot_lead_out_of_results():
    facbench("run", config(name="../../up"), "--no-render")
    assert [path.name for path in Path("results").iterdir()] == ["_._.._up"]
    assert "from 0 to 0" in refusal("sample", "config.yaml", "--index", 0, "--point", 1)


def test_infinite_ratios_fail_a_limit_on_the_mean_and_count_as_worse():
    lone = scenario(1, 3, {"distribution": "integer", "min": 0, "max": 2}, approvals={"f1": 1})
    path = config(
        mechanisms=["optimal", odd_plugin("leftmost") + ",label=M"],
        scenarios=[lone],
        expect={"mean": 5},
    )
    text = facbench("run", path, "--trust", "--no-render", status=1).stdout
    assert "M has mean ratio inf" in text and "M is significantly worse" in text


def test_grid_sites_are_the_decimals_that_one_would_type():
    grid = {**scenario(), "candidates": {"count": 20, "grid": {"min": -0.5, "max": 3.3}}}
    sites = facbench("sample", config(scenarios=[grid]), "--index", 0).stdout.split("\n")[0]
    assert sites == f"candidates: {[round(0.2 * i - 0.5, 1) for i in range(20)]}"


def test_a_result_around_a_very_large_instance_opens_again():
    Path("big.yaml").write_text(
        f"candidates: [0, 1]\nagents: {{approves: f1, positions: {list(range(410_000))}}}"
    )
    out = run(config(samples=1, scenarios=[{"around": "big.yaml"}]))
    assert "No regression" in facbench("compare", out, out).stdout
