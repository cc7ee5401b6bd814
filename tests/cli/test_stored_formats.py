"""Result folders of every released format open in this release. Never regenerate them."""
import shutil
from pathlib import Path

import pytest

from harness import STORED, facbench, refusal, rows, run, snapshot, write

FORMAT_1 = STORED / "format-1"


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


def test_a_folder_survives_git_on_windows():
    for name, content in snapshot(FORMAT_1 / "whole").items():
        write(Path("whole", name), content.replace(b"\n", b"\r\n"))
    facbench("compare", FORMAT_1 / "whole", "whole", "--tolerance", 0)


def test_a_later_format_is_named():
    write(
        "run.yaml",
        (FORMAT_1 / "whole/run.yaml").read_text().replace("format: 1", "format: 2\nnovel: 1"),
    )
    assert "newer than this program" in refusal("check", "run.yaml")
