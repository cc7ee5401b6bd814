"""Whether two runs are the same goes by their values and their code, wherever they lie."""
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from harness import (
    BUILD, EXAMPLES, FACBENCH, STORED, config, evaluate, facbench, refusal, run, scenario, snapshot,
    wait_until, write,
)

PYTHON = sys.executable
CONSTANT = "import sys\nfor _ in sys.stdin: print([0, 1], flush=True)\n"


def command(*words, path="config.yaml", **more):
    return config(path, mechanisms=[{"name": "command", "run": words, "label": "M", **more}])


def shard(number, *options, **more):
    arguments = ["--trust", "--no-render", "--shard", f"{number}/2", "--out", number, *options]
    return facbench("run", "config.yaml", *arguments, **more)


@pytest.mark.parametrize(
    "words, more, edited",
    [
        (["env", PYTHON, "mine.py"], {}, "mine.py"),
        ([PYTHON, "-W", "ignore", "./mine.py"], {}, "mine.py"),
        ([PYTHON, "-m", "mine"], {}, "mine.py"),
        (["sh", "-c", f"{PYTHON} mine.py"], {}, "mine.py"),
        (["sh", "wrapper.sh"], {}, "mine.py"),
        ([PYTHON, "outer.py"], {}, "mine.py"),
        ([PYTHON, "mine.py", "--table=weights.txt"], {}, "weights.txt"),
        ([PYTHON, "mine.py"], {"files": ["weights.txt"]}, "weights.txt"),
    ],
)
def test_an_edit_between_shards_is_named(words, more, edited):
    write("mine.py", CONSTANT)
    write("outer.py", "import mine\n")
    write("wrapper.sh", f"exec {PYTHON} mine.py\n")
    write("weights.txt", "1\n")
    command(*words, **more)
    shard(1)
    write(edited, Path(edited).read_text() + "# edited\n")
    shard(2)
    assert f"{edited} has changed" in refusal("merge", 1, 2, "--out", "all")
    assert f"{edited} has changed" in shard(1, "--resume", status=2).stderr
    shard(1)
    facbench("merge", 1, 2, "--out", "all", "--no-render")


def test_a_log_among_the_arguments_is_no_code():
    write("mine.py", "import sys\nopen(sys.argv[1], 'a').write('x')\n" + CONSTANT)
    write("log.txt", "")
    command(PYTHON, "mine.py", "log.txt")
    shard(1)
    shard(2)
    facbench("merge", 1, 2, "--out", "all", "--no-render")
    assert "already complete" in shard(1, "--resume").stderr


def test_spelling_and_patience_may_differ_between_shards():
    write("mine.py", CONSTANT)
    for number, script, weight in ((1, "mine.py", 1), (2, "./mine.py", 3)):
        approvals = dict.fromkeys(["f1", "f2", "both"], weight)
        mine = {"name": "command", "run": [PYTHON, script], "label": "M", "timeout": 10 * number}
        config(mechanisms=[mine], scenarios=[scenario(approvals=approvals)])
        shard(number)
    facbench("merge", 1, 2, "--out", "all", "--no-render")


def test_a_finished_run_with_a_plugin_is_complete():
    path = config(mechanisms=[f"plugin:path={BUILD / 'tests/mine.so'},quantile=1/2"])
    run(path, "--trust", "--resume")
    again = facbench("run", path, "--out", "out", "--trust", "--resume")
    assert "already complete" in again.stderr


@pytest.mark.parametrize("other", [["--shard", "1/8"], ["--shard", "1/2", "--seed", 2]])
def test_a_shard_does_not_replace_another(other):
    before = snapshot(run(config(), "--shard", "1/2"))
    assert "another shard" in refusal("run", "config.yaml", "--out", "out", *other)
    assert snapshot("out") == before


def test_resume_redoes_a_damaged_shard():
    config(output={"samples": True})
    shard(1)
    before = snapshot("1")
    for name in ("shard.bin", "samples.csv"):
        write(Path("1", name), before[name][:-20])
        assert "starting again" in shard(1, "--resume").stderr
        assert Path("1", name).read_bytes() == before[name]


def test_replacing_the_result_of_another_config_gets_a_notice():
    first, second = config("a/config.yaml"), config("b/config.yaml", seed=2)
    notices = [facbench("run", path, "--no-render", "-q").stderr for path in (first, first, second)]
    assert notices[:2] == ["", ""]
    assert "replacing" in notices[2] and "seed was 1 and is 2" in notices[2]


def make_project(*options):
    write("project/mine.py", (EXAMPLES / "mine.py").read_text())
    path = command("python3", "mine.py", path="project/config.yaml")
    run(path.resolve(), "--trust", *options, out="project/deep/down" if options else "project/base")
    if options:
        facbench("merge", "project/deep/down", "--out", "project/base", "--no-render")


def rerun_copy(project):
    return facbench("run", f"{project}/base/run.yaml", "--trust", "--no-render", "--out", "new")


@pytest.mark.parametrize("options", [[], ["--shard", "1/1"]])
def test_a_copied_project_runs_its_own_code(options):
    make_project(*options)
    assert not any(os.getcwd().encode() in text for text in snapshot("project/base").values())
    shutil.copytree("project", "copy")
    write("copy/mine.py", CONSTANT)
    assert "'mine.py' has changed" in rerun_copy("copy").stderr
    facbench("compare", "copy/base", "new", status=1)
    os.rename("project", "moved")
    assert "changed" not in rerun_copy("moved").stderr
    facbench("compare", "moved/base", "new")


def test_a_missing_folder_is_named():
    write("code/mine.py", CONSTANT)
    run(command("python3", "mine.py", directory="code"), "--trust")
    shutil.rmtree("code")
    for name in ("run", "check"):
        assert "code', which is missing" in refusal(name, "out/run.yaml", "--trust", status=3)


def test_format_1_with_a_program_opens_merges_and_follows_its_project():
    shutil.copytree(STORED / "format-1/program", "project")
    facbench("merge", "project/shard-1", "project/shard-2", "--out", "merged", "--no-render")
    facbench("compare", "project/base", "merged", "--tolerance", 0)
    assert "changed" not in rerun_copy("project").stderr
    facbench("compare", "project/base", "new", "--tolerance", 0)
    write("project/first_two.py", CONSTANT.replace("[0, 1]", "[0, 3]"))
    assert "'first_two.py' has changed" in rerun_copy("project").stderr


def test_ctrl_c_during_eval_stops_the_program():
    write("slow.py", "import os, time\nopen('p', 'w').write(str(os.getpid()))\n"
          "os.rename('p', 'pid')\ntime.sleep(1e6)")
    instance = write("i.yaml", "{candidates: [0, 4], agents: {position: 0, approves: f1}}")
    arguments = ["eval", instance, "-m", f"command:run={PYTHON} slow.py,timeout=1e6"]
    with subprocess.Popen([FACBENCH, *arguments], stderr=subprocess.PIPE) as child:
        wait_until(Path("pid").exists)
        child.send_signal(signal.SIGINT)
        assert child.wait(600) == -signal.SIGINT
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("pid").read_text()), 0)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("far, chance", [(1e17, 1e-20), (1e200, 1e-203), (1e9, 1e-12)])
def test_a_rare_bad_outcome_counts_by_its_chance(order, far, chance):
    lottery = [[0, 1, chance], [2, 1, 1]][::order]
    write("rare.py", f"import sys\nfor _ in sys.stdin: print({lottery}, flush=True)")
    path = write("i.yaml", f"{{candidates: [{-far}, 1, 3], agents: {{position: 0, approves: f1}}}}")
    for row in evaluate(path, "-m", f"command:run={PYTHON} rare.py"):
        assert float(row["cost"]) == pytest.approx(3.001, rel=1e-11)


@pytest.mark.parametrize("marks", ["AB", ["A" + "x" * 60 + n + "y" * 60 for n in "12"] + ["B"]])
def test_long_labels_stay_apart(marks):
    labels = [f"a rather long label for a rule, namely {mark}, as used in the second experiment "
              "of the paper" for mark in marks]
    path = config(mechanisms=[{"name": "zhao-median", "label": label} for label in labels])
    printed = facbench("run", path, "--out", "out", "--no-render").stdout.split("\n")
    legend = Path("out/plots/labels.gp").read_text().split("\n")
    assert len({line.split(" = ")[1] for line in legend if line.startswith("Label[")}) == len(marks)
    assert len({line for line in printed if line.endswith(")") and "…" in line}) == len(marks)
