"""Running the real program and reading what it wrote. Each test starts in an empty folder."""
import csv
import io
import json
import os
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("FACBENCH_BUILD", ROOT / "build" / "release"))
IS_SANITIZED = os.environ.get("FACBENCH_SANITIZER", "none") != "none"
FACBENCH = BUILD / "src" / "facbench"
CASES = ROOT / "tests" / "cases"
STORED = ROOT / "tests" / "stored"
EXAMPLES = ROOT / "docs" / "examples"
CSV_FILES = ["summary.csv", "ecdf.csv", "pairs.csv", "trends.csv", "worst.csv"]
HOSTILE = [
    "`touch pwned`",
    "it's ''x'' \"q\" \\",
    "a_b^c@d%e&f#g$h{i}~",
    "=1+1",
    "-x, y;",
    "<script>alert(1)</script>",
    "é ñ Ą 中文",
    "\\input{pwned} @x |touch pwned",
]


def facbench(*arguments, status=0, env=None, program=FACBENCH, **options):
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run(
        [program, *map(str, arguments)],
        stderr=subprocess.PIPE,
        timeout=900,
        encoding="utf-8",
        errors="replace",
        env={**os.environ, **(env or {})},
        check=False,
        **options,
    )
    assert status is None or done.returncode == status, done.stderr + (done.stdout or "")
    return done


def refusal(*arguments, status=2, **options):
    """The message of a command that must fail and print no result."""
    done = facbench(*arguments, status=status, **options)
    assert not done.stdout
    return done.stderr


def write(path, content):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def scenario(agents=7, sites=4, positions="uniform", name="s", **more):
    return {
        "name": name,
        "agents": {"count": agents, "positions": positions, **more},
        "candidates": {"count": sites, "positions": positions},
    }


def config(path="config.yaml", **keys):
    keys = {
        "samples": 200,
        "mechanisms": ["conditional-median", "zhao-leftmost"],
        "scenarios": [scenario()],
        **keys,
    }
    return write(path, json.dumps(keys, indent=1, ensure_ascii=False))


def run(path, *options, out="out", **more):
    facbench("run", path, "--out", out, "--no-render", *options, **more)
    return Path(out)


def parse_csv(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def rows(path):
    return parse_csv(Path(path).read_text(encoding="utf-8"))


def evaluate(instance, *options, **more):
    return parse_csv(facbench("eval", instance, "--format", "csv", *options, **more).stdout)


def snapshot(folder, pattern="**/*"):
    return {
        str(path.relative_to(folder)): path.read_bytes()
        for path in Path(folder).glob(pattern)
        if path.is_file()
    }


def svg_texts(path):
    return [
        "".join(element.itertext()).strip()
        for element in ElementTree.parse(path).iter()
        if element.tag.endswith("}text")
    ]


def odd_plugin(mode, claim=0):
    modes = ["leftmost", "coin", "same site", "short lottery", "silent", "crash", "mean"]
    return f"plugin:path={BUILD / 'tests' / 'odd.so'},mode={modes.index(mode)},claim={claim}"


def fake_gnuplot(body):
    """An environment in which gnuplot is this shell script."""
    write("bin/gnuplot", "#!/bin/sh\n" + body + "\n").chmod(0o755)
    return {"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"}


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)
