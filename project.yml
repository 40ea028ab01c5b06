title: "pl-shallow"
description: |
  Trains the Polish tagger and shallow parser: `spacy project run train . --vars.corpora FOLDER`.

  Put these in the corpus folder, as archives or unpacked:

  - The manually annotated subcorpus of the National Corpus of Polish (NKJP), version 1.2, in TEI. Third parties
    give its address as
    http://clip.ipipan.waw.pl/NationalCorpusOfPolish?action=AttachFile&do=get&target=NKJP-PodkorpusMilionowy-1.2.tar.gz
    (we have not verified it).
  - KPWr 1.2 in CCL, published by Wrocław University of Science and Technology. Its tags are a tagger's, and must
    not be learned. `--vars.automatic` lists the names of such corpora, and its default has KPWr's usual ones.
  - For pl_parser, dependency trees in CoNLL-U, such as UD Polish-PUD. The training file of UD Polish-PDB is used only
    with `--vars.pdb yes`, since its licence forbids commercial use.
  - Any corpus of your own in XCES, CCL or CoNLL-U.

  Without `--vars.corpora`, and with no corpora in `assets/corpora`, the small sample in `assets/sample` is used.

  These need `pip install . ./pl_shallow_trf`, and take hours. docs/training.md has the details.

  - With `--vars.large yes`, the large pipeline is trained too.
  - With `--vars.unlabelled FOLDER`, the large network labels the plain text in that folder, and the small ones learn
    from it.
  - `--vars.adapters FOLDER` takes a large network that is already trained, for either.

  `--vars.foreign FILE` names a list of English words, one on each line. They keep their letters as lemmas.

vars:
  corpora: "assets/corpora"
  unlabelled: "assets/unlabelled"
  foreign: "assets/foreign.txt"
  pdb: "no"
  large: "no"
  adapters: "none"
  automatic: "kpwr,kpwr.*,kpwr-1.*"
  splits: "assets/splits.tsv"
  words: "assets/words"
  dictionary: "training/words.dictionary"

directories: ["corpus", "training", "metrics"]

workflows:
  train: [survey, convert, trees, sentences, segmentation, generate, analyser, adapters, skim, label, scorer, tagger, chunker, assemble, finish, parser, evaluate, large]

commands:
  - name: dictionary
    help: "Compile the word list, or the folder of them, that --vars.words names. docs/dictionary.md has the details"
    script:
      - "python -m spacy_pl_shallow.training dictionary --words '${vars.words}' --output '${vars.dictionary}'"
    no_skip: true

  - name: survey
    help: "List the corpus files and the unlabelled ones, so that a change in them is noticed"
    script:
      - "python -m spacy_pl_shallow.training survey --corpora '${vars.corpora}' --sample assets/sample --output corpus/files.txt"
      - "python -m spacy_pl_shallow.training list --unlabelled '${vars.unlabelled}' --output corpus/unlabelled.txt"
      - "python -m spacy_pl_shallow.training foreign --words '${vars.foreign}' --output corpus/foreign.txt"
    no_skip: true

  - name: convert
    help: "Read the corpora and split them into train, dev and test"
    script:
      - "python -m spacy_pl_shallow.training convert --corpora '${vars.corpora}' --sample assets/sample --splits '${vars.splits}' --output corpus --automatic '${vars.automatic}'"
    deps: ["corpus/files.txt", "${vars.splits}"]
    outputs: ["corpus/train.spacy", "corpus/dev.spacy", "corpus/test.spacy", "corpus/summary.json"]

  - name: trees
    help: "Read the dependency trees in the corpus folder"
    script:
      - "python -m spacy_pl_shallow.training trees --corpora '${vars.corpora}' --own-trees assets/trees.conllu --pdb '${vars.pdb}' --output corpus/trees"
    deps: ["corpus/files.txt", "assets/trees.conllu"]
    outputs: ["corpus/trees"]

  - name: sentences
    help: "Generate sentences with abbreviations in them, for pl_senter"
    script:
      - "python -m spacy_pl_shallow.training sentences --names-grammar configs/names.yml --train corpus/train.spacy --output corpus/sentences.txt"
    deps: ["corpus/train.spacy", "configs/names.yml"]
    outputs: ["corpus/sentences.txt"]

  - name: segmentation
    help: "Train the tokenizer and pl_senter"
    script:
      - "python -m spacy train configs/segmentation.cfg --output training/segmentation"
    deps: ["corpus/train.spacy", "corpus/sentences.txt", "configs/segmentation.cfg"]
    outputs: ["training/segmentation/model-last"]

  - name: generate
    help: "Generate examples of what the corpus lacks: forms, addresses, notes, questions"
    script:
      - "python -m spacy_pl_shallow.training generate --names-grammar configs/names.yml --trees-grammar configs/trees.yml --train corpus/train.spacy --segmentation training/segmentation/model-last --output corpus"
    deps: ["corpus/train.spacy", "configs/names.yml", "configs/trees.yml", "training/segmentation/model-last"]
    outputs: ["corpus/generated.spacy", "corpus/generated-trees.spacy"]

  - name: analyser
    help: "Collect the lexicon and train the guesser of pl_analyser"
    script:
      - "python -m spacy train configs/analyser.cfg --output training/analyser"
    deps: ["corpus/train.spacy", "corpus/foreign.txt", "configs/analyser.cfg"]
    outputs: ["training/analyser/model-last"]

  - name: adapters
    help: "Train the large network if --vars.large is yes or there is unlabelled text, carrying on if it was interrupted"
    script:
      - "python -m spacy_pl_shallow.training adapters --config configs/transformer.cfg --large '${vars.large}' --unlabelled '${vars.unlabelled}' --adapters '${vars.adapters}'"
    deps: ["corpus/train.spacy", "corpus/trees", "corpus/generated.spacy", "corpus/generated-trees.spacy", "corpus/unlabelled.txt", "configs/transformer.cfg", "training/analyser/model-last/pl_analyser"]
    outputs: ["training/adapters/checksum.txt"]

  - name: skim
    help: "Count the lemmas of the text, and choose the sentences that the shipped pipeline is least sure of"
    script:
      - "python -m spacy_pl_shallow.training skim --config configs/teacher.cfg --unlabelled '${vars.unlabelled}'"
    deps: ["corpus/unlabelled.txt", "configs/teacher.cfg"]
    outputs: ["corpus/skimmed"]

  - name: label
    help: "Have the large pipeline label train and those sentences, if there are any"
    script:
      - "python -m spacy_pl_shallow.training label --config configs/teacher.cfg"
    deps: ["corpus/train.spacy", "corpus/skimmed/chosen.json", "configs/teacher.cfg", "training/segmentation/model-last", "training/analyser/model-last/pl_analyser", "training/adapters/checksum.txt"]
    outputs: ["corpus/labelled/summary.json"]

  - name: scorer
    help: "Train pl_scorer, carrying on if it was interrupted"
    script:
      - "python -m spacy train configs/scorer.cfg --output training/scorer"
    deps: ["corpus/train.spacy", "configs/scorer.cfg", "training/analyser/model-last/pl_analyser", "corpus/labelled/summary.json", "corpus/generated.spacy", "corpus/skimmed/counts.tsv"]
    outputs: ["training/scorer/model-last"]

  - name: tagger
    help: "Train pl_tagger and pl_lemmatizer"
    script:
      - "python -m spacy train configs/tagger.cfg --output training/tagger"
    deps: ["corpus/train.spacy", "configs/tagger.cfg", "configs/tagger.wccl", "configs/tagger-extra.wccl", "training/analyser/model-last/pl_analyser", "corpus/generated.spacy", "corpus/skimmed/counts.tsv"]
    outputs: ["training/tagger/model-last"]

  - name: chunker
    help: "Train pl_chunker"
    script:
      - "python -m spacy train configs/chunker.cfg --output training/chunker"
    deps: ["corpus/train.spacy", "configs/chunker.cfg", "configs/chunker.wccl", "configs/chunker.templates"]
    outputs: ["training/chunker/model-last"]

  - name: assemble
    help: "Join the stages"
    script:
      - "python -m spacy assemble configs/assemble.cfg training/assembled"
    deps:
      - "configs/assemble.cfg"
      - "training/segmentation/model-last"
      - "training/tagger/model-last"
      - "training/scorer/model-last"
      - "training/chunker/model-last"
    outputs: ["training/assembled"]

  - name: finish
    help: "Tune on dev, train pl_links, and write the scores and sources to meta.json"
    script:
      - "python -m spacy_pl_shallow.training finish --assembled training/assembled --corpus corpus --output training/finished"
    deps: ["training/assembled", "corpus/train.spacy", "corpus/dev.spacy", "corpus/test.spacy"]
    outputs: ["training/finished"]

  - name: parser
    help: "Train pl_parser, if there are trees, and add it to the pipeline, disabled"
    script:
      - "python -m spacy_pl_shallow.training parser --config configs/parser.cfg --output training/pipeline"
    deps: ["training/finished", "corpus/trees", "corpus/labelled/summary.json", "corpus/generated-trees.spacy", "configs/parser.cfg"]
    outputs: ["training/pipeline"]

  - name: evaluate
    help: "Report on the test split, with the scorer and without it"
    script:
      - "python -m spacy_pl_shallow evaluate corpus/test.spacy --model training/pipeline --output metrics/test.txt"
      - "python -m spacy_pl_shallow evaluate corpus/test.spacy --model training/pipeline --exclude pl_scorer --output metrics/test-without-scorer.txt"
      - "python -m spacy_pl_shallow.training show --report metrics/test.txt"
    deps: ["training/pipeline", "corpus/test.spacy"]
    outputs: ["metrics/test.txt", "metrics/test-without-scorer.txt"]

  - name: large
    help: "Add the large network to the pipeline and tune their blend, if --vars.large is yes"
    script:
      - "python -m spacy_pl_shallow.training large --config configs/transformer.cfg --pipeline training/pipeline --corpus corpus --large '${vars.large}' --output training/large"
    deps: ["training/pipeline", "training/adapters/checksum.txt", "corpus/dev.spacy", "corpus/test.spacy"]
    outputs: ["training/large"]

  - name: install
    help: "Make the trained pipelines the ones that spacy.load finds as pl_shallow and pl_shallow_trf"
    script:
      - "python -m spacy_pl_shallow.training install --trained training/pipeline --package pl_shallow"
      - "python -m spacy_pl_shallow.training install-large --trained training/large --package pl_shallow_trf --pipeline pl_shallow/pipeline"
    deps: ["training/pipeline"]
    no_skip: true

  - name: general
    help: "Count the phrases of train anew. The terms command takes them for general Polish"
    script:
      - "python -m spacy_pl_shallow.training general --train corpus/train.spacy --output spacy_pl_shallow/mining/general.counts"
    deps: ["corpus/train.spacy"]
    no_skip: true

  - name: experiments
    help: "Rebuild the dissertation's tables from the converted corpora and the shipped pipeline"
    script:
      - "python -m spacy_pl_shallow.training experiments --corpus corpus --output metrics/experiments"
    deps: ["corpus/train.spacy"]
    no_skip: true
