import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { describeCause, missingFile, ScalpfieldError } from "../src/error.ts";
import { parseNumber } from "../src/settings/forms.ts";
import { ofFlag } from "./flags.ts";
import { print } from "./terminal.ts";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 8420;
const site = fileURLToPath(new URL("../../site", import.meta.url));

/**
 * Served in place of the site's service worker. These files need no network, and a stored copy
 * would hide a rebuild, or the next program to use the port.
 */
const RETIRING_WORKER = `oninstall = () => skipWaiting();
onactivate = (event) => event.waitUntil(registration.unregister());
`;

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    throw new ScalpfieldError(
      "io-error",
      `Cannot serve on port ${port} (${describeCause(cause)}). Choose another with --port.`,
    );
  }
}

async function serve({ port }: { port?: number }): Promise<void> {
  if (!existsSync(site)) {
    throw missingFile(`There is no app in ${site}. Run "npm run build".`);
  }
  const { default: sirv } = await import("sirv");
  // `dev` looks files up afresh and has them revalidated, so that a rebuild shows at once.
  const files = sirv(site, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // As on GitHub Pages, so that other pages can load <scalp-map>. The site holds no one's data.
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (request.url !== "/service-worker.js") return files(request, response);
    response.writeHead(200, { "content-type": "text/javascript" }).end(RETIRING_WORKER);
  });
  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0));
  else await listen(server, port);
  print(
    `Scalpfield is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)`,
  );
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the app to this computer only")
    .option(
      "--port <n>",
      `0 takes any free port (default: ${USUAL_PORT}, if it is free)`,
      ofFlag(parseNumber),
    )
    .action(serve);
}
