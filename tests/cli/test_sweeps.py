"""Lists and ranges for a mechanism's parameters, paired lists, and a user's own bound."""
import sys
from pathlib import Path

import pytest
from harness import config, facbench, odd_plugin, refusal, rows, run, scenario, write

ONE_MEASURE = {"variants": ["max"], "objectives": ["social"]}
FIXED_SITE = """import sys
for line in sys.stdin:
    print([int(sys.argv[1]), 3], flush=True)
"""


def summary(*options, **keys):
    return rows(run(config(**ONE_MEASURE, **keys), *options) / "summary.csv")


def quantile(**keys):
    return [{"name": "conditional-quantile", **keys}]


def labels(mechanisms):
    return [row["mechanism"] for row in summary(mechanisms=mechanisms)]


def test_a_list_is_the_mechanisms_one_by_one():
    swept = summary(mechanisms=quantile(threshold=[0.5, 1], quantile=[0.25, 0.5]))
    listed = summary(mechanisms=[
        f"conditional-quantile:threshold={t},quantile={q}" for t in (0.5, 1) for q in (0.25, 0.5)])
    assert swept == listed and len({row["mean"] for row in swept}) == 4


@pytest.mark.parametrize("sweep, values", [
    ({"from": 0.4, "to": 0.8, "step": 0.1}, "0.4 0.5 0.6 0.7 0.8"),
    ({"from": 0.3, "to": 0.05, "step": -0.1}, "0.3 0.2 0.1"),
    ({"from": 0.1, "to": 0.7, "count": 3}, "0.1 0.4 0.7"),
    ({"from": 0.1, "to": 10, "count": 5, "log": True}, "0.1 0.316228 1 3.16228 10"),
])
def test_a_range_gives_decimals_as_typed(sweep, values):
    assert labels(quantile(label="Q", threshold=sweep)) == [
        f"Q:threshold={value}" for value in values.split()]


def test_a_range_of_counts_is_rounded():
    counts = {"from": 10, "to": 1000, "count": 5, "log": True}
    found = summary(mechanisms=["median"], scenarios=[scenario(agents=counts)])
    assert [row["agents"] for row in found] == ["10", "32", "100", "316", "1000"]


@pytest.mark.parametrize("sweep, message", [
    ({"from": 1, "to": 2}, "either 'step' or 'count'"),
    ({"from": 1, "to": 2, "step": 0}, "does not lead"),
    ({"from": 1, "to": 2, "step": -1}, "does not lead"),
    ({"from": 0, "to": 2, "count": 3, "log": True}, "ends above 0"),
    ({"from": 1, "to": 200, "step": 1}, "limit of 100 mechanisms"),
    ([], "value"),
    ([1, 1], "duplicate label"),
    ([1, -1], "above 0"),
])
def test_a_bad_sweep_is_refused_with_its_place(sweep, message):
    error = refusal("check", config(mechanisms=quantile(threshold=sweep)))
    assert error.startswith("config.yaml:") and message in error


def test_a_program_gets_the_value_in_its_words():
    write("fixed.py", FIXED_SITE)
    program = {"name": "command", "run": [sys.executable, "fixed.py", "{site}"], "label": "Fixed"}
    swept = summary("--trust", mechanisms=[{**program, "site": [0, 2]}])
    assert [row["mechanism"] for row in swept] == ["Fixed:site=0", "Fixed:site=2"]
    assert swept[0]["mean"] != swept[1]["mean"]
    assert rows(run("out/run.yaml", "--trust", out="again") / "summary.csv") == swept


def paired(agents, sites, together=("candidates.count", "agents.count")):
    return [{**scenario(agents=agents, sites=sites), "together": together}]


def test_together_pairs_lists_and_keeps_the_instances():
    keys = {"mechanisms": ["median"], **ONE_MEASURE}
    crossed = run(config(scenarios=[scenario([5, 9, 20], [2, 3, 4])], **keys), out="crossed")
    together = run(config(scenarios=paired([5, 9, 20], [2, 3, 4]), **keys))
    means = [row["mean"] for row in rows(together / "summary.csv")]
    assert means == [row["mean"] for row in rows(crossed / "summary.csv")][::4]
    again = run(together / "run.yaml", out="again")
    assert rows(again / "summary.csv") == rows(together / "summary.csv")
    facbench("compare", together, again)


def test_together_needs_swept_keys_of_one_length():
    assert "give both as many" in refusal("check", config(scenarios=paired([5, 9], [2, 3, 4])))
    wrong = paired([5, 9], [2, 3], ["agents.count", "candidate.count"])
    assert "candidates.count" in refusal("check", config(scenarios=wrong))


@pytest.mark.parametrize("name", ["wide-median", odd_plugin("leftmost")])
def test_a_bound_in_a_config_is_a_finding_when_exceeded(name):
    run(config(mechanisms=[{"name": name, "bound": 1e6}]), "--trust")
    run(config(mechanisms=[{"name": name, "bound": 1.01}]), "--trust", status=1)
    run(config(mechanisms=[name], bound=1.01), "--trust", status=1)
    run("out/run.yaml", "--trust", out="again", status=1)


def test_a_tex_label_takes_the_value_and_must_end_where_it_is_put():
    run(config(mechanisms=quantile(threshold=[0.5, 1], tex_label="$t = {threshold}$")))
    assert "$t = 0.5$" in Path("out/run.yaml").read_text()
    for label in "$t", "a}{", "50%", "\\input{x}", "a\\":
        assert "cannot stand" in refusal("check", config(mechanisms=quantile(tex_label=label)))
