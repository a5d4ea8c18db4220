import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { UpdateCard } from "../offline/notices.tsx";
import { receiveFiles } from "../share/follow.ts";
import { jobs, notice } from "../state/jobs.ts";

/** Work under way and the latest message, floating over the page so that nothing moves. */
export function Status() {
  const shown = notice.value;
  const dismiss = () => {
    notice.value = undefined;
  };
  return (
    <div class="status" aria-live="polite">
      <UpdateCard />
      {shown && (
        <div class={`card notice ${shown.kind}`} role={shown.kind === "error" ? "alert" : "status"}>
          <p>
            <b>{shown.title}.</b> {shown.message}
          </p>
          {shown.action && (
            <button type="button" class="primary" onClick={shown.action.run}>
              {shown.action.label}
            </button>
          )}
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </div>
      )}
      {jobs.value.map(({ title, fraction, cancel }) => (
        <div key={cancel} class="card job">
          <p>{title}…</p>
          <progress aria-label={title} value={fraction} />
          <button type="button" aria-label={`Cancel: ${title}`} onClick={cancel}>
            Cancel
          </button>
        </div>
      ))}
    </div>
  );
}

/** Takes files that are dropped anywhere on the page. */
export function DropTarget() {
  const depth = useSignal(0);
  useEffect(() => {
    const controller = new AbortController();
    const on = (
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      act: (files: File[]) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        act([...event.dataTransfer.files]);
      };
      window.addEventListener(type, listener, { signal: controller.signal });
    };
    on("dragenter", () => depth.value++);
    on("dragleave", () => depth.value--);
    on("dragover", () => {});
    on("drop", (files) => {
      depth.value = 0;
      void receiveFiles(files);
    });
    return () => controller.abort();
  }, [depth]);
  if (depth.value <= 0) return null;
  return (
    <div class="drop-target">
      <h2>Drop to open</h2>
      <p>EDF, BDF, CSV, BrainVision or EEGLAB, with electrode files, settings or a saved fit.</p>
      <p>Nothing leaves this computer.</p>
    </div>
  );
}
