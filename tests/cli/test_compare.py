import pytest

from harness import config, facbench, odd_plugin, parse_csv, refusal, rows, run, scenario, write

HONEST = ["conditional-median"]
IMPOSTOR = [{"name": "zhao-leftmost", "label": "conditional-median"}]


def pair(base, new, *options):
    return run(config(**base), *options, out="base"), run(config(**new), *options, out="new")


def verdicts(*arguments, status):
    found = parse_csv(facbench("compare", *arguments, "--format", "csv", status=status).stdout)
    return {row["verdict"] for row in found}


@pytest.mark.parametrize("seed", [1, 2])
def test_an_impostor_is_worse_and_the_reverse_is_better(seed):
    base, new = pair(
        {"mechanisms": HONEST, "samples": 2000},
        {"mechanisms": IMPOSTOR, "samples": 2000, "seed": seed},
    )
    text = facbench("compare", base, new, status=1).stdout
    assert (
        "Worse:" in text and "facbench sample new/run.yaml" in text and "-m zhao-leftmost" in text
    )
    assert max(len(line) for line in text.split("\n") if "facbench" not in line) <= 100
    assert (
        "| point | mechanism |"
        in facbench("compare", base, new, "--format", "markdown", status=1).stdout
    )
    assert "better" in verdicts(new, base, "--tolerance", "25%", status=0)
    assert verdicts(base, new, "--tolerance", 10, status=0) == {"unchanged"}


def test_on_the_same_instances_a_small_change_counts():
    tuned = [{"name": "conditional-quantile", "quantile": 0.45, "label": "conditional-median"}]
    shared = {"scenarios": [scenario(50, 10)], "samples": 300}
    base, new = pair({"mechanisms": HONEST, **shared}, {"mechanisms": tuned, **shared})
    assert "worse" in verdicts(base, new, status=1)
    assert verdicts(base, base, "--tolerance", 0, status=0) == {"unchanged"}


def test_two_mechanisms_of_one_run():
    out = run(config(scenarios=[scenario(50)]))
    assert "worse" in verdicts(
        out, "--base", "conditional-median", "--new", "zhao-leftmost", status=1
    )
    assert "did you mean 'zhao-leftmost'" in refusal(
        "compare", out, "--base", "zhao-leftmos", "--new", "x"
    )
    assert "--new" in refusal("compare", out, "--base", "zhao-leftmost")


@pytest.mark.parametrize(
    "less",
    [
        {"mechanisms": HONEST},
        {"variants": "sum"},
        {"scenarios": [scenario([9, 5])]},
        {"scenarios": [scenario(5), scenario(name="t")]},
    ],
)
def test_a_series_that_has_gone_fails_and_a_new_one_does_not(less):
    full = {"scenarios": [scenario([5, 9]), scenario(name="t")]}
    base, new = pair(full, {**full, **less})
    assert verdicts(base, new, status=1) == {"unchanged", "gone"}
    assert verdicts(new, base, status=0) == {"unchanged"}


@pytest.mark.parametrize(
    "other, named",
    [
        (scenario(8), "agents.count was 7 and is 8"),
        (scenario([8, 9]), "agents.count was 7 and is [8, 9]"),
        (scenario(positions="normal"), "distribution was uniform and is normal"),
        (scenario(name="t"), "'t'"),
        (scenario(approvals={"f1": 1}), "agents.approvals.f2"),
    ],
)
def test_different_workloads_are_named(other, named):
    assert named in refusal("compare", *pair({}, {"scenarios": [other]}))


def test_changed_data_is_a_different_workload():
    path = config(
        scenarios=[
            scenario(
                sites=2, positions={"distribution": "empirical", "file": "d.csv", "column": "x"}
            )
        ]
    )
    for out, last in (("base", 3), ("new", 4)):
        write("d.csv", f"x\n1\n2\n{last}\n")
        run(path, out=out)
    assert "agents.positions.file" in refusal("compare", "base", "new")


@pytest.mark.parametrize("seed", [1, 2])
def test_a_newly_infinite_ratio_is_a_regression(seed):
    lone = [scenario(1, 3, {"distribution": "integer", "min": 0, "max": 2})]
    base, new = pair(
        {"mechanisms": HONEST, "scenarios": lone},
        {
            "mechanisms": [odd_plugin("leftmost") + ",label=conditional-median"],
            "scenarios": lone,
            "seed": seed,
        },
        "--trust",
    )
    assert "infinite" in facbench("compare", base, new, "--tolerance", 1000, status=1).stdout
    assert verdicts(new, new, status=0) == {"unchanged"}
    assert int(rows(new / "summary.csv")[0]["infinite"]) > 0


def test_one_sample_is_never_significant():
    base, new = pair(
        {"mechanisms": HONEST, "samples": 1}, {"mechanisms": IMPOSTOR, "samples": 1, "seed": 2}
    )
    assert "too few samples" in refusal("compare", base, new)


@pytest.mark.parametrize("samples", [1, 2, 3])
def test_too_few_fresh_samples_are_no_pass(samples):
    base = run(config(mechanisms=HONEST, samples=1000), out="base")
    new = run(config(mechanisms=HONEST, samples=samples, seed=5), out="new")
    done = facbench("compare", base, new, status=None)
    assert done.returncode != 0 or "too few samples" in done.stdout
    assert samples > 1 or (done.returncode, done.stdout) == (2, "")


def test_a_pass_on_fresh_samples_says_what_it_could_miss():
    base, new = pair({"samples": 100}, {"samples": 100, "seed": 2})
    text = " ".join(facbench("compare", base, new).stdout.split())
    assert "may still have risen by up to" in text and "too few samples to test p99" in text


def test_spelling_does_not_make_runs_differ():
    def spelt(weight, threshold):
        approvals = dict.fromkeys(["f1", "f2", "both"], weight)
        return {
            "mechanisms": [f"conditional-quantile:threshold={threshold}"],
            "scenarios": [scenario([5, 9], approvals=approvals)],
        }

    assert verdicts(*pair(spelt(1, "0.7"), spelt(2, "0.70")), status=0) == {"unchanged"}
