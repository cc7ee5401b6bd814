"""Result folders of every released format open in this release. Never regenerate them."""
import shutil
from pathlib import Path

import pytest

from harness import STORED, facbench, refusal, rows, run, snapshot, write

FORMAT_1 = STORED / "format-1"
FORMAT_2 = STORED / "format-2"


def test_compare_plot_and_sample_open_format_1():
    whole = Path(shutil.copytree(FORMAT_1 / "whole", "whole"))
    assert (
        "No regression" in facbench("compare", FORMAT_1 / "whole", run(whole / "run.yaml")).stdout
    )
    facbench("plot", whole, "--format", "svg")
    assert (whole / "plots/valley_cdf.svg").exists()
    assert snapshot(whole, "*.csv") == snapshot(FORMAT_1 / "whole", "*.csv")
    instance = facbench("sample", whole / "run.yaml", "--scenario", "valley", "--index", 0).stdout
    assert instance.startswith("candidates: [0, 2.5, 4, 9, 12]")


@pytest.mark.parametrize("shards, whole", [("shard", "whole"), ("large-shard", "large-whole")])
def test_merge_opens_format_1(shards, whole):
    facbench("merge", *FORMAT_1.glob(shards + "-*"), "--out", "merged", "--no-render")
    for ours, theirs in zip(
        rows("merged/summary.csv"), rows(FORMAT_1 / whole / "summary.csv"), strict=True
    ):
        assert [float(ours[key]) for key in ("mean", "sd", "p99", "max")] == pytest.approx(
            [float(theirs[key]) for key in ("mean", "sd", "p99", "max")], rel=1e-12
        )


@pytest.mark.parametrize("renewed", [[], [1], [2]])
def test_a_merge_with_shards_of_format_1_is_format_2_without_costs(renewed):
    shards = [
        run(FORMAT_1 / "whole/run.yaml", "--shard", f"{number}/2", out="new")
        if number in renewed
        else FORMAT_1 / f"shard-{number}"
        for number in (1, 2)
    ]
    facbench("merge", *shards, "--out", "merged", "--no-render")
    assert "\nformat: 2\n" in Path("merged/run.yaml").read_text()
    costs = rows("merged/costs.csv")
    assert len(costs) == len(rows("merged/summary.csv"))
    assert {cell for row in costs for cell in list(row.values())[-3:]} == {""}
    facbench("compare", FORMAT_1 / "whole", "merged")
    facbench("plot", "merged", "--format", "svg")


@pytest.mark.parametrize("model", ["usual", "wide"])
def test_format_2_merges_compares_and_plots(model):
    stored = FORMAT_2 / model
    facbench("merge", *stored.glob("shard-*"), "--out", "merged", "--no-render")
    for name in ("costs.csv", "worst.csv", "samples.csv"):
        assert rows(Path("merged", name)) == rows(stored / "whole" / name)
    facbench("compare", stored / "whole", run(stored / "whole/run.yaml"))
    facbench("plot", shutil.copytree(stored / "whole", "whole"), "--format", "svg")
    assert Path("whole/plots/median_worst.svg").exists()


def test_a_folder_survives_git_on_windows():
    for name, content in snapshot(FORMAT_1 / "whole").items():
        write(Path("whole", name), content.replace(b"\n", b"\r\n"))
    facbench("compare", FORMAT_1 / "whole", "whole", "--tolerance", 0)


def test_a_later_format_is_named():
    write(
        "run.yaml",
        (FORMAT_1 / "whole/run.yaml").read_text().replace("format: 1", "format: 3\nnovel: 1"),
    )
    assert "newer than this program" in refusal("check", "run.yaml")


def test_edited_costs_are_refused():
    costs = Path(shutil.copytree(FORMAT_2 / "wide/whole", "whole"), "costs.csv")
    costs.write_bytes(costs.read_bytes()[:-5])
    assert "costs.csv" in refusal("compare", "whole", "whole")
