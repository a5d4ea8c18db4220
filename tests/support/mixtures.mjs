// Simulated independent sources, and their mixtures.

/** From -1 to 1, by SplitMix32. The streams of `noise` are multiples of each other, and so not independent. */
export function draws(length, seed) {
  let state = Math.imul(seed, 0x85ebca6b) ^ 0x1234567;
  return Float64Array.from({ length }, () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (bits ^ (bits >>> 15)) / 2 ** 31;
  });
}

function standardised(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const centred = values.map((value) => value - mean);
  const size = Math.sqrt(centred.reduce((sum, value) => sum + value ** 2, 0) / values.length);
  return centred.map((value) => value / size);
}

/** Of variance 1. One in `every` is flat, as mains is, and the others are peaked to varying degrees. */
export const independentSources = (count, samples, seed, every = 4) =>
  Array.from({ length: count }, (_, k) => {
    const even = draws(samples, 1000 * seed + k + 1);
    const power = 1 + (k % 5) / 8;
    const peaked = (u) => Math.sign(u) * (-Math.log(1 - 0.9999999 * Math.abs(u))) ** power;
    return standardised(k % every === 3 ? even : even.map(peaked));
  });

/** `weights` has a row for each result. */
export const mixed = (weights, sources) =>
  weights.map((row) => {
    const sum = new Float64Array(sources[0].length);
    for (const [k, source] of sources.entries()) {
      for (let t = 0; t < sum.length; t++) sum[t] += row[k] * source[t];
    }
    return sum;
  });

export const randomWeights = (rows, columns, seed) =>
  Array.from({ length: rows }, (_, i) => [...draws(columns, seed + 7919 * i)]);

/** By Gram and Schmidt. The traces must be centred. */
export function whitened(traces) {
  const white = [];
  for (const trace of traces) {
    const rest = trace.slice();
    for (const other of white) {
      let shared = 0;
      for (let t = 0; t < rest.length; t++) shared += rest[t] * other[t];
      for (let t = 0; t < rest.length; t++) rest[t] -= (shared / rest.length) * other[t];
    }
    white.push(standardised(rest));
  }
  return white;
}

export const rowsOf = (values, width) =>
  Array.from({ length: values.length / width }, (_, i) => [
    ...values.slice(i * width, (i + 1) * width),
  ]);

const cosine = (a, b) =>
  a.reduce((sum, value, i) => sum + value * b[i], 0) / Math.hypot(...a) / Math.hypot(...b);

/** For each of `wanted`, its absolute correlation with the nearest of `found`. All are centred. */
export const bestMatches = (wanted, found) =>
  wanted.map((one) => Math.max(...found.map((other) => Math.abs(cosine(one, other)))));
