"""Filters the request's data as SciPy or MNE-Python does."""

import json
import sys

import numpy as np
from scipy import signal

request = json.load(sys.stdin)
data, rate = np.array(request["data"]), request["rate"]


def filtered(settings):
    low, high = settings.get("band", (None, None))
    if "resample" in settings:
        up, down = settings["resample"], rate
        period = max(up, down) // np.gcd(up, down)
        taps = signal.firwin(64 * period + 1, (0.95 if up < down else 1) / period, window=("kaiser", 5))
        return signal.resample_poly(data, up, down, axis=1, window=taps, padtype="antireflect")
    if settings.get("design") == "fir":
        from mne.filter import filter_data

        return filter_data(data, rate, low, high, verbose="error")
    sections = []
    if low or high:
        kind = "bandpass" if low and high else "highpass" if low else "lowpass"
        edges = [low, high] if low and high else low or high
        sections += list(signal.butter(settings.get("poles", 4), edges, kind, fs=rate, output="sos"))
    for k in range(1, settings.get("harmonics", 1) + 1) if "notch" in settings else ():
        sections.append(np.concatenate(signal.iirnotch(k * settings["notch"], 30 * k, fs=rate)))
    return signal.sosfiltfilt(np.array(sections), data)


json.dump([filtered(settings).tolist() for settings in request["cases"]], sys.stdout)
