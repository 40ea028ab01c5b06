"""The systems that the benchmark runs. Each loader returns a function from texts to their token count."""

import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

Runner = Callable[[Iterable[str]], int]
SPACY_STEPS = 8000


def udpipe_words(path: str) -> Callable[[str], list[tuple[str, str, str, bool]]]:
    """Text to a form, a lemma, a tag, and whether it starts a sentence."""
    from ufal import udpipe

    model = udpipe.Model.load(path)
    if model is None:
        sys.exit(f"{path}: not a UDPipe model")
    tokenizer = model.newTokenizer(model.DEFAULT)

    def words(text: str) -> list[tuple[str, str, str, bool]]:
        tokenizer.setText(text)
        found, sentence = [], udpipe.Sentence()
        while tokenizer.nextSentence(sentence):
            model.tag(sentence, model.DEFAULT)
            tagged = sentence.words
            found += [
                (w.form, w.lemma, w.xpostag, i == 1) for i in range(1, len(tagged)) for w in [tagged[i]]
            ]
        return found

    return words


def load_spacy(system: str, path: str) -> Any:
    import spacy

    if system == "blank":
        return spacy.blank("pl")
    if system != "udpipe":
        nlp = spacy.load(path, exclude=["pl_scorer"] if system == "memory" else [])
        if system == "parser":
            nlp.enable_pipe("pl_parser")
        return nlp
    from spacy.tokens import Doc

    nlp, words = spacy.blank("pl"), udpipe_words(path)

    def make_doc(text: str) -> Doc:
        found = words(text)
        doc = Doc(nlp.vocab, *spacy.util.get_words_and_spaces([word[0] for word in found], text))
        for token, (_, lemma, tag, first) in zip((t for t in doc if not t.is_space), found):
            token.lemma_, token.tag_, token.is_sent_start = lemma, tag, first
        return doc

    nlp.tokenizer = make_doc
    return nlp


def load(system: str, path: str) -> Runner:
    if system == "udpipe":  # timed bare, without the Docs that the evaluator needs
        words = udpipe_words(path)
        return lambda texts: sum(len(words(text)) for text in texts)
    nlp = load_spacy(system, path)
    return lambda texts: sum(map(len, nlp.pipe(texts)))


def train_spacy_tagger(corpus: Path, folder: Path) -> Path:
    """spaCy's own efficiency tagger, on the full tags of our train split."""
    from spacy.tokens import DocBin
    from spacy.vocab import Vocab

    from spacy_pl_shallow.documents.origin import with_gold_tags
    from spacy_pl_shallow.training.docbins import load_docs

    if not (folder / "finished").exists():
        folder.mkdir(parents=True, exist_ok=True)
        for split in ("train", "dev"):
            docs = with_gold_tags(load_docs(corpus / f"{split}.spacy", Vocab()))
            DocBin(["ORTH", "TAG"], docs=docs).to_disk(folder / f"{split}.spacy")
        spacy, config = [sys.executable, "-m", "spacy"], str(folder / "config.cfg")
        subprocess.run(
            [*spacy, "init", "config", config, "-l", "pl", "-p", "tagger", "-o", "efficiency", "-F"],
            check=True,
        )
        paths = [f"--paths.{split}={folder / split}.spacy" for split in ("train", "dev")]
        limits = [
            f"--training.max_steps={SPACY_STEPS}",
            "--training.eval_frequency=1000",
            "--training.patience=0",
        ]
        subprocess.run([*spacy, "train", config, "-o", str(folder), *paths, *limits], check=True)
        (folder / "finished").touch()
    return folder / "model-best"
