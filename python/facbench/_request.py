"""One command of the library, with its progress, its notices and signals."""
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
from ._paths import AnyPath, path_text, shipped
from ._tables import with_tables
from ._tree import Tree

_SIGNALS = sorted(signal.valid_signals())


class Handle:
    """Owns one of the library's objects."""

    def __init__(self, free: Callable[[c_void_p], None]) -> None:
        self.pointer = c_void_p()
        self._free = free

    def __del__(self) -> None:
        self._free(self.pointer)


def warn(message: str) -> None:
    """A notice, at the line of the user's own code that led here."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, Notice, stacklevel=level)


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
        self.command = command
        self.is_shard = options.get("shard") is not None
        self.kept = ExitStack()
        self.handle = Handle(_c.request_free)
        self.may_raise = False  # whether the running Python code catches what is raised in it
        self.has_finding = False
        self._error: Optional[BaseException] = None
        self._notices: list[str] = []
        _c.check(_c.request_create(_c.encode(command), byref(self.handle.pointer)))
        _c.request_use_host_locale(self.handle.pointer)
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
        tree = Tree(with_tables(value) if option == "space" else value)
        _c.check(_c.request_set_tree(self.handle.pointer, _c.encode(option), byref(tree.root)))

    def add_mechanism(self, entry: object) -> None:
        tree = Tree(entry)
        _c.check(_c.request_add_mechanism_tree(self.handle.pointer, byref(tree.root)))

    def add_text(self, text: str) -> None:
        _c.check(_c.request_add_text(self.handle.pointer, _c.encode(text), None))

    def add_input(self, source: Union[AnyPath, Mapping[str, Any], Handle]) -> None:
        if isinstance(source, Handle):
            self.keep(source)
            _c.check(_c.request_add_result(self.handle.pointer, source.pointer))
        elif isinstance(source, Mapping):
            tree = Tree(with_tables(source))
            _c.check(_c.request_add_tree(self.handle.pointer, byref(tree.root), None))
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

    def _give_notices(self) -> None:
        while self._notices:
            warn(self._notices.pop(0))

    def _on_progress(self, context: object, done: float) -> None:
        """Notices may come on any thread, and wait for this call on the user's own."""
        try:
            self._give_notices()
            if self._progress is not None:
                self._progress(done)
        except BaseException as error:
            self.fail(error)

    @contextmanager
    def _catching_signals(self) -> Iterator[None]:
        """Python runs its signal handlers in our callbacks, which come ten times a second."""
        is_main = threading.current_thread() is threading.main_thread()
        handlers = {number: signal.getsignal(number) for number in _SIGNALS if is_main}
        earlier: dict[int, Any] = {number: own for number, own in handlers.items() if callable(own)}

        def on_signal(number: int, frame: Optional[FrameType]) -> None:
            try:
                earlier[number](number, frame)
            except BaseException as error:
                self.fail(error)
                if self.may_raise:
                    raise

        try:
            for number in earlier:
                signal.signal(number, on_signal)
            yield
        finally:
            for number, handler in earlier.items():
                if signal.getsignal(number) is on_signal:
                    signal.signal(number, handler)

    def execute(self) -> Handle:
        result = Handle(_c.result_free)
        on_progress = _c.OnProgress(self._on_progress)
        on_notice = _c.OnNotice(lambda _, message: self._notices.append(_c.decode(message)))
        _c.check(_c.request_listen(self.handle.pointer, on_progress, on_notice, None))
        with self._catching_signals():
            status = _c.execute(self.handle.pointer, byref(result.pointer))
        error, self._error = self._error, None
        if error is not None:
            finished = _c.decode(_c.request_finished_text(self.handle.pointer))
            if finished:
                vars(error)["__notes__"] = [*getattr(error, "__notes__", ()), finished]
            raise error
        _c.check(status)
        self.has_finding = status == _c.FINDING
        self._give_notices()
        return result
