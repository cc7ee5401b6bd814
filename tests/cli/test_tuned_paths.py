"""Tuned code gives the results of the code that it stands in for."""
import pytest

from harness import config, facbench, rows, run, snapshot

POSITIONS = {
    "uniform": "uniform",
    "signed": {"distribution": "normal", "mean": -0.1, "sd": 3},
    "tied": {"distribution": "integer", "min": -2, "max": 3},
    "far": {"distribution": "uniform", "min": 1e12, "max": 1e12 + 1},
}


def measured(name, scenarios, mechanisms, env=None, **model):
    path = config(
        f"{name}.yaml",
        samples=45,
        placement="anywhere",
        mechanisms=mechanisms,
        scenarios=scenarios,
        output={"samples": True},
        **model,
    )
    run(path, out=name, env=env)
    return rows(f"{name}/samples.csv")


def scenarios(counts, **more):
    return [
        {"name": name, "agents": {"count": counts, "positions": positions, **more}}
        for name, positions in POSITIONS.items()
    ]


@pytest.mark.parametrize("path", ["", "portable"])
def test_one_facility_in_lanes(path):
    drawn = scenarios([1, 2, 3, 8, 17, 64, 100, 129])
    env = {"FACBENCH_CPU": path} if path else None
    tuned = measured("tuned", drawn, ["median", "leftmost"], env, facilities=1)
    # A lottery among the mechanisms sends the whole run down the plain path.
    plain = measured("plain", drawn, ["median", "leftmost", "left-right-middle"], facilities=1)
    assert len(tuned) > 10000
    assert tuned == [row for row in plain if row["mechanism"] != "left-right-middle"]


@pytest.mark.parametrize("facilities", [3, 4, 8])
def test_runs_in_doubles(facilities):
    model = {"facilities": facilities, "variants": ["min"], "objectives": ["social"]}
    counts = [2, 9, 30, 100]
    tuned = measured("tuned", scenarios(counts), ["percentile"], **model)
    # Weights are left to the program in double-doubles.
    ones = {"distribution": "integer", "min": 1, "max": 1}
    plain = measured("plain", scenarios(counts, weights=ones), ["percentile"], **model)
    assert len(tuned) == 720
    assert [float(row["optimum"]) for row in tuned] == pytest.approx(
        [float(row["optimum"]) for row in plain], rel=1e-14, abs=0
    )


@pytest.mark.parametrize("ending", ["svg", "png", "tex"])
def test_a_figure_is_the_same_whichever_others_its_gnuplot_drew(ending):
    path = config(variants=["max"], objectives=["social"], output={"formats": [ending]})
    for threads in (1, 3):
        facbench("run", path, "--threads", threads, "--out", threads)
    figures = snapshot("1", f"plots/*.{ending}")
    assert len(figures) > 3
    assert figures == snapshot("3", f"plots/*.{ending}")
