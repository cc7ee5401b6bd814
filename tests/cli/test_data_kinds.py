"""Blanks, gzip, JSON and GeoJSON give the rows that CSV gives; `for_each` makes points of them."""
import gzip
import json
import lzma
import re

import pytest
from harness import HOSTILE, config, facbench, refusal, rows, run, snapshot, svg_texts, write

TOWNS = [{"name": "A", "km": 1.234}, {"name": "B b", "km": -4}, {"name": "C", "km": 1000}]
CSV = "name,km\nA,1.234\nB b,-4\nC,1000\n"
FEATURES = [
    {"type": "Feature", "properties": town,
     "geometry": {"type": "Point", "coordinates": [7, town["km"]]}}
    for town in TOWNS
]


def packed(content):
    """Without the time, which would give a test another name in each process."""
    return gzip.compress(content, mtime=0)


def agents_of(content, name="data", **keys):
    write(name, content)
    agents = {"file": name, "column": "km", "approves": "f1", **keys}
    return config(samples=1, scenarios=[{"agents": agents, "candidates": [0, 9]}])


def positions(content, **keys):
    text = facbench("sample", agents_of(content, **keys), "--index", 0).stdout
    return [float(number) for number in re.findall(r"position: ([^,]+)", text)]


@pytest.mark.parametrize(
    "content, keys",
    [
        ('name   km\nA   1.234\n"B b"\t-4\n  C 1000  \n', {}),
        ("# id km\n1 1.234\n2 -4\n3 1e3\n", {}),
        ("Towns of the north\n\nkm id\n1.234 1\n-4 2\n1000 3\n", {}),
        ("# a remark\n 1.234 10\n-4 20\n1000 5\n", {"header": False, "column": 1}),
        ("1,234 0,5\n-4,0 1,5\n1000 2,5\n", {"header": False, "column": 1}),
        ("# id km\n1 1.234\n#9 400\n2 -4\n3 1e3\n # the end", {}),
        ("1 1.234\n#9 400\n2 -4\n3 1e3\n", {"header": False, "column": 2}),
        (json.dumps([FEATURES[0], {**FEATURES[1], "properties": {"latitude": 9}}, FEATURES[2]]),
         {"column": "latitude"}),
        ("a 1.234\nb -4\nc 1000\n", {"header": False, "column": 2}),
        (packed(CSV.encode()), {}),
        (packed(CSV[:12].encode()) + packed(CSV[12:].encode()) + bytes(9), {}),
        (json.dumps(TOWNS, indent=2), {}),
        (json.dumps(TOWNS), {"decimal": "comma"}),
        (json.dumps(TOWNS).encode("utf-16"), {}),
        (json.dumps({"count": 3, "tags": [1], "data": TOWNS}), {}),
        (json.dumps([{"at": town} for town in TOWNS]), {"column": "at.km"}),
        (json.dumps([*TOWNS, {"km": None}, {"name": "E"}]), {"missing": "skip"}),
        (json.dumps([TOWNS[0], {"km": "-4,0"}, TOWNS[2]]), {"decimal": "comma"}),
        ("\n".join(json.dumps({**town, "more": [{"km": 5}]}) for town in TOWNS), {}),
        (packed("\n".join(map(json.dumps, TOWNS)).encode()), {}),
        (json.dumps({"links": [{"a": 1}], "features": FEATURES}), {}),
        (json.dumps({"features": FEATURES}), {"column": "latitude"}),
    ],
)
def test_every_kind_gives_the_same_rows(content, keys):
    assert positions(content, **keys) == [1.234, -4, 1000]


def test_blanks_that_could_part_thousands_keep_doing_so():
    keys = {"header": False, "column": 1}
    assert positions("1 234\n5 678\n", **keys) == [1234, 5678]
    assert "delimiter: blank" in facbench("check", "config.yaml").stderr
    assert positions("1 234\n5 678\n", **keys, delimiter="blank") == [1, 5]


@pytest.mark.parametrize(
    "content, message",
    [
        ("name km\nA 1\nB b 2\nC 3\n", "data:3:1: the row has 3 cells"),
        ("id km x\n1 1 1\n2 2\n3 3 3\n", "data:3:1: the row has 2 cells"),
        ('[{"km": 1},\n{"km": "far"}]', "data:2:1: 'far'"),
        ('[{"km": 1},\n{"km": NaN}]', "write null"),
        ('[{"km": 1, "km": 2}]', "duplicate"),
        ('[{"km": 1}', "the file ends"),
        ('[{"km": 1}] [{"km": 2}]', "more follows"),
        ('{"a": [{"km": 1}], "b": [{"km": 2}]}', "2 lists"),
        ('[{"kn": 1}]', "did you mean 'kn'"),
        ('[{"name": "Total", "km": 1}]', "totals"),
        (packed(CSV.encode())[:-9], "cut or damaged"),
        (lzma.compress(CSV.encode()), "packed with xz"),
    ],
)
def test_a_fault_is_named(content, message):
    assert message in refusal("check", agents_of(content))


def test_the_limit_is_on_the_unpacked_size():
    assert "unpacks to more" in refusal("check", agents_of(packed(bytes(1 << 20)) * 129))


def test_an_unquoted_true_matches_any_case():
    content = "km,flag\n1,TRUE\n2,False\n3,true\n"
    assert positions(content, where={"flag": True}) == [1, 3]
    assert positions(content, where={"flag": "true"}) == [3]
    assert positions(content, approves={"column": "flag", "f1": False, "f2": True}) == [2, 1, 3]


YEARS = "km,year,land\n" + "".join(
    f"{index * index % 17},{2021 - index % 3},{['Peru', 'NA', '=x'][index % 3]}\n"
    for index in range(20)
)


def by(column, sites=(0, 5, 16), **more):
    write("years.csv", YEARS)
    agents = {"file": "years.csv", "column": "km", **column}
    return config(samples=40, variants="max", objectives="social", mechanisms="median",
                  scenarios=[{"agents": agents, "candidates": sites, **more}])


@pytest.mark.parametrize(
    "column, values", [("year", ["2019", "2020", "2021"]), ("land", ["'=x", "NA", "Peru"])]
)
def test_each_value_is_the_point_that_where_selects(column, values):
    summary = rows(run(by({"for_each": column})) / "summary.csv")
    assert [row[column] for row in summary] == values
    assert rows(run("out/run.yaml", out="again") / "summary.csv") == summary
    assert rows(run(by({}, for_each=column), out="outer") / "summary.csv") == summary
    for row in summary:
        (alone,) = rows(run(by({"where": {column: row[column].lstrip("'")}})) / "summary.csv")
        assert (alone["agents"], alone["mean"]) == (row["agents"], row["mean"])


def test_parts_cross_with_sweeps_pair_with_sites_and_merge():
    sites = {"file": "years.csv", "column": "km", "for_each": "land", "distinct": True}
    path = by({"for_each": "land", "count": [3, 9]}, sites)
    whole = run(path)
    assert [row["agents"] for row in rows(whole / "summary.csv")] == list("333999")
    shards = [run(path, "--shard", f"{number}/2", out=str(number)) for number in (1, 2)]
    facbench("merge", *shards, "--out", "merged", "--no-render")
    assert snapshot("merged", "*.csv") == snapshot(whole, "*.csv")
    facbench("compare", whole, "merged")


def test_a_value_that_the_sites_lack_is_refused():
    write("sites.csv", "km,land\n1,Peru\n2,Peru\n")
    sites = {"file": "sites.csv", "column": "km", "for_each": "land"}
    assert "has the land '=x'" in refusal("check", by({"for_each": "land"}, sites))


def test_names_stay_text_on_an_axis():
    names = [name[:14].strip() for name in HOSTILE[:6]] + ["]]>", "&#x"]
    content = json.dumps([{"km": 3, "land": name} for name in names])
    facbench("plot", run(agents_of(content, for_each="land")), "--kind", "sweep", "-o", "s.svg")
    assert set(names) <= set(svg_texts("s.svg"))


def test_commas_that_could_be_decimal_marks_get_a_notice():
    given = agents_of("A 2,5\nB 4,5\n", header=False, column=2)
    assert "delimiter: blank" in facbench("check", given).stderr


def test_a_row_of_data_is_no_header():
    given = agents_of("id,km\n1,200\n2,500\n", header=True, column=1)
    assert "may well be data" in refusal("check", given)


def test_json_lines_may_have_one_line():
    assert positions('{"km": 1, "kids": [{"km": 50}]}', name="data.jsonl") == [1]


def test_na_among_numbers_is_missing():
    content = "km,year\n1,2020\n2,2020.0\n3,NA\n"
    assert "missing: skip" in refusal("check", agents_of(content, for_each="year"))
    summary = rows(run(agents_of(content, for_each="year", missing="skip")) / "summary.csv")
    assert {(row["year"], row["agents"]) for row in summary} == {("2020", "2")}
