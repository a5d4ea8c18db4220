import { notice } from "../../state/jobs.ts";
import { awaited } from "../../state/linked.ts";
import { attempt, openOrAsk } from "../../state/opening.ts";
import { isSimulated, source } from "../../state/store.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { FileButton } from "../../ui/fields.tsx";
import { Notes } from "../../ui/notes.tsx";
import { receiveFiles } from "../follow.ts";
import { describeOutline, LEFT_OUT } from "../wording.ts";

function close(): void {
  awaited.value = undefined;
}

/** Shown while a link waits for the recording that it was made from. */
export function AskForFile() {
  const [link, open, said] = [awaited.value, source.value, notice.value];
  if (!link) return null;
  const { outline, omitted = [], input, saved, arrive } = link;
  const actions = (
    <>
      {open && !isSimulated.value && (
        <button
          type="button"
          onClick={() =>
            attempt(open.name, (task) =>
              openOrAsk({ files: open.files, input, saved, arrive }, "none", task),
            )
          }
        >
          Use the open recording
        </button>
      )}
      <FileButton class="primary" onFiles={receiveFiles}>
        Choose the file…
      </FileButton>
    </>
  );
  return (
    <Dialog title="This link needs its recording" onClose={close} actions={actions}>
      <p>
        The link holds settings and a view, but no data.
        {outline && ` They are for a recording of ${describeOutline(outline)}.`}
      </p>
      <p class="hint">
        Choose it or drop it here, with any companion files. It stays on this computer.
      </p>
      <Notes notes={omitted.map((part) => LEFT_OUT[part])} />
      {said?.kind === "error" && (
        <p class="question" role="alert">
          <b>{said.title}.</b> {said.message}
        </p>
      )}
    </Dialog>
  );
}
