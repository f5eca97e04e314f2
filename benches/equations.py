"""voles's side of benches/equations.rs: its time for ten digits, with its own nodes and with its best."""

import json
import math
import sys
import time
import warnings

import numpy as np
import voles
from scipy.special import erfcx

# Its kernel takes x - t, and its interval starts at 0. The points are the caller's.
POINTS = np.array(json.loads(sys.argv[1]))
TOLERANCE = float(sys.argv[2])


def solve(nodes: np.ndarray, order: int, cells: int) -> tuple[float, float]:
    """The seconds that it takes, and its largest error."""
    start = time.perf_counter()
    _, u = voles.function_solve_VIE_2(
        kernel=lambda gap: -1 / np.sqrt(np.pi * gap),
        g=lambda x: 1.0,
        mesh_breakpoints=voles.optimal_graded_mesh(alpha=0.5, T=2.0, M=cells, order=order),
        coll_nodes=nodes,
        kernel_singularity={0.0: 0.5},
        return_function=True,
    )
    values = u(POINTS)
    return time.perf_counter() - start, float(np.abs(values - erfcx(np.sqrt(POINTS))).max())


def timed(name: str, nodes: np.ndarray, order: int) -> tuple[float, str]:
    """The seconds with the fewest cells that will do, and the setting in words."""
    for cells in (round(40 * 1.25**k) for k in range(18)):
        if solve(nodes, order, cells)[1] <= TOLERANCE:
            seconds = min(solve(nodes, order, cells)[0] for _ in range(3))
            return seconds, f"{cells} cells of {name}, graded for order {order}"
    return math.inf, name


def main() -> None:
    warnings.simplefilter("ignore")
    # Five nodes to a cell are the most that it has.
    rules = {
        "5 Gauss nodes": voles.gauss_legendre_nodes(5),
        "5 Radau nodes": voles.radau_iia_nodes(5),
    }
    best = min(timed(name, nodes, order) for name, nodes in rules.items() for order in (4, 5))
    print(json.dumps([timed("its default 3 nodes", np.array([0, 0.5, 1]), 3), best]))


if __name__ == "__main__":
    main()
