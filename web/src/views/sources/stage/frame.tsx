// What surrounds every result: the toolbar, the state of the work, and the notes.
import type { ComponentChildren } from "preact";
import type { Failure } from "scalpfield";
import { reviewImport } from "../../../state/opening.ts";
import type { Result } from "../../../state/result.ts";
import { mapping } from "../../../state/store.ts";
import { Notes } from "../../../ui/notes.tsx";
import { counted } from "../../../ui/wording.ts";
import { MODES, type Mode, mode } from "../choices.ts";

export function Modes() {
  return (
    <fieldset class="segments modes" aria-label="Source method">
      {(Object.keys(MODES) as Mode[]).map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={mode.value === name}
          onClick={() => {
            mode.value = name;
          }}
        >
          {MODES[name]}
        </button>
      ))}
    </fieldset>
  );
}

function Trouble({ failure, retry }: { failure: Failure; retry(): void }) {
  const isUnplaced = mapping.value?.placement.refusal !== undefined;
  const isCancelled = failure.code === "cancelled";
  return (
    <div class="question row trouble" role={isCancelled ? "status" : "alert"}>
      <p>{failure.message}</p>
      {isUnplaced && (
        <button type="button" onClick={reviewImport}>
          Place the electrodes…
        </button>
      )}
      {!isUnplaced && !failure.setting && (
        <button type="button" onClick={retry}>
          {isCancelled ? "Compute it" : "Try again"}
        </button>
      )}
    </div>
  );
}

/** What the model means for accuracy is never folded away. */
const isPlain = (note: string) => /^(A sphere is not|The head is generated)/.test(note);

/** How the head was made is the same for every result, so it is open only beside the head itself. */
function SourceNotes({ notes, ofHead }: { notes: string[]; ofHead: string[] }) {
  const making = ofHead.filter((note) => !isPlain(note));
  return (
    <div class="source-notes">
      <Notes notes={notes.filter((note) => !ofHead.includes(note))} />
      {ofHead.filter(isPlain).map((note) => (
        <p key={note} class="remark caution">
          {note}
        </p>
      ))}
      {making.length > 0 && (
        <details open={mode.value === "head"}>
          <summary class="hint">{counted(making.length, "note")} on the head</summary>
          <Notes notes={making} />
        </details>
      )}
    </div>
  );
}

/** While `awaits` is at work or has failed, the last result stays, faded. */
export function Stage(props: {
  awaits: Result<object>[];
  facts?: string;
  tools?: ComponentChildren;
  notes?: string[];
  head?: { warnings: string[] };
  children?: ComponentChildren;
}) {
  const held = props.awaits.find(({ current }) => !current);
  const failure = held?.failure;
  return (
    <>
      <fieldset class="row source-tools" aria-label="Save" disabled={held !== undefined}>
        {props.tools}
      </fieldset>
      <p class="hint source-facts">{props.facts}</p>
      {held && failure && <Trouble failure={failure} retry={held.run} />}
      <div
        class={`source-stage ${mode.value}-stage${failure ? " outdated" : ""}`}
        aria-busy={held !== undefined && !failure}
      >
        {props.children || (!failure && <p class="empty-stage hint">{held?.title}…</p>)}
      </div>
      <SourceNotes notes={props.notes ?? []} ofHead={props.head?.warnings ?? []} />
    </>
  );
}
