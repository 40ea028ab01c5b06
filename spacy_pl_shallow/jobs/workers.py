"""Running tasks here, in a pool of processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import starmap
from typing import Any

from ..errors import Message, PlShallowError, listening, tell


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

    def as_finished(self, function: Callable[..., Any], tasks: Iterable[tuple]) -> Iterator[Any]:
        if self._executor is None:
            return starmap(function, tasks)
        futures = [self._executor.submit(_recorded, function, *task) for task in tasks]
        return map(_relayed, as_completed(futures))


def _start_worker() -> None:
    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()  # a killed run must leave no workers


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise PlShallowError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(address, timeout=15)
    except (OSError, ValueError) as error:
        raise PlShallowError(f"cannot reach the scheduler at {address}: {error}") from None
    with client:
        yield client.get_executor(pure=False)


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
