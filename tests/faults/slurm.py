"""A stand-in for sbatch, squeue and scontrol, which acts as the name it is linked to.

Jobs wait in queue.json until it is called as `drain`, which runs them in order.
"""
import argparse
import json
import os
import re
import subprocess
import sys
from pathlib import Path

QUEUE = Path("queue.json")
ARRAY_SIZE = int(os.environ.get("MAX_ARRAY_SIZE", "1001"))
jobs = json.loads(QUEUE.read_text()) if QUEUE.exists() else []


def sbatch():
    parser = argparse.ArgumentParser(allow_abbrev=False)
    for flag in ("parsable", "requeue"):
        parser.add_argument("--" + flag, action="store_true")
    for name in "job-name array cpus-per-task output open-mode dependency".split():
        parser.add_argument("--" + name)
    parser.add_argument("--kill-on-invalid-dep")
    parser.add_argument("words", nargs=argparse.REMAINDER)
    job = vars(parser.parse_args())
    first, last = map(int, (job["array"] or "0-0").split("-"))
    if last >= ARRAY_SIZE:
        sys.exit("sbatch: error: Invalid job array specification")
    job.update(
        id=str(len(jobs) + 1),
        state="pending",
        tasks=list(range(first, last + 1)),
        script=Path(job["words"][0]).read_text(),
        env={} if os.environ.get("SBATCH_EXPORT") == "NONE" else dict(os.environ),
    )
    jobs.append(job)
    print(job["id"] + ";cluster")


def squeue():
    for job in jobs:
        if job["state"] == "pending":
            print(job["id"])


def scontrol():
    print(f"MaxArraySize            = {ARRAY_SIZE}")


def run_task(job, task):
    log = re.sub("%.", lambda code: {"%%": "%", "%a": str(task)}[code[0]], job["output"])
    given = {"SLURM_ARRAY_TASK_ID": str(task), "SLURM_CPUS_PER_TASK": job["cpus_per_task"] or ""}
    with open(log, "ab" if job["open_mode"] == "append" else "wb") as output:
        return subprocess.call(
            ["/bin/sh", "-c", job["script"], "job", *job["words"][1:]],
            env={**job["env"], **given},
            stdout=output,
            stderr=output,
        )


def drain():
    for job in (job for job in jobs if job["state"] == "pending"):
        awaited = (job["dependency"] or "").split(":")[1:]
        if any(jobs[int(number) - 1]["state"] != "done" for number in awaited):
            job["state"] = "cancelled"
        else:
            job["state"] = "failed" if any([run_task(job, i) for i in job["tasks"]]) else "done"


{command.__name__: command for command in (sbatch, squeue, scontrol, drain)}[
    Path(sys.argv[0]).name
]()
if Path(sys.argv[0]).name in ("sbatch", "drain"):
    QUEUE.write_text(json.dumps(jobs))
