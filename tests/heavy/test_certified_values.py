"""The manual's proved values and study 8 have certificates, and their appendix compiles."""
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from certificates import certify
from harness import ROOT, facbench, rows, write

ONE = "--facilities 1"
FREE = f"{ONE} --placement anywhere"
ALIKE = "--without f1,f2 --variant min --agents 6"
COIN = ROOT / "experiments/8-open-problems/coin-median.yaml"
THEOREMS = [
    ("conditional-median", "", "11 5 7 5"),
    ("wide-median", "", "7 5 7 5"),
    ("conditional-quantile:threshold=70/99", "", "303/35 5 303/35 5"),
    ("zhao-median", "", "inf 5 inf 5"),
    ("zhao-leftmost", "", "inf 5 inf 5"),
    ("crowded-side", "", "inf 3 inf 3"),
    ("majority-median", "", "7 5 7 5"),
    ("median", FREE, "1 2"),
    ("median", ONE, "3 3"),
    ("leftmost", FREE, "inf 2"),
    ("leftmost", ONE, "inf 3"),
    ("left-right-middle", FREE, "inf 3/2"),
    ("left-right-middle", ONE, "inf 2"),
    ("clamped-prediction", f"{FREE} --objective max --prediction exact", "1"),
    ("clamped-prediction", f"{FREE} --objective max --prediction 1/2", "3/2"),
    ("clamped-prediction", f"{FREE} --objective max --prediction any", "2"),
    ("median-with-prediction", f"{FREE} --objective social --prediction exact", "1"),
    ("median-with-prediction", f"{FREE} --objective social --prediction any", "3"),
    ("hedged-prediction", f"{FREE} --objective max --prediction exact", "5/4"),
    ("hedged-prediction", f"{FREE} --objective max --prediction any", "7/4"),
    ("far-from-median", f"{FREE} --objective social --obnoxious --domain 0,1", "3"),
    ("random-end", f"{FREE} --objective social --obnoxious --domain 0,1 --agents 3", "13/9"),
    ("random-dictator", f"{FREE} --agents 4", "3/2 2"),
    ("two-extremes", f"{ALIKE} --placement anywhere", "4 2"),
    ("two-extremes", f"{ALIKE} --placement shared", "9 3"),
    ("wide-median", "--objective top-any", "7 7"),
    ("conditional-median", "--objective top-any", "11 7"),
    (COIN, "--variant max --objective social", "6"),
]
PAPER = r"""\documentclass[twocolumn]{article}
%s
\begin{document}\section{Ours}\appendix\input{out/proof}\input{out/proof}\section{Last words}
\end{document}"""


def pages_of(path):
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", path]
    done = subprocess.run(command, capture_output=True, encoding="latin-1", check=False)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout
    return int(re.search(r"\((\d+) pages?,", done.stdout)[1])


@pytest.mark.parametrize("mechanism, options, uppers", THEOREMS, ids=lambda value: str(value)[-30:])
def test_it_is_certified(mechanism, options, uppers):
    facbench("prove", "-m", mechanism, *options.split(), "--certify", "--out", "out", status=None)
    table = rows("out/proof.csv")
    assert " ".join(row["upper"] for row in table) == uppers
    proved = {f"{row['variant']}-{row['objective']}" for row in table if row["upper"] != "inf"}
    proved |= {f"{row['variant']}-truthful" for row in table if row["truthful"] == "yes"}
    assert {path.stem for path in Path("out").glob("*.json")} == proved
    for name in proved:
        facbench("verify", f"out/{name}.json", env={"PATH": ""})
    pages_of(write("paper.tex", PAPER % ""))


def test_the_appendix_is_short_and_goes_into_a_paper():
    certify("wide-median")
    assert Path("out/max-social.json").stat().st_size < 5e6
    assert pages_of("out/proof.tex") <= 5
    pages_of(write("paper.tex", PAPER % r"\usepackage{amsmath,amsthm}\newtheorem{lemma}{Lemma}"))
    text = subprocess.run(["pdftotext", "paper.pdf", "-"], capture_output=True, check=True).stdout
    assert b"Last words" in text and b"Lemma 12" in text and b"(top-K)" not in text


def test_the_checker_builds_alone_with_the_command_of_its_page():
    certify("median", *ONE.split())
    shutil.copytree(ROOT / "src/checker", "supplement")
    command = re.search(r"^ +(cc .*)$", Path("supplement/README.md").read_text(), re.MULTILINE)[1]
    subprocess.run(f"{command} -Werror", shell=True, cwd="supplement", check=True)
    assert "at most 3" in facbench("out/max-social.json", program="supplement/check").stdout
