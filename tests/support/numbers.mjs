const flatten = (values) =>
  typeof values[0] === "object" ? values.flatMap((row) => Array.from(row)) : Array.from(values);

/** |actual - expected| / |expected| over numbers or rows of numbers; infinite if the sizes differ. */
export function relativeError(actual, expected) {
  const [a, b] = [flatten(actual), flatten(expected)];
  if (a.length !== b.length) return Infinity;
  let difference = 0;
  let size = 0;
  b.forEach((value, i) => {
    difference += (a[i] - value) ** 2;
    size += value ** 2;
  });
  return Math.sqrt(difference / size);
}

/** Seeded noise from -1 to 1 (the Park-Miller generator). */
export function noise(length, seed) {
  let state = 1 + ((seed * 7919 + 12345) % 2147483646);
  return Float64Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return state / 1073741823.5 - 1;
  });
}
