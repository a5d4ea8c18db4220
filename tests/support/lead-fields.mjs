/** For each column, with its mean removed: the relative difference measure, the error of its
 * magnitude, and the whole relative error. Lead fields are given row after row. */
export function compareColumns(actual, expected, rows) {
  const width = expected.length / rows;
  const column = (field, j) => {
    const values = Array.from({ length: rows }, (_, i) => field[i * width + j]);
    const mean = values.reduce((sum, x) => sum + x) / rows;
    return values.map((x) => x - mean);
  };
  const result = { shape: [], magnitude: [], error: [] };
  for (let j = 0; j < width; j++) {
    const [a, b] = [column(actual, j), column(expected, j)];
    const [sizeA, sizeB] = [Math.hypot(...a), Math.hypot(...b)];
    result.shape.push(Math.hypot(...a.map((x, i) => x / sizeA - b[i] / sizeB)));
    result.magnitude.push(Math.abs(sizeA / sizeB - 1));
    result.error.push(Math.hypot(...a.map((x, i) => x - b[i])) / sizeB);
  }
  return result;
}

/** `count` points spread evenly over a sphere about the origin, as x, y, z triples. */
export const spiral = (count, radius) =>
  Array.from({ length: count }, (_, i) => {
    const z = 1 - (2 * i + 1) / count;
    const ring = radius * Math.sqrt(1 - z * z);
    return [ring * Math.cos(2.39996 * i), ring * Math.sin(2.39996 * i), radius * z];
  }).flat();

/** Three shells as spheres' settings, and their radii in mm. */
export const nestedRadii = [80, 86, 92];
export const nestedShells = [0.3, 0.006, 0.3].map((conductivity, i) => ({
  radius: nestedRadii[i] / 92,
  conductivity,
}));
