"""Running tasks here, in a pool of processes, or on a Dask cluster."""

import asyncio
import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import starmap
from typing import Any

from ..errors import Message, PlShallowError, listening, tell

KILLS_WORKERS = "killed the workers that tried it, perhaps for lack of memory"


def _recorded(function: Callable[..., Any], *arguments: Any) -> tuple[list[Message], Any]:
    """A worker has no screen, so its messages travel with its result."""
    messages: list[Message] = []
    with listening(messages.append):
        return messages, function(*arguments)


def _relayed(future: Future) -> Any:
    messages, result = future.result()
    for message in messages:
        tell(message)
    return result


class Workers:
    """Calls a function with each task's arguments. Without an executor, it does so in this process."""

    def __init__(self, executor: Executor | None) -> None:
        self._executor = executor

    def in_order(self, function: Callable[..., Any], tasks: Iterable[tuple], ahead: int) -> Iterator[Any]:
        """The results in the order of the tasks, of which only a few are taken ahead."""
        if self._executor is None:
            yield from starmap(function, tasks)
            return
        pending: deque[Future] = deque()
        for task in tasks:
            pending.append(self._executor.submit(_recorded, function, *task))
            while pending and (len(pending) > ahead or pending[0].done()):
                yield _relayed(pending.popleft())
        yield from map(_relayed, pending)

    def as_finished(
        self, function: Callable[..., Any], tasks: Iterable[tuple]
    ) -> Iterator[tuple[tuple, Any]]:
        """Each task with its result. That is None if the task killed every worker of the cluster that tried it."""
        assert self._executor
        futures = {self._executor.submit(_recorded, function, *task): task for task in tasks}
        for future in as_completed(futures):
            yield futures[future], None if _is_killed_worker(future.exception()) else _relayed(future)


def _is_killed_worker(error: BaseException | None) -> bool:
    return type(error).__name__ == "KilledWorker"  # Dask may not be installed


def _start_worker() -> None:
    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a forked worker has its parent's handler
    threading.Thread(target=follow_parent, daemon=True).start()  # a killed run must leave no workers


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs tracebacks, through several loggers, for what we say in a line."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import CommClosedError
    except ImportError:
        raise PlShallowError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(address, timeout=15)
    except (OSError, ValueError) as error:
        raise PlShallowError(f"cannot reach the scheduler at {address}: {error}") from None
    try:
        with _without_logs(), client:
            yield client.get_executor(pure=False)
    except KilledWorker:
        raise PlShallowError(f"the input {KILLS_WORKERS}") from None
    except (CancelledError, asyncio.CancelledError, CommClosedError):
        raise PlShallowError(f"the scheduler at {address} was lost; run the command again") from None


@contextmanager
def workers(jobs: int = 1, scheduler: str | None = None) -> Iterator[Workers]:
    if scheduler:
        with _cluster(scheduler) as executor:
            yield Workers(executor)
    elif jobs <= 1:
        yield Workers(None)
    else:
        pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
        try:
            yield Workers(pool)
        except BrokenProcessPool:
            raise PlShallowError(
                "a worker process died, perhaps for lack of memory; run the command again"
            ) from None
        except BaseException:
            for child in multiprocessing.active_children():
                child.terminate()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
