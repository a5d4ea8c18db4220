import { render } from "preact";
import { openExample } from "./state/opening.ts";
import { App } from "./ui/app.tsx";

void openExample();
render(<App />, document.body.appendChild(document.createElement("div")));
