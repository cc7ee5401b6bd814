"""Other numbers of facilities, other placements and the min variant, through every command."""
import json
import signal
import sys
from collections import defaultdict
from pathlib import Path
from statistics import fmean

import pytest

from harness import (
    BUILD,
    CASES,
    config,
    evaluate,
    facbench,
    refusal,
    rows,
    run,
    scenario,
    snapshot,
    write,
)
from test_shards import interrupt, shards

EXPECTED = rows(CASES / "models/expected.csv")
MODELS = [
    (1, "distinct"),
    (1, "anywhere"),
    (2, "shared"),
    (2, "anywhere"),
    (3, "distinct"),
    (4, "anywhere"),
    (8, "shared"),
]
SERIES = ("scenario", "point", "mechanism", "variant", "objective")
FIRST_PLUGIN = f"plugin:path={BUILD / 'tests/stored/plugin-1.so'}"
SECOND_PLUGIN = f"plugin:path={BUILD / 'tests/stored/plugin-2.so'}"


def model_config(facilities, placement, agents=(9, 12), **keys):
    drawn = scenario(list(agents), 9)
    if placement == "anywhere":
        del drawn["candidates"]
    usual = {
        "samples": 60,
        "mechanisms": ["median", "percentile", "random-dictator"],
        "variants": ["max", "sum", "min"],
        "scenarios": [drawn],
        "output": {"samples": True},
    }
    return config(facilities=facilities, placement=placement, **{**usual, **keys})


def instance(facilities, placement, **keys):
    agents = {"positions": [0, 1, 7], **({"approves": "both"} if facilities == 2 else {})}
    sites = {} if placement == "anywhere" else {"candidates": [0, 2, 3, 6]}
    model = {"facilities": facilities, "placement": placement}
    return write("instance.yaml", json.dumps({**model, **sites, "agents": [agents], **keys}))


def program(reply):
    """Gives this reply to every request, and keeps the last request."""
    write(
        "fixed.py",
        "import sys\nfor line in sys.stdin:\n"
        "    with open('request.json', 'w') as kept:\n        kept.write(line)\n"
        f"    print({reply!r}, flush=True)\n",
    )
    return f"command:run={sys.executable} fixed.py"


@pytest.mark.parametrize("case", sorted({row["case"] for row in EXPECTED}))
def test_eval_matches_the_exact_answers(case):
    wanted = [row for row in EXPECTED if row["case"] == case]
    options = [
        f"--{key}={value}"
        for key in SERIES[2:]
        for value in dict.fromkeys(row[key] for row in wanted)
    ]
    found = evaluate(CASES / f"models/{case}.yaml", *options)
    found = {tuple(row[key] for key in SERIES[2:]): row for row in found}
    for theirs in wanted:
        ours = found[tuple(theirs[key] for key in SERIES[2:])]
        for column in ("cost", "optimum", "ratio"):
            assert float(ours[column]) == pytest.approx(float(theirs[column]), rel=1e-9, abs=0)


@pytest.mark.parametrize("model", MODELS, ids=str)
def test_shards_merge_into_the_whole_run(model):
    path = model_config(*model)
    facbench("merge", *shards(path, 3), "--out", "merged", "--no-render")
    assert snapshot("merged") == snapshot(run(path, "--threads", 2))
    facbench("compare", "merged", run("out/run.yaml", out="again"), "--tolerance", 0)


@pytest.mark.parametrize("model", [(3, "shared"), (2, "anywhere")], ids=str)
def test_a_resumed_run_ends_with_the_same_bytes(model):
    path = model_config(*model, agents=range(2, 22), samples=640, variants="min")
    interrupt(path, signal.SIGTERM)
    assert snapshot(run(path, "--resume")) == snapshot(run(path, out="unbroken"))


@pytest.mark.parametrize("model", MODELS + [(2, "distinct")], ids=str)
def test_samples_replay_in_eval_and_average_to_the_costs(model):
    samples = rows(run(model_config(*model)) / "samples.csv")
    assert list(samples[0])[6:-3] == [f"f{i + 1}" for i in range(model[0])]
    drawn = facbench("sample", "out/run.yaml", "--point", 1, "--index", 7).stdout
    options = "-mmedian", "-mpercentile", "-mrandom-dictator", "--variant=max,sum,min"
    replayed = evaluate("-", *options, input=drawn)
    stored = [row for row in samples if (row["point"], row["index"]) == ("1", "7")]
    assert sorted(list(row.values())[3:] for row in stored) == sorted(
        list(row.values()) for row in replayed
    )
    by_series = defaultdict(list)
    for row in samples:
        by_series[tuple(row[key] for key in SERIES)].append(row)
    for row in rows("out/costs.csv"):
        series = by_series.pop(tuple(row[key] for key in SERIES))
        cost, optimum = (fmean(float(one[key]) for one in series) for key in ("cost", "optimum"))
        found = [float(row[key]) for key in ("mean_cost", "mean_optimum", "ratio_of_means")]
        assert found == pytest.approx([cost, optimum, cost / optimum], rel=1e-12)
    assert not by_series


@pytest.mark.parametrize("facilities, mean", [(1, 1), (2, 5 / 12)])
def test_the_mean_costs_of_percentile_are_those_of_order_statistics(facilities, mean):
    agents = {"count": 5, "positions": "uniform", "approvals": {"both": 1}}
    path = model_config(
        facilities,
        "anywhere",
        samples=200_000,
        mechanisms="percentile",
        variants="min",
        objectives="social",
        scenarios={"agents": agents},
        output={},
    )
    (row,) = rows(run(path) / "costs.csv")
    assert float(row["mean_cost"]) == pytest.approx(mean, abs=0.003)  # four standard errors


@pytest.mark.parametrize(
    "model, name",
    [
        ((1, "anywhere"), "one facility anywhere"),
        ((2, "shared"), "two facilities on shared sites"),
        ((8, "distinct"), "eight facilities on distinct sites"),
    ],
)
def test_plot_draws_the_stored_run_and_everything_names_the_model(model, name):
    path = model_config(*model, mechanisms="percentile", variants="min", output={"formats": "svg"})
    assert name in facbench("run", path, "--out", "out").stdout
    data = snapshot("out", "plots/*.dat")
    assert "warning" not in facbench("plot", "out").stderr
    assert snapshot("out", "plots/*.dat") == data
    for file in ("table.tex", "report.html", "plots/percentile_worst.svg"):
        assert name in Path("out", file).read_text()
    facilities = data["plots/percentile_worst.dat"].decode().split("\n\n\n")[1].splitlines()[1:]
    (worst,) = rows("out/worst.csv")
    assert [float(line.split()[0]) for line in facilities[: model[0]]] == pytest.approx(
        [float(worst[f"f{i + 1}"]) for i in range(model[0])]
    )


@pytest.mark.parametrize(
    "model, reply, keys, cost",
    [
        ((2, "distinct"), "[0,3]", {}, 2),
        ((1, "distinct"), "[1]", {"facilities": 1}, 8),
        ((1, "distinct"), "[[0,0.5],[3,0.5]]", {"facilities": 1}, 10),
        ((2, "shared"), "[1,1]", {"placement": "shared"}, 8),
        ((3, "distinct"), "[3,0,1]", {"facilities": 3}, 2),
        ((2, "anywhere"), "[0.5,7.25]", {"placement": "anywhere"}, 1.25),
        ((1, "anywhere"), "[[-1,0.25],[1,0.75]]", {"facilities": 1, "placement": "anywhere"}, 8),
    ],
)
def test_a_program_is_told_the_model_and_answers_in_it(model, reply, keys, cost):
    (row,) = evaluate(instance(*model), "-m", program(reply), "--variant=min", "--objective=social")
    assert float(row["cost"]) == cost
    sites = [] if model[1] == "anywhere" else [0, 2, 3, 6]
    usual = {"candidates": sites, "f1": [], "f2": [], "both": [0, 1, 7]}
    assert json.loads(Path("request.json").read_text()) == {**usual, **keys}


@pytest.mark.parametrize(
    "model, reply, message",
    [
        ((3, "distinct"), "[0,1]", "neither [f1,f2,f3] nor"),
        ((3, "distinct"), "[0,1,0]", "on the same site"),
        ((1, "distinct"), "[0,1]", "neither [f1] nor"),
        ((2, "shared"), "[0,0.5]", "whole site indices"),
        ((2, "shared"), "[0,4]", "from 0 to 3"),
        ((1, "anywhere"), "[1e300]", "positions lie within"),
        ((1, "anywhere"), "[[1,0.5]]", "sum to 0.5"),
    ],
)
def test_a_reply_that_the_model_forbids_is_a_failure(model, reply, message):
    assert message in refusal("eval", instance(*model), "-m", program(reply), status=3)


@pytest.mark.parametrize("model", [(1, "anywhere"), (2, "shared"), (3, "distinct")], ids=str)
def test_a_plugin_decides_the_models_that_it_serves(model):
    run(model_config(*model, mechanisms=["leftmost", SECOND_PLUGIN]), "--trust")
    assert {row["ties"] for row in rows("out/pairs.csv")} == {"60"}


def test_a_plugins_claim_counts_in_its_own_model_alone():
    facbench("eval", instance(3, "shared"), "-m", SECOND_PLUGIN, "--variant=min", status=1)
    facbench("eval", instance(3, "shared"), "-m", SECOND_PLUGIN, "--variant=max")
    facbench("eval", instance(3, "distinct"), "-m", SECOND_PLUGIN, "--variant=min")


def test_the_first_releases_plugin_works_on_shared_sites():
    path = model_config(2, "shared", mechanisms=["conditional-median", FIRST_PLUGIN])
    assert {row["ties"] for row in rows(run(path, "--trust") / "pairs.csv")} == {"60"}


@pytest.mark.parametrize(
    "mechanism, model, name",
    [
        (FIRST_PLUGIN, (2, "anywhere"), "two facilities anywhere"),
        (FIRST_PLUGIN, (1, "distinct"), "one facility on sites"),
        (SECOND_PLUGIN, (4, "shared"), "four facilities on shared sites"),
        ("conditional-median", (3, "distinct"), "three facilities on distinct sites"),
        ("left-right-middle", (2, "anywhere"), "two facilities anywhere"),
        ("spike", (1, "anywhere"), "one facility anywhere"),
        ("two-extremes", (1, "shared"), "one facility on sites"),
        ("proportional", (2, "shared"), "two facilities on shared sites"),
    ],
)
def test_a_mechanism_is_refused_by_name_outside_its_models(mechanism, model, name):
    path = model_config(*model, mechanisms=mechanism)
    for command in (
        ["eval", instance(*model), "-m", mechanism],
        ["check", path, "--trust"],
        ["run", path, "--trust", "--out", "out"],
    ):
        message = refusal(*command)
        assert f"does not apply to {name}" in message and mechanism[:6] in message
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "model, keys, message",
    [
        ((0, "shared"), {}, "from 1 to 8"),
        ((9, "shared"), {}, "from 1 to 8"),
        ((2, "anywere"), {}, "anywhere"),
        ((2, "anywhere"), {"scenarios": scenario()}, "there are no candidates"),
        ((5, "distinct"), {"scenarios": scenario()}, "5"),
        ((3, "shared"), {"scenarios": scenario(approvals={"f1": 1})}, "approved separately"),
        ((1, "shared"), {"scenarios": scenario(positions_of={"f2": "normal"})}, "separately"),
        ((3, "shared"), {"scenarios": {"around": str(CASES / "mixed-1.yaml")}}, "two facilities"),
    ],
)
def test_a_senseless_config_is_refused_at_its_place(model, keys, message):
    found = refusal("check", model_config(*model, **keys))
    assert found.startswith("config.yaml:") and message in found.split(" ", 1)[1]


@pytest.mark.parametrize(
    "model, keys, message",
    [
        ((5, "distinct"), {}, "five facilities need at least five sites"),
        ((1, "anywhere"), {"candidates": [1]}, "there are no candidates"),
        ((3, "shared"), {"agents": {"position": 1, "approves": "f1"}}, "approved separately"),
    ],
)
def test_a_senseless_instance_is_refused_at_its_place(model, keys, message):
    found = refusal("eval", instance(*model, **keys))
    assert found.startswith("instance.yaml:") and message in found


def test_survey_needs_approvals():
    assert "nobody has an approval" in refusal("survey", model_config(3, "shared"))


def test_runs_of_different_models_do_not_mix():
    for number, placement in enumerate(["distinct", "shared"], 1):
        run(model_config(3, placement), out=placement)
        run(model_config(3, placement), "--shard", f"{number}/2", out=f"shard-{number}")
    assert "on shared sites" in refusal("compare", "distinct", "shared")
    assert "placement" in refusal("merge", "shard-1", "shard-2", "--out", "merged")


def test_a_measure_without_an_exact_method_is_refused_by_name():
    message = "top-2 cost in the min variant with three facilities anywhere"
    assert message in refusal("check", model_config(3, "anywhere", objectives="top-2"))
    assert message in refusal("eval", instance(3, "anywhere"), "--variant=min", "--objective=top-2")
