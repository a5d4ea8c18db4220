"""The search over electrodes and smoothings, with every fit made by scikit-learn."""

import json
import sys
import time

import numpy as np
from sklearn.covariance import oas
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.metrics import balanced_accuracy_score

request = json.load(sys.stdin)
channels = request["channels"]
labels, folds = np.array(request["labels"]), np.array(request["folds"])
epochs = np.fromfile(request["path"]).reshape(channels, -1, request["samples"])
cases = epochs[:, np.array(request["trials"])].mean(axis=2)
cases = cases.reshape(channels, len(labels), -1, request["decimate"]).mean(axis=3)
levels = [
    (np.reshape(level["field"], (channels, 2, channels)), np.reshape(level["laplacian"], (channels, 1, channels)))
    for level in request["levels"]
]


def features(signal, electrode, level):
    if signal == "potential":
        return cases[electrode] - cases.mean(axis=0)
    field, laplacian = (rows[electrode] for rows in levels[level])
    field, laplacian = np.sqrt(2) * field / np.linalg.norm(field), laplacian / np.linalg.norm(laplacian)
    rows = {"laplacian": laplacian, "field": field, "both": np.vstack([field, laplacian])}[signal]
    return np.hstack(np.tensordot(rows, cases, axes=1))


def discriminants(x, train, test):
    """Log likelihoods by class, on the scale of the covariance plus its ridge."""
    xs, ys = x[train], labels[train]
    share = oas(xs)[1] if request["shrinkage"] == "auto" else request["shrinkage"]
    share = min(share, 0.999)
    # Our shrinkage is towards the total variance, and scikit-learn's towards that within classes.
    ridge = share / (1 - share) * xs.var(axis=0).mean()
    within = sum(np.mean(ys == label) * xs[ys == label].var(axis=0).mean() for label in set(ys))
    shrinkage = ridge / (ridge + within)
    lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage=shrinkage).fit(xs, ys)
    scores = lda.decision_function(x[test])
    if scores.ndim == 1:
        scores = np.column_stack([np.zeros_like(scores), scores])
    return (1 - shrinkage) * (scores - np.log(lda.priors_))


def cross_validate(x, held):
    """The accuracy and the margin over the folds but `held`, and the predictions."""
    used = folds != held
    scores = np.zeros((len(labels), labels.max() + 1))
    for fold in set(folds[used]):
        scores[folds == fold] = discriminants(x, used & (folds != fold), folds == fold)
    scores, truth = scores[used], labels[used]
    is_true = np.arange(scores.shape[1]) == truth[:, None]
    margin = (scores[is_true] - np.where(is_true, -np.inf, scores).max(axis=1)).sum()
    predicted = scores.argmax(axis=1)
    return (round(balanced_accuracy_score(truth, predicted), 10), margin), predicted


def predict(x, held):
    if held < 0:
        return cross_validate(x, held)[1]
    return discriminants(x, folds != held, folds == held).argmax(axis=1)


def reduced(x, held):
    if request["components"] == "all":
        return x
    return PCA(request["components"], svd_solver="full").fit(x[folds != held]).transform(x)


def search(signal, held):
    """Each electrode's best score, with its number and smoothing."""
    count = 1 if signal == "potential" else len(levels)
    return [
        max((cross_validate(features(signal, electrode, level), held)[0], electrode, level) for level in range(count))
        for electrode in request["electrodes"]
    ]


def classify(signal):
    predicted, alone, chosen = [], [], []
    for held in sorted(set(folds)) if request["nested"] else [-1]:
        found = search(signal, held)
        best = sorted(found, reverse=True)[: request["join"]]
        joined = np.hstack([features(signal, electrode, level) for _, electrode, level in best])
        predicted += predict(reduced(joined, held), held).tolist()
        chosen.append([electrode for _, electrode, _ in best])
        alone.append([predict(features(signal, electrode, level), held) for _, electrode, level in found])
    accuracies = [balanced_accuracy_score(labels, np.concatenate(parts)) for parts in zip(*alone)]
    return {"predicted": predicted, "chosen": chosen, "map": accuracies}


def timed_search(signal):
    start = time.perf_counter()
    accuracies = [score[0] for score, _, _ in search(signal, -1)]
    return {"map": accuracies, "seconds": time.perf_counter() - start}


run = timed_search if request.get("timed") else classify
json.dump([run(signal) for signal in request["signals"]], sys.stdout)
