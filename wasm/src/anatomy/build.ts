import * as v from "valibot";
import { invalidArgument, ScalpfieldError } from "../error.ts";
import { createMontage, type Placement, placeElectrodes } from "../geometry/index.ts";
import { runPass } from "../pass.ts";
import { entriesOf, withDefaults } from "../settings/declare.ts";
import { coordinateTriples, type HeadSettings, headPart, modelOf } from "../settings/head.ts";
import { position } from "../settings/placement.ts";
import type { Task } from "../task.ts";
import { positive, text, textList, validate } from "../validate.ts";
import { checkHead, type Head } from "./head.ts";

const settingsSchema = v.object({ head: v.strictObject(entriesOf(headPart), "must be an object") });

const placementSchema = v.pipe(
  v.object(
    {
      labels: v.pipe(textList, v.maxLength(4096, "must have at most 4096 entries")),
      positions: coordinateTriples,
      sphere: v.object({ centre: position, radius: positive }),
      fiducials: v.optional(v.array(v.object({ label: text, position })), []),
    },
    "must come from placeElectrodes",
  ),
  v.check(
    ({ labels, positions }) => positions.length === 3 * labels.length,
    "must have a position for each label",
  ),
);

function capOf(placement: Placement) {
  const refusal = placement?.refusal;
  if (refusal) throw new ScalpfieldError(refusal.code, refusal.message, refusal);
  const { positions, sphere, fiducials } = validate(placementSchema, placement, "placement");
  const [nasion, left, right] = ["Nz", "LPA", "RPA"].map(
    (name) => fiducials.find(({ label }) => label === name)?.position,
  );
  return { ...sphere, positions, fiducials: nasion && left && right && { nasion, left, right } };
}

/**
 * Builds a head model and puts the electrodes on it. Spheres take milliseconds, and boundary
 * elements some seconds, with progress and cancel.
 */
export async function buildHead(
  placement: Placement,
  settings: HeadSettings = {},
  task: Task = {},
): Promise<Head> {
  const { head } = validate(settingsSchema, { head: settings }, "settings", "invalid-settings");
  const model = modelOf(head);
  const { conductivities, vertices } = withDefaults(headPart, head);
  const generated = !(head.scalp ?? head.outerSkull ?? head.innerSkull);
  const elements = { conductivities, vertices, generated };
  const request = {
    ...head,
    conductivities,
    vertices,
    model,
    shells: model === "four-shell" ? (head.shells ?? model) : "homogeneous",
    sharesFrame: { auto: undefined, fiducials: false, none: true }[head.alignment ?? "auto"],
    cap: capOf(placement),
  };
  const labels = [...placement.labels];
  const built = await runPass("Head", request, task);
  return { model, labels, ...built, ...(model === "bem" && { elements }) };
}

/**
 * The placement with its electrodes where they are on the head's scalp. An operator built from it
 * at `head.scalp.vertices` maps the data on to that scalp.
 */
export async function placeOnHead(placement: Placement, head: Head): Promise<Placement> {
  const { labels, electrodes } = checkHead(head);
  const given = validate(placementSchema, placement, "placement").labels;
  if (given.length !== labels.length || given.some((label, i) => label !== labels[i])) {
    throw invalidArgument("The head was built for other channels. Build it from this placement.");
  }
  const { sphere } = await placeElectrodes(await createMontage({ labels, positions: electrodes }));
  const { nasion, left, right } = head.fiducials ?? {};
  const fiducials = Object.entries({ Nz: nasion, LPA: left, RPA: right }).flatMap(
    ([label, position]) => (position ? [{ label, position }] : []),
  );
  return { ...placement, positions: Float64Array.from(electrodes), sphere, fiducials, unused: [] };
}
