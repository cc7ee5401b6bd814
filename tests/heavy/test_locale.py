import subprocess
from pathlib import Path

from harness import BUILD, ROOT, facbench, snapshot, write

HOST = """
#include <facbench/facbench.h>
#include <locale.h>
int main(int argc, char **argv)
{
    if (setlocale(LC_ALL, "") == 0 || localeconv()->decimal_point[0] != ',')
        return 50;
    return fb_run(argv[1], "library", 2, 0);
}
"""


def test_a_locale_with_decimal_commas_changes_nothing():
    Path("locales").mkdir()
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", "locales/de_DE.UTF-8"], check=True)
    german = {"LOCPATH": str(Path("locales").resolve()), "LC_ALL": "de_DE.UTF-8"}
    write("valley.csv", (ROOT / "configs/valley.csv").read_bytes())
    path = write(
        "valley.yaml", (ROOT / "configs/valley.yaml").read_text() + "output: {formats: svg}\n"
    )
    plain = facbench("run", path, "--out", "plain", env={"LC_ALL": "C"})
    assert facbench("run", path, "--out", "german", env=german).stdout == plain.stdout
    subprocess.run(
        [
            "cc",
            write("host.c", HOST),
            f"-I{ROOT}/include",
            f"-L{BUILD}/src",
            f"-Wl,-rpath,{BUILD}/src",
            "-lfacbench",
            "-o",
            "host",
        ],
        check=True,
    )
    facbench(path, program="./host", env=german)
    assert snapshot("plain") == snapshot("german") == snapshot("library")
