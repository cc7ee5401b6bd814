"""Tuned code gives the results of the code that it stands in for."""
import pytest

from harness import config, evaluate, facbench, rows, run, scenario, snapshot, write

POSITIONS = {
    "uniform": "uniform",
    "signed": {"distribution": "normal", "mean": -0.1, "sd": 3},
    "tied": {"distribution": "integer", "min": -2, "max": 3},
    "far": {"distribution": "uniform", "min": 1e12, "max": 1e12 + 1},
}
WEIGHTS = {
    "none": {},
    "uniform": {"weights": {"distribution": "uniform", "min": 1, "max": 9}},
    "whole": {"weights": {"distribution": "integer", "min": 1, "max": 2}},
    "tenths": {"weights": {"distribution": "uniform", "min": 0.1, "max": 0.1}},
    "wide": {"weights": {"distribution": "lognormal", "sigma": 6}},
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


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("path", ["", "portable"])
def test_one_facility_in_lanes(path, weights):
    drawn = scenarios([1, 2, 3, 8, 17, 64, 100, 129], **WEIGHTS[weights])
    env = {"FACBENCH_CPU": path} if path else None
    write("last.yaml", "cases: [{place: [f1 near rightmost(everyone)]}]")
    rules = ["median", "leftmost", "last.yaml"]
    tuned = measured("tuned", drawn, rules, env, facilities=1)
    # A lottery among the mechanisms sends the whole run down the plain path.
    plain = measured("plain", drawn, [*rules, "left-right-middle"], facilities=1)
    assert len(tuned) > 10000
    assert tuned == [row for row in plain if row["mechanism"] != "left-right-middle"]


@pytest.mark.parametrize(
    "weights", [*list(WEIGHTS.values())[1:], {"weights": {"each": [5, 1] * 4}}]
)
def test_weighted_pairs_in_lanes_are_what_sample_and_eval_give(weights):
    drawn = [{"agents": {"count": 8, "positions": "uniform", **weights},
              "candidates": {"count": 6, "positions": "uniform"}}]
    path = config(samples=20, mechanisms=["wide-median"], scenarios=drawn, output={"samples": True})
    tuned = rows(run(path) / "samples.csv")
    for index in (0, 7, 19):
        drawn_alone = write("one.yaml", facbench("sample", path, "--index", index).stdout)
        assert [(row["cost"], row["optimum"]) for row in tuned if row["index"] == str(index)] == [
            (row["cost"], row["optimum"]) for row in evaluate(drawn_alone, "-m", "wide-median")
        ]


def test_few_facilities_on_few_sites_of_the_plane():
    own = [{"name": "total", "minimise": "sum(cost)"}, {"name": "most", "minimise": "max(cost)"}]
    path = config(
        space="plane", facilities=3, variants=["min"], objectives=["social", "max", *own],
        samples=1500, mechanisms=["percentile"], output={"samples": True},
        scenarios=[scenario(agents=12, sites=12)],
    )
    optima = [float(row["optimum"]) for row in rows(run(path) / "samples.csv")]
    assert len(optima) == 6000
    assert optima[0::4] + optima[1::4] == pytest.approx(optima[2::4] + optima[3::4], rel=1e-12)


@pytest.mark.parametrize("ending", ["svg", "png", "tex"])
def test_a_figure_is_the_same_whichever_others_its_gnuplot_drew(ending):
    path = config(variants=["max"], objectives=["social"], output={"formats": [ending]})
    for threads in (1, 3):
        facbench("run", path, "--threads", threads, "--out", threads)
    figures = snapshot("1", f"plots/*.{ending}")
    assert len(figures) > 3
    assert figures == snapshot("3", f"plots/*.{ending}")
