"""Code that was compiled against the first release's headers runs with today's library."""
from harness import BUILD, CASES, config, evaluate, facbench, rows

PLUGIN = f"plugin:path={BUILD / 'tests/stored/plugin-1.so'}"


def test_its_plugin_gives_the_values_of_the_built_in():
    for case in CASES.glob("*.yaml"):
        found = evaluate(case, "-m", "conditional-median", "-m", PLUGIN)
        assert [list(row.values())[1:] for row in found[:4]] == [
            list(row.values())[1:] for row in found[4:]
        ]


def test_its_program_evaluates_and_runs():
    path = config(mechanisms=["conditional-median", PLUGIN])
    done = facbench(PLUGIN, path, "out", program=BUILD / "tests/stored/host-1")
    assert done.stdout == "0 6 7 5 1.4 7 ok\n"
    assert {row["ties"] for row in rows("out/pairs.csv")} == {"200"}
