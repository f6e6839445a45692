"""Share a build's steps among the cores, in a pool of forked processes.

A fork starts with the design and the loaded kernel, which a fresh process would take seconds to make again. On two
cores that saves over a tenth of a build (`benchmarks/bench_shortcuts.py`). Where a fork is not safe, the steps run
in turn, with the same results: elsewhere than on Linux, and beside a caller's own threads.
"""

from __future__ import annotations

import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, TypeVar

from ...geometry.kernel import one_thread
from .workers import cores, leave_interrupts_to_the_parent

T = TypeVar("T")

_MOST_FORKS = 4

_inherited: list[Callable[[], Any]] = []  # in a fork, the tasks


def _forks() -> int:
    """How many may run at once. A progress bar's thread holds nothing that a step needs."""
    threads = [one for one in threading.enumerate() if not type(one).__module__.startswith("rich.")]
    if sys.platform != "linux" or len(threads) > 1:
        return 1
    jobs = os.environ.get("MECHWRIGHT_JOBS", "")
    return min(_MOST_FORKS, int(jobs) if jobs.isdecimal() else cores())


def _start(tasks: Sequence[Callable[[], Any]]) -> None:
    leave_interrupts_to_the_parent()
    sys.stderr = sys.__stderr__
    _inherited[:] = tasks


def _run(number: int) -> Any:
    return _inherited[number]()


@contextmanager
def _submitted(tasks: Sequence[Callable[[], T]], count: int) -> Iterator[list[Future[T]]]:
    """The pool ends with the block, at once if that is interrupted."""
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start, (tasks,)) as pool:
        try:
            with one_thread(), warnings.catch_warnings():
                warnings.simplefilter("ignore", DeprecationWarning)  # about the progress bar's thread
                futures = [pool.submit(_run, number) for number in range(len(tasks))]
            yield futures
        except BaseException:
            for child in set(multiprocessing.active_children()) - others:
                child.kill()
            raise


def in_parallel(
    tasks: Sequence[Callable[[], T]],
    awaiting: Callable[[int], object] = int,
    meanwhile: Callable[[], object] | None = None,
) -> list[T]:
    """Each task's result, in order. `awaiting` is told the number of the task whose result is due next.

    `meanwhile` is this process's own work, which it does beside them.
    Put the long tasks first. One that raises or dies in a fork is run again here, where its error can be seen.
    """
    done: dict[int, T] = {}
    own = meanwhile or int
    if min(_forks(), len(tasks) + bool(meanwhile)) < 2:
        own()
    else:
        with _submitted(tasks, min(_forks(), len(tasks))) as futures:
            own()
            for number, future in enumerate(futures):
                awaiting(number)
                if not future.exception():
                    done[number] = future.result()
    for number in (number for number in range(len(tasks)) if number not in done):
        awaiting(number)
        done[number] = tasks[number]()
    return [done[number] for number in range(len(tasks))]
