"""A tiny random encoder, and a large pipeline on it, so that the tests download nothing."""

import string

import torch
from tokenizers import Tokenizer, models, pre_tokenizers, processors
from transformers import XLMRobertaConfig, XLMRobertaModel

from spacy_pl_shallow import storage
from spacy_pl_shallow.training.large import with_transformer
from spacy_pl_shallow.transformer.building import for_training, with_weights_of
from spacy_pl_shallow.transformer.model import KIND, Model

WINDOW = 96  # pieces, which are single letters
CATEGORIES = {"agp": ["AgP"], "chunks": ["AdjP", "NP", "VP"]}
RELATIONS = ["amod", "nsubj", "obj", "punct"]
TUNING = {
    "blend": [0, 1, 0],
    "calibration": [[0, 1], [0, 0.75]],
    "weights": {"chunks": 4},
    "parser_share": 0.35,
}


def save_encoder(folder, seed=0):
    special = ["<s>", "<pad>", "</s>", "<unk>"]
    pieces = [*special, *"▁ąćęłńóśźż.,?!", *string.ascii_letters]
    tokenizer = Tokenizer(models.BPE({piece: i for i, piece in enumerate(pieces)}, [], unk_token="<unk>"))
    tokenizer.add_special_tokens(special)
    tokenizer.pre_tokenizer = pre_tokenizers.Metaspace()
    tokenizer.post_processor = processors.TemplateProcessing(
        "<s> $A </s>", special_tokens=[("<s>", 0), ("</s>", 2)]
    )
    sizes = {"hidden_size": 64, "intermediate_size": 128, "num_hidden_layers": 2, "num_attention_heads": 2}
    torch.manual_seed(seed)
    config = XLMRobertaConfig(vocab_size=len(pieces), max_position_embeddings=WINDOW + 4, **sizes)
    XLMRobertaModel(config).half().float().save_pretrained(folder)
    tokenizer.save(str(folder / "tokenizer.json"))
    return folder


def random_model(encoder):
    model = Model(str(encoder), 0, 4, 32, "w kot\nh x\nf G", CATEGORIES, RELATIONS, {})
    network = for_training(model, encoder, "float32")
    generator = torch.Generator().manual_seed(0)
    for name, weights in network.learned().items():
        weights += (0.3 if name.endswith(".up") else 0.05) * torch.randn(weights.shape, generator=generator)
    return with_weights_of(network, model)


def save_pipeline(encoder, folder):
    (folder / "model").write_bytes(storage.pack(KIND, random_model(encoder).state()))
    shares = dict.fromkeys(["tags", *CATEGORIES], 0.02)
    with_transformer("pl_shallow", folder, shares=shares, tuning=TUNING).to_disk(folder / "pipeline")
    return folder / "pipeline"
