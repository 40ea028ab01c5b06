"""An encoder's linear layers on our kernels for bytes, which are at least twice as fast as PyTorch's floats."""

from collections.abc import Callable

import torch
from torch import nn

from ..kernels._native import Linear, layout
from ..kernels.packing import ROW_BLOCK, pack_linear


class ByteLinear(nn.Module):
    """A few of a transformer's dimensions dwarf the others, and would leave them few steps of a byte.

    So each input loses its mean in the `sample`, and a large one is scaled down. The weights make up for both.
    """

    def __init__(self, layer: nn.Linear, sample: torch.Tensor) -> None:
        super().__init__()
        self.width, mean, spread = layer.out_features, sample.mean(dim=0), sample.std(dim=0)
        self.scale = (spread.mean() / (spread + 1e-9)).clamp(max=1).sqrt()
        self.shift = -mean * self.scale
        weights, bias = (layer.weight / self.scale).T, layer(mean)
        self.kernel = Linear(*pack_linear(weights.numpy(), bias.numpy(), *layout()))

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        rows = torch.addcmul(self.shift, inputs.flatten(0, -2), self.scale).contiguous()
        output = torch.from_numpy(self.kernel(rows.numpy()))[:, : self.width].contiguous()
        return output.unflatten(0, inputs.shape[:-1])


@torch.inference_mode()
def turn_to_bytes(model: nn.Module, run_on_sample: Callable[[], object]) -> None:
    """Replaces the linear layers that read the sample's pieces."""
    samples: dict[nn.Module, torch.Tensor] = {}

    def note(layer: nn.Module, inputs: tuple[torch.Tensor]) -> None:
        samples[layer] = inputs[0].flatten(0, -2)

    layers = {name: own for name, own in model.named_modules() if isinstance(own, nn.Linear)}
    hooks = [layer.register_forward_pre_hook(note) for layer in layers.values()]
    run_on_sample()
    for hook, (name, layer) in zip(hooks, layers.items()):
        hook.remove()
        if len(samples.get(layer, ())) > 1 and not layer.in_features % ROW_BLOCK:
            model.set_submodule(name, ByteLinear(layer, samples[layer]))
