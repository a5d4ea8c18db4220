"""ICLabel's probabilities for our components. Reads a JSON list of {path, ica}, and prints JSON."""

import json
import sys
import warnings

import mne
import numpy as np
from mne_icalabel.iclabel import features, iclabel_label_components

warnings.simplefilter("ignore")
mne.set_log_level("ERROR")


def label(path, ica):
    raw = mne.io.read_raw(path, preload=True)
    filters = np.array([component["filter"] for component in ica["components"]])
    used = np.any(filters != 0, axis=0)
    names = [name for name, is_used in zip(ica["labels"], used) if is_used]
    raw.reorder_channels(names)
    if raw.get_montage() is None:
        raw.rename_channels(lambda name: name.strip(".").split(" ")[-1].split("-")[0])
        raw.set_montage("standard_1005", match_case=False, match_alias=True)
    raw.filter(1, None)
    maps = np.array([component["map"] for component in ica["components"]])[:, used].T
    # It was trained on maps in the average reference.
    maps -= maps.mean(axis=0)

    # MNE's object, with our matrices in place of those that it fits.
    fitted = mne.preprocessing.ICA(len(filters), method="picard", max_iter=1, random_state=0)
    fitted.fit(raw, decim=10)
    features._retrieve_eeglab_icawinv = lambda _: (maps, filters[:, used])
    return iclabel_label_components(raw, fitted, backend="onnx").tolist()


print(json.dumps([label(**each) for each in json.load(sys.stdin)]))
