import pytest

from harness import CASES, evaluate, facbench, parse_csv, refusal, rows, write

EXPECTED = rows(CASES / "expected.csv")


@pytest.mark.parametrize("cpu", ["", "portable"])
@pytest.mark.parametrize("case", sorted({row["case"] for row in EXPECTED}))
def test_matches_the_exact_answers(case, cpu):
    wanted = [row for row in EXPECTED if row["case"] == case]
    mechanisms = [f"-m{name}" for name in dict.fromkeys(row["mechanism"] for row in wanted)]
    found = evaluate(
        CASES / f"{case}.yaml",
        *mechanisms,
        "--objective",
        "social,max,top-3",
        env={"FACBENCH_CPU": cpu},
    )
    assert len(found) == len(wanted)
    for ours, theirs in zip(found, wanted):
        for column in ("mechanism", "variant", "objective"):
            assert ours[column] == theirs[column]
        for column in ("f1", "f2"):
            assert ours[column] == theirs[column] == "" or float(ours[column]) == float(
                theirs[column]
            )
        for column in ("cost", "optimum", "ratio"):
            assert float(ours[column]) == pytest.approx(float(theirs[column]), rel=1e-9, abs=0)
        assert (ours["ratio"] == "1") == (float(theirs["ratio"]) == 1)


@pytest.mark.parametrize(
    "case, objective, ratio",
    [("example-2-3", "social", "10.9009"), ("example-2-5", "max", "4.9950")],
)
def test_the_papers_tight_examples(case, objective, ratio):
    table = facbench(
        "eval",
        CASES / f"{case}.yaml",
        "-m",
        "conditional-median",
        "--variant",
        "max",
        "--objective",
        objective,
    ).stdout
    assert table.split()[-1] == ratio


def test_defaults_and_standard_input():
    found = evaluate("-", input=(CASES / "mixed-1.yaml").read_text())
    assert len(found) == 7 * 4
    assert ",".join(found[0]) == "mechanism,variant,objective,f1,f2,cost,optimum,ratio"


def test_top_k_runs_from_max_to_social():
    costs = {
        row["objective"]: row["cost"]
        for row in evaluate(
            CASES / "example-2-5.yaml",
            "-m",
            "zhao-median",
            "--variant",
            "sum",
            "--objective",
            "max,top-1,top-3,top-50%,top-100%,top-99,social",
        )
    }
    assert costs["max"] == costs["top-1"] != costs["top-3"] == costs["top-50%"]
    assert costs["social"] == costs["top-100%"] == costs["top-99"] != costs["top-3"]


def test_reports_show_both_outcomes_and_the_gain():
    path = write(
        "lie.yaml",
        "candidates: [0, 1, 3]\nagents:\n- {position: 1, approves: f2}\n"
        "- {position: 2, approves: both, reports: {position: 3}}\n"
        "- {position: 3, approves: f1}\n",
    )
    gains = parse_csv(
        facbench(
            "eval",
            path,
            "--variant",
            "max",
            "--format",
            "gains",
            "-m",
            "majority-median",
            "-m",
            "zhao-median",
        ).stdout
    )
    assert [(row["truthful_cost"], row["lying_cost"], row["gain"]) for row in gains] == [
        ("2", "1", "1"),
        ("1", "1", "0"),
    ]
    assert "lying f1" in facbench("eval", path).stdout


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["-m", "conditional-meadian"], "did you mean 'conditional-median'"),
        (["-m", "conditional-quantile:treshold=1"], "did you mean 'threshold'"),
        (["-m", "conditional-quantile:threshold=0"], "above 0"),
        (["-m", "conditional-quantile:quantile=1.5"], "from 0 to 1"),
        (["--objective", "top-0"], "top-K"),
        (["--objective", "top-101%"], "at most 100"),
        (["--varient", "max"], "did you mean '--variant'"),
        (["--format"], "needs a value"),
        (["--plot", "figure.bmp"], ".pdf"),
    ],
)
def test_bad_usage(arguments, message):
    assert message in refusal("eval", CASES / "one-agent.yaml", *arguments)


def test_every_command_has_help_with_an_example():
    overview = facbench("--help").stdout
    commands = [
        line.split()[0] for line in overview.split("Commands:\n")[1].split("\n\n")[0].split("\n")
    ]
    assert len(commands) == 15
    for command in commands:
        text = facbench(command, "--help").stdout
        assert f"Example:\n  facbench {command}" in text
        assert max(map(len, text.split("\n"))) <= 100
    assert facbench("--version").stdout.startswith("facbench 1.")
    assert "did you mean 'worst'" in refusal("wrost")


def test_list_shows_parameters_and_bounds():
    text = facbench("list").stdout
    assert all(word in text for word in ("threshold=1", "social 2n+1", "empirical", "top-P%"))
    assert max(map(len, text.split("\n"))) <= 100


def test_a_lottery_shows_its_outcomes_and_chances():
    path = write(
        "i.yaml",
        "{candidates: [0, 4, 9], agents: [{positions: [0, 1, 8], approves: f1}, "
        "{position: 1, approves: both}]}",
    )
    command = ["eval", path, "-m", "random-dictator", "-m", "zhao-median"]
    found = parse_csv(facbench(*command, "--format", "outcomes").stdout)
    assert [list(row.values()) for row in found] == [
        ["random-dictator", "0", "4", "0.75"],
        ["random-dictator", "9", "4", "0.25"],
        ["zhao-median", "0", "4", "1"],
    ]
    lotteries = facbench(*command).stdout.split("The lotteries:")[1].split()
    assert lotteries[4:] == "random-dictator 0 4 0.75 random-dictator 9 4 0.25".split()
