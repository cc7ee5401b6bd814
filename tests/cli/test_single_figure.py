"""One figure or table by choice: `plot --kind`, and a config's `figures`."""
import json
import re
import subprocess
from pathlib import Path

import pytest

from harness import (
    HOSTILE, config, facbench, refusal, rows, run, scenario, snapshot, svg_texts, write,
)

MECHANISMS = [
    {"name": "conditional-median", "tex_label": r"$\alpha_1$"},
    "zhao-median",
    {"name": "conditional-quantile", "label": "q", "threshold": [0.5, 2]},
]
FIGURES = [{"kind": "cdf", "out": "cdf.svg"}, {"kind": "table", "out": "means.tex"}]
MADE = {"cdf.svg", "cdf.gp", "cdf.dat", "means.tex"}


def small_config(path="config.yaml", **keys):
    usual = {"mechanisms": MECHANISMS, "scenarios": [scenario([3, 9], [3, 5])]}
    return config(path, **{"samples": 50, "output": {"formats": []}, **usual, **keys})


@pytest.fixture(scope="module", name="out")
def stored_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("single")
    return run(small_config(folder / "config.yaml"), out=folder / "out")


def drawn(out, kind, *options):
    assert facbench("plot", out, "--kind", kind, "--out", "f.svg", "-q", *options).stderr == ""
    return set(svg_texts("f.svg"))


@pytest.mark.parametrize(
    "kind", ["cdf", "tail", "box", "scatter", "sweep", "parameter", "heat", "worst"]
)
def test_only_the_figure_and_its_sources_are_written_and_the_script_runs_alone(out, kind):
    before = snapshot(out)
    facbench("plot", out, "--kind", kind, "--out", "new/f.svg")
    assert set(snapshot(".")) == {"new/f.svg", "new/f.gp", "new/f.dat"}
    assert snapshot(out) == before
    moved = Path("new").rename("moved")
    picture = (moved / "f.svg").read_bytes()
    (moved / "f.svg").unlink()
    done = subprocess.run(["gnuplot", "f.gp"], cwd=moved, capture_output=True, check=True)
    assert done.stderr == b"" and (moved / "f.svg").read_bytes() == picture


def test_a_tail_marks_no_bound_of_one():
    out = run(small_config(mechanisms=["conditional-median", "optimal"]))
    assert {text for text in drawn(out, "tail") if "bound" in text} == {"bound 11"}


def test_choices_show_in_the_figure(out):
    texts = drawn(out, "sweep", "--variant", "sum", "--objective", "max", "-m", "zhao-median")
    assert {"sum variant, max cost", "mean ratio", "zhao-median"} <= texts
    assert "conditional-median" not in texts
    texts = drawn(out, "sweep", "--statistic", "max", "--scale", "log", "--x", "candidates.count")
    assert {"largest ratio (log scale)", "number of sites"} <= texts
    assert {"threshold", "q", "0.5"} <= drawn(out, "parameter")
    assert {"conditional-median", "zhao-median", "q:threshold=0.5"} <= drawn(out, "box")
    assert sum("variant," in text for text in drawn(out, "cdf", "--width", "page")) == 4


def test_a_table_has_the_means_of_its_point_with_the_least_in_bold(out):
    options = "--point 1 --variant max --objective social --statistic mean".split()
    facbench("plot", out, "--kind", "table", *options, "--out", "t.tex")
    assert set(snapshot(".")) == {"t.tex"}
    means = [
        f"{float(row['mean']):.3f}"
        for row in rows(out / "summary.csv")
        if (row["point"], row["variant"], row["objective"]) == ("1", "max", "social")
    ]
    lines = Path("t.tex").read_text().splitlines()
    cells = [line.split()[-2] for line in lines if line.startswith(r"\raggedright")]
    assert len(cells) == 4
    assert cells == [rf"\textbf{{{mean}}}" if mean == min(means) else mean for mean in means]


@pytest.mark.parametrize("kind", ["cdf", "box", "heat", "table"])
def test_tex_output_has_the_tex_label(out, kind):
    facbench("plot", out, "--kind", kind, "--out", "f.tex")
    text = Path("f.tex").read_text()
    assert r"$\alpha_1$" in text and "conditional-median" not in text


@pytest.mark.parametrize(
    "options, message",
    [
        ("--kind cdf", "'out'"),
        ("--kind pie --out f.pdf", "pie"),
        ("--kind cdf --out f.jpg", "end it in .pdf"),
        ("--kind cdf --out a%b.tex", "LaTeX cannot include"),
        ("--kind table --out f.pdf", "end its name in .tex"),
        ("--kind cdf --out f.pdf --statistic mean", "does not apply"),
        ("--kind cdf --out f.pdf --point 4", "--point"),
        ("--kind cdf --out f.pdf --variant min", "variant of this run"),
        ("--kind cdf --out f.pdf -m nobody", "nobody"),
        ("--kind sweep --out f.pdf --x colour", "nothing of that name"),
        ("--kind parameter --out f.pdf -m zhao-median", "is swept here"),
    ],
)
def test_a_bad_choice_is_refused_and_writes_nothing(out, options, message):
    assert message in refusal("plot", out, *options.split())
    assert not snapshot(".")


def test_run_merge_and_plot_make_the_figures_of_a_config():
    path = small_config(figures=FIGURES, scenarios=[scenario()], variants="max", objectives="max")
    facbench("run", path, "--out", "whole")
    wanted = snapshot("whole/figures")
    assert set(wanted) == MADE
    for shard in (1, 2):
        facbench("run", path, "--shard", f"{shard}/2", "--out", f"part{shard}")
    facbench("merge", "part1", "part2", "--out", "merged")
    assert snapshot("merged/figures") == wanted
    assert set(snapshot(run(path, out="later") / "figures")) == MADE - {"cdf.svg"}
    facbench("plot", "later", "--format", "svg")
    assert snapshot("later/figures") == wanted


def test_a_bad_figure_in_a_config_is_refused_before_the_run():
    path = small_config(figures=[{"kind": "cdf", "out": "f.pdf", "mechanisms": ["nobody"]}])
    message = refusal("run", path, "--out", "out")
    assert "config.yaml:" in message and "nobody" in message and not Path("out").exists()


@pytest.mark.parametrize("stem", ["|touch pwned", "<touch pwned", "`touch pwned` it's \"é\""])
def test_odd_labels_and_file_names_stay_text(stem):
    mechanisms = [{"name": "zhao-median", "label": label} for label in HOSTILE]
    out = run(small_config(mechanisms=mechanisms, variants="max"))
    for kind in ("cdf", "box"):
        facbench("plot", out, "--kind", kind, "--out", f"{stem}.svg")
        Path(f"{stem}.svg").unlink()
        subprocess.run(["gnuplot", f"./{stem}.gp"], check=True)
        assert set(HOSTILE) <= set(svg_texts(f"{stem}.svg"))
    assert not list(Path().rglob("pwned"))


@pytest.mark.parametrize("width, centimetres", [("7.2cm", 7.2), ("229pt", 8.048), ("3 in", 7.62)])
def test_a_width_is_a_length(width, centimetres):
    facbench("plot", run(config()), "--kind", "cdf", "--width", width, "--out", "cdf.svg")
    pixels = float(re.search(r'viewBox="0 0 (\d+)', Path("cdf.svg").read_text())[1])
    assert pixels == pytest.approx(centimetres / 2.54 * 96, abs=1)


@pytest.mark.parametrize("width", ["7.2", "wide", "1cm", "-8cm"])
def test_a_bad_width_is_refused(width):
    command = ["plot", run(config()), "--kind", "cdf", "--out", "cdf.svg"]
    assert "--width" in refusal(*command, "--width", width)


def test_counts_keep_apart_and_the_axis_has_a_name():
    agents = [{"position": 50 + 4 * i, "approves": "f1", "count": 6139 + i} for i in range(4)]
    write("i.yaml", json.dumps({"candidates": [0, 100], "agents": agents}))
    facbench("eval", "i.yaml", "-m", "median", "--plot", "i.svg", "--axis", "a[b[1]]>2 (km)")
    assert "a[b[1]]>2 (km)" in svg_texts("i.svg")
    found = re.findall(r'translate\(([\d.]+),[^>]*>\s*<text>61\d\d<', Path("i.svg").read_text())
    places = sorted(map(float, found))
    assert len(places) == 4 and min(b - a for a, b in zip(places, places[1:])) > 4 * 6.7
