import { createRecording } from "../io/index.ts";
import type { Recording } from "../recording.ts";

/** One array of samples per channel. */
export type ChannelArrays = readonly ArrayLike<number>[];

/** @internal Lends `use` a recording of `data`, for the functions that take a caller's arrays. */
export async function withArrays<Result>(
  { data, labels, rate = 1 }: { data: ChannelArrays; labels?: readonly string[]; rate?: number },
  use: (recording: Recording) => Promise<Result>,
): Promise<Result> {
  const names = labels ?? Array.from(data ?? [], (_, i) => `Ch${i + 1}`);
  const recording = await createRecording({ labels: [...names], rate, data: data && [...data] });
  return closeAfter(recording, use);
}

/** @internal */
export async function closeAfter<Result>(
  recording: Recording,
  use: (recording: Recording) => Promise<Result>,
): Promise<Result> {
  try {
    return await use(recording);
  } finally {
    recording.close();
  }
}

/** @internal Row after row. Rows that `keeps` refuses are zero. */
export function identity(size: number, keeps = (_row: number) => true): Float64Array {
  const matrix = new Float64Array(size ** 2);
  for (let i = 0; i < size; i++) matrix[i * (size + 1)] = Number(keeps(i));
  return matrix;
}
