"""Training the teacher's networks on gold labels."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import torch
from torch.nn.functional import cross_entropy
from tqdm import tqdm

from ..transformer.threads import run_all, usual_threads
from .inputs import WordTable, blocks
from .model import Teacher, quick_precision
from .network import Dropout, Network

_BLOCK, _BLOCKS_A_STEP = 700, 2  # a block has sentences of one length, so a step takes several
_HIDING = 0.12  # how often a rare word is given as unknown
_WARM_UP = 150  # steps


class Gold(NamedTuple):
    """All the training text, as arrays over its segments. A label of -1 teaches nothing."""

    table: WordTable
    types: np.ndarray
    hidden_types: np.ndarray  # with each rare word as if no dictionary knew it
    vectors: np.ndarray
    labels: np.ndarray  # the tag's place among the teacher's, then a label for each layer
    starts: np.ndarray  # of the sentences. One may be listed several times
    lengths: np.ndarray


class Schedule(NamedTuple):
    members: int
    epochs: int
    learn_rate: float
    dropout: float


def _new_member(teacher: Teacher, gold: Gold) -> Network:
    member = Network(teacher.shape)
    sample = torch.from_numpy(gold.vectors[:: len(gold.vectors) // 20_000 + 1].astype(np.float32))
    member.mean.copy_(sample.mean(dim=0))
    member.scale.copy_(0.5 / (sample.std(dim=0) + 1e-3))
    return member


def _steps(gold: Gold, random: np.random.Generator) -> list[list[np.ndarray]]:
    order = random.permutation(len(gold.starts))
    found = list(blocks(gold.starts[order], gold.lengths[order], _BLOCK))
    found = [found[i] for i in random.permutation(len(found))]
    return [found[i : i + _BLOCKS_A_STEP] for i in range(0, len(found), _BLOCKS_A_STEP)]


class _Trainer:
    def __init__(self, member: Network, label_counts: list[int], gold: Gold, schedule: Schedule) -> None:
        self._member, self._label_counts, self._gold, self._schedule = member, label_counts, gold, schedule
        self._optimizer = torch.optim.AdamW(
            member.parameters(), betas=(0.9, 0.99), weight_decay=0.05, fused=True
        )
        self._steps = 0

    def _learn(self, block: np.ndarray, dropout: Dropout, random: np.random.Generator) -> None:
        gold = self._gold
        types = np.where(random.random(block.shape) < _HIDING, gold.hidden_types[block], gold.types[block])
        with quick_precision():
            tags, labels = self._member(gold.table.inputs(types, gold.vectors[block]), dropout)
        right = torch.from_numpy(gold.labels[block.ravel()]).long()
        losses = [
            cross_entropy(scores, right[:, i], ignore_index=-1, reduction="sum")
            for i, scores in enumerate([tags, *labels.split(self._label_counts, dim=1)])
        ]
        (torch.stack(losses).sum() / _BLOCK).backward()

    def run_epoch(self, epoch: int, seed: int, bar: tqdm) -> None:
        random, (_, epochs, rate, dropout_rate) = np.random.default_rng(seed), self._schedule
        steps, dropout = _steps(self._gold, random), Dropout(dropout_rate, seed)
        for i, step in enumerate(steps):
            self._steps += 1
            left = 1 - (epoch + i / len(steps)) / epochs
            self._optimizer.param_groups[0]["lr"] = (
                rate * left * min(1, self._steps / min(_WARM_UP, len(steps)))
            )
            for block in step:
                self._learn(block, dropout, random)
                bar.update(block.size)
            torch.nn.utils.clip_grad_norm_(self._member.parameters(), 3.0)
            self._optimizer.step()
            self._optimizer.zero_grad()


def train(teacher: Teacher, gold: Gold, schedule: Schedule, done: int) -> Iterator[int]:
    """Carries on after `done` epochs, and gives their number after each further one."""
    torch.manual_seed(0)
    teacher.members = teacher.members or [_new_member(teacher, gold) for _ in range(schedule.members)]
    trainers = [_Trainer(member, teacher.label_counts, gold, schedule) for member in teacher.members]
    size = len(trainers) * int(gold.lengths.sum())
    with tqdm(
        desc="Training", total=schedule.epochs * size, initial=done * size, unit_scale=True, mininterval=10
    ) as bar:
        for epoch in range(done, schedule.epochs):
            tasks = [partial(own.run_epoch, epoch, 1000 * epoch + i, bar) for i, own in enumerate(trainers)]
            run_all(lambda task: task(), tasks, usual_threads())
            yield epoch + 1
