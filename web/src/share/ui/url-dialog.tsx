import { signal, useSignal } from "@preact/signals";
import { useId } from "preact/hooks";
import { failureOf } from "../../engine/failure.ts";
import { receiveUrls } from "../../state/receiving.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { MOST_URLS, webAddress } from "../address.ts";
import { isLink, openLink } from "../follow.ts";
import "./share.css";

/** It outlasts the dialog, so that an address that failed can be put right. */
const typed = signal("");

export function UrlDialog({ onClose }: { onClose(): void }) {
  const [id, refusal] = [useId(), useSignal("")];
  const open = () => {
    const lines = typed.value.split("\n").flatMap((line) => line.trim() || []);
    const fragment = lines[0]?.replace(/^[^#]*/, "") ?? "";
    try {
      if (lines.length > MOST_URLS) throw new Error(`Give at most ${MOST_URLS} addresses.`);
      const urls = isLink(fragment) ? undefined : lines.map((line) => webAddress(line).href);
      onClose();
      void (urls ? receiveUrls(urls) : openLink(fragment));
    } catch (error) {
      refusal.value = failureOf(error).message;
    }
  };
  const isEmpty = typed.value.trim() === "";
  const button = (
    <button type="button" class="primary" disabled={isEmpty} onClick={open}>
      Open
    </button>
  );
  return (
    <Dialog title="Open from a URL" onClose={onClose} actions={button}>
      <div class="field">
        <label for={id}>The recording's address</label>
        <textarea
          id={id}
          rows={3}
          class="addresses"
          inputMode="url"
          spellcheck={false}
          autocapitalize="off"
          placeholder="https://example.org/data/recording.edf"
          aria-describedby={`${id}-hint`}
          aria-invalid={refusal.value !== ""}
          value={typed.value}
          onInput={({ currentTarget }) => {
            typed.value = currentTarget.value;
            refusal.value = "";
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
            event.preventDefault();
            if (!isEmpty) open();
          }}
        />
        <p id={`${id}-hint`} class="hint">
          The companions of a .vhdr or a .set are looked for beside it. Put an electrode file or a
          companion that lies elsewhere on a new line (Shift+Enter). A share link works here too.
        </p>
      </div>
      {refusal.value && (
        <p class="question" role="alert">
          {refusal.value}
        </p>
      )}
      <p class="hint">
        Your browser reads the file straight from its host, which must let other sites read it
        (CORS). The host sees the requests, and nothing of what you compute.
      </p>
    </Dialog>
  );
}
