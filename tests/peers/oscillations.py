"""Morlet power and ITC by MNE-Python, and coupling by mne-connectivity, of EEGLAB's sample."""

import json
import sys

import mne
import numpy as np
from mne_connectivity import spectral_connectivity_epochs

request = json.load(sys.stdin)
mne.set_log_level("error")
raw = mne.io.read_raw_eeglab(request["path"], preload=True)
events, codes = mne.events_from_annotations(raw)
rate = raw.info["sfreq"]
data = np.reshape(request["weights"], (-1, len(request["inputs"]))) @ raw.get_data(request["inputs"], units="uV")
onsets = events[events[:, 2] == codes["square"], 0]


def trials(first, count):
    padded = np.pad(data, ((0, 0), (1000, 1000)), constant_values=np.nan)
    return np.stack([padded[:, 1000 + at + first :][:, :count] for at in onsets])


def wavelets(cut, output):
    return mne.time_frequency.tfr_array_morlet(
        cut, rate, request["frequencies"], np.array(request["cycles"]), zero_mean=True, output=output
    )[..., 64:-64]


# Half a second of real data on either side holds the longest wavelet's reach.
cut = trials(-128, 321)
lows, highs = zip(*request["bands"])
coupling = spectral_connectivity_epochs(
    trials(0, 128),
    method=["coh", "imcoh", "plv", "wpli", "wpli2_debiased"],
    mode="fourier",
    sfreq=rate,
    fmin=lows,
    fmax=highs,
    faverage=True,
)
below = np.tril_indices(len(data), -1)
answer = {
    "power": wavelets(cut, "avg_power").reshape(len(data), -1),
    "induced": wavelets(cut - cut.mean(axis=0), "avg_power").reshape(len(data), -1),
    "itc": wavelets(cut, "itc").reshape(len(data), -1),
    **{
        name: found.get_data("dense")[below].T
        for name, found in zip(["coherence", "imaginary", "plv", "wpli", "debiased-wpli"], coupling)
    },
}
print(json.dumps({name: values.tolist() for name, values in answer.items()}))
