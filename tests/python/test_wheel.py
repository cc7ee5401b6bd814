"""pip builds the last commit, without an index, and the package needs nothing of the checkout."""
import os
import subprocess
import sys
from pathlib import Path

import pytest
from harness import ROOT, rows

USES = """
import facbench as fb, pathlib
assert "venv" in fb.__file__ and pathlib.Path(fb.__file__).with_name("py.typed").exists()
print(len(fb.run("configs/uniform.yaml", samples=10).summary))
"""


def call(*words, **options):
    dropped = ("PYTHONPATH", "LD_LIBRARY_PATH")
    env = {name: value for name, value in os.environ.items() if name not in dropped}
    done = subprocess.run(words, capture_output=True, text=True, env=env, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel from an sdist", "git"])
def test_install(source):
    call(sys.executable, "-m", "venv", "--system-site-packages", "venv")
    wanted = f"git+{ROOT.as_uri()}"
    if source != "git":
        call("git", "clone", "--quiet", ROOT.as_uri(), "source")
        call(sys.executable, "-m", "build", "--no-isolation", "--skip-dependency-check", "source")
        [wanted] = Path("source/dist").glob("*.whl")
    call("venv/bin/pip", "install", "--no-index", "--no-build-isolation", wanted)
    call("rm", "-rf", "source")
    call("venv/bin/facbench", "run", "configs/uniform.yaml", "--no-render")
    assert int(call("venv/bin/python", "-c", USES)) == len(rows("results/uniform/summary.csv"))
    Path("mine.py").write_text("def ends(instance):\n    return 0, len(instance.sites) - 1\n")
    instance = "configs/instances/example-2-3.yaml"
    assert "ends" in call("venv/bin/facbench", "eval", instance, "-m", "python:mine.py:ends")
