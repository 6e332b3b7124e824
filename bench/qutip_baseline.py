"""Times QuTiP's GRAPE on the pair of Boozer's example, at a fixed length, and prints JSON.

Run it with a Python that has QuTiP 4, such as Debian's /usr/bin/python3 with python3-qutip.
QuTiP is given the easier task: 10 % more time than the minimum, and bounds on the two
quadratures apart, so that its amplitude may exceed 1. Times are warm. bench/ensembles
sets OMP_NUM_THREADS and its like to 1, so that they are of one core.
"""

import contextlib
import json
import sys
import time
from statistics import median
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.linalg import block_diag, expm

with contextlib.redirect_stdout(sys.stderr):  # The first import prints a notice.
    import qutip
    from qutip.control import pulseoptim

# QuTiP's solvers pick their own number of threads, whatever OMP_NUM_THREADS says.
qutip.settings.has_openmp = False
qutip.settings.num_cpus = 1

Array: TypeAlias = NDArray[np.complex128]

SLOTS, LENGTH, GOAL, RUNS = 50, 3.3, 1e-10, 10
HX, HY = (
    block_diag(*[-chi * np.array(sigma, complex) for chi in (0.5, 1.5)])
    for sigma in ([[0, 1], [1, 0]], [[0, -1j], [1j, 0]])
)


def example_pair() -> Array:
    """Returns the gates of (phi0, phi0', phi0'', a, b, t) = (0, -2, 0, 2, 3, 3)."""

    def rates(_: float, y: Array) -> Array:
        phi, slope, curvature = y[:3].real
        du = -1j * (np.cos(phi) * HX + np.sin(phi) * HY) @ y[3:].reshape(4, 4)
        return np.array([slope, curvature, -(slope**3) / 2 - 3 * slope - 2, *du.ravel()])

    start = np.r_[0, -2, 0, np.eye(4).ravel()].astype(complex)
    end = solve_ivp(rates, (0, 3), start, "DOP853", rtol=1e-13, atol=1e-14).y[:, -1]
    return np.array(end[3:]).reshape(4, 4)


def optimise(target: Array, seed: int) -> tuple[float, float]:
    """Returns one optimisation's CPU seconds, and its error by a propagation of our own."""
    np.random.seed(seed)
    start = time.process_time()
    result = pulseoptim.optimize_pulse(
        drift=qutip.Qobj(np.zeros((4, 4))),
        ctrls=[qutip.Qobj(HX), qutip.Qobj(HY)],
        initial=qutip.qeye(4),
        target=qutip.Qobj(target),
        num_tslots=SLOTS,
        evo_time=LENGTH,
        amp_lbound=-1,
        amp_ubound=1,
        fid_err_targ=GOAL,
        min_grad=1e-14,
        max_iter=500,
        max_wall_time=10,
        method_params={"accuracy_factor": 1.0},  # The default can stop short of the goal.
        dyn_type="UNIT",
        fid_params={"phase_option": "SU"},
        init_pulse_type="RND",
    )
    seconds = time.process_time() - start
    made = np.eye(4)
    for ux, uy in result.final_amps:
        made = expm(-1j * (ux * HX + uy * HY) * LENGTH / SLOTS) @ made
    return seconds, 1 - np.trace(target.conj().T @ made).real / 4


def main() -> None:
    target = example_pair()
    optimise(target, 0)
    runs = [optimise(target, seed) for seed in range(1, RUNS + 1)]
    report = {
        "version": qutip.__version__,
        "cpu_ms": 1e3 * median(seconds for seconds, _ in runs),
        "reached_goal": sum(int(error <= GOAL * 1.001) for _, error in runs),
        "runs": RUNS,
    }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
