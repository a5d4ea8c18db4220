"""The mean angle in degrees between the given sites and those on MNE-Python's two MRI heads."""

import json
import sys

import mne
import numpy as np
from scipy.spatial.transform import Rotation

sites = json.load(sys.stdin)


def unit(points):
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def misfit(name):
    head = mne.channels.make_standard_montage(name).get_positions()["ch_pos"]
    real = np.array([head[site["label"]] for site in sites])
    design = np.c_[2 * real, np.ones(len(real))]
    centre = np.linalg.lstsq(design, (real**2).sum(axis=1), rcond=None)[0][:3]
    real, ideal = unit(real - centre), unit(np.array([site["position"] for site in sites]))
    turned = Rotation.align_vectors(ideal, real)[0].apply(real)
    return np.degrees(np.arccos((turned * ideal).sum(axis=1).clip(-1, 1))).mean()


json.dump([misfit("colin27_1005"), misfit("fsaverage_1005")], sys.stdout)
