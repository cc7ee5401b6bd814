"""The installed program needs neither the checkout nor the build. This tests the last commit."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import ROOT, facbench


def shell(command, **options):
    done = subprocess.run(
        ["bash", "-ec", command], capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.mark.parametrize("source", ["clone", "archive"])
def test_install(source):
    prefix = Path("prefix").resolve()
    subprocess.run(["git", "clone", "--quiet", ROOT.as_uri(), "source"], check=True)
    if source == "archive":
        shell(
            "meson setup source/dist source -Dtests=disabled; meson dist -C source/dist --no-tests;"
            "tar xf source/dist/meson-dist/*.tar.xz; rm -rf source; mv facbench-* source"
        )
    shell(
        f"meson setup source/build source --prefix '{prefix}' --libdir lib -Dtests=disabled;"
        "meson install -C source/build"
    )
    shutil.rmtree("source")
    Path("elsewhere").mkdir()
    os.chdir("elsewhere")
    env = {
        **os.environ,
        "PATH": f"{prefix}/bin:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
    }
    configs, examples = prefix / "share/facbench/configs", prefix / "share/doc/facbench/examples"

    facbench("run", configs / "uniform.yaml", program=prefix / "bin/facbench")
    assert (
        Path("results/uniform/plots/uniform_cdf.pdf").exists()
        and (configs / "schema.json").exists()
    )
    printed = shell(
        f"""
        cc -shared -fPIC -o mine.so '{examples}/mine.c' $(pkg-config --cflags --libs facbench)
        facbench eval '{configs}/instances/example-2-3.yaml' -m plugin:path=mine.so
        cc -o host '{examples}/library.c' $(pkg-config --cflags --libs facbench); ./host
        source '{prefix}/share/bash-completion/completions/facbench'
        COMP_WORDS=(facbench run --resu); COMP_CWORD=2; _facbench; echo "${{COMPREPLY[*]}}"
        COMP_WORDS=(facbench eval -m zh); COMP_CWORD=3; _facbench; echo "${{COMPREPLY[*]}}"
        """,
        env=env,
    ).stdout
    assert "10.9009" in printed and printed.endswith(
        "ratio 1.6661\n--resume\nzhao-median zhao-leftmost\n"
    )
    manual = shell(f"groff -man -ww -Tascii -P-cbou '{prefix}/share/man/man1/facbench.1'")
    assert manual.stderr == "" and "--coalition K" in manual.stdout
