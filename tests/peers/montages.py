"""Gives MNE-Python's positions for its own montages by name and for electrode files."""

import json
import os
import sys

import mne
import numpy as np

mne.set_log_level("error")


def from_table(path):
    """MNE-Python reads these angles as integers, so that 11.5 degrees becomes 11."""
    rows = [line.split() for line in open(path, encoding="ascii")][1:]
    theta, phi = np.radians([[float(angle) for angle in row[1:]] for row in rows]).T
    points = np.c_[np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
    return {row[0]: point.tolist() for row, point in zip(rows, points)}


def positions(source):
    if source.endswith(("biosemi128", "biosemi160", "biosemi256")):
        folder = os.path.dirname(mne.channels.__file__)
        return from_table(os.path.join(folder, "data", "montages", source + ".txt"))
    is_file = os.path.exists(source)
    read = mne.channels.read_custom_montage if is_file else mne.channels.make_standard_montage
    montage = read(source)
    if source.endswith((".sfp", ".elc")):
        montage.apply_trans(mne.channels.compute_native_head_t(montage))
    return {name: at.tolist() for name, at in montage.get_positions()["ch_pos"].items()}


json.dump([positions(source) for source in json.load(sys.stdin)], sys.stdout)
