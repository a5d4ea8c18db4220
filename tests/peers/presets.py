"""The matrices of Cohen's laplacian_perrinX and of the CSD Toolbox, from their published steps.

Neither fits a sphere, so the positions are those of the electrode file itself."""

import json
import sys

import numpy as np
from numpy.polynomial.legendre import legval
from scipy.spatial.distance import cdist

points = np.array(json.load(sys.stdin)["positions"])
lengths = np.linalg.norm(points, axis=1, keepdims=True)


def perrin(scaled, order, terms):
    cosines = 1 - cdist(scaled, scaled, "sqeuclidean") / 2
    n = np.arange(1.0, terms + 1)
    g, h = (legval(cosines, [0, *((2 * n + 1) / (n * n + n) ** m / (4 * np.pi))]) for m in (order, order - 1))
    inverse = np.linalg.inv(g + 1e-5 * np.eye(len(g)))
    sums = inverse.sum(axis=0)
    return h @ (inverse - np.outer(sums, sums) / sums.sum())


toolbox = perrin(points / lengths, 4, 50)
cohen = perrin(points / lengths.max(), *((3, 40) if len(points) > 100 else (4, 20)))
json.dump({"cohen": cohen.tolist(), "csd-toolbox": toolbox.tolist(), "erplab": (toolbox / 100).tolist()}, sys.stdout)
