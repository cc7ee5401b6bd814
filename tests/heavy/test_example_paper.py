"""The example paper is made by the two commands at its top, and fits its two pages."""
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from harness import EXAMPLES, facbench


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout


def test_two_commands_make_two_pages_without_an_overfull_box():
    for name in ("paper.yaml", "paper.tex"):
        shutil.copy(EXAMPLES / "paper" / name, name)
    commands = re.findall(r"^% +facbench (.*)", Path("paper.tex").read_text(), re.MULTILINE)
    assert len(commands) == 2
    for command in commands:
        assert "gnuplot" not in facbench(*shlex.split(command)).stderr
    for _ in range(2):
        log = output_of("pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "paper")
    assert "(2 pages" in log.replace("\n", "")
    assert not re.search("Overfull|Float too large|undefined", log), log
    text = output_of("pdftotext", "paper.pdf", "-")
    assert "Figure 5:" in text and "Table 1:" in text
    assert "(wide median)" in text and "wide-median" not in text
