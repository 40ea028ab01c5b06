"""The encoder's linear layers, whose weights never learn, in the fastest numbers that are still right.

They are nearly all of the work. Everything between them stays in float32.
"""

from typing import Any

import torch
from torch import nn

from ..kernels._native import chosen
from ._shorts import MULTIPLE, Linear

PRECISIONS = ("float32", "bfloat16", "int16")


def best_precision(device: torch.device) -> str:
    """A processor that lacks bfloat16 emulates it, at a third of the speed of float32."""
    if device.type != "cpu":
        return "float32"
    if torch.cpu._is_avx512_bf16_supported():
        return "bfloat16"
    return "int16" if chosen() in ("avx2", "avxvnni", "avx512vnni") else "float32"


class FloatProduct(nn.Module):
    def __init__(self, weight: torch.Tensor, bias: torch.Tensor, dtype: torch.dtype) -> None:
        super().__init__()
        self.register_buffer("weight", weight.to(dtype))
        self.register_buffer("bias", bias.to(dtype))

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        return nn.functional.linear(inputs.to(self.weight.dtype), self.weight, self.bias).float()


def _through(kernel: Linear, inputs: torch.Tensor) -> torch.Tensor:
    rows = inputs.detach().flatten(0, -2).contiguous().numpy()
    return torch.from_numpy(kernel(rows).reshape(*inputs.shape[:-1], -1))


class _Kernels(torch.autograd.Function):
    """One kernel gives the output. Another, of the transposed weights, passes the gradient back."""

    @staticmethod
    def forward(context: Any, inputs: torch.Tensor, kernel: Linear, transposed: Linear) -> torch.Tensor:
        context.transposed = transposed
        return _through(kernel, inputs)

    @staticmethod
    def backward(context: Any, gradient: torch.Tensor) -> tuple[torch.Tensor, None, None]:
        return _through(context.transposed, gradient), None, None


class ShortProduct(nn.Module):
    """In 16-bit integers, on our own kernel."""

    def __init__(self, weight: torch.Tensor, bias: torch.Tensor, for_training: bool) -> None:
        super().__init__()
        self._kernel, self._transposed = Linear(weight.numpy(), bias.numpy()), None
        if for_training:
            self._transposed = Linear(weight.T.contiguous().numpy(), torch.zeros(weight.shape[1]).numpy())

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        if self._transposed is None:
            return _through(self._kernel, inputs)
        return _Kernels.apply(inputs, self._kernel, self._transposed)


def product(weight: torch.Tensor, bias: torch.Tensor, precision: str, for_training: bool) -> nn.Module:
    fits_the_kernel = not any(size % MULTIPLE for size in weight.shape)
    if precision == "int16" and fits_the_kernel:
        return ShortProduct(weight, bias, for_training)
    return FloatProduct(weight, bias, torch.bfloat16 if precision == "bfloat16" else torch.float32)
