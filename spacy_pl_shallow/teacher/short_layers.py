"""An encoder's linear layers in 16-bit numbers, for x86 processors that cannot multiply bfloat16."""

import torch
from torch import nn

from ..transformer._shorts import MULTIPLE, Linear


class ShortLinear(nn.Module):
    def __init__(self, layer: nn.Linear) -> None:
        super().__init__()
        bias = torch.zeros(layer.out_features) if layer.bias is None else layer.bias
        self._kernel = Linear(layer.weight.detach().numpy(), bias.detach().numpy())

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        rows = inputs.flatten(0, -2).contiguous().numpy()
        return torch.from_numpy(self._kernel(rows)).unflatten(0, inputs.shape[:-1])


def turn_to_shorts(model: nn.Module) -> None:
    """Replaces the linear layers whose sizes the kernel takes."""
    for name, layer in list(model.named_modules()):
        if isinstance(layer, nn.Linear) and not (
            layer.in_features % MULTIPLE or layer.out_features % MULTIPLE
        ):
            model.set_submodule(name, ShortLinear(layer))
