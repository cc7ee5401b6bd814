"""-m in place of a config's mechanisms, and the example that does the same through the library."""
import subprocess

from harness import BUILD, config, facbench, refusal, rows, run, snapshot


def test_run_with_m_equals_the_config_that_lists_them():
    names = ["zhao-median", f"plugin:path={BUILD / 'tests/mine.so'},label=Mine"]
    listed = snapshot(run(config(mechanisms=names), "--trust", out="listed"))
    path = config(baseline="zhao-leftmost", expect=[{"mechanism": "zhao-leftmost", "max": 1}])
    assert snapshot(run(path, "-m", names[0], "-m", names[1])) == listed


def test_the_baseline_stays_if_it_is_still_there():
    out = run(config(baseline="zhao-leftmost"), "-m", "optimal", "-m", "zhao-leftmost")
    assert {row["mechanism"] for row in rows(out / "pairs.csv")} == {"optimal"}


def test_survey_takes_m_and_mistakes_are_refused():
    printed = facbench("survey", config(samples=3), "-m", "majority-median").stdout
    assert "majority-median" in printed and "zhao" not in printed
    assert "duplicate label" in refusal("run", "config.yaml", "-moptimal", "-moptimal")
    assert "did you mean 'optimal'" in refusal("run", "config.yaml", "-moptimall")
    assert "unknown option" in refusal("run", "config.yaml", "--in-memory")


def test_the_requests_example():
    printed = subprocess.run(
        [BUILD / "tests/requests-example"], capture_output=True, text=True, check=True
    )
    assert printed.stdout.startswith("two-leftmost: mean ratio ")
