"""Choosing rows of a data file, and making sites and agents of them."""
import json
import shutil
from collections import Counter

import pytest
import yaml

from harness import ROOT, config, evaluate, facbench, refusal, run, scenario, snapshot, write

VOTERS = """name,house,party,x,votes
A,upper,100,1,1
B,upper,200.0,2,0
C,lower,100,3,1
D,upper,328,4,3
E,upper,100,NA,1
F,upper,201,-99.0,1
G,other,999,text,1
"""
PARTIES = {"column": "party", "f1": 100, "f2": [200, 201], "both": 328}
UPPER = {"file": "v.csv", "column": "x", "where": {"house": "upper"}}
KNOWN = {**UPPER, "missing": "skip", "missing_values": [-99]}
AGENTS = {**KNOWN, "approves": PARTIES}


def study(agents, candidates=(0, 5), **keys):
    write("v.csv", VOTERS)
    return config(scenarios=[{"name": "s", "agents": agents, "candidates": candidates}], **keys)


def instance(agents, candidates=(0, 5)):
    write("v.csv", VOTERS)
    return write("i.yaml", json.dumps({"agents": agents, "candidates": candidates}))


def sampled(path, index=0):
    return yaml.safe_load(facbench("sample", path, "--index", index).stdout)


def agents_of(path, index=0):
    found = Counter()
    for group in sampled(path, index)["agents"]:
        found[group["position"], group["approves"]] += group.get("count", 1)
    return found


def sites_from(content, column="km", **keys):
    write("d.csv", content)
    return study({"count": 1, "positions": "uniform"}, {"file": "d.csv", "column": column, **keys})


def test_without_count_every_instance_has_the_rows():
    for index in (0, 9):
        assert agents_of(study(AGENTS), index) == {(1, "f1"): 1, (2, "f2"): 1, (4, "both"): 1}


def test_rows_are_drawn_by_weight_with_their_class():
    found = agents_of(study({**AGENTS, "count": 4000, "weight": "votes"}))
    assert set(found) == {(1, "f1"), (4, "both")} and sum(found.values()) == 4000
    assert abs(found[1, "f1"] - 1000) < 5 * 27.4


def test_approvals_draw_each_rows_class():
    path = study({**KNOWN, "approvals": {"f1": 1, "both": 1}})
    drawn = [agents_of(path, index) for index in range(20)]
    assert all(sorted(x for x, _ in found.elements()) == [1, 2, 4] for found in drawn)
    assert set().union(*drawn) == {(x, c) for x in (1, 2, 4) for c in ("f1", "both")}
    found = agents_of(study({**KNOWN, "count": 4000, "approvals": {"f1": 1, "f2": 3}}))
    assert abs(sum(found[x, "f1"] for x in (1, 2, 4)) - 1000) < 5 * 27.4


def test_the_keys_go_with_empirical_parts():
    part = {"distribution": "empirical", **KNOWN, "weight_column": "votes"}
    path = study({"count": 99, "positions": {"distribution": "mixture", "parts": [part]}})
    assert {x for x, _ in agents_of(path)} == {1, 4}


def test_an_instance_file_equals_its_rows_written_out():
    more = {"position": 9, "approves": "f2"}
    listed = [{"position": x, "approves": c} for x, c in [(1, "f1"), (2, "f2"), (4, "both")]]
    wanted = evaluate(instance([*listed, more], [1, 2, 4]))
    assert evaluate(instance([AGENTS, more], KNOWN)) == wanted


@pytest.mark.parametrize(
    "agents",
    [
        AGENTS,
        {**KNOWN, "approves": "both"},
        {**KNOWN, "approvals": {"f1": [1, 2], "f2": 1}},
        {**AGENTS, "count": [3, 8], "weight": "votes"},
        None,
    ],
)
def test_a_stored_run_needs_only_its_folder(agents, tmp_path):
    sites = {**KNOWN, "column": "votes", "distinct": True}
    if agents is None:
        path = config(scenarios=[{"around": str(instance(AGENTS, sites)), "noise": 0.1}])
    else:
        path = study(agents, sites)
    first = run(path)
    (tmp_path / "v.csv").unlink()
    again = run(first / "run.yaml", out="again")
    for pattern in ("*.csv", "inputs/*"):
        assert snapshot(again, pattern) == snapshot(first, pattern) != {}
    before, after = (yaml.safe_load((out / "run.yaml").read_text()) for out in (first, again))
    assert before["scenarios"] == after["scenarios"]


def test_notices_come_from_the_source_and_not_from_a_stored_result():
    sites = {"file": "v.csv", "column": "votes"}
    path = study(AGENTS, sites, samples=2)
    for command in (
        ["check", path],
        ["sample", path, "--index", 0],
        ["survey", path],
        ["run", path, "--out", "out", "--no-render"],
        ["eval", instance(AGENTS, sites)],
    ):
        said = facbench(*command).stderr
        assert said.count("skipped 2 rows") == said.count("'distinct: true'") == 1
    assert facbench("compare", "out", "out", status=None).stderr.count("distinct") == 0
    assert "distinct" not in facbench("check", study(AGENTS, {**sites, "distinct": False})).stderr


def test_a_value_that_no_row_has_gets_a_notice():
    path = study({**AGENTS, "where": {"house": ["upper", "lowr"]}})
    assert "no row has 'lowr'" in facbench("check", path).stderr


@pytest.mark.parametrize("cell", ["coast", "Coast.", "Ｃｏａｓｔ"])
def test_a_cell_that_nearly_matches_gets_a_notice(cell):
    path = sites_from(f"line,km\nCoast,1\nHill,2\n{cell},3\nCoast,4\n", where={"line": "Coast"})
    assert f"line 4, though '{cell}'" in facbench("check", path).stderr


def test_a_borrowed_decimal_mark_gets_a_notice():
    write("d.csv", "km;n\n4.5;1.200\n7;900\n")
    path = study({"file": "d.csv", "column": "km", "weight": "n", "count": 2})
    assert "'1.200' on line 2 is read with decimals" in facbench("check", path).stderr


def test_a_number_in_a_title_gets_a_notice():
    path = sites_from("Year,2016\n\nname,km\nA,1\nB,2\n")
    assert "line 1 has a number" in facbench("check", path).stderr


@pytest.mark.parametrize("make", [study, instance])
def test_check_says_what_it_read(make):
    said = facbench("check", make(AGENTS)).stdout
    assert "header on line 1\n    3 rows kept, 2 filtered out, 2 skipped" in said
    assert "from 1 to 4; 3 distinct positions, 0 repeats\n    approvals: f1 1, f2 1, both 1" in said


@pytest.mark.parametrize(
    "make, agents, message",
    [
        (study, UPPER, "'missing: skip'"),
        (study, {**AGENTS, "where": {"house": "Upper"}}, "has 'upper', 'lower', 'other'"),
        (study, {**AGENTS, "where": {"house": "lower", "party": 200}}, "'party' has '100'\n"),
        (study, {**AGENTS, "where": {"name": "E"}}, "no row is left"),
        (study, {**AGENTS, "where": {"huose": "upper"}}, "did you mean 'house'"),
        (study, {**AGENTS, "approves": {"column": "party", "f1": 100}}, "'200.0' in column"),
        (study, {**AGENTS, "approves": {**PARTIES, "both": 100.0}}, "two classes"),
        (study, {**AGENTS, "approvals": {"f1": 1}}, "keep one"),
        (study, {**AGENTS, "weight": "votes"}, "an agent's weight goes from"),
        (study, {**AGENTS, "distinct": True}, "unknown key 'distinct'"),
        (study, {**AGENTS, "header": False}, "write the number of 'x'"),
        (instance, KNOWN, "'approves' is missing"),
        (instance, {**AGENTS, "count": 5}, "scenario"),
    ],
)
def test_mistakes(make, agents, message):
    assert message in refusal("check", make(agents))


NO_HEADER = "A,4\nB,7\nC,2\nD,9\nE,12\n"
BARE = {"header": False}
TWO_HEADERS = "Year,2016\n\nname,2016\nA,1\nB,2\n"


@pytest.mark.parametrize(
    "content, column, keys, sites",
    [
        (NO_HEADER, 2, BARE, [2, 4, 7, 9, 12]),
        ("Ash, upper\t1\t\nElm, lower\t2\tx\n", 2, BARE, [1, 2]),
        ("A;1,5\nB;2,5\n", 2, BARE, [1.5, 2.5]),
        ("3\n1\n", 1, BARE, [1, 3]),
        ("1,5\n2,5\n", 1, {**BARE, "decimal": "comma"}, [1.5, 2.5]),
        ("1,5\n2,5\n", 1, {**BARE, "decimal": "point"}, [1, 2]),
        ("name,1,2\nA,5,6\nB,7,8\n", 2, {"header": True}, [6, 8]),
        (b"name,km\nAsh,1\nS\x81d,2\nOak,3\n", "km", {}, [1, 2, 3]),
        ("at,km\nÅs,1\nÅs,2\n".encode() + b"\xff,3\n", "km", {"where": {"at": "Ås"}}, [1, 2]),
        ("Latest year,2016\n\nname,2015,2016\nAsh,1,2\nElm,3,4\n", 2016, {}, [2, 4]),
        ("Latest year,2016,\n,,\nname,2015,2016\nAsh,1,2\nElm,3,4\n", 2016, {}, [2, 4]),
        (TWO_HEADERS, 2016, {"header_line": 3}, [1, 2]),
        ("name,km,unit\nA,1,km\nB,2,km\n", "km", {}, [1, 2]),
        ("name,km\nA,1,\nB,2,\n", "km", {}, [1, 2]),
        ('km,note\n1,"a\nb, c"\n2,\n', "km", {}, [1, 2]),
        ("km\n6\n0\n6\n0\n", "km", {"distinct": True}, [0, 6]),
        ("km,a\n,a\nNA\nN/A\nNaN\n.\n..\n1\n.5\n", "km", {"missing": "skip"}, [0.5, 1]),
    ],
)
def test_a_tables_shape(content, column, keys, sites):
    assert sampled(sites_from(content, column, **keys))["candidates"] == sites


@pytest.mark.parametrize(
    "content, column, keys, line, message",
    [
        (NO_HEADER, 2, {}, 3, "'header: false'"),
        (NO_HEADER, 12, {}, 5, "'header: false'"),
        ("C,2\nD,9\nE,12\n", 2, {}, 1, "'header: false'"),
        ("A,4\nname,km\nB,7\nC,8\n", "km", {}, 2, "look like data"),
        ("Ash\t1\t5\nElm\t2\t6\n", "distance", {}, 1, "seems to be no header"),
        ("1,5\n2,5\n", 1, BARE, 1, "columns or decimals"),
        ("name,lanes,km,note\nAsh,1,5,\nElm, upper,2,7,\nOak,3,9,\n", "km", {}, 3, "5 cells"),
        ("name,lanes,km,note\nElm, upper,2,7,\nOak,3,9,\n", "km", {}, 2, "5 cells"),
        ("Elm, upper,2,7,\nAsh,1,5,\nOak,3,9,\n", 3, BARE, 1, "5 cells"),
        ('name\tkm\nAsh\t1\n"Old Elm\t2\nOak\t3\nYew"\t4\nFir\t5\n', "km", {}, 3, "quote"),
        ('km,note\n1,x\n2,"\n3,"\n', "km", {}, 3, "quote"),
        ('km,"note\n1,x"\n2,y\n3,z\n', "km", {}, 1, "quote"),
        ("Source,own count\n\nname,2015,2016\nAsh,1,5\nElm,2,6\n", 2017, {}, 3, "name, 2015, 2016"),
        (TWO_HEADERS.replace("\n\n", "\nRows,2\n\n"), 2016, {}, 4, "'header_line: 4'"),
        (TWO_HEADERS, 2016, {}, 3, "'header_line: 3'"),
        (TWO_HEADERS.replace("name,2016", "name,2015"), 2016, {}, 3, "could be the header"),
    ],
)
def test_a_doubtful_shape_is_refused(content, column, keys, line, message):
    said = refusal("check", sites_from(content, column, **keys))
    assert said.startswith(f"d.csv:{line}:") and message in said


def test_json_as_python_dumps_it():
    keys = {
        "baseline": None,
        "name": None,
        "mechanisms": [{"name": "conditional-quantile", "label": "\U0001d6fc", "quantile": None}],
        "scenarios": [{**scenario(name="\\ud835\\udefc"), "around": None}],
        "samples": 5,
    }
    stored = yaml.safe_load((run(write("j.json", json.dumps(keys))) / "run.yaml").read_text())
    assert (stored["name"], stored["baseline"]) == ("j", "\U0001d6fc")
    assert stored["scenarios"][0]["name"] == "\\ud835\\udefc"


def test_the_shipped_config_and_its_pinned_draws():
    shutil.copytree(ROOT / "configs", "configs")
    drawn = facbench("sample", "configs/railway.yaml", "--scenario", "passengers", "--index", 0)
    assert yaml.safe_load(drawn.stdout)["candidates"] == [0, 4.5, 11.2, 17.5, 23, 29.8]
    assert [group["position"] for group in yaml.safe_load(drawn.stdout)["agents"]] == [
        11.2, 0, 17.5, 29.8, 11.2
    ]
    drawn = facbench("sample", "configs/railway.yaml", "--scenario", "platforms", "--index", 0)
    agents = [(x["position"], x["approves"]) for x in yaml.safe_load(drawn.stdout)["agents"]]
    assert agents == [(0, "f1"), (4.5, "f1"), (11.2, "f1"), (0, "f2"), (11.2, "both")]


def test_sites_are_drawn_from_distinct_positions():
    write("s.csv", "x,w\n" + "1,1\n" * 1000 + "2,1\n3,1\n")
    rows = {"distribution": "empirical", "file": "s.csv", "column": "x", "distinct": True}
    agents = {"count": 2, "positions": "uniform"}
    path = study(agents, {"count": 2, "positions": rows})
    drawn = {tuple(sampled(path, index)["candidates"]) for index in range(20)}
    assert drawn == {(1, 2), (1, 3), (2, 3)}
    assert sampled(run(path) / "run.yaml", 7) == sampled(path, 7)
    weighted = study(agents, {"count": 2, "positions": {**rows, "weight": "w"}})
    assert "a weight does not go with 'distinct: true'" in refusal("check", weighted)
    assert "unknown key 'distinct'" in refusal("check", study({"count": 2, "positions": rows}))
