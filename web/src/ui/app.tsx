import { signal } from "@preact/signals";
import { importing, incomplete, openExample } from "../state/opening.ts";
import { receiveFiles } from "../state/receiving.ts";
import { isExample, source, view } from "../state/store.ts";
import { formatDuration } from "../state/timeline.ts";
import { VIEWS } from "../views/index.tsx";
import { Dialog } from "./dialog.tsx";
import { FileButton } from "./fields.tsx";
import { lazy } from "./lazy.tsx";
import { ChannelSection } from "./settings/channel-section.tsx";
import { DisplaySection } from "./settings/display-section.tsx";
import { FilterSection } from "./settings/filter-section.tsx";
import { FitSection } from "./settings/fit-section.tsx";
import { MethodSection } from "./settings/method-section.tsx";
import { NotesSection } from "./settings/notes-section.tsx";
import { ParameterSection } from "./settings/parameter-section.tsx";
import { SmoothingSection } from "./settings/smoothing-section.tsx";
import { DropTarget, Status } from "./status.tsx";
import { Tabs, tabId } from "./tabs.tsx";
import { counted } from "./wording.ts";

const ImportDialog = lazy(async () => (await import("./import/import-dialog.tsx")).ImportDialog);
const ExportDialog = lazy(async () => (await import("./export-dialog.tsx")).ExportDialog);

const exporting = signal(false);

function Header() {
  const open = source.value;
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" width="26" height="26" />
        Scalpfield
      </h1>
      <div class="recording-title">
        {isExample.value && <span class="badge strong">Simulated example</span>}
        <b>{open?.name}</b>
        {open && (
          <span class="hint">
            {counted(open.info.channels.length, "channel")} ·{" "}
            {Number(open.info.rate.toPrecision(6))} Hz ·{" "}
            {formatDuration(open.info.samples / open.info.rate)}
          </span>
        )}
      </div>
      <span class="hint invitation">Drop a recording anywhere. It stays on this computer.</span>
      <FileButton class="primary" onFiles={receiveFiles}>
        Open…
      </FileButton>
      <button
        type="button"
        disabled={!open}
        onClick={() => {
          exporting.value = true;
        }}
      >
        Export…
      </button>
    </header>
  );
}

function SidePanel() {
  const { Panel } = VIEWS[view.tab.value];
  return (
    <aside aria-label="Settings">
      {source.value && (
        <>
          <Panel />
          <MethodSection />
          <SmoothingSection />
          <FilterSection />
          <NotesSection />
          <ChannelSection />
          <ParameterSection />
          <FitSection />
          <DisplaySection />
        </>
      )}
      <footer class="hint">
        For research and teaching, not diagnosis.{" "}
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
  const close = () => {
    exporting.value = false;
  };
  return exporting.value ? <ExportDialog onClose={close} /> : null;
}

export function App() {
  const { Main } = VIEWS[view.tab.value];
  return (
    <div class="app">
      <Header />
      <main>
        <div class="view-bar">
          <Tabs />
        </div>
        <div class="view" role="tabpanel" aria-labelledby={tabId(view.tab.value)}>
          {source.value ? <Main /> : <div class="empty-stage hint">Starting…</div>}
        </div>
      </main>
      <SidePanel />
      <Status />
      <Dialogs />
      <DropTarget />
    </div>
  );
}
