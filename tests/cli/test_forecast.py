"""What check and run say about configs that will be slow."""
import json
import random
import re
import select
import subprocess

import pytest

from harness import FACBENCH, config, facbench, refusal, scenario, write


def on_sites(sites, objective, samples=1):
    return config(facilities=8, mechanisms=["median"], variants=["sum"], objectives=[objective],
                  samples=samples, scenarios=[scenario(20, sites)])


def anywhere(mechanism, agents):
    people = {"count": agents, "positions": "uniform", "approvals": {"both": 1}}
    return config(placement="anywhere", mechanisms=[mechanism], variants=["min"], samples=10**5,
                  scenarios=[{"agents": people}])


@pytest.mark.parametrize("objective, why", [("max", "subset-sum"), ("top-3", "every layout")])
def test_check_names_the_slow_measure(objective, why):
    said = facbench("check", on_sites(200, objective)).stdout
    assert re.search(f"slow: .* 200 sites .* {objective} cost in the sum variant .*{why}", said,
                     re.DOTALL)


def test_check_is_silent_about_a_quick_config():
    assert "slow" not in facbench("check", on_sites(200, "social", 1000)).stdout


def test_check_counts_a_large_lottery():
    def megabytes(text):
        return int(re.search(r"about (\d+) MB of memory", text)[1])

    large = facbench("check", anywhere("proportional", 1000)).stdout
    small = facbench("check", anywhere("two-extremes", 1000)).stdout
    assert "proportional answers with a lottery of up to 1,000,000 layouts" in large
    assert megabytes(large) > megabytes(small) + 100


def test_run_tells_of_a_slow_instance_before_it_starts():
    command = [FACBENCH, "run", on_sites(200, "top-3"), "--out", "out"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert select.select([process.stderr], [], [], 60)[0]
            assert "trying every layout" in process.stderr.readline()
        finally:
            process.kill()


def first_notice(*arguments):
    command = [FACBENCH, *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert select.select([process.stderr], [], [], 60)[0]
            return process.stderr.readline()
        finally:
            process.kill()


def test_eval_tells_of_a_slow_instance():
    sites = [index ** 1.5 for index in range(300)]
    agents = {"positions": list(range(20))}
    write("i.yaml", json.dumps({"facilities": 8, "candidates": sites, "agents": agents}))
    assert "subset-sum" in first_notice("eval", "i.yaml")


@pytest.mark.parametrize(
    "command",
    [
        ["run", "config.yaml", "--samples", 1e13],
        ["survey", "config.yaml", "--samples", 1e13],
        ["worst", "-m", "median", "--agents", 3, "--effort", 1e5],
        ["audit", "-m", "median", "--effort", 1e5],
        ["lower-bound", "--effort", 1e5],
        ["prove", "-m", "wide-median", "--agents", 90],
    ],
    ids=lambda command: command[0],
)
def test_every_command_warns_of_long_work(command):
    config()
    assert re.search("will take roughly|can take minutes", first_notice(*command))


@pytest.mark.parametrize("command", ["check", "run"])
def test_a_lottery_past_the_limit_is_refused_at_once(command):
    assert "above the limit" in refusal(command, anywhere("proportional", 3200))


def test_a_lottery_counts_different_positions():
    head = "placement: anywhere\nagents: "
    write("few.yaml", head + "{positions: [0, 1], count: 5000, approves: both}")
    write("many.yaml", head + f"{{positions: {list(range(3200))}, approves: both}}")
    facbench("eval", "few.yaml", "-m", "proportional")
    assert "above the limit" in refusal("eval", "many.yaml", "-m", "proportional")


def crossing_planes(count, relation):
    chance = random.Random(1)
    term = "{} * (size({}) - {})"
    return [
        " + ".join(term.format(chance.randint(-999, 999), name, chance.randint(9000, 9999))
                   for name in ("only_f1", "only_f2", "both")) + f" {relation} 0"
        for _ in range(count)
    ]


def test_a_rule_of_many_regions_is_read_or_refused_in_few_steps():
    place = {"place": ["all near median(everyone)"]}
    cases = [{"if": " and ".join(crossing_planes(32, "!=")), **place}, place]
    facbench("check", write("rule.yaml", json.dumps({"cases": cases})))
    tests = [*crossing_planes(30, "=="), "size(both) > 0", "size(both) <= 0"]
    write("rule.yaml", json.dumps({"cases": [{"if": test, **place} for test in tests]}))
    assert "too many regions" in refusal("check", "rule.yaml")


@pytest.mark.parametrize("option", ["--coalition", "--lie"])
def test_an_option_of_another_command_is_named_as_such(option):
    assert "it is an option of 'audit'" in refusal("worst", "-m", "median", option, 2)
