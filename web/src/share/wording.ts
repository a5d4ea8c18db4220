import type { Outline } from "../engine/outline.ts";
import type { Omission } from "../state/link-choices.ts";
import { formatDuration } from "../state/timeline.ts";
import { counted } from "../ui/wording.ts";

/** For the sender and the reader alike. */
export const LEFT_OUT: Record<Omission, string> = {
  fit: "The saved fit is too large for a link, so its method is fitted to the recording afresh. For the same numbers, pass on the fit's file too.",
  scalp:
    "The scalp mesh is too large for a link, so a smooth surface through the electrodes stands in. For the same numbers, pass on the settings file too.",
  head: "The head's meshes are too large for a link, so a generated head stands in. For the same sources, pass on the settings file too.",
  second: "The second recording in Spectra is not in the link, and must be added again.",
  runs: "The other runs in Classify are not in the link, and must be added again.",
  participants: "The participants' results in Classify are not in the link.",
};

export const describeOutline = ({ channels, rate, samples }: Outline): string =>
  `${counted(channels, "channel")} at ${Number(rate.toPrecision(6))} Hz, ${formatDuration(samples / rate)} long`;
