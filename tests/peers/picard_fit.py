"""Whitens a recording, and fits python-picard from several starts."""

import json
import sys

import mne
import numpy as np
from picard import picard
from scipy.stats import ortho_group

mne.set_log_level("ERROR")
request = json.load(sys.stdin)
data = mne.io.read_raw(request["path"], preload=True).filter(1, None).get_data()
data -= data.mean(axis=1, keepdims=True)
white = np.linalg.svd(data, full_matrices=False)[2][: request["count"]] * np.sqrt(data.shape[1])
starts = [ortho_group.rvs(len(white), random_state=seed) for seed in range(2)]
fits = {
    name: [picard(white, ortho=ortho, extended=True, w_init=start, whiten=True, centering=False) for start in starts]
    for name, ortho in [("orthogonal", True), ("infomax", False)]
}
# It whitens again, by a rotation that belongs to the start.
answer = {
    name: {"start": (starts[0] @ found[0][0]).tolist(), "fits": [(w @ k).tolist() for k, w, _ in found]}
    for name, found in fits.items()
}
print(json.dumps({"white": white.tolist(), **answer}))
