"""Opens exported files with MNE-Python, or with NumPy for .npy."""

import json
import sys

import mne
import numpy as np


def describe(path):
    if path.endswith(".npy"):
        return np.load(path).tolist()
    options = {"ignore_marker_types": True} if path.endswith(".vhdr") else {}
    raw = mne.io.read_raw(path, verbose="error", **options)
    return {
        "labels": raw.ch_names,
        "types": sorted(set(raw.get_channel_types())),
        "rate": raw.info["sfreq"],
        "data": raw.get_data().tolist(),
        "events": [
            {"onset": float(a["onset"]), "duration": float(a["duration"]), "label": str(a["description"])}
            for a in raw.annotations
        ],
        "start": str(raw.info["meas_date"]),
    }


json.dump([describe(path) for path in json.load(sys.stdin)], sys.stdout)
