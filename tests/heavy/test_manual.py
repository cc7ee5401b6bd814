"""Runs what the README and the docs show, page by page, in a folder that has their files.

- `sh` blocks are run; a command that ends in "# exits 1" must do that.
- `console` blocks are run too, and each line of output shown must be printed, except "...".
- A block whose first line is "# NAME" (or "% NAME") with a file's name is saved as that file.
- `yaml` blocks must be valid configs, instances, rules, lower bounds or domains.
- `python` blocks that start by importing facbench are run.
- A block after "<!-- not run: REASON -->" is passed over.
"""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import BUILD, FACBENCH, ROOT, facbench, write

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"(<!-- not run: .*-->\n)?```(\w+)\n((?s:.*?))```")


def run_command(command):
    env = {
        **os.environ,
        "PATH": f"{FACBENCH.parent}:{Path(sys.executable).parent}:{os.environ['PATH']}",
        "PYTHONPATH": str(BUILD / "python"),
        "HOME": os.getcwd(),
        "PKG_CONFIG_PATH": os.getcwd(),
    }
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", command.replace("./dev ", "facbench ")],
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    status = re.search(r"# exits (\d)", command)
    assert done.returncode == (int(status[1]) if status else 0), command + "\n" + done.stdout
    return done.stdout


def run_block(language, text):
    named = re.match(r"[#%] ([\w-]+\.\w+)\n", text)
    path = write(named[1] if named else "block.txt", text)
    if language == "yaml" and "groups:" in text:
        facbench(*(["verify", path] if "profiles:" in text else ["design", path, "--out", "block"]))
    elif language == "yaml":
        facbench("check", path, "--trust")
    if language == "python" and text.startswith("import facbench"):
        run_command(f"python3 {path}")
    if language == "sh":
        for command in re.split(r"(?<![\\|])\n", text.strip()):
            run_command(command)
    if language == "console":
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
            printed = run_command(command).split("\n")
            assert [
                line for line in shown.split("\n") if line not in printed + ["..."]
            ] == [], printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page):
    shutil.copytree(ROOT / "configs", ".", dirs_exist_ok=True)
    for folder in ("configs", "docs"):
        shutil.copytree(ROOT / folder, folder)
    write(
        "facbench.pc",
        f"Name: facbench\nDescription: as installed\nVersion: 1\nCflags: -I{ROOT}/include\n"
        f"Libs: -L{BUILD}/src -Wl,-rpath,{BUILD}/src -lfacbench\n",
    )
    for skipped, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if not skipped:
            run_block(language, text)


@pytest.mark.parametrize(
    "page",
    PAGES + sorted(ROOT.glob("experiments/**/*.md")) + [ROOT / "plots/README.md"],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
