"""A whole task for each core. That is faster than PyTorch's sharing of each product, above all on a busy machine."""

import multiprocessing
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import torch

Task = TypeVar("Task")
Result = TypeVar("Result")


def usual_threads() -> int:
    """One in a worker of `n_process`, `--jobs` or Dask, since the other workers have the other cores."""
    return 1 if multiprocessing.parent_process() else torch.get_num_threads()


def run_all(work: Callable[[Task], Result], tasks: Sequence[Task], threads: int) -> list[Result]:
    """The results, in the order of the tasks. Where those are fewer than the threads, each gets several."""
    if len(tasks) == 1 and threads == torch.get_num_threads():
        return [work(tasks[0])]
    workers, before = max(min(threads, len(tasks)), 1), torch.get_num_threads()
    pool = ThreadPoolExecutor(workers, initializer=torch.set_num_threads, initargs=(threads // workers,))
    try:
        return list(pool.map(work, tasks))
    finally:
        pool.shutdown(cancel_futures=True)
        torch.set_num_threads(before)  # or the program's later threads would start with our number
