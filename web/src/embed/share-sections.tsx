// The Share dialog's other ways to share: a page to send, and HTML for a page of one's own.
import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { failureOf } from "../engine/failure.ts";
import type { Link } from "../share/link.ts";
import { carried } from "../state/linked.ts";
import { CopyButton } from "../ui/copy-button.tsx";
import { Check, Fold, TextField } from "../ui/fields.tsx";
import { setter } from "../ui/hooks.ts";
import { shownView } from "../ui/views.ts";
import { elementSnippet, frameSnippet } from "./snippets.ts";

function SavePage() {
  const [title, withTime] = [useSignal(""), useSignal(true)];
  const state = useSignal<{ fraction?: number; said?: string; failure?: string }>({});
  const running = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  const save = async () => {
    if (running.current) return;
    running.current = new AbortController();
    const onProgress = (fraction: number) => {
      state.value = { fraction };
    };
    onProgress(0);
    try {
      const task = { signal: running.current.signal, onProgress };
      const { savePage } = await import("./page/save.ts");
      const { name, size } = await savePage({ title: title.value, withTime: withTime.value }, task);
      state.value = { said: `Saved ${name}, ${(size / 1e6).toFixed(1)} MB.` };
    } catch (error) {
      state.value = { failure: failureOf(error).message };
    }
    running.current = undefined;
  };
  const { fraction, said, failure } = state.value;
  const timeChoice = !carried.value && shownView.value?.movie?.offer;
  return (
    <Fold title="Save as page">
      <p class="hint">
        One HTML file with this view's result, its methods and its settings. It opens in a browser
        without a network, and holds neither patient fields nor the names of files.
      </p>
      <TextField label="Title of the page" value={title.value} onChange={setter(title)} />
      {timeChoice && (
        <Check label={timeChoice} value={withTime.value} onChange={setter(withTime)} />
      )}
      <div class="row">
        <button type="button" aria-disabled={fraction !== undefined} onClick={save}>
          Save the page
        </button>
        {fraction !== undefined && <progress aria-label="Saving the page" value={fraction} />}
        <span class="hint" role="status">
          {said}
        </span>
      </div>
      {failure && (
        <p class="question" role="alert">
          <b>The page was not saved.</b> {failure}
        </p>
      )}
    </Fold>
  );
}

function Snippet({ what, hint, text }: { what: string; hint: string; text: string }) {
  return (
    <>
      <p class="hint">{hint}</p>
      <textarea
        class="addresses"
        readOnly
        rows={3}
        aria-label={`HTML of the ${what}`}
        value={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <div class="row">
        <CopyButton text={text} what={what} />
      </div>
    </>
  );
}

function Snippets({ link, url }: { link: Link; url: string }) {
  const [frame, element] = [frameSnippet(link, url), elementSnippet(link)];
  if (!frame) {
    return (
      <p class="hint">
        Your visitors do not have this recording. Carry the result in the link, or put the recording
        on a web server and open it from its URL.
      </p>
    );
  }
  return (
    <>
      <Snippet what="frame" hint="This view, without the app around it:" text={frame} />
      {element && <Snippet what="element" hint="One map with a time slider:" text={element} />}
    </>
  );
}

export function EmbedSections({ made }: { made?: { link: Link; url: string } }) {
  return (
    <div>
      <Fold title="Embed in a page of your own">{made && <Snippets {...made} />}</Fold>
      <SavePage />
    </div>
  );
}
