// Runs the checks on each recording in the background. They suggest, and change nothing.
import { computed, effect, signal } from "@preact/signals";
import type { Blinks, ChannelCheck, Finding } from "scalpfield";
import { ask } from "../engine/client.ts";
import { failureOf } from "../engine/failure.ts";
import { runJob, superseding } from "./jobs.ts";
import { badChannels } from "./marking.ts";
import { isTransformed, mapping, settings, source } from "./store.ts";

/** Neither is set while the checks run. */
export const checks = signal<{ result?: ChannelCheck; blinks?: Blinks; problem?: string }>({});

export function isDealtWith({ kind, labels, bad }: Finding): boolean {
  if (kind === "offset") return Boolean(settings.value.signal.band?.[0]);
  // Any one of a bridged group may be the one that is kept.
  return labels.filter((label) => badChannels.value.includes(label)).length >= bad.length;
}

export const openFindings = computed(() =>
  (checks.value.result?.findings ?? []).filter((finding) => !isDealtWith(finding)),
);

/** Blinks that no removed component accounts for. */
export const openBlinks = computed(() => {
  const { ica, remove = [] } = settings.value.signal;
  const isRemoved = ica?.components.some(
    ({ number, kind }) => kind === "blink" && remove.includes(number),
  );
  return isRemoved ? 0 : (checks.value.blinks?.count ?? 0);
});

/** As text, so that a new map of the same channels starts nothing. */
const requestKey = computed(() => {
  const [open, labels = []] = [source.value, mapping.value?.placement.labels];
  return (
    open && JSON.stringify({ source: open.id, labels: labels.length < 3 ? undefined : labels })
  );
});

const nextRun = superseding();

export async function runChecks(): Promise<void> {
  const [open, key, controller] = [source.peek(), requestKey.peek(), nextRun()];
  if (!open || !key) return;
  if (isTransformed(open.info)) {
    checks.value = { problem: "The checks are for potentials, and this file is transformed." };
    return;
  }
  if (open.simulation) {
    checks.value = { problem: "A simulation has no faulty channels to find." };
    return;
  }
  checks.value = {};
  const outcome = await runJob(
    "Checking the channels",
    async (task) => ({
      result: await ask("check", JSON.parse(key), task),
      // The example has none, and counting would fetch the rest of the core.
      blinks:
        open.files.length > 0
          ? await ask("blinks", { source: open.id, input: settings.peek().input }, task)
          : undefined,
    }),
    controller,
  ).catch((error) => ({ problem: failureOf(error).message }));
  if (requestKey.peek() === key) checks.value = outcome;
}

effect(() => {
  if (requestKey.value) void runChecks();
});
