import { view } from "../state/store.ts";
import { VIEWS } from "./views.ts";

const NAMES = Object.keys(VIEWS);

export const tabId = (name: string) => `tab-${name}`;

function show(name: string): void {
  view.tab.value = name;
}

function step(event: KeyboardEvent): void {
  const at = NAMES.indexOf(view.tab.peek());
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  const name = to === undefined ? undefined : NAMES.at(to % NAMES.length);
  if (!name) return;
  event.preventDefault();
  show(name);
  document.getElementById(tabId(name))?.focus();
}

export function Tabs() {
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={step}>
      {Object.entries(VIEWS).map(([name, { title }]) => (
        <button
          key={name}
          id={tabId(name)}
          type="button"
          role="tab"
          aria-selected={view.tab.value === name}
          tabIndex={view.tab.value === name ? 0 : -1}
          onClick={() => show(name)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
