"""Reading Morfeusz's results. Its Python classes cost more than its analysis, so this calls what they wrap."""

cimport cython

from ..lexicon.candidates import DICTIONARY, parse_readings
from ..tagset.morfeusz import plain_lemma, to_nkjp
from .spelling import MAX_WORD

# By Morfeusz's numbers, of which its dictionary has a few thousand combinations.
cdef dict _tags = {}, _labels = {}


@cython.no_gc
cdef class Edge:
    """A segment in Morfeusz's graph, by character offsets."""

    cdef readonly int start, end
    cdef readonly str lines  # its readings, as they stand in a row; empty if the dictionary lacks it
    cdef readonly bint is_number

    @property
    def readings(self):
        return parse_readings(self.lines)


cdef Edge _bare(int start, int end):
    cdef Edge edge = Edge.__new__(Edge)
    edge.start, edge.end, edge.lines = start, end, ""
    return edge


def whole(tuple edges, int length):
    """The edge over the first so many characters; one with no readings if there is none."""
    cdef Edge edge
    for edge in edges:
        if edge.start == 0 and edge.end == length:
            return edge
    return _bare(0, length)


cdef class Reader:
    """One instance of Morfeusz's analyser."""

    cdef object engine, results, analyse, size, pop, clear, lemma_of, tag_of, name_of, labels_of

    def __init__(self):
        import morfeusz2

        self.engine = morfeusz2.Morfeusz(generate=False, praet="split")._morfeusz_obj
        self.results = morfeusz2.InterpsList()
        raw, result = morfeusz2._morfeusz2, morfeusz2.MorphInterpretation
        self.analyse, self.size = raw._Morfeusz_analyse, raw.InterpsList_size
        self.pop, self.clear = raw.InterpsList_pop, raw.InterpsList_clear
        self.lemma_of, self.tag_of = result._lemma.fget, result.tagId.fget
        self.name_of, self.labels_of = result.nameId.fget, result.labelsId.fget

    cdef int run(self, str word) except -1:
        """Fills `results`, and returns their number."""
        self.clear(self.results.this)
        self.analyse(self.engine.this, word, self.results.this)
        return self.size(self.results.this)

    def may_know(self, str word):
        return self.run(word) > 1 or not self.pop(self.results.this).isIgn()

    def graph(self, str word):
        cdef int count = self.run(word) if 0 < len(word) <= MAX_WORD and " " not in word else 0
        vector = self.results.this
        cdef list results = [self.pop(vector) for _ in range(count)]
        results.reverse()
        if count and results[count - 1].endNode == 1:  # the last edge ends the graph, so there is one segment
            return (self.edge(0, len(word), results),)
        by_nodes = {}
        for result in results:
            by_nodes.setdefault((result.startNode, result.endNode), []).append(result)
        place = {0: 0}
        for start, end in sorted(by_nodes):
            place[end] = place.get(start, 0) + len(by_nodes[start, end][0].orth)
        if not count or max(place.values()) != len(word):  # Morfeusz dropped or changed a character
            return (_bare(0, len(word)),)
        return tuple([self.edge(place.get(start, 0), place[end], own) for (start, end), own in by_nodes.items()])

    cdef Edge edge(self, int start, int end, list results):
        cdef Edge edge = _bare(start, end)
        cdef dict lexemes = {}
        cdef str lemma
        for result in results:
            raw = result.this
            key = (self.lemma_of(raw), self.name_of(raw), self.labels_of(raw))
            lexemes[key] = lexemes.get(key, ()) + (self.tag_of(raw),)
        for (lemma, name, labels), ids in lexemes.items():
            tags, is_number = _tags.get(ids) or self.read_tags(ids)
            edge.is_number |= <bint>is_number
            if tags:
                lemma = plain_lemma(lemma) if ":" in lemma or "_" in lemma else lemma
                edge.lines += f"\n{DICTIONARY}\t{lemma}\t{self.read_labels(name, labels)}\t{tags}"
        return edge

    cdef tuple read_tags(self, tuple ids):
        """The NKJP tags behind Morfeusz's tag numbers, and whether one of them marks a number."""
        resolver = self.engine.getIdResolver()
        names = [resolver.getTag(number) for number in ids]
        tags = dict.fromkeys([tag for name in names for tag in to_nkjp(name) if tag != "ign"])
        return _tags.setdefault(ids, (" ".join(tags), "dig" in names or "romandig" in names))

    cdef str read_labels(self, name, labels):
        text = _labels.get((name, labels))
        if text is None:
            resolver = self.engine.getIdResolver()
            text = f"{resolver.getName(name)} {resolver.getLabelsAsUnicode(labels)}"
            text = _labels[name, labels] = " ".join(text.replace("|", " ").replace(",", " ").split())
        return text
