"""The plane, the globe, the circle and graphs from Python."""
import inspect
import pickle

import pandas
import pytest

import facbench as fb
from harness import ROOT, evaluate, write

PLANE = {"space": "plane", "facilities": 1, "placement": "anywhere"}
EDGES = pandas.DataFrame({"from": ["b", "a"], "to": ["a", "c"], "km": [2.5, 1]})


def medoid(instance):
    best = min(instance.agents, key=lambda a: sum(instance.distance(a, b) for b in instance.agents))
    return instance.place(*[best] * instance.facilities)


@pytest.mark.parametrize("keys", [
    {**PLANE, "both": [(3, 1), (0, 4), (0, 2)], "weights": [1, 2, 3], "prediction": [(1, 1)]},
    {"space": "globe", "sites": [(60, 10), (-5, 170)], "f1": [(1, 2)], "names": {(1, 2): "A"}},
    {"space": "circle", "sites": [0.5, 0], "f2": [0.9], "lies": [fb.Lie(0.9, "f2", 1, 0.1, "f1")]},
    {"space": {"graph": EDGES}, "both": "nodes", "lies": [fb.Lie("a", "both", 1, "c", "both")]},
])
def test_an_instance_survives_yaml_and_pickle(keys):
    instance = fb.Instance(**keys)
    assert fb.Instance.from_yaml(instance.to_yaml()) == instance
    assert pickle.loads(pickle.dumps(instance)) == instance
    assert fb.evaluate(instance, "optimal").ratio == 1 and "<table>" in instance._repr_html_()


def test_helpers_know_the_space():
    plane = fb.Instance(**PLANE, both=[(3, 1), (0, 4), (0, 2)], weights=[5, 2, 1])
    assert plane.both == [(0, 2), (0, 4), (3, 1)] and plane.weights["both"] == [1, 2, 5]
    assert fb.median(plane.agents) == (0, 2) and plane.quantile(0.5) == (3, 1)
    assert plane.distance((0, 0), (3, 4)) == 5 and plane.place((1, 2)) == ((1, 2),)
    graph = fb.Instance(space={"graph": EDGES}, both=["c", "b"])
    assert graph.sites == ["b", "a", "c"] and graph.agents == ["b", "c"]
    assert graph.distance("b", "c") == 3.5 and graph.nearest_site("c", taken=2) == 1
    with pytest.raises(fb.InputError, match="no node"):
        graph.distance("b", "z")
    with pytest.raises(fb.InputError, match="a pair"):
        fb.Instance(**PLANE, both=[1, 2])


@pytest.mark.parametrize("answer", [
    lambda point: point, lambda point: [point], lambda point: [(point, 0.25), (point, 0.75)],
])
def test_a_function_answers_with_pairs(answer):
    config = {**PLANE, "scenarios": [{"agents": {"count": 6, "positions": "normal"}}]}
    mine = fb.Mechanism(lambda instance: answer(fb.median(instance.agents)), label="mine")
    means = fb.run(config, ["median", mine], samples=50).summary.groupby("mechanism")["mean"].sum()
    assert means["mine"] == pytest.approx(means["median"])


def test_a_function_is_searched_and_served_on_a_graph():
    space = {"graph": ROOT / "configs" / "roads.csv"}
    found = fb.worst(medoid, agents=4, space=space, facilities=1, objective="max", effort=0.02)
    assert 1 < found.ratio <= 3
    write("w.yaml", found.instance.to_yaml())
    write("own.py", "import facbench as fb\n" + inspect.getsource(medoid))
    served = evaluate("w.yaml", "-m", "python:own.py:medoid", "--objective", "max")[0]
    assert float(served["ratio"]) == pytest.approx(float(found.ratio))


def test_a_table_gives_towns_and_a_map():
    towns = pandas.read_csv(ROOT / "configs" / "islands.csv")
    agents = {"file": towns, "column": ["latitude", "longitude"], "weight": "residents"}
    keys = {"space": "globe", "facilities": 2, "candidates": towns[["latitude", "longitude"]]}
    keys["agents"] = {**agents, "name": "town", "approves": "both"}
    fb.evaluate(keys, "percentile", variant="min").figure().save("map.svg")
    assert "Aldwick" in open("map.svg", encoding="utf-8").read()
