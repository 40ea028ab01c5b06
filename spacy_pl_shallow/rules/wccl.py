"""WCCL's `rule(...)`, with `select` and `delete` (Radziszewski §2.4.1), and our `retag`."""

from array import array

import numpy as np

from ..features.batch import Batch, offsets
from ..features.program import Program
from ..features.scanner import Scanner
from ..features.table import Table
from ..features.wccl import TRUTH, Feature, Node, Parser
from ..lexicon._columns import Memo
from ..lexicon._types import WordType, word_of
from ..tagset import NKJP
from .retagging import Retag, Retagging


@Memo
def _tags(word: WordType) -> bytes:
    return array("i", [NKJP.ids[analysis.tag] for analysis in word.entry.analyses()]).tobytes()


@Memo
def _narrowed(word: WordType, alive: bytes) -> WordType:
    kept = {analysis for analysis, lives in zip(word.entry.analyses(), alive) if lives}
    return word_of(word.entry.narrowed(kept.__contains__))


class _AnalysisTable(Table):
    """Has a candidate for each lemma and tag, since a rule may tell lemmas apart."""

    def __init__(self, batch: Batch) -> None:
        packs = list(map(_tags, batch.words))
        starts = offsets([len(pack) // 4 for pack in packs])
        super().__init__(batch, np.frombuffer(b"".join(packs), dtype=np.int32), starts)

    def word(self, token: int, candidate: int = -1) -> WordType:
        start, end = self.starts[token : token + 2]
        alive = self.alive[start:end] if candidate < 0 else np.arange(start, end) == candidate
        return _narrowed(self.batch.word(token), alive.tobytes())

    def narrowed_type(self, token: int, candidate: int) -> int:
        return self.batch.lexicon.type_number(self.word(token, candidate).row)


class WcclRules:
    """Consecutive rules, compiled together."""

    def __init__(self, scanner: Scanner) -> None:
        self._features: list[Feature] = []
        self._steps: list[tuple[int, int, bool]] = []  # a condition, a test, and whether what passes stays
        self._retags: list[Retag] = []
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
        self._program = Program(self._features, scanner) if self._steps else None
        self.retagging = Retagging(self._retags, scanner) if self._retags else None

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
        if scanner.word not in ("select", "delete", "retag"):
            condition = parser.expression(TRUTH)
            scanner.expect(",")
        if scanner.accept("retag"):
            scanner.expect("(")
            self._retags.append(Retag(condition, *parser.symbols()))
            scanner.expect(")")
            scanner.expect(")")
            return
        number = self._add(condition)
        while True:
            keep = scanner.expect("select", "delete") == "select"
            scanner.expect("(")
            self._steps.append((number, self._add(parser.expression(TRUTH)), keep))
            scanner.expect(")")
            if scanner.expect(",", ")") == ")":
                return

    def apply(self, words: list[WordType], sentences: np.ndarray) -> None:
        if self._program is None:
            return
        table = _AnalysisTable(Batch.of_words(words, sentences))
        machine = self._program.bind(table)
        for token in {token for step in self._steps for token in machine.strike(*step)}:
            words[token] = table.word(token)
