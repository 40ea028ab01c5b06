"""What `pl-shallow evaluate` does not give: base forms, inflection, terms, teaching, rules and the UD mapping."""

import argparse
import random
import re
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import spacy
from measure import paragraphs
from spacy.language import Language
from spacy.tokens import Doc

from spacy_pl_shallow.documents.extensions import without_preposition
from spacy_pl_shallow.documents.origin import with_gold_tags
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.evaluation.scoring import aligned_tokens
from spacy_pl_shallow.features.program import read_features
from spacy_pl_shallow.formats.corpora.splits import read_splits
from spacy_pl_shallow.formats.options import Options
from spacy_pl_shallow.formats.reading import read, read_gold, read_source
from spacy_pl_shallow.formats.sources import layer_name, open_sources
from spacy_pl_shallow.formats.view import extras_of
from spacy_pl_shallow.mining import extract_terms
from spacy_pl_shallow.tagset import NKJP
from spacy_pl_shallow.tagset.ud import to_ud
from spacy_pl_shallow.training.docbins import load_docs

_DECLINED = ("subst", "depr", "ger", "ppron", "num")  # `siebie` has no nominative
Document = tuple[list[Doc], list[Doc], list[str]]  # gold paragraphs, parsed ones, and keywords


def kpwr_documents(nlp: Language, path: Path, split: str) -> list[Document]:
    splits, gold, keywords = read_splits("assets/splits.tsv"), {}, {}
    for source in open_sources(path):
        name, _, suffix = layer_name(source.name).partition(".")
        if splits.get(name) == split and suffix == "xml":
            gold[name] = list(read_source(source, nlp, Options()))
        elif splits.get(name) == split and suffix == "ini":
            line = re.search(r"(?m)^keywords *=(.*)", "".join(source.text()))
            keywords[name] = [word.strip() for word in line[1].split(",") if word.strip()] if line else []
    return [
        (docs, list(nlp.pipe(doc.text for doc in docs)), keywords.get(name, []))
        for name, docs in gold.items()
    ]


def names(documents: list[Document]) -> Iterator[tuple[str, str, str]]:
    """The text, our base form and the gold one, of each name of several words."""
    for gold, parsed, _ in documents:
        for reference, doc in zip(gold, parsed):
            extras = extras_of(reference)
            for span in reference.spans.get("channels", []):
                lemma = extras[span[0].idx].get("prop", {}).get(f"{span.label_}:lemma")
                if (
                    lemma
                    and len(span) > 1
                    and span.label_.startswith("nam")
                    and not span.label_.startswith("nam_adj")
                ):
                    yield (
                        span.text,
                        doc.char_span(span.start_char, span.end_char, alignment_mode="expand")._.lemma,
                        lemma,
                    )


def base_forms(documents: list[Document]) -> None:
    # The gold forms have stray spaces.
    found = [[text.lower().split() for text in triple] for triple in names(documents)]
    copied, ours = (100 * mean(triple[i] == triple[2] for triple in found) for i in (0, 1))
    print(f"Base forms of {len(found)} names: {ours:.1f}%; copying the text: {copied:.1f}%")


def name_forms(nlp: Language, path: Path, split: str) -> None:
    """NKJP's gold names, with their types and without, against their gold base forms."""
    splits, outcomes = read_splits("assets/splits.tsv"), []
    for _, gold in read_gold(path, nlp, wanted=lambda name: splits.get(name.split("/")[-2]) == split):
        for reference, doc in zip(gold, nlp.pipe(doc.text for doc in gold)):
            extras = extras_of(reference)
            for name in reference.spans.get("names", []):
                if base := extras.get(name[0].idx, {}).get("prop", {}).get(f"names/{name.label_}:lemma"):
                    span = doc.char_span(name.start_char, name.end_char, name.label_, alignment_mode="expand")
                    outcomes.append(
                        [
                            base == guess
                            for guess in (span._.lemma, doc[span.start : span.end]._.lemma, span.text)
                        ]
                    )
    typed, untyped, copied = (100 * mean(column) for column in zip(*outcomes))
    print(
        f"Base forms of {len(outcomes)} names: {typed:.1f}%; without types: {untyped:.1f}%; the text: {copied:.1f}%"
    )


def round_trips(nlp: Language, gold: list[Doc]) -> Iterator[tuple[str, str, str | None]]:
    """Each oblique gold noun phrase, its nominative, and what that gives when tagged alone and put back."""
    for span in (span for doc in gold for span in doc.spans.get("chunks", []) if span.label_ == "NP"):
        phrase = without_preposition(span)
        values = NKJP.parse(phrase._.head.tag_) if phrase._.head.tag_.startswith(_DECLINED) else {}
        if values.get("cas", "nom") != "nom":
            # Only these tell `mi` from `mnie`, and `jego` from `niego`.
            attributes = ("nmb", "cas", "acn", "ppr") if len(phrase) == 1 else ("nmb", "cas")
            numeral = next(
                (token for token in phrase[: phrase._.head.i - phrase.start] if token.tag_.startswith("num")),
                None,
            )
            values |= {"cas": NKJP.parse(numeral.tag_)["cas"]} if numeral else {}
            if values["cas"] != "nom":
                nominative, back = (
                    span._.inflect("nom"),
                    ":".join(values[key] for key in attributes if key in values),
                )
                yield phrase.text, nominative, nominative and nlp(nominative)[:]._.inflect(back)


def inflection(nlp: Language, path: Path) -> None:
    found = list(round_trips(nlp, with_gold_tags(load_docs(path, nlp.vocab))))
    print(
        f"Of {len(found)} noun phrases, {100 * mean(text == back for text, _, back in found):.1f}% come back unchanged"
    )


def terms(documents: list[Document]) -> None:
    """Keywords with a capital are mostly names, which are no terms."""
    ours, plain, baseline = [], [], []
    for _, docs, keywords in documents:
        if wanted := set(filter(str.islower, keywords)):
            nouns = Counter(
                t.lemma_.lower()
                for doc in docs
                for t in doc
                if t.pos_ == "NOUN" and t.tag_.startswith("subst")
            )
            baseline.append(len(wanted & {noun for noun, _ in nouns.most_common(10)}) / 10)
            for scores in (ours, plain):
                found = extract_terms(docs, top=10, plain=scores is plain)
                scores.append(len(wanted & {term.text.lower() for term in found}) / 10)
    print(
        f"P@10 in {len(ours)} documents: {100 * mean(ours):.1f}%; plain: {100 * mean(plain):.1f}%; "
        f"noun frequency: {100 * mean(baseline):.1f}%"
    )


def teaching(model: str, corpus: Path) -> None:
    """Corrects 100 random errors in one split, and scores the other."""
    for seed in range(3):
        nlp = spacy.load(model)
        taught, elsewhere = (
            with_gold_tags(load_docs(corpus / f"{n}.spacy", nlp.vocab)) for n in ("test", "dev")
        )
        before = evaluate(nlp, elsewhere)["tags"]["lower"]
        docs = list(nlp.pipe(doc.text for doc in taught))
        pairs = [pair for doc, gold in zip(docs, taught) for pair in aligned_tokens(doc, gold)]
        errors = random.Random(seed).sample(
            [(t, right) for t, right in pairs if t and t.tag_ != right.tag_], 100
        )
        for token, right in errors:
            token.tag_ = right.tag_
        nlp.get_pipe("pl_tagger").remember({id(token.doc): token.doc for token, _ in errors}.values())
        held = sum(nlp(token.doc.text)[token.i].tag_ == right.tag_ for token, right in errors)
        change = evaluate(nlp, elsewhere)["tags"]["lower"] - before
        print(f"Teaching: {held} of 100 hold; dev changes by {change:+.3f}")


def rules(model: str, text: str) -> None:
    """The shipped grammar, repeated up to 100 rules, over candidates and over tags."""
    examples = re.split(r"(?m)^(?=Rule)", read_features("chunks.rules")[0])[1:]
    for name, disabled in (("candidates", ["pl_scorer", "pl_tagger", "pl_lemmatizer"]), ("tags", [])):
        nlp = spacy.load(model, exclude=["pl_chunker", *disabled])
        docs = list(nlp.pipe(paragraphs(text)))
        component = nlp.add_pipe("pl_rules")
        component.add_rules("".join((examples * 100)[:100]))
        start = time.perf_counter()
        tokens = sum(map(len, component.pipe(docs)))
        print(f"100 rules over {name}: {tokens / (time.perf_counter() - start):,.0f} tokens/s")


def ud(nlp: Language, path: Path) -> None:
    pairs = [
        (to_ud(t.tag_, t.lemma_), (t.pos_, str(t.morph))) for doc in read(path, nlp) for t in doc if t.tag_
    ]
    pos, features = (100 * mean(ours[i] == theirs[i] for ours, theirs in pairs) for i in (0, 1))
    print(
        f"UD mapping on {len(pairs):,} words: parts of speech {pos:.2f}%, whole feature sets {features:.2f}%"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", default="pl_shallow")
    parser.add_argument("--kpwr", type=Path, help="KPWr, for base forms and terms")
    parser.add_argument("--nkjp", type=Path, help="NKJP in TEI, for the base forms of its names")
    parser.add_argument("--split", choices=("dev", "test"), default="test")
    parser.add_argument("--corpus", type=Path, help="the converted corpora, for inflection and teaching")
    parser.add_argument("--text", help="a text, for the speed of rules")
    parser.add_argument("--pdb", type=Path, help="a file of UD Polish-PDB")
    arguments = parser.parse_args()
    nlp = spacy.load(arguments.model)
    if arguments.kpwr:
        documents = kpwr_documents(nlp, arguments.kpwr, arguments.split)
        base_forms(documents)
        terms(documents)
    if arguments.nkjp:
        name_forms(nlp, arguments.nkjp, arguments.split)
    if arguments.pdb:
        ud(nlp, arguments.pdb)
    if arguments.corpus:
        inflection(nlp, arguments.corpus / "dev.spacy")
        teaching(arguments.model, arguments.corpus)
    if arguments.text:
        rules(arguments.model, arguments.text)


if __name__ == "__main__":
    main()
