"""Reads BrainVision and EEGLAB files with MNE-Python, and saves one as SciPy compresses it."""

import json
import sys

import mne
import numpy as np
from scipy import io

mne.set_log_level("error")
request = json.load(sys.stdin)
fields = io.loadmat(request["plain"], appendmat=False)
fields = {name: value for name, value in fields.items() if not name.startswith("__")}
io.savemat(request["compressed"], fields, appendmat=False, do_compression=True)


def describe(path, output):
    if "epochs" in path:
        source = mne.read_epochs_eeglab(path)
        data = np.concatenate(source.get_data(), axis=1)
        notes = mne.read_annotations(path)
    else:
        source = mne.io.read_raw(path)
        data, notes = source.get_data(), source.annotations
    data.tofile(output)
    return {
        "labels": source.ch_names,
        "rate": source.info["sfreq"],
        "onsets": notes.onset.tolist(),
        "durations": np.nan_to_num(notes.duration).tolist(),
        "descriptions": list(notes.description),
    }


json.dump([describe(*pair) for pair in request["files"]], sys.stdout)
