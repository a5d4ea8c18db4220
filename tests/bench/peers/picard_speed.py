"""Times python-picard on white float64 rows: PATH COUNT ORTHOGONAL."""

import json
import sys
import time

import numpy as np
import peak  # noqa: F401
from picard import picard

path, count, orthogonal = sys.argv[1], int(sys.argv[2]), sys.argv[3] == "true"
white = np.fromfile(path).reshape(count, -1)
start = time.perf_counter()
_, unmixing, _, iterations = picard(
    white, ortho=orthogonal, extended=True, whiten=False, w_init=np.eye(count), tol=1e-7, return_n_iter=True
)
print(json.dumps({"fit": time.perf_counter() - start, "iterations": iterations, "unmixing": unmixing.tolist()}))
