"""WCCL's `rule(...)`, with `select` and `delete` (Radziszewski §2.4.1)."""

from array import array
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..features.program import Program
from ..features.scanner import Scanner
from ..features.table import Table, offsets
from ..features.wccl import TRUTH, Feature, Node, Parser
from ..lexicon.candidates import CACHE_SIZE, Analysis, parse_row
from ..tagset import NKJP


@lru_cache(maxsize=CACHE_SIZE)
def _analyses(row: str) -> tuple[list[Analysis], bytes]:
    analyses = parse_row(row).analyses()
    return analyses, array("i", [NKJP.ids[analysis.tag] for analysis in analyses]).tobytes()


@lru_cache(maxsize=CACHE_SIZE)
def _narrowed(row: str, alive: bytes) -> str:
    kept = {analysis for analysis, lives in zip(_analyses(row)[0], alive) if lives}
    return parse_row(row).narrowed(kept.__contains__).row()


class _AnalysisTable(Table):
    """Has a candidate for each lemma and tag, since a rule may tell lemmas apart."""

    def __init__(self, rows: Sequence[str], sentences: np.ndarray) -> None:
        packs = [_analyses(row)[1] for row in rows]
        starts = offsets([len(pack) // 4 for pack in packs])
        super().__init__(rows, sentences, np.frombuffer(b"".join(packs), dtype=np.int32), starts)

    def row(self, token: int, candidate: int = -1) -> str:
        start, end = self.starts[token : token + 2]
        alive = self.alive[start:end] if candidate < 0 else np.arange(start, end) == candidate
        return _narrowed(self.rows[token], alive.tobytes())


class WcclRules:
    """Consecutive rules, compiled together."""

    def __init__(self, scanner: Scanner) -> None:
        self._features: list[Feature] = []
        self._steps: list[tuple[int, int, bool]] = []  # a condition, a test, and whether what passes stays
        while scanner.word in ("rule", "rules", "tag_rules"):
            if scanner.word == "rule":
                self._parse(scanner)
            else:
                scanner.take()
                scanner.expect("(")
                self._parse(scanner)
                while scanner.accept(";", ",") and scanner.word != ")":
                    self._parse(scanner)
                scanner.expect(")")
            scanner.accept(";", ",")
        self._program = Program(self._features, scanner)

    def _add(self, node: Node) -> int:
        self._features.append(Feature("", node))
        return len(self._features) - 1

    def _parse(self, scanner: Scanner) -> None:
        parser = Parser(scanner)
        scanner.expect("rule")
        scanner.expect("(")
        scanner.string()
        scanner.expect(",")
        condition = Node("truth", TRUTH, value=True)
        if scanner.word not in ("select", "delete"):
            condition = parser.expression(TRUTH)
            scanner.expect(",")
        number = self._add(condition)
        while True:
            keep = scanner.expect("select", "delete") == "select"
            scanner.expect("(")
            self._steps.append((number, self._add(parser.expression(TRUTH)), keep))
            scanner.expect(")")
            if scanner.expect(",", ")") == ")":
                return

    def apply(self, rows: list[str], sentences: np.ndarray) -> None:
        table = _AnalysisTable(rows, sentences)
        machine = self._program.bind(table)
        for token in {token for step in self._steps for token in machine.strike(*step)}:
            rows[token] = table.row(token)
