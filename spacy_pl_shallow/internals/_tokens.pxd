cpdef enum Attribute:  # the columns of a batch's `tokens`
    ORTH, SPACY, IDX  # a batch cannot follow a change in these
    SENT_START, TAG, LEMMA, MORPH
