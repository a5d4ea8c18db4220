import * as v from "valibot";
import type { HeadLayer } from "../head/model.ts";
import { numberList, oneOf, positive, wholeIn } from "../validate.ts";
import { type Declared, setting } from "./declare.ts";
import * as forms from "./forms.ts";
import type { Mesh } from "./operator.ts";
import { type Position, position } from "./placement.ts";

export const headModels = ["homogeneous", "half-sphere", "four-shell", "bem"] as const;
const alignments = ["auto", "fiducials", "none"] as const;

/** The nasion and the two preauricular points, in mm. */
export interface Fiducials {
  nasion: Position;
  left: Position;
  right: Position;
}

/** The head that sources lie in. Keys that the model does not use are ignored. */
export interface HeadSettings {
  /** Default `"bem"` if a mesh is given, and else `"four-shell"`. */
  model?: (typeof headModels)[number];
  /** For `"four-shell"`: any number of layers in place of its own, from the brain outwards. */
  shells?: HeadLayer[];
  /** For `"bem"`, in S/m. Default `[0.3, 0.006, 0.3]`. */
  conductivities?: [brain: number, skull: number, scalp: number];
  /** For `"bem"`: the most vertices in a layer, from 162 to 2562. Default 1002. */
  vertices?: number;
  /** Closed, with outward normals, in mm. Without it the head is generated. */
  scalp?: Mesh;
  /** In the scalp's frame, like the next two. Each is made from the others if it is missing. */
  outerSkull?: Mesh;
  innerSkull?: Mesh;
  /** Both hemispheres as one mesh. */
  cortex?: Mesh;
  /** In the meshes' frame. By default they are estimated from the scalp. */
  fiducials?: Fiducials;
  /**
   * `"none"` says that the electrodes are in the meshes' frame. The default, `"auto"`, takes that
   * to be so if they lie on the scalp and no fiducials are given, and else aligns by fiducials.
   */
  alignment?: (typeof alignments)[number];
}

const MOST_VERTICES = 2_000_000;

/** Meshes have millions of numbers, so one loop checks them and not a schema for each. */
function triples(most: number, accepts: (value: number) => boolean, rule: string) {
  return v.pipe(
    numberList,
    v.check((list) => list.length > 0 && list.length % 3 === 0, "must hold triples"),
    v.check((list) => list.length <= 3 * most, `must hold at most ${most} triples`),
    v.check((list) => Array.prototype.every.call(list, accepts), rule),
  );
}

/** @internal */
export const coordinateTriples = triples(
  MOST_VERTICES,
  (value) => Math.abs(value) <= 1e6,
  "must hold finite millimetres",
);
/** @internal */
export const cornerTriples = triples(
  2 * MOST_VERTICES,
  (value) => Number.isInteger(value) && value >= 0 && value < MOST_VERTICES,
  "must hold vertex numbers, counting from 0",
);

const plainArray = v.transform((list: ArrayLike<number>) => Array.from(list));
const meshSchema = v.object(
  {
    vertices: v.pipe(coordinateTriples, plainArray),
    triangles: v.pipe(cornerTriples, plainArray),
  },
  "must be {vertices, triangles}, as loadMesh gives",
);

const ofBem = { implies: { model: "bem" } };
const mesh = (help: string, form = forms.file("mesh")) => setting(meshSchema, form, help, ofBem);

/** @internal */
export const shellList = v.pipe(
  v.array(v.strictObject({ radius: positive, conductivity: positive })),
  v.maxLength(32, "must have at most 32 layers"),
  v.check(
    (list) => list.every(({ radius }, i) => radius > (list[i - 1]?.radius ?? 0)),
    "must go from the brain outwards",
  ),
  v.check((list) => list.at(-1)?.radius === 1, "must end with the scalp, whose radius is 1"),
);

/** @internal Where flags imply different models, the first here decides. */
export const headPart = {
  model: setting(oneOf(headModels), forms.word("model"), "four-shell unless implied", {
    flag: "head",
  }),
  scalp: mesh("your scalp: FreeSurfer, GIfTI, OBJ, STL or PLY"),
  outerSkull: mesh("in the scalp's frame; made if missing"),
  innerSkull: mesh("likewise"),
  cortex: mesh("likewise", forms.file("meshes", "file|left,right")),
  shells: setting(
    shellList,
    forms.form("fraction:S/m,...", (shells) => forms.parseLayers(shells, "radius")),
    "of four-shell, from the brain outwards",
    { implies: { model: "four-shell" } },
  ),
  conductivities: setting(
    v.strictTuple([positive, positive, positive], "must be those of brain, skull and scalp"),
    forms.form("brain,skull,scalp", forms.parseNumbers),
    "of bem, in S/m",
    { ...ofBem, default: [0.3, 0.006, 0.3] as [number, number, number] },
  ),
  vertices: setting(wholeIn(162, 2562), forms.number(), "of bem, in each layer at most", {
    ...ofBem,
    default: 1002,
  }),
  fiducials: setting(
    v.strictObject(
      { nasion: position, left: position, right: position },
      "must be {nasion, left, right}",
    ),
    forms.fiducials,
    "their nasion, left and right ear",
  ),
  alignment: setting(
    oneOf(alignments),
    forms.word("way"),
    "none if the electrodes share their frame",
  ),
} satisfies Declared<HeadSettings>;

/** @internal The model that is named or implied. */
export function modelOf({ model, scalp, outerSkull, innerSkull, cortex }: HeadSettings = {}) {
  return model ?? ((scalp ?? outerSkull ?? innerSkull ?? cortex) ? "bem" : "four-shell");
}
