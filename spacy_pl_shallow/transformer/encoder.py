"""A pretrained encoder of BERT's kind, read a matrix at a time so that loading needs little memory."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import torch
from safetensors import safe_open
from tokenizers import Tokenizer
from torch import nn
from transformers import AutoConfig, AutoModel
from zlib_ng import zlib_ng

from ..errors import InputError
from .encoder_files import TOKENIZER, WEIGHTS

_ROWS_AT_A_TIME = 16_384
_TABLE = "embeddings.word_embeddings.weight"
_SPACE = "▁"  # SentencePiece's mark for the start of a word
_PROBE = "Żółć gęślą jaźń: 1234 Źdźbła, „szczęśliwie” (NATO)!"  # its pieces tell tokenizers apart

#: From a linear layer's name, weights and bias to the module that stands in for it.
MakeLayer = Callable[[str, torch.Tensor, torch.Tensor], nn.Module]


class _Weights:
    """Reads a file's tensors as float16, in which XLM-RoBERTa was trained, and keeps a checksum of them."""

    def __init__(self, path: Path, prefix: str) -> None:
        self._path, self.checksum = path, 0
        with safe_open(path, "pt") as file:
            keys = file.keys()
            self._keys = {key.removeprefix(f"{prefix}."): key for key in keys}
            self._shapes = {key: file.get_slice(key).get_shape() for key in keys}

    def read(self, name: str) -> torch.Tensor:
        key = self._keys[name]
        tensor = torch.empty(self._shapes[key], dtype=torch.float16)
        for start in range(0, len(tensor), _ROWS_AT_A_TIME):
            rows = slice(start, min(start + _ROWS_AT_A_TIME, len(tensor)))
            with safe_open(self._path, "pt") as file:  # closing it lets go of the pages that were read
                tensor[rows] = file.get_slice(key)[rows]
        self.checksum = zlib_ng.crc32(tensor.numpy().data, self.checksum)
        return tensor


def _empty_model(folder: Path) -> Any:
    """Without its table of pieces, which `Encoder` keeps, and without memory for its layers."""
    config = AutoConfig.from_pretrained(folder)
    config.vocab_size = config.pad_token_id + 1
    with torch.device("meta"):
        model = AutoModel.from_config(config, dtype=torch.float32, add_pooling_layer=False)
    model.embeddings = type(model.embeddings)(config)
    del model.embeddings.word_embeddings
    return model.eval()  # it has no dropout, in training either


class Encoder(nn.Module):
    """It reads *pieces*: the parts into which its tokenizer cuts words."""

    def __init__(self, folder: Path, make_layer: MakeLayer) -> None:
        super().__init__()
        try:
            self._load(folder, make_layer)
        except Exception as error:  # three libraries read the files, and each has errors of its own
            cause = " ".join(str(error).split())[:300]
            raise InputError(folder, f"cannot load this encoder: {cause}") from None
        self.width, self.depth = self.model.config.hidden_size, self.model.config.num_hidden_layers
        # Two places go to the marks at the ends, and RoBERTa leaves two unused.
        self.window = self.model.config.max_position_embeddings - 4

    def _load(self, folder: Path, make_layer: MakeLayer) -> None:
        self.model = _empty_model(folder)
        weights = _Weights(folder / WEIGHTS, self.model.base_model_prefix)
        self.register_buffer("table", weights.read(_TABLE))
        linear = {name for name, layer in self.model.named_modules() if isinstance(layer, nn.Linear)}
        others = [name for name in self.model.state_dict() if name.rpartition(".")[0] not in linear]
        found = {name: weights.read(name).float() for name in sorted(others)}
        self.model.load_state_dict(found, strict=False, assign=True)
        self.model.requires_grad_(False)
        for name in sorted(linear):
            weight, bias = (weights.read(f"{name}.{part}").float() for part in ("weight", "bias"))
            self.model.set_submodule(name, make_layer(name, weight, bias))
        self._tokenizer = Tokenizer.from_file(str(folder / TOKENIZER))
        self._tokenizer.no_truncation()
        self._tokenizer.no_padding()
        self._tokenizer.encode_special_tokens = True  # `<s>` in a user's text is text
        self.opening, self.closing = self._tokenizer.encode("").ids
        self._space = self._tokenizer.token_to_id(_SPACE)
        probed = repr(self._tokenizer.encode(_PROBE).ids).encode()
        self.checksum = zlib_ng.crc32(probed, weights.checksum)

    def pieces(self, form: str, is_glued: bool) -> list[int]:
        """At least one. A word with no space before it, such as a comma, gets no piece for that space."""
        found = self._tokenizer.encode(form, add_special_tokens=False).ids or [self.closing]
        return found[1:] if is_glued and len(found) > 1 and found[0] == self._space else found

    def forward(
        self, pieces: torch.Tensor, is_piece: torch.Tensor, added: torch.Tensor
    ) -> tuple[torch.Tensor, ...]:
        """The states before the first layer and after each. `added` goes onto the pieces' embeddings."""
        embedded = self.table[pieces].float() + added
        return self.model(
            inputs_embeds=embedded, attention_mask=is_piece, output_hidden_states=True
        ).hidden_states
