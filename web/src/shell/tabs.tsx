import { type ViewName, view } from "../state/store.ts";
import { VIEWS } from "./views.ts";

const NAMES = Object.keys(VIEWS) as ViewName[];

export const tabId = (name: ViewName) => `tab-${name}`;

function show(name: ViewName): void {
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
      {NAMES.map((name) => (
        <button
          key={name}
          id={tabId(name)}
          type="button"
          role="tab"
          aria-selected={view.tab.value === name}
          tabIndex={view.tab.value === name ? 0 : -1}
          onClick={() => show(name)}
        >
          {VIEWS[name].title}
        </button>
      ))}
    </div>
  );
}
