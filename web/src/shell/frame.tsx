// The app in someone's iframe: the view that the link names, and a way to the whole app.
import { useSignal } from "@preact/signals";
import { linkOfView } from "../share/current.ts";
import { decodeLink } from "../share/decode.ts";
import { encodeLink } from "../share/encode.ts";
import { isLink } from "../share/follow.ts";
import { CarriedView } from "../share/ui/carried-view.tsx";
import { Host } from "../share/ui/host.tsx";
import { notice } from "../state/jobs.ts";
import { awaited, carried } from "../state/linked.ts";
import { importing, incomplete } from "../state/opening.ts";
import { isExample, isSimulated, source } from "../state/store.ts";
import { useOutcome } from "../ui/hooks.ts";
import { shownTitle, shownView } from "../ui/views.ts";
import { Status } from "./status.tsx";
import "./frame.css";

/** A frame has no dialogs, so what would be asked is left to the app. */
function question(): string | undefined {
  if (awaited.value) return "The link holds settings for a recording that is not in it.";
  if (incomplete.value) return incomplete.value.failure.message;
  return importing.value && "The recording cannot be read without some answers.";
}

function Trouble() {
  const failure = notice.value?.kind === "error" && notice.value;
  const trouble = question() ?? (failure && `${failure.title}. ${failure.message}`);
  return (
    <p class="empty-stage" role={trouble ? "alert" : "status"}>
      {trouble || "Starting…"}
    </p>
  );
}

/** Just before it is followed, it catches up with what the visitor has turned or moved. */
function OpenInApp({ isLive }: { isLive: boolean }) {
  const latest = useSignal<string | undefined>(undefined);
  const catchUp = async () => {
    if (isLive)
      latest.value = await linkOfView()
        .then(encodeLink)
        .catch(() => undefined);
  };
  const href = `./${(isLive && latest.value) || location.hash}`;
  return (
    <a href={href} target="_blank" rel="noopener" onPointerEnter={catchUp} onFocus={catchUp}>
      Open in Scalpfield
    </a>
  );
}

const namesExample = async (fragment: string) =>
  !isLink(fragment) || (await decodeLink(fragment)).source.kind === "example";

export function Frame() {
  const { Main } = shownView.value ?? {};
  const { value: wantsExample } = useOutcome(location.hash, () => namesExample(location.hash));
  // The app falls back on its example, which here would pass for the page's own data.
  const isLive = !carried.value && !!source.value && (!isExample.value || wantsExample === true);
  const simulated = carried.value ? carried.value.simulated : isLive && isSimulated.value;
  const isTroubled = !isLive && !carried.value && (question() || notice.value);
  return (
    <div class="frame">
      <main class="view" aria-label={carried.value?.name ?? shownTitle.value}>
        {carried.value ? <CarriedView /> : isLive ? Main && <Main /> : <Trouble />}
      </main>
      <footer class="row">
        {simulated && <span class="badge strong">Simulated</span>}
        {isLive && <Host />}
        <OpenInApp isLive={isLive} />
      </footer>
      {!isTroubled && <Status />}
    </div>
  );
}

// Over a head or the traces, the plain wheel is left to scroll the page around the frame.
addEventListener("wheel", (event) => event.ctrlKey || event.shiftKey || event.stopPropagation(), {
  capture: true,
  passive: true,
});
