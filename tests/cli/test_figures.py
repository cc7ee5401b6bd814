import re
import subprocess
from pathlib import Path

import pytest

from harness import (
    CASES,
    HOSTILE,
    config,
    facbench,
    odd_plugin,
    rows,
    run,
    scenario,
    snapshot,
    svg_texts,
    write,
)

KINDS = [
    "cdf",
    "tail",
    "box",
    "scatter",
    "sweep_mean",
    "sweep_p99",
    "sweep_max",
    "sweep2_mean",
    "heat1",
]


@pytest.mark.threads
def test_every_kind_renders_in_every_format_without_a_warning():
    path = config(
        scenarios=[scenario([3, 9, 27], [2, 5])], output={"formats": ["pdf", "png", "svg", "tex"]}
    )
    assert facbench("run", path, "--out", "out", "--quiet").stderr == ""
    names = [f"s_{kind}" for kind in KINDS] + [
        "s_cdf_sum-max",
        "s_sweep_max-social",
        "zhao-leftmost_worst",
    ]
    for name in names:
        for suffix in (".gp", ".pdf", ".png", ".svg", "-tex.tex", "-tex.pdf"):
            assert Path(f"out/plots/{name}{suffix}").stat().st_size > 500
    assert {"bound 11", "bound 9", "conditional-median"} <= set(svg_texts("out/plots/s_tail.svg"))
    report = Path("out/report.html").read_text(encoding="utf-8")
    assert all(f'href="plots/s_{kind}.png"' in report for kind in KINDS)


def test_plot_makes_everything_again_and_scripts_run_from_a_moved_folder():
    out = run(config(scenarios=[scenario([3, 9])]))
    wanted = snapshot(out)
    for path in [*out.glob("plots/*"), out / "table.tex", out / "report.html"]:
        path.unlink()
    facbench("plot", out, "--no-render")
    assert snapshot(out) == wanted
    facbench("plot", out, "--no-render", "--point", 0)
    plots = (out / "plots").rename("some 'other' place")
    assert "s, 3 agents" in (plots / "s_cdf.gp").read_text()
    assert (
        subprocess.run(["gnuplot", "s_cdf.gp"], cwd=plots, capture_output=True, check=True).stderr
        == b""
    )
    assert (plots / "s_cdf.pdf").exists() and (plots / "s_cdf.gp").read_text().count("\n") < 30


def test_labels_and_paths_stay_text():
    path = config(
        name=HOSTILE[5],
        mechanisms=[{"name": "zhao-median", "label": label} for label in HOSTILE],
        scenarios=[scenario([2, 3], name=HOSTILE[0] + HOSTILE[1])],
        variants="max",
        output={"formats": "svg"},
    )
    out = Path("|`touch pwned` 'x'")
    assert facbench("run", path, "--out", out, "--quiet").stderr == ""
    assert not list(Path().rglob("pwned"))
    assert set(HOSTILE) <= set(svg_texts(next(out.glob("plots/*_cdf.svg"))))
    assert "<script" not in (out / "report.html").read_text(encoding="utf-8")
    labels = {row["mechanism"] for row in rows(out / "summary.csv")}
    assert labels == {"'" + label if label[0] in "=-" else label for label in HOSTILE}
    facbench("compare", out, "--base", "=1+1", "--new", HOSTILE[4])


@pytest.mark.parametrize("samples", [1, 50])
def test_constant_and_infinite_ratios_give_no_nan(samples):
    write("on-site.yaml", "{candidates: [0, 1, 2], agents: {position: 2, approves: f1}}")
    path = config(
        samples=samples,
        mechanisms=["optimal", odd_plugin("leftmost"), "zhao-median"],
        variants="max",
        scenarios=[
            {"name": "a", "around": "on-site.yaml", "noise": [0, 1e-9, 0.1]},
            scenario([1, 2], [2, 3], {"distribution": "integer", "min": 0, "max": 2}),
        ],
        output={"formats": "svg"},
    )
    done = facbench("run", path, "--out", "out", "--trust")
    assert "gnuplot" not in done.stderr and "inf" in done.stdout
    for text in [done.stdout.encode(), *snapshot("out").values()]:
        assert not re.search(rb"\bnan\b", re.sub(rb"base64,[^\"]*", b"", text), re.IGNORECASE)
    assert "∞" in svg_texts("out/plots/a_sweep_max.svg")


def test_hundreds_of_points_make_dozens_of_figures():
    out = run(config(samples=2, scenarios=[scenario(list(range(1, 31)), list(range(2, 22)))]))
    assert len(list(out.glob("plots/*.gp"))) < 60


@pytest.mark.parametrize("name", ["a b.pdf", "new/c.png", "|d.svg", "e.tex"])
def test_eval_and_worst_draw_an_instance(name):
    facbench("eval", CASES / "far-from-origin.yaml", "--plot", name)
    assert Path(name).stat().st_size > 1000
    Path(name).unlink()
    facbench("worst", "-mzhao-median", "--agents", 5, "--effort", 0.001, "--plot", name)
    assert Path(name).stat().st_size > 1000


def test_plot_keeps_other_formats_only_while_they_show_the_same():
    out = run(config(scenarios=[scenario([3, 9])], variants="max", objectives="max"))
    for options, formats in [
        (["svg"], {"svg"}),
        (["png"], {"svg", "png"}),
        (["svg", "--point", 0], {"svg"}),
    ]:
        facbench("plot", out, "--format", *options)
        assert {path.suffix[1:] for path in out.glob("plots/s_cdf.*")} == formats | {"gp"}
