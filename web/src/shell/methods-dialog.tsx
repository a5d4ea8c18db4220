// What it takes to report and repeat the view on screen: a paragraph, a command and the settings.

import { useState } from "preact/hooks";
import {
  type CommandOptions,
  commandLine,
  type Methods,
  methodsParagraph,
  type Settings,
} from "scalpfield";
import { receiveFiles } from "../share/follow.ts";
import { dialog } from "../state/dialog.ts";
import { mainFile } from "../state/opening.ts";
import { saveSettings, suggestedName } from "../state/saving.ts";
import { download } from "../state/sinks.ts";
import { isSimulated, source } from "../state/store.ts";
import { cautionFor, describedMaps } from "../ui/account.ts";
import { CopyButton } from "../ui/copy-button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { type Choice, FileButton, Select } from "../ui/fields.tsx";
import { shownView } from "../ui/views.ts";
import { secondRecording } from "../views/spectra/state.ts";

type Shell = NonNullable<CommandOptions["shell"]>;

const SHELLS: Choice<Shell>[] = [
  ["posix", "bash or zsh"],
  ["powershell", "PowerShell"],
];

function Paragraph({ methods, caution }: { methods: Methods; caution?: string }) {
  const { text, references } = methods;
  const shown = isSimulated.value ? `The data were simulated. ${text}` : text;
  const whole = `${[shown, ...references].join("\n\n")}\n`;
  return (
    <section class="stack" aria-label="Methods paragraph">
      <h3>For your paper</h3>
      {caution && <p class="question">{caution}</p>}
      <p class="paragraph">{shown}</p>
      {references.length > 0 && (
        <ul class="notes">
          {references.map((reference) => (
            <li key={reference}>{reference}</li>
          ))}
        </ul>
      )}
      <div class="row">
        <button type="button" onClick={() => download(`${suggestedName("methods")}.txt`, whole)}>
          Save as text
        </button>
        <CopyButton text={whole} what="paragraph" />
      </div>
    </section>
  );
}

/** The command line calls a second recording's conditions after its file, as the app does at first. */
function withFileNames(settings: Settings, names: string[], files: string[]): Settings {
  const renamed = (condition: string) => {
    const index = names.findIndex((name) => `${condition}/`.startsWith(`${name}/`));
    const stem = files[index]?.replace(/\.[^.]*$/, "");
    return stem === undefined ? condition : stem + condition.slice(names[index]?.length);
  };
  const differences = settings.spectra?.differences?.map(([a, b]): [string, string] => [
    renamed(a),
    renamed(b),
  ]);
  return { ...settings, spectra: { ...settings.spectra, differences } };
}

function Command({
  settings: own,
  command,
}: Pick<CommandOptions, "command"> & { settings: Settings }) {
  const [shell, setShell] = useState<Shell>(
    /Win/.test(navigator.platform) ? "powershell" : "posix",
  );
  const second = command === "spectra" ? secondRecording() : undefined;
  const file = mainFile(source.value?.files ?? [])?.name;
  const files = [file ?? "recording.edf", ...(second ? [mainFile(second.files)?.name ?? ""] : [])];
  const settings = second ? withFileNames(own, second.names, files) : own;
  const what = command === "apply" ? (settings.operator.quantity ?? "csd") : command;
  const line = commandLine(settings, {
    command,
    shell,
    files,
    output: `${suggestedName(what ?? "")}.csv`,
  });
  return (
    <section class="stack" aria-label="Command line">
      <h3>{command === "apply" ? "The maps' values" : "The same numbers"} from the command line</h3>
      <code class="command">{line.command}</code>
      {!file && <p class="hint">The example has no file: put in the name of your own.</p>}
      <div class="row">
        <Select bare label="Shell" value={shell} choices={SHELLS} onChange={setShell} />
        {line.settingsFile && (
          <button type="button" onClick={() => saveSettings(line.settingsFile, settings)}>
            Save the {line.settingsFile} that it needs
          </button>
        )}
        <CopyButton text={line.command} what="command" />
      </div>
    </section>
  );
}

function load(files: File[]): void {
  dialog.value = undefined;
  void receiveFiles(files);
}

export function MethodsDialog({ onClose }: { onClose(): void }) {
  const own = shownView.value?.described?.();
  const methods = shownView.value?.methods?.();
  const described = own ?? describedMaps();
  const { result = {} } = described ?? {};
  const command = "times" in result ? "erp" : "frequencies" in result ? "spectra" : "apply";
  return (
    <Dialog wide title="Methods and settings" onClose={onClose}>
      {described && (
        <>
          <Paragraph
            methods={methods ?? methodsParagraph(described)}
            caution={cautionFor((own ?? methods) !== undefined)}
          />
          <Command settings={described.settings} command={command} />
        </>
      )}
      <section class="stack" aria-label="Settings file">
        <h3>Settings file</h3>
        <p class="hint">
          It holds every view's settings, with the bad channels and stretches. Drop it on the page,
          or give it to the command line with --settings.
        </p>
        <div class="row">
          <button type="button" onClick={() => saveSettings()}>
            Save settings
          </button>
          <FileButton onFiles={load}>Load settings…</FileButton>
        </div>
      </section>
    </Dialog>
  );
}
