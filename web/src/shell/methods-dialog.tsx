// What it takes to report and repeat the view on screen: a paragraph, a command and the settings.

import { useState } from "preact/hooks";
import { type CommandOptions, commandLine, type Methods } from "scalpfield";
import { mainFile, runsAmong } from "../engine/given-file.ts";
import { receiveFiles } from "../share/follow.ts";
import { dialog } from "../state/dialog.ts";
import { saveSettings, suggestedName } from "../state/saving.ts";
import { download } from "../state/sinks.ts";
import { source } from "../state/store.ts";
import { type Account, accountOnScreen, settingsOnScreen } from "../ui/account.ts";
import { CopyButton } from "../ui/copy-button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { type Choice, FileButton, Select } from "../ui/fields.tsx";
import { shownView } from "../ui/views.ts";

type Shell = NonNullable<CommandOptions["shell"]>;

const SHELLS: Choice<Shell>[] = [
  ["posix", "bash or zsh"],
  ["powershell", "PowerShell"],
];

function Paragraph({ methods, caution }: { methods: Methods; caution?: string }) {
  const { text, references } = methods;

  const whole = `${[text, ...references].join("\n\n")}\n`;
  return (
    <section class="stack" aria-label="Methods paragraph">
      <h3>For your paper</h3>
      {caution && <p class="question">{caution}</p>}
      <p class="paragraph">{text}</p>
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

function Command({ analysis: command, settings: ran }: Account) {
  const [shell, setShell] = useState<Shell>(
    /Win/.test(navigator.platform) ? "powershell" : "posix",
  );
  const { others, forCommandLine } = shownView.value ?? {};
  const runs = source.value?.runs ? runsAmong(source.value.files) : [];
  const file = mainFile(runs[0] ?? source.value?.files ?? [])?.name;
  const further = [...runs.slice(1), ...(command === "apply" ? [] : (others?.() ?? []))];
  const files = [file ?? "recording.edf", ...further.map((each) => mainFile(each)?.name ?? "")];
  const settings = forCommandLine?.(ran) ?? ran;
  const what = command === "apply" ? (settings.operator.quantity ?? "csd") : command;
  const line = commandLine(settings, {
    command,
    shell,
    files,
    runs: runs.length > 0,
    output: `${suggestedName(what ?? "")}.csv`,
  });
  if (runs.length > 0 && further.length >= runs.length)
    return <p class="hint">No command both joins runs and adds other recordings to them.</p>;
  return (
    <section class="stack" aria-label="Command line">
      <h3>{command === "apply" ? "The maps' values" : "The same numbers"} from the command line</h3>
      <code class="command">{line.command}</code>
      {!file && <p class="hint">The example has no file: put in the name of your own.</p>}
      <div class="row">
        <Select bare label="Shell" value={shell} choices={SHELLS} onChange={setShell} />
        {line.settingsFile && (
          <button type="button" onClick={() => saveSettings(settings, line.settingsFile)}>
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
  const account = accountOnScreen();
  return (
    <Dialog wide title="Methods and settings" onClose={onClose}>
      {account?.methods && <Paragraph methods={account.methods} caution={account.caution} />}
      {account && <Command {...account} />}
      <section class="stack" aria-label="Settings file">
        <h3>Settings file</h3>
        <p class="hint">
          It holds every view's settings, with the bad channels and stretches. Drop it on the page,
          or give it to the command line with --settings.
        </p>
        <div class="row">
          <button type="button" onClick={() => saveSettings(settingsOnScreen())}>
            Save settings
          </button>
          <FileButton onFiles={load}>Load settings…</FileButton>
        </div>
      </section>
    </Dialog>
  );
}
