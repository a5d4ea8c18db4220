"""MNE-Python's lead fields in its sample subject's three layers, at all 2,562 vertices each.

That takes minutes, so the result is kept:
    python tests/peers/bem.py DATA/geometry/sample_bem > tests/peers/bem.json
"""

import json
import shutil
import sys
import tempfile
from pathlib import Path

import mne
import numpy as np

mne.set_log_level("error")
folder = Path(sys.argv[1])
ico = int(sys.argv[2]) if len(sys.argv) > 2 else 4
scalp, _ = mne.read_surface(folder / "outer_skin.surf")
skull, _ = mne.read_surface(folder / "inner_skull.surf")

# Electrodes are scalp vertices above the face; sources lie on rays from the brain's centre.
random = np.random.default_rng(0)
above = np.flatnonzero(scalp[:, 2] > 0.3 * scalp[:, 1])
vertices = above[random.choice(len(above), 64, replace=False)]
centre = skull.mean(0)
rays = [skull[random.choice(len(skull), 100)[:5]] - centre for _ in range(4)]
points = np.concatenate([centre + f * ray for f, ray in zip((0.3, 0.6, 0.8, 0.9), rays)])

with tempfile.TemporaryDirectory() as subjects:
    bem_folder = Path(subjects, "sample", "bem")
    bem_folder.mkdir(parents=True)
    for path in folder.glob("*.surf"):
        shutil.copyfile(path, bem_folder / path.name)
    bem = mne.make_bem_solution(mne.make_bem_model("sample", ico=ico, subjects_dir=subjects))

positions = {f"E{i}": scalp[i] / 1e3 for i in vertices}
info = mne.create_info(list(positions), 100, "eeg")
info.set_montage(mne.channels.make_dig_montage(positions, coord_frame="head"))
sources = mne.setup_volume_source_space(pos={"rr": points / 1e3, "nn": [[0, 0, 1]] * len(points)})
field = mne.make_forward_solution(info, None, sources, bem, meg=False)["sol"]["data"]

result = {
    "version": mne.__version__,
    "vertices": vertices.tolist(),
    "points": points.round(3).ravel().tolist(),
    "picovolts": (field * 1e3).round().astype(int).ravel().tolist(),  # for 1 nA·m
}
json.dump(result, sys.stdout)
