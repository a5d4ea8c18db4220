"""Reads EDF and BDF files with MNE-Python. Samples go to files, as float64 with voltages in volts."""

import json
import sys

import mne

mne.set_log_level("ERROR")


def read(path, groups, out):
    reader = mne.io.read_raw_bdf if path.endswith(".bdf") else mne.io.read_raw_edf
    result = {"groups": [], "events": []}
    for index, labels in enumerate(groups):
        # Read apart, each group of channels keeps its own rate.
        raw = reader(path, include=labels if len(groups) > 1 else None, preload=True)
        raw.get_data().tofile(f"{out}-{index}")
        result["groups"].append(
            {"labels": raw.ch_names, "rate": raw.info["sfreq"], "file": f"{out}-{index}"}
        )
        if "Status" in raw.ch_names:
            found = mne.find_events(raw, "Status", consecutive=True, shortest_event=1, mask=0xFFFF)
            result["events"] += [[s / raw.info["sfreq"], 0, str(code)] for s, _, code in found]
    notes = raw.annotations
    result["events"] += zip(notes.onset, notes.duration, map(str, notes.description))
    return result


json.dump([read(**request) for request in json.load(sys.stdin)], sys.stdout)
