"""Code that was compiled against each release's headers runs with today's library."""
from harness import BUILD, CASES, config, evaluate, facbench, rows, write

PLUGIN = f"plugin:path={BUILD / 'tests/stored/plugin-1.so'}"


def test_the_first_plugin_gives_the_values_of_the_built_in():
    for case in CASES.glob("*.yaml"):
        found = evaluate(case, "-m", "conditional-median", "-m", PLUGIN)
        assert [list(row.values())[1:] for row in found[:4]] == [
            list(row.values())[1:] for row in found[4:]
        ]


def test_the_first_program_evaluates_and_runs():
    path = config(mechanisms=["conditional-median", PLUGIN])
    done = facbench(PLUGIN, path, "out", program=BUILD / "tests/stored/host-1")
    assert done.stdout == "0 6 7 5 1.4 7 ok\n"
    assert {row["ties"] for row in rows("out/pairs.csv")} == {"200"}


def test_the_second_plugin_serves_its_models_and_keeps_its_claim():
    plugin = f"plugin:path={BUILD / 'tests/stored/plugin-2.so'}"
    path = write("i.yaml", "{facilities: 3, placement: shared, candidates: [0, 4],"
                 " agents: {positions: [0, 3]}}")
    found = evaluate(path, "-m", plugin, "-m", "leftmost", "--variant", "min", status=1)
    assert [row["cost"] for row in found] == ["3"] * 4


def test_an_older_claim_is_not_about_a_newer_objective():
    plugin = f"plugin:path={BUILD / 'tests' / 'past.so'},claim=1"
    path = write("i.yaml", "{candidates: [0, 1, 9], agents: {position: 9, approves: f1}}")
    evaluate(path, "-m", plugin, "--objective", "social", status=1)
    evaluate(path, "-m", plugin, "--objective", "norm-2", status=0)


def test_the_second_program_prints_what_it_prints_with_the_current_headers():
    old, new = (facbench(config(), program=BUILD / "tests" / name).stdout
                for name in ("stored/host-2", "requests-example"))
    assert old == new != ""
