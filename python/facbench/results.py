"""What a command gives back: its text and files, a run's tables, and figures."""
import csv
import functools
import io
import os
import re
import tempfile
from collections.abc import Callable, Sequence
from ctypes import byref
from pathlib import Path
from typing import TYPE_CHECKING, Any, Optional

from . import _c, _display
from ._errors import InputError
from ._paths import AnyPath, path_text
from ._request import Handle, Request
from ._tree import Tree

if TYPE_CHECKING:
    from pandas import DataFrame

_TEXT_COLUMNS = (
    "scenario", "mechanism", "baseline", "base", "new", "key", "held", "fraction", "lower", "upper",
    "parameters", "without",
)


def unguarded(cell: Any) -> Any:
    """Without the apostrophe that keeps a spreadsheet from running a text."""
    return cell[1:] if isinstance(cell, str) and cell.startswith("'") else cell


def _columns_of_codes(text: str) -> set[str]:
    """A value such as 007 makes its column text, as it does for `for_each`."""
    if re.search(r"(?m)(^|,)0\d", text) is None:
        return set()
    rows = csv.DictReader(io.StringIO(text))
    return {name for row in rows for name, cell in row.items() if re.match(r"0\d", str(cell))}


class Figure:
    """It is drawn by gnuplot when it is shown or saved."""

    def __init__(self, draw: Callable[[str], object]) -> None:
        self._draw = draw

    def save(self, path: AnyPath) -> None:
        """Draws it as .pdf, .png, .svg or .tex, by the file's ending."""
        self._draw(path_text(path))

    def _repr_png_(self) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder, "figure.png"))
            return Path(folder, "figure.png").read_bytes()


class Output:
    """`text` is what the command line prints, and `has_finding` whether it would exit with 1."""

    def __init__(self, handle: Handle, has_finding: bool) -> None:
        self._handle = handle
        folder = _c.result_folder(handle.pointer)
        self._folder = None if folder is None else os.fsdecode(folder)
        self.has_finding = has_finding
        self.text = _c.decode(_c.result_text(handle.pointer))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": {name: self.read(name) for name in self.files}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        files, handle = Tree(state["_handle"]), Handle(_c.result_free)
        vars(self).update(state, _handle=handle)
        folder = None if self._folder is None else _c.encode(self._folder)
        _c.check(_c.result_restore(byref(files.root), folder, byref(handle.pointer)))

    def _plot(self, labels: Sequence[str], options: dict[str, object], out: object = None) -> None:
        with Request("plot", {**options, "out": out}) as request:
            request.add_input(self._handle)
            for label in [labels] if isinstance(labels, str) else labels:
                request.set("mechanism", label)
            request.execute()

    @property
    def files(self) -> list[str]:
        """The names that `read` takes."""
        names: list[str] = []
        while (name := _c.result_file_name(self._handle.pointer, len(names))) is not None:
            names.append(_c.decode(name))
        return names

    def read(self, name: str) -> str:
        """The text of one of its files."""
        text = _c.result_file(self._handle.pointer, _c.encode(str(name)))
        if text is None:
            raise InputError(f"there is no file {name!r}; there are: {', '.join(self.files)}")
        return _c.decode(text)

    def read_table(self, name: str) -> "DataFrame":
        """One of its CSV files, to the last digit."""
        import pandas  # slow to import, and a function that serves the command line needs none

        text = self.read(name)
        table = pandas.read_csv(
            io.StringIO(text), float_precision="round_trip", keep_default_na=False, na_values=[""],
            dtype=dict.fromkeys([*_TEXT_COLUMNS, *_columns_of_codes(text)], str),
        )
        for column in table.select_dtypes(exclude=["number", "bool"]):
            table[column] = table[column].map(unguarded)
        return table.rename(columns=unguarded)

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_html_(self) -> str:
        return _display.text_html(self.text)


class Result(Output):
    """A run. Its tables have the columns of the CSV files of the same names."""

    @property
    def folder(self) -> Optional[Path]:
        """Where it is stored, or None."""
        return None if self._folder is None else Path(self._folder)

    @property
    def summary(self) -> "DataFrame":
        """The ratio's statistics, by point, mechanism and measure."""
        return self.read_table("summary.csv")

    @property
    def pairs(self) -> "DataFrame":
        """Each mechanism against the baseline, instance by instance."""
        return self.read_table("pairs.csv")

    @property
    def ecdf(self) -> "DataFrame":
        """The ratio's distribution."""
        return self.read_table("ecdf.csv")

    @property
    def costs(self) -> "DataFrame":
        """Mean costs, mean optima, and the ratio of the two."""
        return self.read_table("costs.csv")

    def figure(self, kind: str, mechanisms: Sequence[str] = (), **options: object) -> Figure:
        """One figure, with the kinds and options of `facbench plot`. Mechanisms go by label."""
        return Figure(functools.partial(self._plot, mechanisms, {"kind": kind, **options}))

    def save(self, folder: AnyPath, **options: object) -> None:
        """Writes a whole result folder, with its figures and its report."""
        self._plot((), {"folder": path_text(folder), **options})
