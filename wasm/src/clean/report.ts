// What the user is told of a cleaning.
import { counted, listed } from "../measures/text/wording.ts";
import type { CleaningSettings, Ica } from "../settings/cleaning.ts";

const wholePercent = (share: number) => `${Math.round(100 * share)}%`;

/** @internal */
export function removedOf({ ica, remove = [] }: CleaningSettings) {
  const removed = ica?.components.filter(({ number }) => remove.includes(number)) ?? [];
  const names = removed.map(({ number, kind }) => (kind ? `${number} (${kind})` : `${number}`));
  const share = Math.min(
    removed.reduce((sum, component) => sum + component.share, 0),
    1,
  );
  return {
    removed,
    share,
    words: `${listed(names)}, about ${wholePercent(share)} of the variance`,
  };
}

/** @internal */
export function fitWarnings({ fit, count }: Ica): string[] {
  if (!fit) return [];
  const { frames, rank, iterations, converged } = fit;
  const borne = Math.floor(Math.sqrt(frames / 20));
  return [
    count > borne &&
      `${frames} samples bear about ${borne} components, so these ${count} may be unreliable. Ask for fewer, or use more data.`,
    count === borne &&
      borne < rank &&
      `${frames} samples are too few to separate all ${rank} signals, so only the strongest ${count} were. The rest are kept as they are.`,
    !converged &&
      `The decomposition did not converge in ${iterations} iterations. Large artefacts are usually separated all the same: look at the components, or ask for fewer.`,
  ].filter((warning) => warning !== false);
}

/** @internal `digest` is of the recording that is cleaned. */
export function removalWarnings(signal: CleaningSettings, digest: string): string[] {
  const { ica, found, clean = [] } = signal;
  const { removed, share, words } = removedOf(signal);
  const ofEyes = removed.every(({ kind }) => kind === "blink" || kind === "saccade");
  const sought = clean.filter((target) => target !== "stretches");
  const seconds = found?.spans.reduce((sum, [from, to]) => sum + to - from, 0) ?? 0;
  return [
    sought.length > 0 &&
      (removed.length > 0
        ? `Cleaning removed ${removed.length === 1 ? "component" : "components"} ${words}.`
        : `Cleaning found no component to remove for ${listed(sought)}.`),
    found &&
      `Cleaning left out ${counted(found.spans.length, "stretch", "stretches")}, ${Number(seconds.toPrecision(3))} s in all.`,
    share > 0.5 &&
      `The removed components hold most of the variance (${wholePercent(share)}). ${ofEyes ? "Large blinks do that" : "Brain activity may be going with them"}: compare the traces before and after.`,
    ica &&
      removed.length > 0 &&
      ica.recording !== digest &&
      "The decomposition was made for another recording. It holds only if the cap has not moved since.",
  ].filter((warning) => typeof warning === "string");
}
