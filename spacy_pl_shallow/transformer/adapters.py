"""Low-rank adapters (LoRA; Hu et al., 2021): a layer's weights stay, and the product of two thin matrices is added."""

import torch
from torch import nn


class Adapted(nn.Module):
    """For training. Prediction adds the product to the weights once, so that the adapter costs no time."""

    def __init__(self, frozen: nn.Module, inputs: int, outputs: int, rank: int) -> None:
        super().__init__()
        self.frozen = frozen
        self.down = nn.Parameter(torch.empty(rank, inputs).uniform_(-(inputs**-0.5), inputs**-0.5))
        self.up = nn.Parameter(torch.zeros(outputs, rank))

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        rows = inputs.flatten(0, -2)
        outputs = self.frozen(rows).addmm_(rows @ self.down.T, self.up.T)
        return outputs.unflatten(0, inputs.shape[:-1])


def merged(weight: torch.Tensor, down: torch.Tensor, up: torch.Tensor) -> torch.Tensor:
    return torch.addmm(weight, up, down)
