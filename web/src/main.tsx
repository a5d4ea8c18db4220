import { render } from "preact";
import { connect } from "./engine/client.ts";
import { followLinks } from "./share/follow.ts";
import { App } from "./shell/app.tsx";
import { listenToKeys } from "./shell/keys.ts";
import { VIEWS } from "./shell/views.ts";
import workerAddress from "./shell/worker.ts?worker&url";
import { openExample } from "./state/opening.ts";
import { recoverFromCrashes } from "./state/recovery.ts";
import { tabs } from "./ui/views.ts";

connect(workerAddress);
tabs.value = VIEWS;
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
