import { buildOperator, placeElectrodes } from "scalpfield";

/** The moments of every channel but one. */
function without({ labels, second, frames, mean }, gone) {
  const kept = labels.map((_, i) => i).filter((i) => i !== gone);
  return {
    labels: kept.map((i) => labels[i]),
    second: Float64Array.from(kept.flatMap((i) => kept.map((j) => second[i * labels.length + j]))),
    frames,
    ...(mean && { mean: Float64Array.from(kept, (i) => mean[i]) }),
  };
}

/**
 * The root mean square error, in µV, of predicting one electrode from the rest. The method is
 * fitted anew, to moments that hold nothing of that electrode.
 */
export async function leftOutError(recording, input, moments, label, method) {
  const gone = moments.labels.indexOf(label);
  const placement = await placeElectrodes(recording, { ...input, bad: [label] });
  const settings = { ...method, quantity: "smoothed" };
  const operator = await buildOperator(placement, settings, { moments: without(moments, gone) });
  const row = operator.outputs.indexOf(label) * operator.inputs.length;
  const residual = moments.labels.map((name, i) =>
    i === gone ? -1 : operator.weights[row + operator.inputs.indexOf(name)],
  );
  const count = residual.length;
  const square = moments.second.reduce(
    (sum, value, k) => sum + value * residual[Math.floor(k / count)] * residual[k % count],
    0,
  );
  return Math.sqrt(square);
}
