// The app's worker. A view's commands are fetched when it first asks for one.
import { commands } from "../engine/commands.ts";
import { type Commands, serve } from "../engine/serve.ts";

const views = import.meta.glob<Commands>("../views/*/commands.ts", { import: "commands" });

serve(async (view) => (view ? views[`../views/${view}/commands.ts`]?.() : commands));
