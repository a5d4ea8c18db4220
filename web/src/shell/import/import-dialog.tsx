import type { ReadingSettings } from "scalpfield";
import { ask, release } from "../../engine/client.ts";
import { mainFile } from "../../engine/given-file.ts";
import { answerImport, importing, type Opening } from "../../state/opening.ts";
import type { Answers } from "../../state/remembered.ts";
import { compact } from "../../state/store.ts";
import { formatDuration } from "../../state/timeline.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { Fold, TextField } from "../../ui/fields.tsx";
import { useOutcome } from "../../ui/hooks.ts";
import { Notes } from "../../ui/notes.tsx";
import { counted } from "../../ui/wording.ts";
import { Placing } from "./placing.tsx";
import { type QuestionProps, TableQuestions, UnitQuestion } from "./table-questions.tsx";

/** Opens the files on trial, so that the dialog shows what the answers really lead to. */
function useTrial({ files, input }: Opening) {
  const { montage: _montage, assign: _assign, bad: _bad, sphere: _sphere, ...reading } = input;
  const readingKey = JSON.stringify(reading);
  const preview = useOutcome(readingKey, () => ask("preview", { files, input: reading }));
  const opened = useOutcome(readingKey, async (signal) => {
    const trial = await ask("open", { files, input: reading }, { signal });
    if (signal.aborted) release(trial);
    else signal.addEventListener("abort", () => release(trial));
    return trial;
  });
  const source = opened.current ? opened.value?.id : undefined;
  const placed = useOutcome(JSON.stringify([source, input]), async () =>
    source === undefined ? undefined : ask("place", { source, input }),
  );
  return { preview, opened, placed };
}

function Suggestion({
  suggested,
  answers,
  onChange,
}: QuestionProps & { suggested: ReadingSettings }) {
  const open = Object.entries(suggested).filter(
    ([key, value]) => value !== undefined && !(key in answers),
  );
  if (open.length === 0) return null;
  const text = open.map(([key, value]) => `${key} ${[value].flat().join(", ")}`).join("; ");
  return (
    <div class="row">
      <p>Usual for such a file: {text}.</p>
      <button type="button" onClick={() => onChange(Object.fromEntries(open))}>
        Use this
      </button>
    </div>
  );
}

function Renaming({ answers, asked, onChange }: QuestionProps) {
  const rename = (text: string) => {
    const labels = text.split(/[,;\t]/.test(text) ? /\s*[,;\t]\s*/ : /\s+/).filter(Boolean);
    onChange({ labels: labels.length > 0 ? labels : undefined });
  };
  const isOpen = asked === "labels" || answers.labels !== undefined;
  return (
    <Fold key={isOpen} title="Name all the channels at once" open={isOpen}>
      <TextField
        label="Labels, in the file's order"
        placeholder="Fp1, Fp2, C3, C4, …"
        invalid={asked === "labels"}
        value={answers.labels?.join(", ") ?? ""}
        onChange={rename}
      />
    </Fold>
  );
}

export function ImportDialog({ opening }: { opening: Opening }) {
  const { preview, opened, placed } = useTrial(opening);
  const failure = opened.failure ?? placed.failure;
  const info = opened.value?.info;
  const change = (changed: Answers) => {
    // What was said of the old labels cannot hold for new ones.
    const stale = "labels" in changed && { assign: undefined, bad: undefined };
    importing.value = { ...opening, input: compact({ ...opening.input, ...stale, ...changed }) };
  };
  const close = () => {
    importing.value = undefined;
  };
  const questions = { answers: opening.input, asked: failure?.setting, onChange: change };
  const actions = (
    <>
      <button type="button" onClick={() => (importing.value = { ...opening, input: {} })}>
        Clear the answers
      </button>
      <button
        type="button"
        class="primary"
        onClick={() => answerImport(importing.peek() ?? opening)}
      >
        Open
      </button>
    </>
  );
  return (
    <Dialog
      wide
      title={`Import ${mainFile(opening.files)?.name}`}
      onClose={close}
      actions={actions}
    >
      <p role="status" class={failure ? "question" : "hint"}>
        {failure?.message ??
          (info
            ? `Read as ${info.format}: ${counted(info.channels.length, "channel")} at ${Number(info.rate.toPrecision(6))} Hz, ` +
              `${formatDuration(info.samples / info.rate)}. Your answers are kept for the next file of this shape.`
            : "Reading…")}
      </p>
      {preview.value || preview.failure ? (
        <TableQuestions {...questions} preview={preview.value} />
      ) : (
        <Fold
          title="Unit, where the file leaves it blank"
          open={failure?.setting === "unit"}
          key={failure?.setting === "unit"}
        >
          <UnitQuestion {...questions} />
        </Fold>
      )}
      {preview.value && <Suggestion {...questions} suggested={preview.value.suggested} />}
      <Renaming {...questions} />
      {info && (
        <Placing
          channels={info.channels}
          placed={placed.value}
          answers={opening.input}
          onChange={change}
        />
      )}
      <Notes
        notes={[
          ...(info?.warnings ?? preview.value?.warnings ?? []),
          ...(placed.value?.placement.warnings ?? []),
        ]}
      />
    </Dialog>
  );
}
