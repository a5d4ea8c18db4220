/** Time courses as they are drawn. */
export interface Courses {
  times: Float64Array;
  values: Float64Array[];
}

const COLUMNS = 2000;

/** The lowest and the highest value of each column, in the order in which they come. */
function extremes(values: Float64Array, width: number): Float64Array {
  const kept = new Float64Array(2 * Math.ceil(values.length / width));
  for (let column = 0; 2 * column < kept.length; column++) {
    const part = values.subarray(column * width, (column + 1) * width);
    let [low, high] = [0, 0];
    part.forEach((value, i) => {
      if (!((part[low] ?? 0) <= value) && Number.isFinite(value)) low = i;
      if (!((part[high] ?? 0) >= value) && Number.isFinite(value)) high = i;
    });
    kept[2 * column] = part[Math.min(low, high)] ?? Number.NaN;
    kept[2 * column + 1] = part[Math.max(low, high)] ?? Number.NaN;
  }
  return kept;
}

/** Long courses are thinned to their envelope. Exports have every sample. */
export function thinned(times: Float64Array, values: Float64Array[]): Courses {
  const width = Math.ceil(times.length / COLUMNS);
  if (width <= 2) return { times, values };
  return { times: extremes(times, width), values: values.map((row) => extremes(row, width)) };
}
