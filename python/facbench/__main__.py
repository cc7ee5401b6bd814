"""The `facbench` command: it hands over to the C program in this package."""
import os
import signal
import sys

from ._c import PACKAGE
from ._paths import shipped


def main() -> None:
    # So that `python:FILE:FUNCTION` finds this package, also when its environment is not active.
    folders = [os.path.dirname(sys.executable), os.environ.get("PATH", os.defpath)]
    os.environ["PATH"] = os.pathsep.join(folders)
    for ignored_by_python in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(ignored_by_python, signal.SIG_DFL)
    arguments = sys.argv[1:]
    for index, argument in enumerate(arguments):
        if index == 0 or arguments[index - 1] not in ("-o", "--out"):
            arguments[index] = shipped(argument)
    os.execv(PACKAGE / "facbench-program", ["facbench", *arguments])


if __name__ == "__main__":
    main()
