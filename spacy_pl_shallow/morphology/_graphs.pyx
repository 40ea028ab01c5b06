"""Reading Morfeusz's results. Its Python classes cost more than its analysis, so this calls what they wrap."""

cimport cython

from ..lexicon._columns cimport Memo

from functools import partial
from sys import intern

from ..lexicon.candidates import DICTIONARY, Reading
from ..tagset.morfeusz import plain_lemma, to_nkjp
from .pool import Pool
from .spelling import MAX_WORD

# Morfeusz's dictionary has only some thousands of different groups, and of their combinations.
cdef dict _groups = {}, _shared = {}


@cython.no_gc
cdef class Edge:
    """A segment in Morfeusz's graph, by character offsets."""

    cdef readonly int start, end
    cdef readonly tuple lemmas, groups  # as in a WordType; empty if the dictionary lacks it
    cdef readonly bint is_number

    @property
    def readings(self):
        groups = zip(self.lemmas, self.groups)
        return [Reading(source, lemma, labels, tags) for lemma, (source, labels, tags) in groups]


cdef Edge _bare(int start, int end):
    cdef Edge edge = Edge.__new__(Edge)
    edge.start, edge.end, edge.lemmas, edge.groups = start, end, (), ()
    return edge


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
        cdef list lemmas = [], groups = []
        cdef str lemma
        for result in results:
            raw = result.this
            key = (self.lemma_of(raw), self.name_of(raw), self.labels_of(raw))
            lexemes[key] = lexemes.get(key, ()) + (self.tag_of(raw),)
        for (lemma, name, labels), ids in lexemes.items():
            group, is_number = _groups.get((name, labels, ids)) or self.read_group(name, labels, ids)
            edge.is_number |= <bint>is_number
            if group[2]:
                lemmas.append(plain_lemma(lemma) if ":" in lemma or "_" in lemma else lemma)
                groups.append(group)
        edge.lemmas, key = tuple(lemmas), tuple(groups)
        edge.groups = _shared.setdefault(key, key)
        return edge

    cdef tuple read_group(self, name, labels, tuple ids):
        """The labels and NKJP tags behind Morfeusz's numbers, and whether a tag marks a number."""
        resolver = self.engine.getIdResolver()
        names = [resolver.getTag(number) for number in ids]
        tags = dict.fromkeys([tag for each in names for tag in to_nkjp(each) if tag != "ign"])
        text = f"{resolver.getName(name)} {resolver.getLabelsAsUnicode(labels)}".replace("|", " ").replace(",", " ")
        group = DICTIONARY, intern(" ".join(text.split())), intern(" ".join(tags))
        return _groups.setdefault((name, labels, ids), (group, "dig" in names or "romandig" in names))


analysers = Pool(Reader)
cdef Memo _graph = Memo(partial(analysers.run, Reader.graph))


def graph(str word):
    """All the segments that Morfeusz finds in a clean word."""
    return _graph.get(word)


def is_one_word(str word):
    """Whether the dictionary has the word, and no way to cut it."""
    cdef tuple edges = _graph.get(word)
    return len(edges) == 1 and len((<Edge>edges[0]).lemmas) > 0


def lookup(str form, str before=""):
    """The form as one segment, when the text `before` is written right after it."""
    cdef Edge edge
    for edge in <tuple>_graph.get(form + before):
        if edge.start == 0 and edge.end == len(form):
            return edge
    return _bare(0, len(form))
