"""Weights, predictions, obnoxious facilities and own objectives from Python."""
import pickle
from fractions import Fraction

import pandas
import pytest

import facbench as fb
from harness import facbench, refusal, write

ONE = {"facilities": 1, "placement": "anywhere"}
TOWNS = {"both": [10, 0, 1], "weights": [4, 1, 2], **ONE}


def blind(instance):
    return fb.median(instance.agents)


@fb.sees_weights
def clamped(instance, share=0.5):
    low, high = instance.quantile((1 - share) / 2), instance.quantile((1 + share) / 2)
    return min(max(instance.prediction[0], low), high)


def test_weights_follow_their_agents():
    instance = fb.Instance(**TOWNS, prediction=[3], domain=(0, 10), obnoxious=True)
    assert (instance.both, instance.weights["both"]) == ([0, 1, 10], [1, 2, 4])
    assert (instance.size(), instance.size("f1"), instance.quantile(0.5)) == (7, 0, 10)
    assert fb.Instance.from_yaml(instance.to_yaml()) == instance
    assert pickle.loads(pickle.dumps(instance)) == instance


@pytest.mark.parametrize("weights", [[1, 2], [1, 2, 3, 4], [1, 0, 1], {"f1": [1, 1, 1]}])
def test_bad_weights_are_refused(weights):
    with pytest.raises(fb.InputError, match="weight"):
        fb.Instance(**{**TOWNS, "weights": weights})


def test_only_a_marked_function_gets_weighted_agents():
    instance = fb.Instance(**TOWNS, prediction=[-5])
    with pytest.raises(fb.InputError, match="sees_weights"):
        fb.evaluate(instance, blind)
    assert fb.evaluate(instance, fb.mechanism(clamped, share=0.5)).cost == 37


def test_a_served_function_needs_the_mark_too():
    write("m.py", "import facbench as fb\ndef blind(i): return i.both[0]\n"
                  "@fb.sees_weights\ndef seeing(i): return i.quantile(0.5)\n")
    path = write("i.yaml", fb.Instance(**TOWNS).to_yaml())
    assert "@sees_weights" in refusal("eval", path, "-m", "python:m.py:blind", status=3)
    done = facbench("eval", path, "-m", "python:m.py:seeing", "--format=csv")
    assert ",10,28,28,1" in done.stdout


def test_a_function_agrees_with_the_built_in_under_an_own_objective():
    config = {
        "facilities": 1, "samples": 200, "variants": ["max"],
        "objectives": [{"name": "nash", "maximise": "geomean(1 - cost)"}],
        "scenarios": [{
            "agents": {"count": 7, "positions": "uniform", "weights": "exponential"},
            "candidates": {"count": 5, "positions": "uniform"}, "prediction": {"distance": 0.3},
        }],
    }
    on_sites = fb.sees_weights(lambda instance: instance.place(clamped(instance)))
    means = fb.run(config, ["median-with-prediction", on_sites]).summary["mean"]
    assert means[0] == means[1] > 1


def test_an_objective_is_a_dict():
    instance = fb.Instance([0, 4], both=[0, 0, 4], facilities=1)
    own = {"name": "spread", "maximise": "top(2, cost) + max(1, 0)"}
    assert fb.evaluate(instance, "median", objective=own).ratio == 9 / 5


def test_searches_and_proofs_take_the_models():
    options = {**ONE, "obnoxious": True, "domain": (0, 1)}
    assert fb.prove("far-from-median", **options).upper == 3
    exact = fb.worst("hedged-prediction", agents=3, objective="max", prediction=0, effort=0.005,
                     **ONE)
    assert exact.ratio == Fraction(5, 4) and len(exact.instance.prediction) == 1
    lie = fb.audit("optimal", weights=True, effort=0.02, **options).lie
    assert lie.lies[0].weight > 0
    assert fb.evaluate(pickle.loads(pickle.dumps(lie)), "optimal").gains["gain"][0] > 0


def test_a_table_of_agents_has_weights_only_by_name():
    towns = pandas.DataFrame({"position": [0, 1], "weight": [1, 10]})
    named = {"file": towns, "column": "position", "weight": "weight"}
    config = {**ONE, "mechanisms": ["median"]}
    with pytest.warns(fb.Notice, match="not used"):
        assert fb.sample({**config, "scenarios": [{"agents": towns}]}).weights is None
    assert fb.sample({**config, "scenarios": [{"agents": named}]}).weights["both"] == [1, 10]
