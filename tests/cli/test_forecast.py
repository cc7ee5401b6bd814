"""What check and run say about configs that will be slow."""
import re
import select
import subprocess

import pytest

from harness import FACBENCH, config, facbench, scenario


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
