import { removedOf } from "../../clean/report.ts";
import type { CleaningSettings, Ica } from "../../settings/cleaning.ts";
import { cite } from "./references.ts";
import { counted, figure, listed, type Sentences } from "./wording.ts";

/** @internal */
export function describeIca({ fit, count, method }: Ica): string {
  if (!fit) return `The ${count} independent components stored with the recording were used.`;
  const kind = method === "orthogonal" ? "extended and orthogonal" : "extended, not orthogonal";
  const end = `${fit.converged ? "converged" : "not converged"} after ${counted(fit.iterations, "iteration")}`;
  return `${count} independent components were estimated with Picard ${cite("ablin")} (${kind}; seed ${fit.seed}; ${end}) from ${fit.frames} samples of rank ${fit.rank}, high-pass filtered at 1 Hz and without bad channels, bad stretches or gross transients.`;
}

/** @internal */
export function describeCleaning(signal: CleaningSettings): Sentences {
  const { ica, found, clean = [], remove = [] } = signal;
  const sought = clean.filter((target) => target !== "stretches");
  const { removed, words } = removedOf(signal);
  const seconds = found?.spans.reduce((sum, [from, to]) => sum + to - from, 0) ?? 0;
  const how = sought.length > 0 ? `chosen automatically (${listed(sought)})` : "chosen by the user";
  const stretches = "with spikes, jumps, flat or railed spells or bursts of muscle";
  const isAsked = sought.length + remove.length > 0;
  return [
    clean.includes("stretches") &&
      (found
        ? `${counted(found.spans.length, "stretch", "stretches")} ${stretches}, ${figure(seconds, 3)} s in all, were found automatically and left out.`
        : `Stretches ${stretches} were found automatically and left out.`),
    isAsked && ica && describeIca(ica),
    isAsked &&
      (!ica
        ? `In each recording, independent components ${cite("ablin")} ${how} were removed.`
        : removed.length === 0
          ? `None was found to be an artefact of the kinds sought (${listed(sought)}).`
          : `${counted(removed.length, "component")}, ${how}, ${removed.length === 1 ? "was" : "were"} subtracted from the filtered data: ${words}.`),
  ];
}
