"""The Python package, imported from the build folder."""
import functools
import gc
import math
import os
import pickle
import re
import resource
import runpy
import signal
import subprocess
import sys
import traceback
from fractions import Fraction
from pathlib import Path

import pytest
from harness import (
    EXAMPLES, ROOT, config, evaluate, facbench, refusal, rows, run, scenario, wait_until, write,
)

import facbench as fb

MINE = runpy.run_path(EXAMPLES / "function.py")["mine"]
SMALL = {"samples": 300, "scenarios": [scenario([1, 4, 9])]}
WHOLE = {"distribution": "integer", "min": 0, "max": 6}
TIES = {"samples": 300, "scenarios": [scenario(9, 4, WHOLE)]}
EXAMPLE = fb.Instance(sites=[0, 2, 6], f1=[1.001] * 3, f2=[1, 3.001, 3.001])
SERVED = f"python:{EXAMPLES / 'function.py'}:mine"


def values(result, label):
    table = result.summary
    return table[table["mechanism"] == label][["mean", "sd", "p50", "max"]].values.tolist()


@pytest.mark.parametrize("setting", [
    SMALL, TIES, {**SMALL, "placement": "shared"},
    {"placement": "anywhere", "samples": 50,
     "scenarios": [{"agents": {"count": 9, "positions": "uniform"}}]},
])
def test_a_function_gives_the_built_ins_values(setting):
    lower = fb.mechanism(MINE, threshold=0.7)
    built_in = {"name": "conditional-quantile", "threshold": 0.7, "label": "a, b"}
    result = fb.run(setting, ["conditional-median", MINE, built_in, lower])
    assert values(result, "mine") == values(result, "conditional-median") != []
    assert values(result, "mine:threshold=0.7") == values(result, "a, b") != values(result, "mine")
    assert os.listdir() == []


def test_tables_equal_the_command_lines_and_a_stored_result_opens():
    import pandas

    out = run(config())
    result = fb.run("config.yaml")
    for name in "summary", "pairs", "ecdf", "costs":
        stored = pandas.read_csv(out / f"{name}.csv", float_precision="round_trip")
        assert getattr(result, name).equals(stored) and getattr(fb.load(out), name).equals(stored)
    assert fb.compare(result, out).regressions.empty
    result.save("saved", no_render=True)
    assert rows("saved/summary.csv") == rows(out / "summary.csv")


def test_compare_takes_the_baseline_second():
    good, bad = (fb.run(SMALL, fb.mechanism(m, label="m")) for m in ("wide-median", "leftmost"))
    assert len(fb.compare(bad, good).regressions) > len(fb.compare(good, bad).regressions)
    assert fb.compare(bad, good).has_finding


def test_evaluate_worst_and_audit_take_a_function():
    [row] = evaluate(write("i.yaml", EXAMPLE.to_yaml()), "-m", "conditional-median", "--variant",
                     "max", "--objective", "max")
    assert fb.evaluate(EXAMPLE, MINE, objective="max").ratio == float(row["ratio"])
    found = fb.worst(MINE, agents=3, objective="max", effort=0.2)
    assert isinstance(found.ratio, Fraction) and 4.5 < found.ratio <= 5
    assert fb.evaluate(found.instance, MINE, objective="max").ratio == pytest.approx(found.ratio)
    assert fb.audit(MINE, effort=0.02).lie is None

    def mean(instance):
        return sum(instance.agents) / len(instance.agents)

    lie = fb.audit(mean, facilities=1, placement="anywhere", effort=0.02).lie
    assert lie.lies and fb.evaluate(lie, mean).gains["gain"].max() > 0


def test_a_lottery_and_three_facilities():
    def either_end(instance):
        ends = instance.agents[0], instance.agents[-1]
        return [(*instance.place(end, end, end), Fraction(1, 2)) for end in ends]

    instance = fb.Instance([0, 1, 2, 9], both=[0, 9], facilities=3)
    assert fb.evaluate(instance, either_end).outcomes["f3"].tolist() == [2, 1]
    assert instance.nearest_site(0, taken=[0, 1]) == 2


def test_a_claimed_bound_is_a_finding_when_exceeded():
    def finds(bound):
        return fb.run(SMALL, fb.mechanism(MINE, bound=bound)).has_finding

    assert not finds(11) and finds(1.1) and finds({"sum/max": 1.1}) and not finds({"top-2": 1.1})
    assert finds(lambda variant, objective, n: 1.1 if n == 9 else None)


def test_proofs_and_lower_bounds():
    rule = {"name": "q", "parameters": {"q": "1/2"},
            "cases": [{"place": ["all near quantile(everyone, q)"]}]}
    proof = fb.prove(fb.mechanism(rule, q=Fraction(1, 3)), facilities=1, placement="anywhere")
    assert (proof.upper, proof.truthful) == (Fraction(2), True) and 1.99 < proof.lower <= 2
    assert proof.table["mechanism"][0] == "q:q=1/3" and proof.instance.facilities == 1
    assert fb.prove("leftmost", facilities=1).upper == math.inf
    assert fb.prove("majority-median", objective="max").lie.lies
    bound = fb.lower_bound(facilities=1, effort=0.003, out="bound.yaml")
    assert bound.ratio == fb.verify("bound.yaml").ratio == Fraction("2.99") and fb.verify(bound)
    assert "max: 3.9" in fb.lower_bound(subject_to={"max": 3.9}, effort=0.003).read("bound.yaml")
    best = fb.design({"facilities": 1, "variant": "max", "objective": "social",
                      "candidates": [0, 2],
                      "groups": [{"positions": [0, 0.9, 1.1, 2]}] * 2}, lotteries=True)
    assert best.ratio == fb.verify(best).ratio == Fraction(20, 11)
    assert best.mechanism.chance.sum() == pytest.approx(16)
    assert not fb.verify(write("more.yaml", bound.read("bound.yaml").replace("2.99", "3.5")))
    with pytest.raises(fb.InputError, match="only a rule"):
        fb.prove(MINE)


def test_an_exception_comes_back_with_its_traceback_and_instance():
    def divides(instance):
        instance.sites.clear()
        return 0, 1 // len(instance.f1)

    with pytest.raises(ZeroDivisionError) as caught:
        fb.run({**SMALL, "scenarios": [scenario(1, approvals={"f2": 1})]}, divides)
    assert traceback.extract_tb(caught.tb)[-1].name == "divides"
    assert len(caught.value.instance.sites) == 4 and "f2=[" in caught.value.__notes__[0]
    assert caught.value.instance.nearest_site(-1) == 0


@pytest.mark.parametrize("answer", [
    None, "01", b"\0\1", 1, (), (0,), (0, 0), (0, 1, 2), (0, 99), (-1, 0), (0.5, 1), (math.nan, 1),
    (10**400, 1), (math.inf, 0), {0, 1}, {0: 1, 1: 0}, [[0, 1]], [[0, 1, 0.5]], [[0, 1, math.nan]],
    [[0, 1, -1], [1, 0, 2]], [[]], [[0, 1, 1], 3], object(), ("0", "1"), (0, None),
])
def test_a_wrong_answer_is_an_error(answer):
    with pytest.raises(fb.Failure):
        fb.evaluate(EXAMPLE, lambda instance: answer)


@pytest.mark.parametrize("call", [
    lambda: fb.run(None), lambda: fb.run(3), lambda: fb.run("a\0b"), lambda: fb.run({1j: 2}),
    lambda: fb.run(SMALL, [None]), lambda: fb.run(SMALL, [3]), lambda: fb.run(SMALL, "\ud800"),
    lambda: fb.run(SMALL, MINE, samples=-1), lambda: fb.run(SMALL, MINE, samples=True),
    lambda: fb.run(SMALL, MINE, smaples=3), lambda: fb.run(SMALL, [MINE, MINE]),
    lambda: fb.load("nowhere"), lambda: fb.load(None), lambda: fb.worst(MINE, agents=None),
    lambda: fb.evaluate(None, MINE), lambda: fb.evaluate(EXAMPLE, None),
    lambda: fb.evaluate(EXAMPLE, MINE, variant=["max"]), lambda: fb.compare(EXAMPLE, EXAMPLE),
    lambda: fb.Instance([0, 1]), lambda: fb.Instance([0], [1]), lambda: fb.Instance("01", [1]),
    lambda: fb.Instance([0, math.nan], [1]), lambda: fb.Instance([0, 1], [1], facilities=9),
    lambda: fb.Instance([0, 1], [1], facilities=None), lambda: fb.median([]),
    lambda: fb.quantile([1], 2), lambda: EXAMPLE.nearest_site(0, [0, 1, 2]),
    lambda: EXAMPLE.nearest_site(math.nan), lambda: EXAMPLE.place(1), lambda: fb.verify({}),
    lambda: fb.run(SMALL, MINE).figure("pie").save("a.pdf"),
])
def test_bad_input_is_an_input_error(call):
    with pytest.raises(fb.InputError):
        call()


def test_the_message_is_the_command_lines():
    with pytest.raises(ValueError) as caught:
        fb.run(config(samples="many"))
    assert str(caught.value) == refusal("run", "config.yaml").strip()


def test_an_instance_outlives_its_call():
    kept = []
    fb.run(SMALL, lambda instance: kept.append(instance) or (0, 1), samples=3)
    assert kept[0] == fb.sample({**SMALL, "mechanisms": ["median"]}, 0)
    assert [instance.nearest_site(9) for instance in kept] == [3] * len(kept)
    assert pickle.loads(pickle.dumps(kept[0])) == eval(repr(kept[0]), vars(fb)) == kept[0]


def test_a_million_calls_leak_nothing():
    def run_many(samples):
        fb.run({"samples": samples, "scenarios": [scenario(3, 2)]},
               functools.partial(lambda instance, near: instance.place(near, near), near=0))
        gc.collect()
        return sys.getallocatedblocks(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

    blocks, kilobytes = run_many(110_000)
    later_blocks, later_kilobytes = run_many(1_000_000)
    assert later_blocks - blocks < 1000 and later_kilobytes - kilobytes < 4000


def test_an_exception_while_progress_is_shown_ends_the_job():
    shares = []

    def give_up(done):
        shares.append(done)
        if len(shares) == 2:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        fb.run(SMALL, "median", samples=10**12, progress=give_up)
    assert 0 <= shares[0] <= shares[1] < 1


@pytest.mark.parametrize("call", [
    "fb.run(endless, 'median', progress=started)",
    "fb.run(endless, lambda instance: (0, 1), progress=started)",
    "fb.run(endless, lambda instance: [started(), time.sleep(1e6)])",
    "fb.lower_bound(effort=1e4, progress=started)",
])
def test_ctrl_c_stops_a_call(call):
    script = f"""
import signal, time, facbench as fb
signal.signal(signal.SIGINT, signal.default_int_handler)
endless = {({**SMALL, "samples": 10**12})!r}
def started(*done): open("started", "w").close()
try:
    {call}
except KeyboardInterrupt:
    print(fb.run(endless, "median", samples=5).summary["samples"][0])
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        wait_until(Path("started").exists)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=100)[0] == b"5\n"


def test_things_show_themselves():
    result = fb.run(SMALL, fb.mechanism(MINE, label="<b>"))
    assert "&lt;b&gt;" in result._repr_html_() and "<td>1.001</td>" in EXAMPLE._repr_html_()
    assert result.figure("cdf")._repr_png_().startswith(b"\x89PNG")
    assert fb.evaluate(EXAMPLE, MINE).figure()._repr_png_().startswith(b"\x89PNG")


def test_the_same_function_serves_the_command_line_in_shards():
    served = {"name": "python", "path": str(EXAMPLES / "function.py"), "function": "mine"}
    path = config(mechanisms=["conditional-quantile:threshold=0.7", {**served, "threshold": 0.7}])
    shards = [run(path, "--trust", "--shard", f"{i}/2", out=f"part{i}") for i in (1, 2)]
    result = fb.merge(shards, out="whole", no_render=True)
    assert values(result, "mine:threshold=0.7") == values(
        result, "conditional-quantile:threshold=0.7") != []
    assert "--trust" in refusal("run", path)
    instance = write("i.yaml", EXAMPLE.to_yaml())
    assert evaluate(instance, "-m", SERVED + ",label=x")[0]["mechanism"] == "x"
    assert "no function" in facbench("eval", instance, "-m", SERVED + "s", status=3).stderr


def test_the_manuals_example_runs():
    Path("configs").symlink_to(ROOT / "configs")
    page = (ROOT / "docs/reference/python.md").read_text()
    [example] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    exec(example, {})
    assert Path("cdf.pdf").exists()


def test_the_notebook_runs():
    import nbclient
    import nbformat

    Path("configs").symlink_to(ROOT / "configs")
    notebook = nbformat.read(EXAMPLES / "notebook.ipynb", as_version=4)
    nbclient.execute(notebook, timeout=300)
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    assert any("image/png" in data for data in shown) and any("text/html" in data for data in shown)
    assert "(Fraction(7, 1), True)" in [data.get("text/plain") for data in shown]


def test_a_certificate_is_made_and_checked():
    proof = fb.prove("median", facilities=1, certify=True)
    assert "at most 3" in fb.verify(proof).text and fb.verify(proof).verified
    lowered = {**proof.certificates["max-social.json"], "ratio": Fraction(29, 10)}
    assert isinstance(fb.verify(lowered), fb.Certificate) and not fb.verify(lowered)
    with pytest.raises(fb.InputError, match="certify=True"):
        fb.verify(fb.prove("median", facilities=1))
