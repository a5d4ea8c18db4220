import { callCore, loadCore } from "../core.ts";
import { withSources } from "../io/sources.ts";
import type { FileSource } from "../platform/source.ts";
import type { Mesh } from "../settings/operator.ts";
import type { Task } from "../task.ts";

/** Reads a head's surface from a Wavefront OBJ file, in mm, for the setting `scalp`. */
export async function loadMesh(source: FileSource, task: Task = {}): Promise<Mesh> {
  await loadCore();
  const { vertices, triangles } = await withSources([source], task, (files) =>
    callCore<Record<keyof Mesh, Float64Array>>("loadMesh", files),
  );
  // Rounded to a nanometre, which keeps a settings file short.
  return {
    vertices: Array.from(vertices, (mm) => Math.round(mm * 1e6) / 1e6),
    triangles: Array.from(triangles),
  };
}
