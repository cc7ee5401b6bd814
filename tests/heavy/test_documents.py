"""The TeX output compiles and the report opens, whatever the labels are."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import HOSTILE, config, facbench, run, scenario, write


def hostile_run(formats):
    path = config(
        mechanisms=[{"name": "zhao-median", "label": label} for label in HOSTILE + ["[1]* --"]],
        scenarios=[scenario([2, 3, 4], [2, 3], name=HOSTILE[2])],
        objectives=["social", "max", "top-10%"],
        output={"formats": formats},
    )
    assert facbench("run", path, "--out", "out", "--quiet").stderr == ""
    return Path("out").resolve()


def test_pdflatex_compiles_every_figure_and_the_table():
    plots = hostile_run("tex") / "plots"
    figures = "".join(f"\\input{{{path.stem}}}\\par\n" for path in sorted(plots.glob("*-tex.tex")))
    write(
        plots / "paper.tex",
        "\\documentclass{article}\\usepackage{graphicx,color,booktabs}\n"
        f"\\begin{{document}}\n\\input{{../table}}\n{figures}\\end{{document}}\n",
    )
    done = subprocess.run(
        ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "paper"],
        cwd=plots,
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    assert done.returncode == 0 and figures.count("\n") > 30, done.stdout[-2000:]
    text = subprocess.run(
        ["pdftotext", "paper.pdf", "-"], cwd=plots, capture_output=True, text=True, check=True
    ).stdout
    assert all(
        part in text
        for part in ("<script>alert(1)</script>", "input{pwned}", "[U+4E2D]", "top-10%")
    )


def test_chromium_shows_the_report_with_its_pictures():
    shutil.copy(hostile_run("pdf") / "report.html", "alone.html")
    browser = [
        shutil.which("chromium") or "chromium-browser",
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        f"--user-data-dir={Path('profile').resolve()}",
        *["--no-sandbox"] * (os.geteuid() == 0),
    ]
    page = Path("alone.html").resolve().as_uri()
    dom = subprocess.run(
        [*browser, "--dump-dom", page], capture_output=True, text=True, check=True, timeout=300
    ).stdout
    assert "<script" not in dom and "&lt;script&gt;" in dom and "中文" in dom
    # The scenario's main figure, and each mechanism's worst instance. The rest are links.
    assert dom.count("<img") == 1 + len(HOSTILE) + 1 and not re.search(r"src=\"(?!data:)", dom)
    for link in re.findall(r"href=\"([^\"]*)", dom):
        assert f'id="{link[1:]}"' in dom if link[0] == "#" else Path("out", link).is_file()
    subprocess.run(
        [*browser, "--print-to-pdf=page.pdf", page], capture_output=True, check=True, timeout=300
    )
    shown = subprocess.run(
        ["pdftotext", "page.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    # Each of the main figure's six panels has this label, and the page's own text has it once.
    assert shown.count("number of agents") == 7 and "Worst instances" in shown


def test_tables_fit_a_column_or_the_page():
    mechanisms = [
        "conditional-median",
        {"name": "wide-median", "label": "w", "tex_label": r"$\mathcal{W}_{\alpha = 0.4}$ (ours)"},
        {"name": "zhao-median", "label": "the median mechanism of Zhao and others, unchanged"},
        {"name": "zhao-leftmost", "label": "a_label_with_no_space_or_dash_anywhere_in_it"},
        {"name": "conditional-quantile", "threshold": [0.5, 2], "quantile": 0.25},
    ]
    run(config(mechanisms=mechanisms, scenarios=[scenario([5, 10, 20], [3, 10])]))
    floats = "\\begin{table}\\input{out/table}\\caption{All}\\end{table}\n"
    choices = ["", "--intervals", "--statistic mean", "--width page", "--width page --intervals"]
    for i, options in enumerate(choices):
        facbench("plot", "out", "--kind", "table", "--out", f"t{i}.tex", *options.split())
        place = "table*" if "page" in options else "table"
        floats += f"\\begin{{{place}}}\\input{{t{i}}}\\caption{{One}}\\end{{{place}}}\n"
    write(
        "paper.tex",
        "\\documentclass[twocolumn]{article}\\usepackage{booktabs}\n"
        f"\\begin{{document}}\nText.\n{floats}\\end{{document}}\n",
    )
    log = subprocess.run(
        ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "paper"],
        capture_output=True,
        text=True,
        errors="replace",
        check=True,
    ).stdout
    assert not re.search("Overfull|Float too large", log), log


@pytest.mark.parametrize("size", [10, 11, 12])
def test_figures_and_tables_fit_a_plain_column(size):
    out = run(config(mechanisms=["conditional-median", "conditional-quantile:threshold=0.7"]))
    asked = {
        "cdf": ["cdf"], "wide": ["cdf", "--width", "page"], "table": ["table"],
        "intervals": ["table", "--intervals"], "narrow": ["table", "--width", "6cm"],
    }
    for name, options in asked.items():
        facbench("plot", out, "--out", f"{name}.tex", "--kind", *options)
    body = "".join(f"\\input{{{name}}}\\par\n" for name in [*asked, "out/table"])
    write("paper.tex", f"\\documentclass[twocolumn,{size}pt]{{article}}"
          f"\\usepackage{{graphicx,color,booktabs}}\\begin{{document}}\n{body}\\end{{document}}\n")
    subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "paper"], check=True)
    assert "Overfull \\hbox" not in Path("paper.log").read_text(errors="replace")
