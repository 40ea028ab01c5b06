"""Reading Morfeusz's results. Its Python classes cost more than its analysis, so this calls what they wrap."""

cimport cython

from ..lexicon._columns cimport Memo

from functools import partial
from sys import intern

from ..lexicon.candidates import DICTIONARY, Reading
from ..tagset.morfeusz import plain_lemma, to_nkjp
from ._pool import Pool
from .spelling import MAX_WORD

# Morfeusz's dictionary has only some thousands of different groups, and of their combinations.
cdef dict _groups = {}, _shared = {}


@cython.no_gc
cdef class Edge:
    """A segment in Morfeusz's graph, by character offsets."""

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

    cdef object engine, results, analyse, size, item, clear, lemma_of, tag_of, name_of, labels_of, end_of
    cdef object own_engine, own_results
    cdef list slots

    def __init__(self):
        import morfeusz2

        self.own_engine = morfeusz2.Morfeusz(generate=False, praet="split")._morfeusz_obj
        self.own_results = morfeusz2.InterpsList()
        self.engine, self.results, self.slots = self.own_engine.this, self.own_results.this, []
        raw, result = morfeusz2._morfeusz2, morfeusz2.MorphInterpretation
        self.analyse, self.size = raw._Morfeusz_analyse, raw.InterpsList_size
        self.item, self.clear, self.end_of = raw.InterpsList___getitem__, raw.InterpsList_clear, result.endNode.fget
        self.lemma_of, self.tag_of = result._lemma.fget, result.tagId.fget
        self.name_of, self.labels_of = result.nameId.fget, result.labelsId.fget

    cdef list run(self, str word):
        """The results, which the next run overwrites.

        They point into Morfeusz's vector. Making one is slow, so they serve for as long as it stays in place.
        """
        self.clear(self.results)
        self.analyse(self.engine, word, self.results)
        cdef Py_ssize_t count = self.size(self.results)
        if count and self.slots and self.item(self.results, 0).this != self.slots[0].this:
            self.slots = []
        while len(self.slots) < count:
            self.slots.append(self.item(self.results, len(self.slots)))
        return self.slots[:count]

    def may_know(self, str word):
        cdef list results = self.run(word)
        return len(results) > 1 or not all([result.isIgn() for result in results])

    def graph(self, str word):
        """A tuple of edges or, as for most words, the only one."""
        cdef list results = self.run(word) if 0 < len(word) <= MAX_WORD and " " not in word else []
        cdef Py_ssize_t count = len(results)
        if count and self.end_of(results[count - 1]) == 1:  # the last edge ends the graph
            return self.edge(0, len(word), results)
        by_nodes = {}
        for result in results:
            by_nodes.setdefault((result.startNode, result.endNode), []).append(result)
        place = {0: 0}
        for start, end in sorted(by_nodes):
            place[end] = place.get(start, 0) + len(by_nodes[start, end][0].orth)
        if not count or max(place.values()) != len(word):  # Morfeusz dropped or changed a character
            return _bare(0, len(word))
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
        resolver = self.own_engine.getIdResolver()
        names = [resolver.getTag(number) for number in ids]
        tags = dict.fromkeys([tag for each in names for tag in to_nkjp(each) if tag != "ign"])
        text = f"{resolver.getName(name)} {resolver.getLabelsAsUnicode(labels)}".replace("|", " ").replace(",", " ")
        group = DICTIONARY, intern(" ".join(text.split())), intern(" ".join(tags))
        return _groups.setdefault((name, labels, ids), (group, "dig" in names or "romandig" in names))


analysers = Pool(Reader)
cdef Memo _graph = Memo(partial(analysers.run, Reader.graph))


def graph(str word):
    """All the segments that Morfeusz finds in a clean word."""
    found = _graph.get(word)
    return found if type(found) is tuple else (found,)


cpdef bint is_one_word(str word) except -1:
    """Whether the dictionary has the word, and no way to cut it."""
    found = _graph.get(word)
    return type(found) is Edge and len((<Edge>found).lemmas) > 0


cpdef Edge lookup(str form, str before=""):
    """The form as one segment, when the text `before` is written right after it."""
    cdef Edge edge
    found = _graph.get(form + before)
    for edge in <tuple>found if type(found) is tuple else (found,):
        if edge.start == 0 and edge.end == len(form):
            return edge
    return _bare(0, len(form))
