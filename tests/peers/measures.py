"""Averages epochs as MNE-Python does, and estimates spectra as SciPy does."""

import json
import sys

import numpy as np

request = json.load(sys.stdin)


def average(raw, labels, settings):
    import mne

    events, codes = mne.events_from_annotations(raw)
    baseline = settings.get("baseline", (None, 0))
    reject = {"eeg": settings["reject"] * 1e-6} if "reject" in settings else None
    epochs = mne.Epochs(
        raw,
        events,
        {name: codes[name] for name in settings["events"]},
        *settings.get("window", (-0.2, 0.8)),
        baseline=None if baseline == "none" else tuple(baseline),
        reject=reject,
        picks=labels,
        preload=True,
    )
    return [describe(epochs[name].average()) for name in settings["events"]]


def describe(evoked):
    data = evoked.data * 1e6
    return {
        "data": data.tolist(),
        "gfp": data.std(axis=0).tolist(),
        "times": evoked.times.tolist(),
        "trials": evoked.nave,
    }


def erps():
    import mne

    mne.set_log_level("error")
    raw = mne.io.read_raw_eeglab(request["continuous"], preload=True)
    cut = mne.read_epochs_eeglab(request["epoched"])
    return {
        "continuous": [average(raw, request["labels"], case) for case in request["cases"]],
        "epoched": describe(cut.average(picks=request["labels"])),
    }


def spectra():
    from scipy import signal

    data, rate = np.array(request["data"]), request["rate"]
    return [signal.welch(data, rate, **case)[1].tolist() for case in request["cases"]]


json.dump(spectra() if "data" in request else erps(), sys.stdout)
