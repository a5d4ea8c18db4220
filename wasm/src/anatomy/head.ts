import * as v from "valibot";
import { invalidArgument } from "../error.ts";
import type { HeadLayer } from "../head/model.ts";
import {
  coordinateTriples,
  cornerTriples,
  type Fiducials,
  headModels,
  shellList,
} from "../settings/head.ts";
import { type Position, position } from "../settings/placement.ts";
import { oneOf, positive, textList, validate } from "../validate.ts";

/** A surface to draw. */
export interface HeadSurface {
  /** x, y, z triples in mm. */
  vertices: Float64Array;
  /** Triples of vertex numbers, anticlockwise from outside. */
  triangles: Uint32Array;
  /** An outward unit vector for each vertex. */
  normals: Float64Array;
}

/** A head with electrodes on it, in the head frame. A plain value that survives structuredClone. */
export interface Head {
  model: (typeof headModels)[number];
  /** The placement's, bad channels included. */
  labels: string[];
  /** Where each of `labels` is on the model's scalp: x, y, z triples in mm. */
  electrodes: Float64Array;
  /** A sphere's centre; zero for `"bem"`. */
  origin: Position;
  /** A sphere's radius, in mm. */
  radius?: number;
  /** A sphere's layers. */
  shells?: HeadLayer[];
  /** How the boundary elements were made. `generated` is false if any layer's mesh was given. */
  elements?: { conductivities: number[]; vertices: number; generated: boolean };
  scalp: HeadSurface;
  outerSkull: HeadSurface;
  /** The brain's boundary. */
  innerSkull: HeadSurface;
  cortex: HeadSurface;
  /** Those of your scalp, given or estimated; or else the montage's. */
  fiducials?: Fiducials;
  /** What was estimated, generated, moved or decimated, and what that means for accuracy. */
  warnings: string[];
  /** The solved boundary elements. Pass it on unchanged: its content may differ between versions. */
  solution?: unknown;
}

const surface = v.pipe(
  v.object({ vertices: coordinateTriples, triangles: cornerTriples }),
  v.check(
    ({ vertices, triangles }) =>
      Array.prototype.every.call(triangles, (corner: number) => 3 * corner < vertices.length),
    "must have every vertex that its triangles use",
  ),
);

const common = {
  labels: textList,
  electrodes: coordinateTriples,
  origin: position,
  cortex: surface,
};
const transfer = v.instance(Float64Array, "must be a Float64Array: JSON does not keep a head");

const headSchema = v.variant(
  "model",
  [
    v.object({
      ...common,
      model: oneOf(headModels.filter((name) => name !== "bem")),
      radius: positive,
      shells: shellList,
    }),
    v.object({
      ...common,
      model: v.literal("bem"),
      solution: v.object({ boundary: surface, probes: coordinateTriples, transfer }),
    }),
  ],
  "must be a head from buildHead",
);

/** @internal Makes sure that the core can take `head`, and gives it back. */
export function checkHead(head: Head): Head {
  const { labels, electrodes } = validate(headSchema, head, "head");
  if (electrodes.length === 3 * labels.length) return head;
  throw invalidArgument(
    `The head has ${labels.length} labels but ${electrodes.length / 3} electrodes. Pass it as ` +
      "buildHead gave it.",
  );
}
