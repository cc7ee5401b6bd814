"""The TeX output compiles and the report opens, whatever the labels are."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import HOSTILE, config, facbench, scenario, write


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


def test_chromium_shows_the_report_with_every_picture():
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
    assert dom.count("<img") > 10 and not re.search(r"(src|href)=\"(?!data:)", dom)
    subprocess.run(
        [*browser, "--print-to-pdf=page.pdf", page], capture_output=True, check=True, timeout=300
    )
    shown = subprocess.run(
        ["pdftotext", "page.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    assert (
        "share of instances" in shown and "Worst instances" in shown
    )  # the first is inside a picture
