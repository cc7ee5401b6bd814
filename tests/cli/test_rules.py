"""Rule files, as a user meets them."""
import shutil
from pathlib import Path

import pytest

from harness import (
    CASES,
    EXAMPLES,
    config,
    evaluate,
    facbench,
    refusal,
    rows,
    run,
    scenario,
    snapshot,
    write,
)

MINE = (EXAMPLES / "mine.yaml").read_text()
INSTANCE = CASES / "example-2-3.yaml"
ANY = "place: all near median(everyone)"


def unnamed(table):
    return [{**row, "mechanism": ""} for row in table]


def layout(instance, mechanism):
    row = evaluate(write("instance.yaml", instance), "-m", mechanism)[0]
    return float(row["f1"]), float(row["f2"])


@pytest.mark.parametrize(
    "name, model",
    [
        ("conditional-median", {}),
        ("conditional-quantile", {}),
        ("wide-median", {"placement": "shared"}),
        ("majority-median", {}),
        ("zhao-median", {}),
        ("zhao-leftmost", {}),
        ("two-extremes", {}),
        ("leftmost", {}),
        ("median", {"facilities": 3}),
        ("percentile", {"facilities": 4}),
        ("left-right-middle", {"facilities": 1}),
    ],
)
def test_a_copy_of_a_built_in_gives_its_values(name, model):
    write("copy.yaml", facbench("list", "--rule", name).stdout)
    results = [
        run(config(mechanisms=[mechanism], scenarios=[scenario([1, 2, 9])], **model), out=out)
        for out, mechanism in [("a", name), ("b", {"name": "copy.yaml", "label": name})]
    ]
    assert rows(results[0] / "summary.csv") == rows(results[1] / "summary.csv")


@pytest.mark.parametrize("text", ["rule:path=mine.yaml,t=0.7", "mine.yaml:T=7/10"])
def test_parameters_reach_the_rule(text):
    write("mine.yaml", MINE)
    tuned = unnamed(evaluate(INSTANCE, "-m", text))
    assert tuned == unnamed(evaluate(INSTANCE, "-m", "conditional-quantile:threshold=0.7"))
    assert tuned != unnamed(evaluate(INSTANCE, "-m", "mine.yaml"))


@pytest.mark.parametrize(
    "parameter, f1",
    [
        ("threshold=0.3", 21),
        ("threshold=0.30000000000000004", 21),
        ("threshold=0.3000001", 5),
        ("threshold=1e-300", 21),
        ("threshold=1e300", 5),
        ("quantile=0.30000000000000004", 3),
        ("quantile=0.3000001", 4),
        ("quantile=1e-300", 1),
    ],
)
def test_decimals_mean_what_they_say(parameter, f1):
    instance = f"""
        placement: anywhere
        agents:
          - {{positions: {list(range(1, 11))}, approves: both}}
          - {{positions: [20, 21, 22], approves: f1}}"""
    assert layout(instance, f"conditional-quantile:{parameter}")[0] == f1


def test_a_weighted_mean_and_an_empty_later_set():
    steps = "F2 Near (leftmost(everyone) + 2 * rightmost(everyone)) / 3, f1 near median(only_f1)"
    write("r.yaml", f"cases: [{{place: [{steps}]}}]")
    instance = "{placement: anywhere, agents: [{positions: [0, 9], approves: f2}]}"
    assert layout(instance, "r.yaml") == (6, 6)


def test_a_result_outlives_its_rule_and_its_place():
    write("project/rules/r.yaml", MINE.encode("utf-16"))
    mechanisms = [{"name": "rule", "path": "rules/r.yaml", "t": 0.7}, "rules/r.yaml"]
    path = config("project/c.yaml", mechanisms=mechanisms)
    facbench("check", path)
    facbench("survey", path, "--samples", 5)
    run(path).rename("moved")
    shutil.rmtree("project")
    assert snapshot(run("moved/run.yaml")) == snapshot("moved")
    facbench("compare", "moved", "out")
    [copy] = Path("moved/inputs").iterdir()
    assert copy.read_text() == MINE
    write(copy, MINE.replace("near median", "near leftmost"))
    assert "has changed" in facbench("run", "moved/run.yaml", "--out", "b", "--no-render").stderr


def test_merge_and_resume_notice_an_edit_but_not_a_comment():
    write("mine.yaml", MINE)
    path = config(mechanisms=["mine.yaml"])
    whole = run(path)
    first = run(path, "--shard", "1/2", out="first")
    write("mine.yaml", "# a remark\n" + MINE)
    second = run(path, "--shard", "2/2", out="second")
    facbench("merge", first, second, "--out", "merged", "--no-render")
    assert snapshot("merged", "*.csv") == snapshot(whole, "*.csv")
    write("mine.yaml", MINE.replace(">=", ">"))
    edited = run(path, "--shard", "2/2", out="edited")
    assert "mine.yaml has changed" in refusal("merge", first, edited, "--out", "mixed")
    assert "mine.yaml has changed" in refusal("run", path, "--out", whole, "--resume")


def test_a_broken_claim_is_a_finding_at_the_default_parameters_only():
    write("mine.yaml", MINE.replace("social: 11", "social: 1.01"))
    facbench("eval", INSTANCE, "-m", "mine.yaml", status=1)
    facbench("eval", INSTANCE, "-m", "mine.yaml", "--variant", "sum")
    facbench("eval", INSTANCE, "-m", "mine.yaml:t=1.001")
    facbench("worst", "-m", "mine.yaml", "--agents", 3, "--effort", 0.02, status=1)
    run(config(mechanisms=["mine.yaml"]), status=1)


def test_audit_finds_a_lie():
    write("r.yaml", "cases: {place: all near (leftmost(everyone) + rightmost(everyone)) / 2}")
    facbench("audit", "-m", "r.yaml", "--agents", 2, "--effort", 0.02, status=1)


@pytest.mark.parametrize(
    "case, column, words",
    [
        ("place: all near median(both)", 3, "is empty when only_f1, only_f2 and both have 0, 1"),
        (f"if: size(both) != 1000, {ANY}", 3, "have 0, 0 and 1000 agents (with 1 facility)"),
        (f"if: 7 * size(both) != 1000 * size(only_f1) + 3, {ANY}", 3, "have 3, 0 and 429"),
        (f"if: 100003 * size(both) != 70001 * size(only_f1) + 9, {ANY}", 3, "end with a case"),
        ("place: all near meadian(everyone)", 20, "did you mean 'median'"),
        ("place: [all near quantile(everyone, 2)]", 40, "from 0 to 1"),
        ("place: [f1: median(everyone)]", 12, "f1 near median(everyone)"),
        ("place: f2 near median(everyone)", 11, "F1 is not placed"),
        ("lottery: []", 13, "at least one draw"),
        (f"lottery: [{{chance: 0.33, {ANY}}}]", 13, "sum to 33/100"),
        (f"lottery: [{{chance: 1/0, {ANY}}}]", 23, "divides by zero"),
    ],
)
def test_an_error_has_a_place_and_a_mend(case, column, words):
    write("r.yaml", f"cases:\n- {{{case}}}\n")
    message = refusal("eval", INSTANCE, "-m", "r.yaml")
    assert f"r.yaml:2:{column}: " in message and words in message


def test_a_gap_between_whole_sizes_is_no_gap():
    cases = [f"- {{if: size(both) {sign} 3/2, {ANY}}}\n" for sign in "<>"]
    write("r.yaml", "cases:\n" + "".join(cases))
    assert unnamed(evaluate(INSTANCE, "-m", "r.yaml")) == unnamed(
        evaluate(INSTANCE, "-m", "median")
    )


def test_a_rule_in_the_wrong_place_is_told_where_to_go():
    write("mine.yaml", MINE.replace(", positive: true", ""))
    write("one.yaml", "cases: {place: f1 near median(everyone)}")
    assert "(given t=0)" in refusal("eval", INSTANCE, "-m", "mine.yaml:t=0")
    assert "from 0 to 1" in refusal("eval", INSTANCE, "-m", "mine.yaml:q=2")
    assert "named twice" in refusal("eval", INSTANCE, "-m", "mine.yaml:path=one.yaml")
    assert "its rule places 1" in refusal("eval", INSTANCE, "-m", "one.yaml")
    assert "not a rule file" in refusal("eval", INSTANCE, "-m", config())
    assert "written in C" in refusal("list", "--rule", "spike")
    for command in ["run", "eval"]:
        assert "this is a rule file" in refusal(command, "mine.yaml")


def test_check_reads_a_rule_file():
    good = write("good.yaml", "cases: [{place: [all near median(everyone)]}]")
    assert "a rule that decides" in facbench("check", good).stdout
    bad = write("bad.yaml", "cases: [{place: [all near median(both)]}]")
    assert refusal("check", bad).startswith("bad.yaml:1:")


UNEVEN_LOTTERY = """
name: uneven
cases:
  - if: size(both) >= size(only_major)
    lottery:
      - {chance: 1/3, place: [minor near leftmost(both), major near median(only_minor)]}
      - {chance: 0, place: [f1 near median(everyone), f2 near median(everyone)]}
      - {chance: 2/3, place: [f2 near rightmost(both), f1 near median(only_f1 + both)]}
  - place: [major near median(only_major), minor near POINT]
"""


@pytest.mark.parametrize("placement", ["distinct", "shared"])
@pytest.mark.parametrize("point", ["leftmost(both)", "(leftmost(both) + median(everyone)) / 2"])
def test_a_run_follows_a_rule_as_eval_does(placement, point):
    """A run does so for several instances at once, whose cases differ."""
    write("uneven.yaml", UNEVEN_LOTTERY.replace("POINT", point))
    path = config(
        samples=17,
        placement=placement,
        mechanisms=["uneven.yaml"],
        scenarios=[scenario(6, 7)],
        output={"samples": True},
    )
    sampled = rows(run(path) / "samples.csv")
    assert len({row["f1"] == "" for row in sampled}) == 2
    for index in range(17):
        instance = write("instance.yaml", facbench("sample", path, "--index", index).stdout)
        wanted = evaluate(instance, "-m", "uneven.yaml")
        found = sampled[4 * index:][:4]
        for column in ("f1", "f2", "cost", "optimum"):
            assert [float(row[column] or -1) for row in found] == pytest.approx(
                [float(row[column] or -1) for row in wanted], rel=1e-14
            )
