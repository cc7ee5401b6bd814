"""One command of the library, with its progress, its notices and Ctrl-C."""
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from ctypes import byref, c_void_p
from types import FrameType
from typing import Any, Optional, Union

from . import _c
from ._errors import InputError, Notice
from ._text import AnyPath, option_text, path_text, shipped, yaml_text


class Handle:
    """Owns one of the library's objects."""

    def __init__(self, free: Callable[[c_void_p], None]) -> None:
        self.pointer = c_void_p()
        self._free = free

    def __del__(self) -> None:
        self._free(self.pointer)

    def __reduce__(self) -> str:
        raise TypeError("a result cannot be copied or pickled; save it to a folder and load that")


class _ProgressLine:
    """A percentage on standard error, once a job has taken a second."""

    def __init__(self, command: str) -> None:
        self._command = command
        self._due = time.monotonic() + 1
        self._shown = ""

    def __call__(self, done: float) -> None:
        line = f"facbench {self._command}: {done:4.0%}"
        if line != self._shown and time.monotonic() > self._due:
            self._shown = line
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._shown:
            print("\r" + " " * len(self._shown), end="\r", file=sys.stderr, flush=True)


class Request:
    """Use it in a `with`, which keeps alive what the library may still call or read."""

    def __init__(self, command: str, options: Mapping[str, object]) -> None:
        self.kept = ExitStack()
        self.handle = Handle(_c.request_free)
        self.may_raise = False  # whether the running Python code catches what is raised in it
        self.has_finding = False
        self._error: Optional[BaseException] = None
        self._notices: list[str] = []
        _c.check(_c.request_create(_c.encode(command), byref(self.handle.pointer)))
        options = dict(options)
        self._progress = self._progress_of(command, options.pop("progress", None))
        for name, value in options.items():
            self.set(name.replace("_", "-"), value)

    def __enter__(self) -> "Request":
        return self

    def __exit__(self, *failure: object) -> None:
        self.kept.close()

    def keep(self, value: object) -> None:
        self.kept.callback(id, value)

    def _progress_of(self, command: str, wish: object) -> Optional[Callable[[float], object]]:
        if callable(wish):
            return wish
        is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if not (is_watched if wish is None else wish):
            return None
        line = _ProgressLine(command)
        self.kept.callback(line.erase)
        return line

    def set(self, option: str, value: object) -> None:
        """None and False leave the option out, and True is a switch."""
        if value is not None and value is not False:
            text = None if value is True else _c.encode(option_text(value))
            _c.check(_c.request_set(self.handle.pointer, _c.encode(option), text))

    def add_text(self, text: str) -> None:
        _c.check(_c.request_add_text(self.handle.pointer, _c.encode(text), None))

    def add_input(self, source: Union[AnyPath, Mapping[str, Any], Handle]) -> None:
        if isinstance(source, Handle):
            self.keep(source)
            _c.check(_c.request_add_result(self.handle.pointer, source.pointer))
        elif isinstance(source, Mapping):
            self.add_text(yaml_text(source))
        elif path_text(source) == "-":
            raise InputError("standard input is for the command line; give a path or a dict")
        else:
            path = _c.encode(shipped(path_text(source)))
            _c.check(_c.request_add_input(self.handle.pointer, path))

    def fail(self, error: BaseException) -> None:
        """An exception cannot pass through C, so it waits here while the job is cancelled."""
        if self._error is None:
            self._error = error
        _c.request_cancel(self.handle.pointer)

    def _on_progress(self, context: object, done: float) -> None:
        try:
            if self._progress is not None:
                self._progress(done)
        except BaseException as error:
            self.fail(error)

    @contextmanager
    def _catching_ctrl_c(self) -> Iterator[None]:
        """Python runs its signal handlers in our callbacks, which come ten times a second."""
        earlier = signal.getsignal(signal.SIGINT)

        def on_signal(number: int, frame: Optional[FrameType]) -> None:
            try:
                if callable(earlier):
                    earlier(number, frame)
            except BaseException as error:
                self.fail(error)
                if self.may_raise:
                    raise

        is_ours = callable(earlier) and threading.current_thread() is threading.main_thread()
        if is_ours:
            signal.signal(signal.SIGINT, on_signal)
        try:
            yield
        finally:
            if is_ours:
                signal.signal(signal.SIGINT, earlier)

    def execute(self) -> Handle:
        result = Handle(_c.result_free)
        on_progress = _c.OnProgress(self._on_progress)
        on_notice = _c.OnNotice(lambda _, message: self._notices.append(_c.decode(message)))
        _c.check(_c.request_listen(self.handle.pointer, on_progress, on_notice, None))
        with self._catching_ctrl_c():
            status = _c.execute(self.handle.pointer, byref(result.pointer))
        error, self._error = self._error, None
        if error is not None:
            raise error
        _c.check(status)
        self.has_finding = status == _c.FINDING
        for message in self._notices:
            warnings.warn(message, Notice, stacklevel=4)
        return result
