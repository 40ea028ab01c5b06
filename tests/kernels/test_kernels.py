"""Each processor's kernels against a reference in NumPy."""

import os
import platform
import subprocess
from itertools import pairwise

import numpy as np
import pytest
from conftest import ROOT, need, shell

from spacy_pl_shallow import kernels
from spacy_pl_shallow.kernels._native import Predictor, layout
from spacy_pl_shallow.kernels.packing import Layer, pack, round_columns
from spacy_pl_shallow.learners._bags import dot_rows, sum_byte_rows, sum_rows
from spacy_pl_shallow.learners._index import Index

C = ROOT / "spacy_pl_shallow" / "kernels" / "c"


def example(inputs, units, depth, lengths, gates=4, narrowed=False):
    random = np.random.default_rng(units)

    def normal(*shape):
        return (random.normal(size=shape) * 0.3).astype(np.float32)

    layers = [
        Layer(
            normal(2 * units if i and not narrowed else inputs, 2 * gates * units),
            normal(2, units, gates * units),
            normal(2 * gates * units),
            normal(2 * units, inputs) if i and narrowed else None,
        )
        for i in range(depth)
    ]
    X = normal(sum(lengths), inputs)
    X[0], X[1], X[2] = 0, 1, -1000  # no step, the largest products, and gates far beyond their range
    layers[0].inputs[:, :2] = [1, -1]
    return (layers, normal(2 * units, 37), normal(37)), X, np.cumsum([0, *lengths]).astype(np.int32)


LENGTHS = [5, 1, 9, 9, 0, 2, 14, 3, 3, 7, 1, 8, 6, 4, 11, 2, 5, 5, 30, 6]
RAGGED = example(48, 40, 2, LENGTHS, gates=3, narrowed=True)
EXAMPLES = [
    RAGGED,
    example(5, 6, 3, [3, 1, 5]),
    example(5, 6, 3, [3, 1, 5], narrowed=True),
    example(70, 6, 2, [3, 1, 5], gates=3),
    example(48, 32, 2, LENGTHS),
    example(128, 168, 1, [17]),
]


def rounded(x):
    step = max(np.abs(x).max(), 1e-20) / 127
    return np.floor(x / step + 0.5) * step


def product(x, weights):
    numbers, steps = round_columns(weights)
    return rounded(x) @ numbers * steps


def reference(network, X, bounds):
    layers, weights, bias = network
    total = None
    for W, U, b, P in layers:
        if P is None:
            inputs = X if total is None else total
        else:
            inputs = [rounded(x) + product(own, P) for x, own in zip(X, total)]
        output = np.zeros((len(X), 2, U.shape[1]))
        for start, end in pairwise(bounds):
            for direction, tokens in enumerate([range(start, end), reversed(range(start, end))]):
                hidden = cell = np.zeros(U.shape[1])
                for t in tokens:
                    sums = (product(inputs[t], W) + b).reshape(2, -1)[direction] + product(
                        hidden, U[direction]
                    )
                    *gates, fresh = sums.reshape(-1, len(cell))
                    *enter, forget, leave = (1 + np.tanh(np.array(gates) / 2)) / 2
                    cell = forget * cell + (enter[0] if enter else 1 - forget) * np.tanh(fresh)
                    hidden = output[t, direction] = leave * np.tanh(cell)
        total = output.reshape(len(X), -1) + (0 if total is None else total)
    return np.array([product(x, weights) for x in total]) + bias


def assert_as_reference(output, network, X, bounds):
    """A number on the edge between two bytes may round either way, which shows in the rest of its sequence."""
    errors = np.abs(output[:, :37] - reference(network, X, bounds))
    assert np.median(errors) < 1e-5 and errors.max() < 0.03


def predict(network, X, bounds):
    predictor = Predictor(*pack(*network, *layout()))
    return predictor.predict(predictor.round(X), bounds)


@pytest.mark.parametrize("case", EXAMPLES)
def test_the_network(kernel, case):
    output = predict(*case)
    assert_as_reference(output, *case)
    kernels.select("plain")
    assert np.array_equal(output, predict(*case))


def test_a_sequence_does_not_depend_on_its_batch(kernel):
    network, X, bounds = RAGGED
    alone = [predict(network, X[a:b], np.array([0, b - a], dtype=np.int32)) for a, b in pairwise(bounds)]
    assert np.array_equal(np.concatenate(alone), predict(*RAGGED))


@pytest.mark.parametrize("bounds", [[0, 3], [0, 12, 9], [1, 9]])
def test_wrong_bounds_are_refused(bounds):
    with pytest.raises(ValueError, match="do not match"):
        predict(*EXAMPLES[1][:2], np.array(bounds, dtype=np.int32))


@pytest.mark.parametrize("width", [1, 16, 45])
def test_sums_and_products_of_rows(kernel, width):
    table = np.random.default_rng(0).normal(size=(4, width)).astype(np.float32)
    ids, starts = np.array([3, 0, 2], dtype=np.int32), np.array([0, 2, 3], dtype=np.int32)
    assert np.allclose(sum_rows(table, ids, starts), [table[3] + table[0], table[2]])
    numbers = (table * 30).astype(np.int8)
    assert np.array_equal(
        sum_byte_rows(numbers, 0.5, ids, starts), sum_rows(numbers * np.float32(0.5), ids, starts)
    )
    index = Index(np.array([7, 8, 7, 9], dtype=np.uint64), np.array([0, 2, 4], dtype=np.int32))
    assert np.allclose(
        index.sum_rows(np.array([[8, 7], [9, 9]], dtype=np.uint64), table), [table[1] + table[2], table[3]]
    )
    assert np.allclose(
        dot_rows(table, ids, starts, table[:2]), (table[ids] * table[[0, 0, 1]]).sum(1), atol=1e-5
    )


def test_a_variable_forces_a_kernel():
    def version(name):
        return shell("--version", env=os.environ | {kernels.VARIABLE: name}, text=True)

    assert f"kernel: {kernels.available()[0]}" in version("").stdout
    assert "kernel: plain" in version("plain").stdout
    wrong = version("mmx")
    assert wrong.returncode == 1 and "PL_SHALLOW_KERNEL is 'mmx', but this processor can run" in wrong.stderr
    assert "Traceback" not in wrong.stderr


X86_LINUX = pytest.mark.skipif(
    (platform.system(), platform.machine()) != ("Linux", "x86_64"), reason="builds for Linux"
)
ARM = ["aarch64-linux-gnu-gcc", "-static"]
CLANG_ARM = ["clang", "--target=aarch64-linux-gnu", "-static"]
# qemu lacks AVX-512 and AVX-VNNI, so SIMDe's portable versions stand in for their instructions.
SIMDE = ["clang", "-I.", "-Dtarget(x)=", "-Wno-psabi"]
SIMDE_HEADER = """#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_NO_NATIVE
#include <simde/x86/avx512.h>
#define _mm256_dpbusd_avx_epi32 simde_mm256_dpbusd_epi32
"""


@X86_LINUX
@pytest.mark.parametrize(
    ("compiler", "runs"),
    [
        (ARM, {"qemu-aarch64 -cpu max": "dotprod", "qemu-aarch64 -cpu cortex-a53": "plain"}),
        (CLANG_ARM, {"qemu-aarch64 -cpu max": "dotprod"}),
        (["gcc"], {"qemu-x86_64 -cpu Haswell": "avx2", "qemu-x86_64 -cpu SandyBridge": "plain"}),
        (["gcc-11"], {"": kernels.available()[0]}),
        (["clang"], {"": kernels.available()[0]}),
        ([*SIMDE, "-DCHOSEN=&avx512vnni_kernels"], {"": "avx512vnni"}),
        ([*SIMDE, "-DCHOSEN=&avxvnni_kernels"], {"": "avxvnni"}),
    ],
    ids=["arm", "arm-clang", "older-x86", "gcc-11", "clang", "avx512vnni", "avxvnni"],
)
def test_other_compilers_and_processors(tmp_path, compiler, runs):
    need(compiler[0], ARM[0], "qemu-aarch64")
    (tmp_path / "immintrin.h").write_text(SIMDE_HEADER)
    flags = ["-O2", "-ffp-contract=off", "-Wall", "-Werror", f"-I{C}", "-o", "driver"]
    sources = [ROOT / "tests" / "kernels" / "kernel_driver.c", *C.glob("*.c")]
    subprocess.run([*compiler, *flags, *sources], cwd=tmp_path, check=True)
    network, X, bounds = RAGGED
    for emulator, expected in runs.items():
        command = [*emulator.split(), tmp_path / "driver"]
        name, group, offset = subprocess.check_output(command, text=True).split()
        shape, weights = pack(*network, int(group), int(offset))
        header = np.array([*shape, len(bounds) - 1], dtype=np.int32)
        (tmp_path / "input").write_bytes(header.tobytes() + weights + bounds.tobytes() + X.tobytes())
        output = np.frombuffer(subprocess.check_output([*command, tmp_path / "input"]), dtype=np.float32)
        assert name == expected
        assert_as_reference(output.reshape(len(X), -1), *RAGGED)
        assert np.array_equal(output, predict(*RAGGED).ravel())


@X86_LINUX
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_the_avxvnni_kernel_needs_no_avx512(tmp_path, compiler):
    """Its product has two encodings. That of AVX-512 starts with the byte 62, and would pass on a machine with both."""
    need(compiler, "objdump")
    subprocess.run([compiler, "-O3", "-c", C / "avxvnni.c"], cwd=tmp_path, check=True)
    listing = subprocess.check_output(["objdump", "-d", "--insn-width=15", tmp_path / "avxvnni.o"], text=True)
    assert "vpdpbusd" in listing and ":\t62 " not in listing
