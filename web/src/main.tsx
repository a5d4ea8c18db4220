import { render } from "preact";
import { App } from "./shell/app.tsx";
import { listenToKeys } from "./shell/keys.ts";
import { followLinks } from "./state/linked.ts";
import { openExample } from "./state/opening.ts";
import { recoverFromCrashes } from "./state/recovery.ts";

recoverFromCrashes();
if (!followLinks()) void openExample();
const root = document.body.appendChild(document.createElement("div"));
// embed.html is this page with a mark.
if (document.documentElement.hasAttribute("data-framed")) {
  void import("./shell/frame.tsx").then(({ Frame }) => render(<Frame />, root));
} else {
  listenToKeys();
  render(<App />, root);
}
