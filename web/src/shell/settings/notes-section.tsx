import type { Placement } from "scalpfield";
import { reviewImport } from "../../state/opening.ts";
import { events, isSimulated, mapping, source } from "../../state/store.ts";
import { Notes } from "../../ui/notes.tsx";
import { counted } from "../../ui/wording.ts";

/** One note for each reason, naming its channels. */
function exclusionNotes({ excluded }: Placement): string[] {
  return [...new Set(excluded.map(({ reason }) => reason))].map((reason) => {
    const labels = excluded
      .filter((channel) => channel.reason === reason)
      .map(({ label }) => label);
    return `Not on the map: ${labels.join(", ")} (${reason.replace(/\.$/, "")}).`;
  });
}

/** Everything that was inferred, repaired or left out. */
export function NotesSection() {
  const [open, shown] = [source.value, mapping.value];
  if (!open || !shown) return null;
  const { placement } = shown;
  const notes = [
    ...(open.recalled ? ["Your answers for an earlier file of this shape were used."] : []),
    ...open.info.warnings,
    ...shown.info.warnings,
    ...(placement.planar ? ["The flat grid is drawn on the crown, wherever it really lies."] : []),
    ...placement.warnings,
    ...exclusionNotes(placement),
    ...shown.layers.flatMap(({ info }) => info?.record.warnings ?? []),
  ];
  return (
    <section class="stack" aria-label="Recording">
      <p class="hint">
        Format: {open.info.format}, {counted(events.value.length, "event")}.{" "}
        {placement.labels.length} of {counted(open.info.channels.length, "channel")} placed
        {placement.montage && ` on ${placement.montage}`}.{" "}
        {!isSimulated.value && (
          <button type="button" class="link" onClick={reviewImport}>
            Import settings…
          </button>
        )}
      </p>
      <Notes notes={notes} />
    </section>
  );
}
