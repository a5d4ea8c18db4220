import { loadWholeCore } from "../core.ts";
import { describeComponents } from "../measures/text/source-sentences.ts";
import type { Recording } from "../recording.ts";
import { withDefaults } from "../settings/declare.ts";
import type { Settings } from "../settings/index.ts";
import { type rotations, sourcesPart } from "../settings/sources.ts";
import { checkpoint, partOf, type Task } from "../task.ts";
import type { Stretch } from "../workers/stretches.ts";
import { centredCourses, courseWindow, filterOf, rowOf } from "./courses.ts";
import { resolveSources } from "./resolve.ts";
import type { Components, Decomposition } from "./results.ts";
import { reportOf, type Scene, withScene } from "./scene.ts";
import { buildView, type View } from "./view.ts";

interface Plan {
  count: number;
  rotation: (typeof rotations)[number];
  window: Stretch;
}

async function decompose(scene: Scene, view: View, plan: Plan, task: Task): Promise<Decomposition> {
  const { count, rotation, window } = plan;
  const callCore = await loadWholeCore();
  await checkpoint(task, 0);
  const found = callCore("findComponents", {
    ...scene.request,
    weights: view.operator.weights,
    count,
    rotation,
  });
  if (found.unresolved > 0) {
    scene.warnings.push(
      `Oblimax found no separate maximum for ${found.unresolved} of the ${count} components of ` +
        `the ${view.operator.record.quantity}, as their maps overlap. Those are as varimax has them.`,
    );
  }
  const names = Array.from(found.shares, (_, k) => `component ${k + 1}`);
  const filter = filterOf(view.operator, found.filter, names, "");
  const courses = await centredCourses(scene, filter, window, task);
  const components = courses.map((course, k) => ({
    map: rowOf(found.maps, count, k),
    potential: rowOf(found.potentials, count, k),
    course,
    explained: found.shares[k] ?? 0,
  }));
  return { ...view, filter, components, explained: found.explained };
}

/**
 * Principal components, rotated to make each map as compact as it can be (Klein & Carney 1995), of
 * the settings' quantity and of the potential. With `settings.erp` they are those of the ERP.
 */
export async function findComponents(
  recording: Recording,
  given: Partial<Settings> = {},
  task: Task = {},
): Promise<Components> {
  const settings = resolveSources("components", given);
  const { components: count, rotation, span } = withDefaults(sourcesPart, settings.sources);
  return withScene(recording, settings, { span }, partOf(task, 0, 0.6), async (scene) => {
    const { window, times } = courseWindow(scene, 2 * count);
    const plan = { count, rotation, window };
    const chosen = await decompose(scene, scene.view, plan, partOf(task, 0.6, 0.8));
    let potential: Decomposition | undefined;
    if (chosen.operator.record.quantity !== "potential") {
      const { reference, addReference } = settings.operator;
      const view = await buildView(scene, { quantity: "potential", reference, addReference });
      potential = await decompose(scene, view, plan, partOf(task, 0.8, 1));
    }
    task.onProgress?.(1);
    const own = describeComponents({ span, components: count, rotation }, potential !== undefined);
    return { ...chosen, ...(potential && { potential }), times, ...reportOf(scene, own) };
  });
}
