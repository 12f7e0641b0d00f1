"""The standard process pool, set up to end cleanly on Ctrl+C and when a process is killed."""

import ctypes
import multiprocessing
import os
import pickle
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from uuid import uuid4

from specgen.publishing.in_process import InProcess, P, T


def cores() -> int:
    """Returns the number of processor cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def executor_with(workers: int) -> Executor:
    """A pool, or this process if no worker is wanted or the system cannot start one."""
    with suppress(OSError, NotImplementedError):
        if workers:
            return Workers(workers)
    return InProcess()


class Workers(Executor):
    """Runs calls in a pool, which is replaced once it has lost a process.

    Calls and results pass through files: the pool hangs if a process dies halfway through a long message.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._folder = tempfile.TemporaryDirectory(prefix="specgen-", ignore_cleanup_errors=True)
        try:
            self._start()
        except BaseException:
            self._folder.cleanup()
            raise

    def submit(self, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        """Starts the call in a worker, or makes it here if it cannot be handed over in a file."""
        file, result = Path(self._folder.name, uuid4().hex), _Result[T]()
        try:
            file.write_bytes(pickle.dumps(partial(function, *args, **kwargs)))
        except (OSError, pickle.PicklingError, AttributeError, TypeError):  # a full disk, a local function
            return InProcess().submit(function, *args, **kwargs)
        try:
            call = self._pool.submit(_call, file)
        except BrokenExecutor:
            self._stop()
            self._start()
            call = self._pool.submit(_call, file)
        call.add_done_callback(partial(_read_result, file, result))
        return result

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stop at once. Workers write no output, so nothing is left half done."""
        self._stop()
        self._folder.cleanup()

    def _start(self) -> None:
        others = set(multiprocessing.active_children())
        context = multiprocessing.get_context("spawn")
        self._pool = ProcessPoolExecutor(self._count, context, _set_up_worker, (self._folder.name,))
        with _ctrl_c_held_back():
            for _ in range(self._count):
                self._pool.submit(_load_modules)  # The pool starts a process only for a call.
            self._processes = set(multiprocessing.active_children()) - others

    def _stop(self) -> None:
        for process in self._processes:
            process.kill()
        self._pool.shutdown()


class _Result(Future[T]):
    """A result that is awaited in short spells, since Ctrl+C cannot end a wait on Windows."""

    def result(self, timeout: float | None = None) -> T:
        while timeout is None and not self.done():
            with suppress(TimeoutError):
                self.exception(timeout=0.2)
        return super().result(timeout)


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A worker that starts meanwhile inherits this, and so prints no traceback for an early Ctrl+C."""
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _set_up_worker(folder: str) -> None:
    """Leave Ctrl+C to the main process, and end when that is killed."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            shutil.rmtree(folder, ignore_errors=True)
            signal.raise_signal(signal.SIGTERM)

    tempfile.tempdir = folder  # A stopped worker cannot delete WeasyPrint's temporary files.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


def _load_modules() -> None:
    """A worker's first calls draw charts. It loads what they need while the main process calculates."""
    for name in ("documents.charts.rendering", "documents.charts.gallery", "tender.tendered"):
        import_module(f"specgen.{name}")


def _call(file: Path) -> None:
    file.write_bytes(pickle.dumps(pickle.loads(file.read_bytes())()))


def _read_result(file: Path, result: Future[T], call: Future[None]) -> None:
    try:
        call.result()
        result.set_result(pickle.loads(file.read_bytes()))
    except Exception as error:
        result.set_exception(error)
    with suppress(OSError):
        file.unlink()
