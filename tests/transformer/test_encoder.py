"""Finding and loading the encoder, its adapters, and its kinds of numbers."""

import platform
import shutil

import pytest
import spacy

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.kernels import available

NEEDS_AVX2 = pytest.mark.skipif(
    platform.machine() == "x86_64" and "avx2" not in available(), reason="needs AVX2"
)


@pytest.fixture
def states(torch):
    """The last layer's, for a fixed input."""
    pieces = torch.tensor([[0, 20, 31, 25, 2], [0, 40, 2, 0, 0]])
    is_piece = torch.arange(5) < torch.tensor([[5], [3]])

    def run(encoder):
        return encoder(pieces, is_piece, torch.zeros(1))[-1][is_piece]

    run.pieces, run.is_piece = pieces, is_piece
    return run


def test_it_gives_what_transformers_does(torch, tiny_encoder, states):
    from transformers import AutoModel

    from spacy_pl_shallow.transformer.encoder import Encoder
    from spacy_pl_shallow.transformer.products import product

    encoder = Encoder(tiny_encoder, lambda _, weight, bias: product(weight, bias, "float32", False))
    reference = AutoModel.from_pretrained(tiny_encoder)(states.pieces, states.is_piece).last_hidden_state
    assert torch.allclose(states(encoder), reference[states.is_piece], atol=1e-5)
    assert len(encoder.pieces("kot", is_glued=False)) == 4 and len(encoder.pieces(",", is_glued=True)) == 1
    assert encoder.opening not in encoder.pieces("<s>", is_glued=False) and encoder.pieces("", False)


@pytest.mark.parametrize(
    ("precision", "error"),
    [("float32", 1e-4), pytest.param("int16", 0.005, marks=NEEDS_AVX2), ("bfloat16", 0.1)],
)
def test_merged_adapters_give_what_they_did_in_training(tiny_encoder, states, precision, error):
    from tiny import random_model

    from spacy_pl_shallow.transformer.building import for_predicting, for_training

    model = random_model(tiny_encoder)
    trained = states(for_training(model, tiny_encoder, "float32").encoder)
    assert (states(for_predicting(model, tiny_encoder, precision).encoder) - trained).abs().max() < error
    assert (
        states(for_training(model._replace(weights={}), tiny_encoder, "float32").encoder) - trained
    ).abs().max() > 0.1


@NEEDS_AVX2
@pytest.mark.parametrize("rows", [1, 7, 100])
def test_16_bits_give_the_outputs_and_gradients_of_floats_despite_a_huge_dimension(torch, kernel, rows):
    from spacy_pl_shallow.transformer.products import ShortProduct, product

    torch.manual_seed(rows)
    weight, bias, inputs = torch.randn(128, 64) / 8, torch.randn(128), torch.randn(2, rows, 64)
    inputs[..., 5] += 200
    inputs[0, 0] = 0
    exact, short = (product(weight, bias, precision, True) for precision in ("float32", "int16"))
    assert isinstance(short, ShortProduct) and (short(inputs) - exact(inputs)).abs().max() < 0.05
    above = torch.randn(2, rows, 128) * 1e-6
    gradients = [
        torch.autograd.grad(layer(inputs.requires_grad_()), inputs, above)[0] for layer in (exact, short)
    ]
    assert (gradients[0] - gradients[1]).norm() < 1e-3 * gradients[0].norm()


@pytest.mark.parametrize(
    ("has_bfloat16", "kernel_name", "device", "precision"),
    [
        (True, "avx512vnni", "cpu", "bfloat16"),
        (False, "avx512vnni", "cpu", "int16"),
        (False, "avxvnni", "cpu", "int16"),
        (False, "avx2", "cpu", "int16"),
        (False, "dotprod", "cpu", "float32"),
        (True, "avx2", "cuda", "float32"),
    ],
)
def test_bfloat16_is_used_only_where_the_processor_has_it(
    torch, monkeypatch, has_bfloat16, kernel_name, device, precision
):
    from spacy_pl_shallow.transformer import products

    monkeypatch.setattr(torch.cpu, "_is_avx512_bf16_supported", lambda: has_bfloat16)
    monkeypatch.setattr(products, "chosen", lambda: kernel_name)
    assert products.best_precision(torch.device(device)) == precision


def with_encoder(large_folder, encoder):
    return spacy.load(large_folder, config={"components.pl_transformer.encoder": str(encoder)})


def test_a_copy_is_taken_and_another_encoder_refused(large_folder, tiny_encoder, tmp_path):
    from tiny import save_encoder

    copy = shutil.copytree(tiny_encoder, tmp_path / "zażółć")
    assert with_encoder(large_folder, copy)("Kot śpi.")[0].lemma_ == "kot"
    with pytest.raises(InputError, match="not the encoder that the adapters were trained on"):
        with_encoder(large_folder, save_encoder(tmp_path / "other", seed=1))
    (copy / "model.safetensors").write_bytes((tiny_encoder / "model.safetensors").read_bytes()[:-9])
    with pytest.raises(InputError, match="zażółć: cannot load this encoder"):
        with_encoder(large_folder, copy)
    (copy / "tokenizer.json").unlink()
    with pytest.raises(InputError, match="lacks tokenizer.json. Download"):
        with_encoder(large_folder, copy)


def test_the_hub_is_asked_only_for_what_the_cache_lacks(tiny_encoder, monkeypatch):
    from spacy_pl_shallow.transformer import encoder_files

    def offline(name, allow_patterns):
        raise ConnectionError("No route to host. More that does not help")

    monkeypatch.setattr(encoder_files, "snapshot_download", offline)
    monkeypatch.setattr(encoder_files, "try_to_load_from_cache", lambda _, file: str(tiny_encoder / file))
    assert encoder_files.encoder_folder("a/b", "a/b", "net") == tiny_encoder
    monkeypatch.setattr(encoder_files, "try_to_load_from_cache", lambda *_: None)
    advice = r"\(No route to host\).*model.safetensors from https://huggingface.co/a/b.*--encoder.*components.net.encoder"
    with pytest.raises(InputError, match=advice):
        encoder_files.encoder_folder("a/b", "a/b", "net")
    monkeypatch.setattr(encoder_files, "snapshot_download", lambda *_, **__: str(tiny_encoder))
    assert encoder_files.encoder_folder("a/b", "a/b", "net") == tiny_encoder
