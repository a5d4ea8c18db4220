import { useSignal } from "@preact/signals";
import { EmbedSections } from "../../embed/share-sections.tsx";
import { carried } from "../../state/linked.ts";
import { settings, source } from "../../state/store.ts";
import { CopyButton } from "../../ui/copy-button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Check, Fold } from "../../ui/fields.tsx";
import { setter, useOutcome } from "../../ui/hooks.ts";
import { addresses, linkOfView, shownResult, whyWithheld } from "../current.ts";
import { encodeLink } from "../encode.ts";
import type { Link } from "../link.ts";
import { cautionsFor, contentsOf } from "./contents.ts";
import "./share.css";

async function makeLink(options: { carry: boolean; address: boolean }) {
  const link = await linkOfView(options);
  return { link, url: `${location.href.replace(/[?#].*/s, "")}${encodeLink(link)}` };
}

/** A long run of numbers is counted, and not listed. */
const readable = (link: Link) =>
  JSON.stringify(
    link,
    (key, value) => (key === "bends" ? `${value.length} numbers` : value),
    1,
  ).replace(/\[[^[\]{}"]*\]/g, (list) => list.replace(/\s+/g, " "));

function Made({ link, url }: { link: Link; url: string }) {
  return (
    <>
      <input
        type="text"
        readOnly
        aria-label="Link"
        value={url}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <div class="row">
        <CopyButton class="primary" text={url} what="link" />
        <span class="hint link-length">{url.length.toLocaleString("en")} characters</span>
      </div>
      {cautionsFor(link, url).map((caution) => (
        <p key={caution} class="question">
          {caution}
        </p>
      ))}
      <section class="stack" aria-label="What the link holds">
        <h3>What the link holds</h3>
        <ul class="notes">
          {contentsOf(link, shownResult()).map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      </section>
      <Fold title="All of it, as text">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard */}
        <section class="table-box link-text" aria-label="The link's content" tabIndex={0}>
          {readable(link)}
        </section>
      </Fold>
    </>
  );
}

export function ShareDialog({ onClose }: { onClose(): void }) {
  const [carry, address] = [useSignal(false), useSignal(true)];
  const options = { carry: carry.value, address: address.value };
  const shown = shownResult();
  const key = JSON.stringify([options, source.value?.id, settings.value.simulation, shown?.facts]);
  const { value: made, failure, current } = useOutcome(key, () => makeLink(options));
  return (
    <Dialog wide title="Share this view" onClose={onClose}>
      {!carried.value && (
        <div>
          {addresses().length > 0 && (
            <Check
              label="Give the recording's address"
              value={address.value && !carry.value}
              disabled={carry.value}
              onChange={setter(address)}
            />
          )}
          <Check
            label="Carry the result on screen, to be seen without the recording"
            value={carry.value}
            disabled={!shown && !carry.value}
            onChange={setter(carry)}
          />
          {!shown && (
            <p class="hint">
              {whyWithheld() ?? "A link can carry a finished result of Maps, ERP or Spectra."}
            </p>
          )}
        </div>
      )}
      {failure && (
        <p class="question" role="alert">
          {failure.message}
        </p>
      )}
      <div class="stack" aria-busy={!current}>
        {made && current && <Made {...made} />}
      </div>
      <EmbedSections made={current ? made : undefined} />
    </Dialog>
  );
}
