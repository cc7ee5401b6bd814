"""Weights, own objectives, predictions and obnoxious facilities, in every command."""
import itertools
import json
import math
import random
import shlex
import subprocess
import sys
from fractions import Fraction

import pytest

from harness import (
    BUILD, CASES, FACBENCH, config, facbench, parse_csv, refusal, rows, run, scenario, write,
)

OPEN = CASES / "open"
EXPECTED = rows(OPEN / "expected.csv")
ONE = {"facilities": 1, "placement": "anywhere"}
ANYWHERE = ["--facilities", 1, "--placement", "anywhere"]
OBNOXIOUS = [*ANYWHERE, "--obnoxious", "--domain", "0,1"]
NASH = {"name": "nash", "maximise": "geomean(1 - cost)"}


def table(*arguments, **more):
    return parse_csv(facbench(*arguments, "--format", "csv", **more).stdout)


def instance(**keys):
    return write("i.yaml", json.dumps(keys))


def anywhere(**more):
    return {"name": "s", "agents": {"count": 5, "positions": "uniform"}, **more}


@pytest.mark.parametrize("case", sorted({row["case"] for row in EXPECTED}))
def test_eval_gives_the_values_of_brute_force(case):
    wanted = [row for row in EXPECTED if row["case"] == case]
    options = [
        word for key in ("mechanism", "variant", "objective")
        for value in dict.fromkeys(row[key] for row in wanted) for word in (f"--{key}", value)
    ]
    found = table("eval", OPEN / f"{case}.yaml", *options)
    by_key = {(row["mechanism"], row["variant"], row["objective"]): row for row in found}
    for row in wanted:
        for column in ("cost", "optimum", "ratio"):
            value = by_key[row["mechanism"], row["variant"], row["objective"]][column]
            assert float(value) == pytest.approx(float(row[column]), rel=2e-9)


def top(pairs, wanted):
    total = 0
    for cost, weight in sorted(pairs, reverse=True):
        total, wanted = total + cost * min(weight, wanted), max(wanted - weight, 0)
    return total


def gini(pairs):
    total = sum(w for _, w in pairs) * sum(c * w for c, w in pairs)
    return total and sum(abs(a - b) * v * w for a, v in pairs for b, w in pairs) / (2 * total)


VALUES = {
    "social": lambda pairs: sum(c * w for c, w in pairs),
    "max": lambda pairs: max(pairs)[0],
    "min": lambda pairs: min(pairs)[0],
    "top-3": lambda pairs: top(pairs, 3),
    "norm-3": lambda pairs: sum(c**3 * w for c, w in pairs) ** (1 / 3),
    "envy": lambda pairs: max(pairs)[0] - min(pairs)[0],
    "gini": gini,
}


@pytest.mark.parametrize("seed", range(40))
def test_random_optima_are_those_of_every_layout(seed):
    draw = random.Random(seed)
    count, placement = draw.choice([1, 2, 2, 2, 3]), draw.choice(["distinct", "shared"])
    obnoxious = seed % 4 == 0
    sites = draw.sample(range(30), draw.randint(3, 7))
    agents = [
        {"position": draw.randint(0, 30), "weight": draw.choice([0.25, 1, 2.5, 7, 100]),
         "approves": draw.choice(["f1", "f2", "both"]) if count == 2 else "both"}
        for _ in range(draw.randint(1, 9))
    ]
    path = instance(facilities=count, placement=placement, obnoxious=obnoxious, candidates=sites,
                    agents=agents)
    names = ["social", "min"] if obnoxious else [name for name in VALUES if name != "min"]
    layouts = [at for at in itertools.product(sites, repeat=count)
               if placement == "shared" or len(set(at)) == count]

    def cost(agent, at, join):
        approved = {"f1": at[:1], "f2": at[1:], "both": at}[agent["approves"]]
        return join(abs(agent["position"] - site) for site in approved)

    options = ["-m", "median", "--variant", "max,sum,min", "--objective", ",".join(names)]
    for row in table("eval", path, *options):
        join = {"max": max, "sum": sum, "min": min}[row["variant"]]
        values = [VALUES[row["objective"]]([(cost(a, at, join), a["weight"]) for a in agents])
                  for at in layouts]
        assert float(row["optimum"]) == pytest.approx((max if obnoxious else min)(values), abs=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_whole_weights_are_counts(seed):
    draw = random.Random(seed)
    count, placement = 1 + seed % 3, ["distinct", "anywhere", "shared", "anywhere"][seed % 4]
    agents = [(draw.randint(0, 99) / 10, draw.randint(1, 6),
               draw.choice(["f1", "f2", "both"]) if count == 2 else "both") for _ in range(7)]
    sites = None if placement == "anywhere" else draw.sample(range(10), 5)
    objectives = "social,max" + (",top-4,top-30%,norm-2,gini" if sites else "")
    tables = [
        table("eval", instance(
            facilities=count, placement=placement, candidates=sites,
            agents=[{"position": x, key: k, "approves": c} for x, k, c in agents],
        ), "--variant", "max,sum,min", "--objective", objectives, status=None)
        for key in ("count", "weight")
    ]
    assert len(tables[0]) == len(tables[1]) > 0
    for counted, weighted in zip(*tables):
        for column in ("cost", "optimum"):
            assert float(weighted[column]) == pytest.approx(float(counted[column]))


@pytest.mark.parametrize("formula, each", [
    ("sum(cost^2 / 3 + 2 * weight)", lambda cost, weight: cost**2 / 3 + 2 * weight),
    ("sum(1 / (1 + cost * min(cost, 9)))", lambda cost, weight: 1 / (1 + cost * min(cost, 9))),
    ("sum(if(cost > 20, cost - 20, weight))", lambda c, w: c - 20 if c > 20 else w),
])
def test_a_formula_reaches_each_of_many_agents(formula, each):
    agents = [{"position": i, "weight": 1 + i % 5, "approves": ["f1", "f2"][i % 3 > 0]}
              for i in range(100)]
    path = instance(candidates=[10, 70], agents=agents)
    own = write("o.yaml", json.dumps({"name": "own", "minimise": formula}))
    row = table("eval", path, "-m", "median", "--objective", own, "--variant", "max")[0]
    paid = [a["weight"] * each(abs(a["position"] - float(row[a["approves"]])), a["weight"])
            for a in agents]
    assert float(row["cost"]) == pytest.approx(sum(paid), rel=1e-13)


def test_a_norm_anywhere_is_least_at_the_weighted_mean():
    path = instance(**ONE, agents=[{"positions": [0, 10], "weights": [3, 1]}])
    found = table("eval", path, "-m", "optimal:objective=norm-2", "--objective", "norm-2,norm-1e6")
    assert float(found[0]["f1"]) == pytest.approx(2.5)
    assert float(found[0]["optimum"]) == pytest.approx(math.sqrt(75))
    assert float(found[1]["optimum"]) == pytest.approx(5, rel=1e-5)


@pytest.mark.parametrize(
    "text, options, words",
    [
        ("agents: [{position: 1, weight: 0}]", [], "i.yaml:3:32: the weight 0 is not positive"),
        ("agents: [{position: 1, weight: -2}]", [], "the weight -2 is not positive"),
        ("agents: [{position: 1, weight: }]", [], "i.yaml:3:"),
        ("agents: {positions: [1, 2], weights: [1]}", [], "a number for each"),
        ("agents: {file: t.csv, column: x, weight: zero}", [], "t.csv:3:"),
        ("agents: {file: t.csv, column: x, weight: gap}", [], "t.csv:3:"),
        ("agents: [{position: 1e280, weight: 2}]", [], "overflow"),
        ("domain: [0, 1]\nagents: [{position: 2}]", [], "i.yaml:4:21: position 2 is outside"),
        ("obnoxious: true\nagents: [{position: 2}]", [], "needs a domain"),
        ("agents: [{position: 2}]", ["-m", "clamped-prediction"], "needs a prediction"),
        ("prediction: [1, 2]\nagents: [{position: 2}]", [], "a point for each facility"),
        ("agents: [{position: 2}]", ["--objective", "min"], "about utilities"),
        ("agents: [{position: 2}]", ["--objective", "envy"], "a fine grid"),
    ],
)
def test_a_bad_instance_is_refused(text, options, words):
    write("t.csv", "x,zero,gap\n1,1,1\n2,0,\n")
    path = write("i.yaml", "facilities: 1\nplacement: anywhere\n" + text)
    assert words in refusal("eval", path, *options)


@pytest.mark.parametrize(
    "text, words",
    [
        ("{name: a, minimise: sum(cost) - 100}", "negative value"),
        ("{name: a, minimise: sum(1 / cost)}", "position: 1"),
        ("{name: a, minimise: mean(cost, only_f2)}", "position: 1"),
        ("{name: a, minimise: cost}", "o.yaml:1:21"),
        ("{name: social, minimise: sum(cost)}", "built-in"),
        ("{name: a/b, minimise: sum(cost)}", "letters"),
        ("{name: a}", "either"),
    ],
)
def test_a_bad_objective_is_refused(text, words):
    path = instance(candidates=[0, 1, 5], agents=[{"position": 1, "approves": "f1"}])
    assert words in refusal("eval", path, "--objective", write("o.yaml", text))


def test_weights_and_errors_leave_the_agents_as_they_are():
    def drawn(point=0, **more):
        path = config(**ONE, mechanisms=["median"], objectives=["max"],
                      scenarios=[anywhere(**more)])
        text = facbench("sample", path, "--point", point, "--index", 3).stdout
        entries = [line.strip(" -{}").split(", ") for line in text.splitlines() if "- {" in line]
        columns = [[float(pair.split()[1]) for pair in column] for column in zip(*entries)]
        return columns, text

    (plain,), _ = drawn()
    (positions, weights), _ = drawn(weights={"each": [5, 1, 1, 1, 1]})
    assert positions == plain and sorted(weights) == [1, 1, 1, 1, 5]
    for point, error in enumerate([0, 0.5]):
        (positions,), text = drawn(point, prediction={"error": [0, 0.5]})
        predicted = float(text.split("prediction: [")[1].split("]")[0])
        low, high = min(plain), max(plain)
        assert positions == plain
        assert abs(predicted - (low + high) / 2) == pytest.approx(error * (high - low) / 2)


def test_mean_optima_of_five_weighted_agents():
    # One facility stands at the heavy agent, and each of the others is 1/3 away on average.
    for count, wanted in enumerate([4 / 27, 0.044, 0.016, 0.005], 1):
        agents = {"count": 5, "positions": "uniform", "weights": {"each": [5, 1, 1, 1, 1]},
                  "approvals": {"both": 1}}
        path = config(facilities=count, placement="anywhere", samples=20000, variants=["min"],
                      objectives=["social"], mechanisms=["median"], scenarios=[{"agents": agents}])
        optimum = rows(run(path, out=f"out{count}") / "costs.csv")[0]["mean_optimum"]
        assert float(optimum) / 9 == pytest.approx(wanted, abs=0.0015)


def combined(path="config.yaml", objective=NASH, sigma=1, prediction=None):
    return config(
        path, mechanisms=["clamped-prediction", "optimal:objective=nash"], objectives=[objective],
        variants=["max"], bound=1.001,
        scenarios=[{**scenario(weights={"distribution": "lognormal", "sigma": sigma}),
                    "prediction": prediction or {"error": [0, 0.2]}}],
    )


def test_they_combine_in_shards_and_the_worst_instance_can_be_looked_at():
    done = facbench("run", combined(), "--out", "out", "--no-render", status=1)
    shards = [run("config.yaml", "--shard", f"{k}/2", out=f"s{k}", status=None) for k in (1, 2)]
    facbench("merge", *shards, "--out", "merged", "--no-render", status=1)
    summary = rows("out/summary.csv")
    assert rows("merged/summary.csv") == summary
    assert rows(run("out/run.yaml", out="again", status=1) / "summary.csv") == summary
    assert {row["max"] for row in summary if "optimal" in row["mechanism"]} == {"1"}
    look = next(line for line in done.stdout.splitlines() if "facbench sample" in line)
    command = look.replace("facbench ", shlex.quote(str(FACBENCH)) + " ") + " --format csv"
    shown = subprocess.run(command, shell=True, capture_output=True, text=True, check=False)
    assert parse_csv(shown.stdout)[0]["ratio"] in {row["max"] for row in summary}


@pytest.mark.parametrize(
    "change, words",
    [
        ({"objective": {**NASH, "maximise": "mean(1 - cost)"}}, "mean(1 - cost)"),
        ({"sigma": 2}, "sigma"),
        ({"prediction": {"distance": [0, 0.2]}}, "prediction"),
    ],
)
def test_a_change_is_noticed(change, words):
    paths = combined("a.yaml"), combined("b.yaml", **change)
    assert words in refusal("compare", *[run(p, out=p.stem, status=1) for p in paths])
    for path in paths:
        write(path, json.dumps({**json.loads(path.read_text()), "name": "same"}))
    shards = [run(p, "--shard", f"{k}/2", out=f"s{k}", status=None) for k, p in enumerate(paths, 1)]
    assert words in refusal("merge", *shards, "--out", "merged")


def test_rows_are_agents_with_their_weights():
    write("t.csv", "km,people\n0,1\n1,2\n10,4\n")
    agents = {"file": "t.csv", "column": "km", "weight": "people"}
    out = run(config(**ONE, samples=2, mechanisms=["leftmost"], scenarios=[{"agents": agents}]))
    for folder in out, run(out / "run.yaml", out="again"):
        row = rows(folder / "costs.csv")[0]
        assert (row["mean_cost"], row["mean_optimum"]) == ("42", "28")


def test_a_program_says_that_it_sees_weights():
    write("p.py", "import json, sys\nfor line in sys.stdin:\n    asked = json.loads(line)\n"
                  "    print([asked['weights']['both'][0] + asked['prediction'][0]], flush=True)\n")
    path = instance(**ONE, prediction=[20], agents=[{"positions": [2, 1], "weights": [3, 4]}])
    program = f"command:run={sys.executable} p.py"
    assert "sees_weights=true" in refusal("eval", path, "-m", program)
    assert table("eval", path, "-m", program + ",sees_weights=true")[0]["f1"] == "24"


def test_a_plug_in_says_that_it_sees_weights():
    path = instance(**ONE, agents=[{"positions": [2, 1], "weights": [3, 4]}])
    assert table("eval", path, "-m", f"plugin:path={BUILD}/tests/phantom.so")[0]["cost"] == "3"
    blind = f"plugin:path={BUILD}/tests/crowded.so"
    assert ".sees_weights" in refusal("eval", OPEN / "weights-two-1.yaml", "-m", blind)


def test_a_rule_must_cover_small_weights():
    cases = [{"if": "size(everyone) >= 1", "place": "f1 near 0"}]
    path = instance(**ONE, agents=[{"position": 1, "weight": 2}])
    assert "no case" in refusal("eval", path, "-m", write("r.yaml", json.dumps({"cases": cases})))


KNOWN = [
    ("clamped-prediction", "max", ["--prediction", "exact"], 1),
    ("clamped-prediction", "max", ["--prediction", "1/3"], Fraction(4, 3)),
    ("clamped-prediction", "max", ["--prediction", "any"], 2),
    ("median-with-prediction", "social", ["--prediction", "exact"], 1),
    ("median-with-prediction", "social", ["--prediction", "any"], 3),
    ("median-with-prediction:trust=1/5", "social", ["--prediction", "any"], Fraction(3, 2)),
    ("hedged-prediction", "max", ["--prediction", "exact"], Fraction(5, 4)),
    ("hedged-prediction:hedge=1/10", "max", ["--prediction", "any"], Fraction(19, 10)),
    ("far-from-median", "social", OBNOXIOUS[4:], 3),
]


@pytest.mark.parametrize("mechanism, objective, options, ratio", KNOWN + [
    ("median", "norm-2", [], math.sqrt(2)),
    ("random-end", "social", OBNOXIOUS[4:], 1.5),
])
def test_worst_reaches_a_known_ratio(mechanism, objective, options, ratio):
    options = ["-m", mechanism, "--objective", objective, *options]
    found = table("worst", *options, *ANYWHERE, "--agents", 20, "--effort", 0.01, "--out", "w.yaml")
    assert 0.99 * ratio <= float(found[0]["ratio"]) <= ratio * (1 + 1e-9)
    again = table("eval", "w.yaml", *options[:4])
    assert float(again[0]["ratio"]) == pytest.approx(float(found[0]["ratio"]))


def test_worst_moves_weights_and_takes_an_own_objective():
    options = ["--agents", 2, "--effort", 0.01, "--facilities", 1]
    assert float(table("worst", "-m", "leftmost", *options, "--weights")[0]["ratio"]) > 1000
    own = write("o.yaml", "{name: each, minimise: sum(cost / weight)}")
    options[1] = 5
    assert table("worst", "-m", "median", *options, "--objective", own)[0]["fraction"] == "7/3"


@pytest.mark.parametrize("mechanism, objective, options, ratio", KNOWN)
def test_prove_gives_a_known_ratio(mechanism, objective, options, ratio):
    row = table("prove", "-m", mechanism, "--objective", objective, *ANYWHERE, *options)[0]
    assert (Fraction(row["upper"]), row["truthful"], row["agents"]) == (ratio, "yes", "all")
    assert Fraction(row["lower"]) >= Fraction(999, 1000) * ratio


def test_a_theorem_says_when_it_covers_weights():
    said = "holds for weighted agents too"
    cases = [{"if": "size(everyone) > 3", "place": "f1 near median(everyone)"},
             {"place": "f1 near leftmost(everyone)"}]
    rule = write("r.yaml", json.dumps({"cases": cases}))
    assert said in facbench("prove", "-m", "median", *ANYWHERE, "--weights").stdout
    assert said not in facbench("prove", "-m", "median", *ANYWHERE, "--agents", 3).stdout
    assert said not in facbench("prove", "-m", rule, *ANYWHERE).stdout
    assert "r.yaml:1:" in refusal("prove", "-m", rule, *ANYWHERE, "--weights")


def test_a_limited_error_needs_the_agents_for_the_social_cost():
    options = ["prove", "-m", "clamped-prediction", *ANYWHERE, "--prediction", "0.5"]
    assert "--agents N" in refusal(*options, "--objective", "social")
    row = table(*options, "--objective", "social", "--agents", 3)[0]
    assert row["upper"] == "7/6" and Fraction(row["lower"]) > Fraction(1166, 1000)


def test_claims_follow_parameters_and_the_prediction():
    text = facbench("list", "--rule", "hedged-prediction").stdout
    rule = write("r.yaml", text.replace("1 + hedge", "1 + hedge / 2"))
    options = ["worst", "-m", f"{rule}:hedge=0.4", *ANYWHERE, "--objective", "max", "--agents", 3,
               "--effort", 0.005]
    assert table(*options, "--prediction", "exact", status=1)[0]["bound"] == "1.2"
    assert table(*options, "--prediction", "any")[0]["bound"] == "1.6"


@pytest.mark.parametrize(
    "mechanism, options, status",
    [
        ("far-from-median", OBNOXIOUS + ["--weights"], 0),
        ("random-end", OBNOXIOUS, 0),
        ("optimal", OBNOXIOUS, 1),
        ("median", OBNOXIOUS, 1),
        ("hedged-prediction", ANYWHERE + ["--prediction", "any", "--weights"], 0),
        ("majority-median", ["--weights"], 1),
        ("mirror.yaml", ANYWHERE + ["--prediction", "any"], 1),
    ],
)
def test_audit_finds_just_the_lies_that_eval_confirms(mechanism, options, status):
    write("mirror.yaml", "cases: [{place: [f1 near (prediction + median(everyone)) / 2]}]")
    facbench("audit", "-m", mechanism, *options, "--effort", 0.02, "--out", "l.yaml", status=status)
    if status == 1:
        done = facbench("eval", "l.yaml", "-m", mechanism, "--format", "gains")
        assert float(parse_csv(done.stdout)[0]["gain"]) > 0


def test_survey_moves_a_liar_with_all_her_weight():
    draw, classes, gainers = random.Random(1), ["f1", "f2", "both"], 0
    for _ in range(8):
        sites = draw.sample(range(20), 4)
        agents = [{"position": x, "approves": draw.choice(classes), "weight": draw.randint(1, 9)}
                  for x in draw.sample(range(20), 4)]

        def gain(liar, claim):
            lying = [{**a, "reports": {"approves": claim}} if a is liar else a for a in agents]
            done = facbench("eval", instance(candidates=sites, agents=lying), "--format", "gains",
                            "-m", "conditional-median", "--variant", "max")
            return sum(float(row["gain"]) for row in parse_csv(done.stdout))

        wanted = sum(any(gain(agent, claim) > 0 for claim in classes) for agent in agents)
        around = {"around": str(instance(candidates=sites, agents=agents))}
        path = config(samples=1, mechanisms=["conditional-median"], scenarios=[around])
        assert float(table("survey", path)[0]["agent_share"]) == wanted / 4
        gainers += wanted
    assert gainers > 0


def test_the_tradeoff_has_consistency_and_robustness():
    path = config(**ONE, objectives=["max"], variants=["max"],
                  mechanisms=[{"name": "hedged-prediction", "hedge": [0, 0.25]}],
                  scenarios=[anywhere(prediction={"error": [2, 0]})],
                  figures=[{"kind": "tradeoff", "out": "t.svg"}], output={"formats": []})
    facbench("run", path, "--out", "out")
    lines = open("out/figures/t.dat", encoding="utf-8").read().splitlines()[1:3]
    numbers = [float(word) for line in lines for word in line.split()]
    assert numbers == pytest.approx([1, 2, 0, 1.25, 1.75, 0.25])


def test_the_tradeoff_is_for_the_predicted_measure():
    path = config(**ONE, mechanisms=["median"], scenarios=[anywhere(prediction={"error": [0, 1]})])
    options = ["--kind", "tradeoff", "--objective", "max", "--out", "t.svg"]
    assert "exact only for max/social" in refusal("plot", run(path), *options)


@pytest.mark.parametrize("more", [[], ["--obnoxious"]])
def test_an_exact_prediction_is_optimal_at_every_scale(more):
    rule = write("r.yaml", "cases: [{place: [all near prediction]}]")
    options = ["--facilities", 1, "--prediction", "exact", "--domain", "0,1", "--weights", *more]
    assert table("worst", "-m", rule, *options, "--agents", 3, "--effort", 0.01)[0]["ratio"] == "1"


def test_the_error_of_a_norm_does_not_depend_on_the_unit_of_weight():
    means = []
    for weight in (1, 10**6):
        drawn = anywhere(weights={"each": [weight] * 5}, prediction={"error": 0.1})
        path = config(**ONE, mechanisms=["clamped-prediction"], objectives=["norm-2"],
                      scenarios=[drawn])
        means.append(float(rows(run(path, out=f"o{weight}") / "summary.csv")[0]["mean"]))
    assert means == pytest.approx([math.sqrt(1.01)] * 2)


def test_a_very_light_agent_counts():
    path = instance(**ONE, agents={"positions": [0, 1], "weights": [1e15, 1]})
    rule = write("r.yaml", "cases: [{place: [f1 near rightmost(everyone)]}]")
    row = table("eval", path, "-m", rule, "--objective", "norm-2")[0]
    assert (row["f1"], float(row["optimum"])) == ("1", pytest.approx(1))


def test_what_does_not_carry_over_is_refused():
    own = write("nash.yaml", json.dumps(NASH))
    assert "proofs cover" in refusal("prove", "-m", "median", "--objective", own)
    path = instance(**ONE, domain=[0, 1], agents={"position": 1})
    assert "use its name" in refusal("eval", path, "-m", f"optimal:objective={own}")
    around = config(**ONE, mechanisms=["median"], scenarios=[{"around": str(path)}])
    assert "'domain' too" in refusal("check", around)
