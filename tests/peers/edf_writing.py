"""Opens EDF and BDF files with pyEDFlib, which refuses whatever breaks the specification."""

import json
import sys

import pyedflib


def describe(path):
    try:
        with pyedflib.EdfReader(path) as reader:
            return {
                "first": reader.readSignal(0).tolist(),
                "prefiltering": reader.getPrefilter(0),
                "annotations": [str(text) for text in reader.readAnnotations()[2]],
                "patient": [reader.getPatientCode(), reader.getPatientName()],
            }
    except OSError as error:
        return {"refusal": str(error)}


request = json.load(sys.stdin)
print(json.dumps([describe(path) for path in request]))
