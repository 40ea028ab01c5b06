import numpy as np

def step(
    inputs: np.ndarray,
    bias: np.ndarray,
    gates: np.ndarray,
    old_cells: np.ndarray,
    cells: np.ndarray,
    hidden: np.ndarray,
    output: np.ndarray,
    tokens: np.ndarray,
    column: int,
) -> None: ...
def step_back(
    gates: np.ndarray,
    old_cells: np.ndarray,
    cells: np.ndarray,
    d_output: np.ndarray,
    tokens: np.ndarray,
    column: int,
    d_hidden: np.ndarray,
    d_cells: np.ndarray,
) -> None: ...
