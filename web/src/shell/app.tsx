import { useLayoutEffect, useRef } from "preact/hooks";
import { OfflineHint } from "../offline/notices.tsx";
import { receiveFiles } from "../share/follow.ts";
import { Host } from "../share/ui/host.tsx";
import { dialog } from "../state/dialog.ts";
import { awaited, carried } from "../state/linked.ts";
import { importing, incomplete, openExample } from "../state/opening.ts";
import { returnToRecording, setAside } from "../state/simulating.ts";
import { isExample, isSimulated, source, view } from "../state/store.ts";
import { formatDuration } from "../state/timeline.ts";
import { Dialog } from "../ui/dialog.tsx";
import { FileButton } from "../ui/fields.tsx";
import { lazy } from "../ui/lazy.tsx";
import { FilterSection } from "../ui/settings/filter-section.tsx";
import { MethodSection } from "../ui/settings/method-section.tsx";
import { shownView } from "../ui/views.ts";
import { counted } from "../ui/wording.ts";
import { ChannelSection } from "./settings/channel-section.tsx";
import { ChecksSection } from "./settings/checks-section.tsx";
import { DisplaySection } from "./settings/display-section.tsx";
import { FitSection } from "./settings/fit-section.tsx";
import { NotesSection } from "./settings/notes-section.tsx";
import { ParameterSection } from "./settings/parameter-section.tsx";
import { SmoothingSection } from "./settings/smoothing-section.tsx";
import { StretchSection } from "./settings/stretch-section.tsx";
import { DropTarget, Status } from "./status.tsx";
import { tabId } from "./tabs.tsx";
import { ViewBar } from "./view-bar.tsx";

const ImportDialog = lazy(async () => (await import("./import/import-dialog.tsx")).ImportDialog);
const AskForFile = lazy(async () => (await import("../share/ui/ask-for-file.tsx")).AskForFile);
const CarriedView = lazy(async () => (await import("../share/ui/carried-view.tsx")).CarriedView);
const CarriedPanel = lazy(async () => (await import("../share/ui/carried-view.tsx")).CarriedPanel);
const DIALOGS = {
  share: lazy(async () => (await import("../share/ui/share-dialog.tsx")).ShareDialog),
  url: lazy(async () => (await import("../share/ui/url-dialog.tsx")).UrlDialog),
  export: lazy(async () => (await import("./export-dialog.tsx")).ExportDialog),
  methods: lazy(async () => (await import("./methods-dialog.tsx")).MethodsDialog),
  keys: lazy(async () => (await import("./keys-dialog.tsx")).KeysDialog),
};

const showDialog = (name?: keyof typeof DIALOGS) => () => {
  dialog.value = name;
};

function Title() {
  const [open, result] = [source.value, carried.value];
  if (result) {
    return (
      <div class="recording-title">
        {result.simulated && <span class="badge strong">Simulated</span>}
        <b>{result.name} from a link</b>
      </div>
    );
  }
  return (
    <div class="recording-title">
      {isSimulated.value && (
        <span class="badge strong">{isExample.value ? "Simulated example" : "Simulated"}</span>
      )}
      <b>{open?.name}</b>
      {open && (
        <span class="hint">
          {counted(open.info.channels.length, "channel")} · {Number(open.info.rate.toPrecision(6))}{" "}
          Hz · {formatDuration(open.info.samples / open.info.rate)}
        </span>
      )}
      <Host />
      {setAside.value && (
        <button type="button" class="link way-back" onClick={returnToRecording}>
          Back to {setAside.value.name}
        </button>
      )}
    </div>
  );
}

function Header() {
  const open = carried.value ? undefined : source.value;
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" width="26" height="26" />
        <span>Scalpfield</span>
      </h1>
      <Title />
      <span class="hint invitation">Drop a recording anywhere. It stays on this computer.</span>
      <a class="to-tutorials" href="./tutorials/" target="_blank" rel="noopener">
        Tutorials
      </a>
      <FileButton class="primary" onFiles={receiveFiles}>
        Open…
      </FileButton>
      <button
        type="button"
        aria-label="Open from URL…"
        title="Open a recording at a web address"
        onClick={showDialog("url")}
      >
        URL…
      </button>
      <button type="button" disabled={!open} onClick={showDialog("export")}>
        Export…
      </button>
      <button
        type="button"
        title="A paragraph for your paper, the command line, and the settings file"
        disabled={!open}
        onClick={showDialog("methods")}
      >
        Methods…
      </button>
      <button type="button" disabled={!open && !carried.value} onClick={showDialog("share")}>
        Share…
      </button>
    </header>
  );
}

function SidePanel() {
  const { Panel } = shownView.value ?? {};
  const panel = useRef<HTMLElement>(null);
  // A view's own settings are at the top.
  useLayoutEffect(() => void panel.current?.scrollTo(0, 0), [view.tab.value]);
  return (
    <aside ref={panel} aria-label="Settings" tabIndex={-1}>
      {carried.value && <CarriedPanel />}
      {source.value && !carried.value && (
        <>
          {Panel && <Panel />}
          <MethodSection />
          <SmoothingSection />
          <FilterSection />
          <NotesSection />
          <ChecksSection />
          <ChannelSection />
          <StretchSection />
          <ParameterSection />
          <FitSection />
          <DisplaySection />
        </>
      )}
      <footer class="hint">
        For research and teaching, not diagnosis. <OfflineHint />
        {!isExample.value && (
          <button type="button" class="link" onClick={openExample}>
            Example
          </button>
        )}{" "}
        <a href="./licences.txt" target="_blank" rel="noopener">
          Licences
        </a>
      </footer>
    </aside>
  );
}

function Dialogs() {
  if (importing.value)
    return <ImportDialog key={importing.value.files} opening={importing.value} />;
  if (incomplete.value) {
    const close = () => {
      incomplete.value = undefined;
    };
    const pick = (
      <FileButton class="primary" onFiles={receiveFiles}>
        Choose the file…
      </FileButton>
    );
    return (
      <Dialog title="Another file is needed" onClose={close} actions={pick}>
        <p>{incomplete.value.failure.message}</p>
        <p class="hint">Choose it or drop it here. The files that you already gave are kept.</p>
      </Dialog>
    );
  }
  if (awaited.value) return <AskForFile />;
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown ? <Shown onClose={showDialog()} /> : null;
}

export function App() {
  const { Main } = shownView.value ?? {};
  return (
    <div class="app">
      <Header />
      {carried.value ? (
        <main class="carried">
          <div class="view">
            <CarriedView />
          </div>
        </main>
      ) : (
        <main>
          <ViewBar />
          <div class="view" role="tabpanel" aria-labelledby={tabId(view.tab.value)}>
            {source.value ? Main && <Main /> : <div class="empty-stage hint">Starting…</div>}
          </div>
        </main>
      )}
      <SidePanel />
      <Status />
      <Dialogs />
      <DropTarget />
    </div>
  );
}
