"""Single instances in ratios.csv and the scatter, and the shape of report.html."""

import re
from pathlib import Path

from harness import config, facbench, rows, run, scenario


def first_block(path):
    lines = Path(path).read_text().split("\n\n\n")[0].splitlines()
    return [[float(cell) for cell in line.split()] for line in lines if line[0] != "#"]


def test_the_scatter_shows_the_first_instances_of_samples_csv():
    path = config(samples=230, scenarios=[scenario([3, 9])], output={"samples": True})
    out = run(path)
    kept = rows(out / "ratios.csv")
    wanted = [row for row in rows(out / "samples.csv") if int(row["index"]) < 200]
    assert sorted(tuple(row.values()) for row in kept) == sorted(
        tuple(row[column] for column in kept[0]) for row in wanted
    )
    facbench("plot", out, "--no-render", "--point", 0)
    social, largest = ([float(row["ratio"]) for row in kept[i:][:200]] for i in (0, 200))
    assert first_block(out / "plots/s_scatter.dat") == [list(two) for two in zip(social, largest)]


def test_a_point_without_instances_shows_named_statistics():
    out = run(config(samples=5, scenarios=[scenario(list(range(2, 15)))]))
    assert {row["point"] for row in rows(out / "ratios.csv")} == {"12"}
    for point, note in (12, "the first 5 instances"), (0, "no single instances kept"):
        facbench("plot", out, "--kind", "scatter", "--point", point, "--out", "x.svg")
        assert note in Path("x.svg").read_text()
    assert ">p99<" in Path("x.svg").read_text()


def test_the_report_leads_with_one_figure_and_its_links_hold():
    path = config(scenarios=[scenario([3, 9])], output={"formats": ["svg"]})
    facbench("run", path, "--out", "out", "--quiet")
    page = Path("out/report.html").read_text(encoding="utf-8")
    opening = page.split("<h2>Contents")[0]
    assert opening.count("<img") == 1 and "plots/s_sweep_mean.svg" in opening
    assert "s, 9 agents" in page and "agents.count" not in page.split("<h2 id=config>")[0]
    assert f"{float(rows('out/costs.csv')[0]['mean_cost']):#.5g}" in page
    links = re.findall(r'href="([^"]*)"', page)
    assert {"#scenario-1", "plots/s_scatter.svg"} <= set(links)
    for link in links:
        assert f"id={link[1:]}>" in page if link[0] == "#" else Path("out", link).is_file()
