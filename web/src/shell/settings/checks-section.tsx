import { batch } from "@preact/signals";
import type { Finding } from "scalpfield";
import { changeSignal } from "../../state/analysis.ts";
import { checks, isDealtWith, openBlinks, openFindings, runChecks } from "../../state/checks.ts";
import { usualBand } from "../../state/display-filter.ts";
import { markable, markChannels, shortLabel } from "../../state/marking.ts";
import { sought } from "../../state/paging.ts";
import { isTransformed, settings, source, view } from "../../state/store.ts";
import { formatDuration } from "../../state/timeline.ts";
import { Fold } from "../../ui/fields.tsx";
import { Notes } from "../../ui/notes.tsx";
import { reveal } from "../../ui/reveal.ts";
import { counted } from "../../ui/wording.ts";

const SECTION_ID = "checks";

const KINDS: Record<Finding["kind"], string> = {
  missing: "Missing",
  railed: "Railed",
  flat: "Flat",
  noisy: "Noisy",
  bridged: "Bridged",
  offset: "Offset",
};

const named = (labels: string[]) =>
  labels.length > 3 ? counted(labels.length, "channel") : labels.map(shortLabel).join(", ");

const canMark = (label: string) => markable.value.includes(label);

function showTrace(label: string): void {
  batch(() => {
    view.tab.value = "maps";
    sought.value = { label };
  });
}

function addHighPass(): void {
  const [info, band] = [source.peek()?.info, settings.peek().signal.band];
  if (info) changeSignal({ band: [usualBand(info)[0], band?.[1] ?? null] });
}

function Remedy({ finding }: { finding: Finding }) {
  const isDone = isDealtWith(finding);
  if (finding.kind === "offset") {
    return isDone ? (
      <span class="hint">The filter removes it.</span>
    ) : (
      <button type="button" onClick={addHighPass}>
        Filter it out
      </button>
    );
  }
  if (!finding.bad.every(canMark)) return null;
  return (
    <button
      type="button"
      onClick={() => markChannels(isDone ? finding.labels : finding.bad, !isDone)}
    >
      {isDone ? "Unmark" : `Mark ${named(finding.bad)} bad`}
    </button>
  );
}

function FindingItem({ finding }: { finding: Finding }) {
  const title = `${KINDS[finding.kind]}: ${named(finding.labels)}`;
  return (
    <li class={isDealtWith(finding) ? "finding done" : "finding"}>
      <b>{title}</b>
      <p class="hint">{finding.message}</p>
      <div class="row">
        <Remedy finding={finding} />
        <button
          type="button"
          aria-label={`Show the trace. ${title}`}
          onClick={() => showTrace(finding.labels[0] ?? "")}
        >
          Show the trace
        </button>
      </div>
    </li>
  );
}

function showClean(): void {
  view.tab.value = "clean";
}

function BlinkCount() {
  const { blinks } = checks.value;
  if (!blinks) return null;
  const isOpen = openBlinks.value > 0;
  return (
    <p class="hint">
      {counted(blinks.count, "blink")} in {formatDuration(blinks.seconds)}
      {blinks.count > 0 && !isOpen ? ", removed. " : ". "}
      {isOpen && (
        <button type="button" class="link" onClick={showClean}>
          Remove them in Clean
        </button>
      )}
    </p>
  );
}

function Outcome() {
  const { result, problem } = checks.value;
  const info = source.value?.info;
  if (!result) {
    return (
      <p class="hint">
        {problem ?? "Checking the channels…"}{" "}
        {problem && info && !isTransformed(info) && (
          <button type="button" class="link" onClick={runChecks}>
            Check again
          </button>
        )}
      </p>
    );
  }
  const { findings, labels, seconds, warnings } = result;
  const suggested = [...new Set(openFindings.value.flatMap(({ bad }) => bad))].filter(canMark);
  return (
    <>
      <p class="hint">
        {counted(labels.length, "channel")} checked over {formatDuration(seconds)}.{" "}
        {findings.length > 0
          ? "Sharpening magnifies every flaw. These are suggestions: look, then decide."
          : "None was found flat, railed, noisy, bridged or offset."}
      </p>
      <BlinkCount />
      <Notes notes={warnings} />
      {suggested.length > 1 && (
        <button type="button" onClick={() => markChannels(suggested, true)}>
          Mark all {suggested.length} suggested channels bad
        </button>
      )}
      {findings.length > 0 && (
        <ul class="findings">
          {findings.map((finding) => (
            <FindingItem key={`${finding.kind} ${finding.labels}`} finding={finding} />
          ))}
        </ul>
      )}
    </>
  );
}

export function ChecksSection() {
  const { result } = checks.value;
  const [count, blinks] = [openFindings.value.length, openBlinks.value];
  return (
    <Fold
      id={SECTION_ID}
      title="Channel checks"
      badge={
        result &&
        (count > 0
          ? `${count} to look at`
          : blinks > 0
            ? counted(blinks, "blink")
            : "nothing to do")
      }
    >
      <Outcome />
    </Fold>
  );
}

/** Draws attention to the findings, which may be scrolled out of sight. */
export function ChecksReminder() {
  const count = openFindings.value.length;
  if (count === 0) {
    return openBlinks.value === 0 || view.tab.value === "clean" ? null : (
      <button
        type="button"
        class="badge strong reminder"
        title="Remove them in Clean"
        onClick={showClean}
      >
        ⚠ {counted(openBlinks.value, "blink")}
      </button>
    );
  }
  return (
    <button
      type="button"
      class="badge strong reminder"
      title="Some channels look faulty"
      onClick={() => reveal(SECTION_ID)}
    >
      ⚠ {count} to check
    </button>
  );
}
