import { loadWholeCore } from "../core.ts";
import { invalidArgument } from "../error.ts";
import { withSources } from "../io/sources.ts";
import type { FileSource } from "../platform/source.ts";
import type { Mesh } from "../settings/operator.ts";
import type { Task } from "../task.ts";

/**
 * Reads a surface of a head, in mm, from a FreeSurfer, GIfTI, OBJ, STL or PLY file. The format and
 * the unit are told by content. Two files, such as the hemispheres, are joined in their order.
 */
export async function loadMesh(
  source: FileSource | readonly FileSource[],
  task: Task = {},
): Promise<Mesh> {
  const callCore = await loadWholeCore();
  if (Array.isArray(source) && source.length !== 1 && source.length !== 2) {
    throw invalidArgument(
      `A mesh cannot be made of ${source.length} files. Give one, or two hemispheres.`,
    );
  }
  const { vertices, triangles } = await withSources(source, task, (files) =>
    callCore("loadMesh", files),
  );
  // Rounded to a nanometre, which keeps a settings file short.
  return {
    vertices: Array.from(vertices, (mm) => Math.round(mm * 1e6) / 1e6 + 0),
    triangles: Array.from(triangles),
  };
}
