"""The plane, the globe, the circle and graphs, in every command."""
import itertools
import json
import math
import random
import shlex
import sys

import pytest
import yaml

import geometry
from harness import (
    BUILD, CASES, HOSTILE, ROOT, config, evaluate, facbench, odd_plugin, parse_csv, refusal, rows,
    run, snapshot, svg_texts, write,
)

EXPECTED = rows(CASES / "spaces" / "expected.csv")
SPACES = ["plane", "globe", "circle", "graph"]
ONE = {"facilities": 1, "placement": "anywhere"}
ANYWHERE = ["--facilities", 1, "--placement", "anywhere"]
ROADS = ROOT / "configs" / "roads.csv"
PAYS = {"max": max, "sum": sum, "min": min}


def instance(**keys):
    return write("i.yaml", json.dumps(keys))


def space_option(space):
    return ["--space", f"graph:{ROADS}" if space == "graph" else space]


def scenario_in(space):
    spread = {"distribution": "uniform", "min": -80, "max": 80}
    positions = spread if space == "globe" else "uniform"
    return {
        "space": {"graph": str(ROADS)} if space == "graph" else space,
        "scenarios": [{
            "name": "s", "agents": {"count": 7, "positions": positions},
            "candidates": {"count": 5, "positions": positions},
        }],
    }


@pytest.mark.parametrize("case", sorted({row["case"] for row in EXPECTED}))
def test_eval_gives_the_values_of_brute_force(case):
    for row in (row for row in EXPECTED if row["case"] == case):
        options = [f"--{key}={row[key]}" for key in ("mechanism", "variant", "objective")]
        (found,) = evaluate(CASES / "spaces" / f"{case}.yaml", *options)
        for column in ("cost", "optimum", "ratio"):
            assert float(found[column]) == pytest.approx(float(row[column]), rel=2e-9)


def placed(row, space, facilities):
    if space in ("plane", "globe"):
        axes = ("x", "y") if space == "plane" else ("latitude", "longitude")
        return [[float(row[f"f{k + 1}_{axis}"]) for axis in axes] for k in range(facilities)]
    return [(float if space == "circle" else str)(row[f"f{k + 1}"]) for k in range(facilities)]


def check_on_sites(name, seed):
    rng = random.Random(f"{name} {seed}")
    space, draw, distance, order = geometry.random_space(name, rng)
    facilities, is_shared = rng.choice([2, 3, 3, 4, 5, 8]), rng.random() < 0.3
    most = {2: 20, 3: 24, 4: 16, 5: 13, 8: 11}[facilities] - is_shared * facilities * 3 // 4
    sites = sorted((draw() for _ in range(rng.choice([facilities, most, most]))), key=order)
    agents = [draw() for _ in range(rng.choice([1, 4, 12]))]
    weights = [rng.choice([1, 1, 0.5, 7]) if seed % 2 else 1 for _ in agents]
    path = instance(
        space=space, facilities=facilities, placement="shared" if is_shared else "distinct",
        candidates=sites,
        agents={"positions": agents, "approves": "both", "weights": weights if seed % 2 else None},
    )
    table = [[distance(agent, site) for site in sites] for agent in agents]
    ways = itertools.combinations_with_replacement if is_shared else itertools.combinations
    layouts = list(ways(range(len(sites)), facilities))
    for variant, pays in PAYS.items():
        costs = [[pays([row[site] for site in layout]) for row in table] for layout in layouts]
        for objective in ("social", "max", rng.choice(["top-3", "norm-2"])):
            values = [geometry.value(objective, own, weights) for own in costs]
            best = min(values)
            tied = best * (1 + 1e-13) + 1e-11
            first = next(layout for layout, value in zip(layouts, values) if value <= tied)
            (row,) = evaluate(
                path, "-m", f"optimal:variant={variant},objective={objective}",
                "--variant", variant, "--objective", objective,
            )
            assert float(row["optimum"]) == pytest.approx(best, rel=1e-11, abs=1e-9)
            assert row["ratio"] == "1"
            assert placed(row, name, facilities) == [sites[site] for site in first]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", SPACES)
def test_the_optimum_on_sites_is_the_first_of_the_best_layouts(name, seed):
    check_on_sites(name, seed)


def check_against_every_layout(name, seed):
    """On so many sites the bounds matter. An objective of one's own goes to the enumerator."""
    rng = random.Random(f"{name} {seed}")
    space, draw, _, _ = geometry.random_space(name, rng)
    facilities = rng.choice([3, 4, 4, 5, 6])
    agents = [draw() for _ in range(rng.choice([6, 20, 40]))]
    path = instance(
        space=space, facilities=facilities,
        placement=rng.choice(["distinct", "distinct", "shared"]),
        candidates=[draw() for _ in range({3: 50, 4: 28, 5: 20, 6: 15}[facilities])],
        agents={"positions": agents, "weights": [rng.choice([1, 2, 30]) for _ in agents]},
    )
    for objective, formula in (("social", "sum(cost)"), ("max", "max(cost)")):
        write("own.yaml", f"name: own\nminimise: {formula}")
        for variant in PAYS:
            tuned, plain = evaluate(
                path, "--variant", variant, "--objective", "own.yaml",
                *(f"--mechanism=optimal:variant={variant},objective={own}"
                  for own in (objective, "own")),
            )
            assert {**tuned, "mechanism": ""} == {**plain, "mechanism": ""}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", SPACES)
def test_branch_and_bound_agrees_with_the_enumerator(name, seed):
    check_against_every_layout(name, seed)


def check_anywhere(name, seed):
    rng = random.Random(f"{name} {seed}")
    _, draw, distance, _ = geometry.random_space(name, rng)
    agents = [draw() for _ in range(rng.choice([1, 2, 3, 4, 7]))]
    weights = [rng.choice([1, 1, 0.5, 2.5]) if seed % 2 else 1 for _ in agents]
    is_obnoxious = name == "circle" and seed % 3 == 0
    path = instance(
        space=name, **ONE, obnoxious=is_obnoxious, agents={"positions": agents, "weights": weights}
    )
    for objective in ("social", "min") if is_obnoxious else ("social", "max", "top-2", "norm-2"):
        def value(point):
            return geometry.value(objective, [distance(a, point) for a in agents], weights)

        if name == "plane":
            best = geometry.least_of_convex(
                lambda x: geometry.least_of_convex(lambda y: value([x, y]), 0, 2001), 0, 1000
            )
        elif is_obnoxious:
            pairs = itertools.product(agents, agents, range(4))
            best = max(value(((a + b) / 2 + turn / 4) % 1) for a, b, turn in pairs)
        else:
            ends = sorted({0, 1, *((agent + 0.5) % 1 for agent in agents)})
            best = min(geometry.least_of_convex(value, *pair) for pair in zip(ends, ends[1:]))
        (row,) = evaluate(
            path, "-m", f"optimal:objective={objective}", "--variant=max", "--objective", objective
        )
        assert float(row["optimum"]) == pytest.approx(best, rel=1e-10, abs=1e-11)
        assert value(placed(row, name, 1)[0]) == pytest.approx(best, rel=1e-10, abs=1e-11)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("name", ["plane", "circle"])
def test_the_optimum_anywhere_has_ten_digits(name, seed):
    check_anywhere(name, seed)


@pytest.mark.parametrize("agents, median", [
    ([[0, 0], [2, 0], [1, math.sqrt(3)]], [1, 1 / math.sqrt(3)]),
    ([[0, 0], [1, 0.1], [-1, 0.1]], [0, 0]),
    ([[1e9, 5], [1e9 + 4, 5], [1e9 + 3, 8], [1e9 + 1, 4]], [1e9 + 1.5, 5]),
])
def test_the_geometric_median_is_in_its_place(agents, median):
    path = instance(space="plane", **ONE, agents={"positions": agents})
    row = evaluate(path, "-m", "optimal")[0]
    assert placed(row, "plane", 1)[0] == pytest.approx(median, rel=1e-12, abs=1e-12)


@pytest.mark.parametrize("space", SPACES)
def test_a_run_repeats_merges_and_opens(space):
    path = config(
        **scenario_in(space), mechanisms=["random-dictator", "optimal"], samples=600,
        output={"samples": True},
    )
    whole = run(path)
    shards = [run(path, "--shard", f"{part}/2", out=f"part{part}") for part in (1, 2)]
    facbench("merge", *shards, "--out", "merged", "--no-render")
    again = run(whole / "run.yaml", out="again")
    assert snapshot(whole, "*.csv") == snapshot("merged", "*.csv") == snapshot(again, "*.csv")
    facbench("compare", whole, "merged")
    write("seventh.yaml", facbench("sample", path, "--index", 7).stdout)
    wanted = [row for row in rows(whole / "samples.csv") if row["index"] == "7"]
    evaluated = evaluate("seventh.yaml", "-m", "random-dictator", "-m", "optimal")
    assert len(evaluated) == len(wanted) == 8
    for found, row in zip(evaluated, wanted):
        assert found == {key: row[key] for key in found}
    facbench("plot", whole, "--kind", "worst", "-m", "optimal", "--out", "worst.svg")
    assert "mechanism" in svg_texts("worst.svg")
    assert "false approval" in facbench("survey", path, "--samples", 5).stdout


def test_compare_notices_another_graph():
    keys = {**scenario_in("graph"), "mechanisms": ["optimal"], "samples": 5}
    write("longer.csv", ROADS.read_text().replace("Birch,3", "Birch,30"))
    first = run(config(**keys))
    second = run(config(**{**keys, "space": {"graph": "longer.csv"}}), out="second")
    assert "different workloads" in refusal("compare", first, second)


def test_a_predictions_error_is_a_distance_in_any_direction():
    path = config(space="plane", **ONE, mechanisms=["clamped-prediction"], scenarios=[{
        "agents": {"count": 1, "positions": {"x": "uniform", "y": "normal"}},
        "prediction": {"distance": 2},
    }])
    ways = []
    for index in range(12):
        drawn = yaml.safe_load(facbench("sample", path, "--index", index).stdout)
        (agent,), (prediction,) = drawn["agents"], drawn["prediction"]
        assert math.dist(agent["position"], prediction) == pytest.approx(2)
        ways.append(tuple(a < b for a, b in zip(agent["position"], prediction)))
    assert len(set(ways)) > 2


@pytest.mark.parametrize("space, count, sites", [
    ("plane", 4, "[[0, 0], [0, 1], [1, 0], [1, 1]]"), ("circle", 4, "[0, 0.25, 0.5, 0.75]"),
])
def test_a_grid_suits_its_space(space, count, sites):
    path = config(space=space, mechanisms=["optimal"], scenarios=[{
        "agents": {"count": 1, "positions": "normal"}, "candidates": {"count": count, "grid": {}},
    }])
    assert f"candidates: {sites}" in facbench("sample", path, "--index", 0).stdout


@pytest.mark.parametrize("options, known", [
    (["-m", "median", "--space", "plane", "--agents", 5], math.sqrt(2 * 26) / 6),
    (["-m", "median", "--space", "plane", "--agents", 4, "--objective", "max"], 2),
    (["-m", "clamped-prediction", "--space", "plane", "--agents", 3, "--objective", "max",
      "--prediction", "any"], 1 + math.sqrt(2)),
    (["-m", "clamped-prediction", "--space", "plane", "--agents", 3, "--objective", "max",
      "--prediction", "exact"], 1),
    (["-m", "opposite-arc", "--space", "circle", "--agents", 3], 5 / 4),
    (["-m", "random-dictator", "--space", "circle", "--agents", 3], 4 / 3),
])
def test_worst_reaches_the_known_ratios(options, known):
    done = facbench("worst", *options, *ANYWHERE, "--effort", 0.02, "--out=w.yaml", "--format=csv")
    (found,) = parse_csv(done.stdout)
    assert 0.99 * known <= float(found["ratio"]) <= known * (1 + 1e-9)
    again = evaluate("w.yaml", *options[:2], "--objective", found["objective"])[0]
    assert float(again["ratio"]) == pytest.approx(float(found["ratio"]), rel=1e-9)
    assert bool(found["fraction"]) == ("circle" in options)


@pytest.mark.parametrize("space", SPACES)
def test_audit_tells_optimal_from_a_truthful_mechanism(space):
    options = [*space_option(space), "--effort", 0.01]
    facbench("audit", "-m", "optimal", *options, "--out", "lie.yaml", status=1)
    gains = facbench("eval", "lie.yaml", "-m", "optimal", "--variant=max", "--format=gains").stdout
    assert float(parse_csv(gains)[0]["gain"]) > 0
    facbench("audit", "-m", "random-dictator", *options)


def test_opposite_arc_is_searched_with_odd_numbers_only():
    circle = ["-m", "opposite-arc", "--space", "circle", *ANYWHERE, "--effort", 0.01]
    facbench("audit", *circle)
    facbench("worst", *circle, "--agents", 2501)
    assert "odd number" in refusal("worst", *circle, "--agents", 4)
    assert "without weights" in refusal("worst", *circle, "--agents", 3, "--weights")


def test_a_rule_can_weigh_by_distance():
    write("r.yaml", facbench("list", "--rule", "proportional").stdout)
    points = [[0, 0], [3, 4], [0, 15]]
    path = instance(
        space="plane", candidates=points, agents={"positions": points, "approves": "both"}
    )
    chances = parse_csv(facbench("eval", path, "-m", "r.yaml", "--format", "outcomes").stdout)
    found = {row["f2_y"]: float(row["chance"]) for row in chances if row["f1_y"] == "0"}
    assert found == pytest.approx({"4": 5 / 20 / 3, "15": 15 / 20 / 3})


MEDOID = """
import json, math, sys
for line in sys.stdin:
    request = json.loads(line)
    agents = request["both"]
    best = min(agents, key=lambda a: sum(math.dist(a, b) for b in agents))
    print(json.dumps(ANSWER), flush=True)
"""


@pytest.mark.parametrize("answer", ["[best]", "best", "[[best, 0.5], [best, 0.5]]"])
def test_a_program_and_a_plug_in_agree_in_the_plane(answer):
    write("medoid.py", MEDOID.replace("ANSWER", answer))
    path = instance(space="plane", **ONE, agents={"positions": [[5, 5], [0, 9], [4, 4], [4, 1]]})
    program, plugin = evaluate(
        path, "-m", f"command:run={shlex.quote(sys.executable)} medoid.py",
        "-m", f"plugin:path={BUILD / 'tests' / 'any_space.so'}", "--variant=max", "--objective=max",
    )
    assert placed(plugin, "plane", 1) == [[4, 4]] and program["cost"] == plugin["cost"]


def test_a_program_hears_of_a_graph_once():
    write("log.py", "import sys\nfor line in sys.stdin:\n"
          "    print(line, end='', file=open('log', 'a'))\n    print('[0,1]', flush=True)\n")
    path = config(**scenario_in("graph"), samples=3)
    run(path, "-m", f"command:run={shlex.quote(sys.executable)} log.py", "--threads", 1)
    first, *later = map(json.loads, open("log", encoding="utf-8"))
    assert ["Alder", "Birch", 3] in first["space"]["graph"]
    assert set(first["candidates"]) <= set(first["space"]["nodes"])
    assert {request["space"] for request in later} == {"graph"}


@pytest.mark.parametrize("mechanism, space, words", [
    (odd_plugin("leftmost"), "plane", ".spaces"),
    ("conditional-median", "circle", "only drawn agents"),
    ("crowded-side", "globe", "no left and right"),
    ("opposite-arc", "plane", "use it on a circle"),
])
def test_a_mechanism_for_another_space_is_refused(mechanism, space, words):
    assert words in refusal("worst", "-m", mechanism, "--space", space, "--agents", 3)


def test_prove_stays_on_the_line():
    assert "stay on the line" in refusal("prove", "-m", "median", "--space", "plane")


@pytest.mark.parametrize("keys, edges, length", [
    ({}, "a b 1\nb c 2\n", 3),
    ({"header": True}, "a,b,km\na,b,1\nb,c,2\n", 3),
    ({}, "source;target;length\na;b;1,5\nb;c;2\nb;a;7\n", 3.5),
    ({"columns": ["u", "v"], "where": {"by": "car"}}, "by,u,v\ncar,a,b\nair,a,c\ncar,b,c\n", 2),
    ({"columns": ["u", "v", "w"]}, '[{"u":"a", "v":"c", "w":0.1}, {"u":"c", "v":"b", "w":1}]', 0.1),
    ({"format": "or-library"}, " 3 3 1\n 1 2 1\n 2 3 4\n 2 1 5\n", 9),
])
def test_graphs_are_read(keys, edges, length):
    write("edges", edges)
    ends = ["1", "3"] if "format" in keys else ["a", "c"]
    path = instance(
        space={"graph": "edges", **keys}, facilities=1, candidates=ends[:1],
        agents={"position": ends[1]},
    )
    assert float(evaluate(path, "-m", "optimal")[0]["cost"]) == length


@pytest.mark.parametrize("keys, edges, words", [
    ({}, "a,b,1\nb,c,-2\n", "edges:2:1: the length -2 is negative"),
    ({}, "a,b,1\nb,c,2\nd,e,1\n", "edges:3:1: the graph is not connected"),
    ({}, "a,b,1\nb,,2\n", "edges:2:"),
    ({}, "a,b,n/a\nb,c,2\n", "edges:1:1: the first row names the node 'b'"),
    ({}, "km,From,To\n1,1,2\n1,2,3\n", "columns: [from, to, km]"),
    ({}, "id,u,v,km\n1,a,b,3\n", "columns: [from, to, km]"),
    ({}, "3 2 1\n1 2 1\n2 3 4\n", "format: or-library"),
    ({"format": "or-library"}, "3 3 1\n1 2 1\n2 3 4\n", "counts 3 edges, but 2 follow"),
    ({"format": "or-library"}, "3 2 1\n1 2 1\n2 4 4\n", "edges:3:3: a node is from 1 to 3"),
    ({"format": "or-library"}, "20000 2 1\n", "from 1 to 10,000"),
    pytest.param(
        {}, "".join(f"a{i},a{i + 1},1\n" for i in range(10000)), "limit of 10,000", id="long"
    ),
])
def test_a_bad_graph_names_its_row(keys, edges, words):
    write("edges", edges)
    assert words in refusal("eval", instance(space={"graph": "edges", **keys}, agents="nodes"))


@pytest.mark.parametrize("text, words", [
    ("space: plane\ncandidates: [[0, 0], [1, 1]]\nagents: {position: 3}", ":3:20: in the plane a"),
    ("space: plane\ncandidates: [0, 1]\nagents: {position: [3, 1]}", ":2:14: in the plane a"),
    ("space: globe\ncandidates: [[0, 0], [120, 10]]\nagents: []", "latitude 120 is outside"),
    ("space: globe\ncandidates: [[0, 0], [10, 190]]\nagents: []", "longitude 190 is outside"),
    ("space: circle\ncandidates: [0, 1]\nagents: []", "outside the range [0, 1)"),
    ("space: {graph: [[Oslo, b]]}\nagents: {position: Olso}", ":2:20: the graph has no node"),
    ("space: globe\nplacement: anywhere\nagents: []", "stand on sites"),
    ("space: circle\ndomain: [0, 0.5]\nagents: []", "no domain"),
    ("space: graph\nagents: nodes", "needs its edges"),
    ("space: globe\ncandidates: {file: t.csv, column: [a, b]}\nagents: []", "t.csv:3:1: latitude"),
    ("space: globe\ncandidates: {file: t.csv, column: [a, b]}\nagents: []", "seem swapped"),
    ("space: globe\ncandidates: {file: t.csv, column: [lon, lat]}\nagents: []", "seem swapped"),
    ("space: globe\ncandidates: {file: t.csv, column: a}\nagents: []", "name two columns"),
    ("candidates: {file: t.csv, column: [a, b]}\nagents: []", "set 'space'"),
    ("space: {graph: [[10, 20]]}\nagents: {file: t.csv, column: a}", "t.csv:3:1: the graph has no"),
    ("space: circle\ncandidates: [0, .1, .2, .3, .4, .5]\nagents: {position: 0, count: 9000000}",
     "limit of 50,000,000 distances"),
])
def test_a_bad_position_names_its_place(text, words):
    write("t.csv", "a,b\n10,20\n139.7,35.7\n")
    assert words in refusal("eval", write("i.yaml", text + "\nfacilities: 1"))


def test_geojson_gives_its_points_and_not_its_properties():
    write("t.geojson", json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"latitude": 0, "longitude": 0},
         "geometry": {"type": "Point", "coordinates": point}} for point in ([170, 10], [-170, 10])
    ]}))
    rows_of = {"file": "t.geojson"}
    path = instance(space="globe", facilities=1, agents=rows_of, candidates=rows_of)
    cost = float(evaluate(path, "-m", "optimal")[0]["cost"])
    assert cost == pytest.approx(geometry.great_circle([10, 170], [10, -170]))


@pytest.mark.parametrize("site, key", [([4, 1], "agents and sites"), ([4, 2], "sites")])
def test_a_map_marks_no_sites_where_they_are_the_agents(site, key):
    path = instance(space="plane", facilities=1, candidates=[[0, 0], site],
                    agents={"positions": [[4, 1], [0, 0]]})
    facbench("eval", path, "-m", "median", "--plot", "map.svg")
    assert key in svg_texts("map.svg")


@pytest.mark.parametrize("is_graph", [False, True])
def test_names_stay_text_in_results_and_maps(is_graph):
    names = [name[:20] for name in HOSTILE]
    quoted = ['"' + name.replace('"', '""') + '"' for name in names]
    write("t.csv", "x,y,name\n" + "".join(f"{i},{i * i % 7},{q}\n" for i, q in enumerate(quoted)))
    towns = {"file": "t.csv", "column": "name" if is_graph else ["x", "y"], "name": "name"}
    space = {"graph": [list(pair) for pair in zip(names, names[1:])]} if is_graph else "plane"
    out = run(config(
        space=space, facilities=1, mechanisms=["optimal"], samples=2, output={"samples": True},
        scenarios=[{"agents": towns, "candidates": towns}],
    ))
    assert snapshot(run(out / "run.yaml", out="again"), "*/*.yaml") == snapshot(out, "*/*.yaml")
    facbench("plot", out, "--kind", "worst", "--out", "map.svg", "--width", "30cm")
    assert set(names) <= set(svg_texts("map.svg"))
    assert "pwned" not in snapshot(".", "*")
