"""MNE-Python's current source density and channel interpolation, at the request's positions."""

import json
import sys

import mne
import numpy as np

mne.set_log_level("error")
request = json.load(sys.stdin)
raw = mne.io.read_raw_edf(request["path"], preload=True)
raw.pick(request["labels"]).crop(0, (request["count"] - 1) / raw.info["sfreq"])
positions = np.reshape(request["positions"], (-1, 3)) / 1000
raw.set_montage(mne.channels.make_dig_montage(dict(zip(raw.ch_names, positions)), coord_frame="head"))
sphere = np.array([*request["sphere"]["centre"], request["sphere"]["radius"]]) / 1000


def csd(settings):
    return mne.preprocessing.compute_current_source_density(
        raw,
        sphere=sphere,
        lambda2=settings["lambda"],
        stiffness=settings["order"],
        n_legendre_terms=settings["terms"],
    ).get_data()


answer = {"csd": [csd(settings).tolist() for settings in request["splines"]]}
raw.info["bads"] = request["bad"]
answer["interpolated"] = raw.interpolate_bads(origin=sphere[:3]).get_data().tolist()
json.dump(answer, sys.stdout)
