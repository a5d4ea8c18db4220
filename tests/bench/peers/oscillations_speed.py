"""From an EDF file to Morlet power and ITC, or to all pairs' wPLI, of the CSD: PATH WORK."""

import sys

import mne
import numpy as np
import peak  # noqa: F401

path, work = sys.argv[1:]
mne.set_log_level("error")
raw = mne.io.read_raw_edf(path, preload=True).set_montage("biosemi64")
raw = mne.preprocessing.compute_current_source_density(raw, copy=False)
events = np.array([[1000 * (trial + 1), 0, 1] for trial in range(300)])
epochs = mne.Epochs(raw, events, tmin=0, tmax=1.998, baseline=None, preload=True)
if work == "time-frequency":
    epochs.compute_tfr(
        "morlet", np.arange(4, 44), n_cycles=np.linspace(3, 10, 40), decim=4, average=True, return_itc=True, n_jobs=-1
    )
else:
    from mne_connectivity import spectral_connectivity_epochs

    spectral_connectivity_epochs(epochs, method="wpli", mode="fourier", fmin=(4, 8, 13), fmax=(8, 13, 30), faverage=True)
