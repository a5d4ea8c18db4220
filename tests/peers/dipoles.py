"""Fits single dipoles to an ERP with MNE-Python, in the sphere that the request describes."""

import json
import sys
import time

import mne
import numpy as np

mne.set_log_level("ERROR")
request = json.load(sys.stdin)
labels = request["labels"]

raw = mne.io.read_raw_eeglab(request["file"], preload=True)
raw.rename_channels(dict(zip(raw.ch_names, request["channels"])))
raw.pick(labels).set_channel_types(dict.fromkeys(labels, "eeg"))
positions = dict(zip(labels, np.reshape(request["positions"], (-1, 3)) / 1e3))
raw.set_montage(mne.channels.make_dig_montage(positions, coord_frame="head"))
raw.set_eeg_reference(projection=True)
events, _ = mne.events_from_annotations(raw, {request["event"]: 1})
epochs = mne.Epochs(raw, events, tmin=-0.2, tmax=0.8, preload=True)
evoked = epochs.average()

# The baselines of all trials, each about its own mean, shrunk by a tenth of the mean variance.
baselines = epochs.get_data()[:, :, epochs.times <= 0]
baselines = np.hstack(baselines - baselines.mean(axis=2, keepdims=True))
measured = baselines @ baselines.T / baselines.shape[1]
centring = np.eye(len(labels)) - 1 / len(labels)
measured = centring @ measured @ centring
measured += 0.1 * np.trace(measured) / (len(labels) - 1) * np.eye(len(labels))
noises = {
    "white": mne.make_ad_hoc_cov(evoked.info),
    "baseline": mne.Covariance(measured, labels, [], evoked.info["projs"], baselines.shape[1]),
}

sphere = mne.make_sphere_model(
    r0=np.array(request["centre"]) / 1e3,
    head_radius=request["radius"] / 1e3,
    relative_radii=[shell["radius"] for shell in request["shells"]],
    sigmas=[shell["conductivity"] for shell in request["shells"]],
)


def fit(noise, first, last):
    part = evoked.copy().crop(first, last)
    start = time.perf_counter()
    dipoles, _ = mne.fit_dipole(part, noises[noise], sphere, min_dist=1)
    return {
        "seconds": time.perf_counter() - start,
        "times": dipoles.times.tolist(),
        "positions": (dipoles.pos * 1e3).tolist(),
        "moments": (dipoles.ori * dipoles.amplitude[:, None] * 1e9).tolist(),
        "explained": (dipoles.gof / 100).tolist(),
    }


json.dump([fit(*case) for case in request["cases"]], sys.stdout)
