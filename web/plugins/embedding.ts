// Builds what runs outside the app: <scalp-map>, a saved page's script, and the page for frames.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type Plugin, type Rolldown } from "vite";
import { findCoreParts } from "../../scripts/lib/core-parts.mjs";
import { noticesIn } from "./licence-notices.ts";
import { trimmedThree } from "./trimmed-three.ts";
import { withoutInlineCore } from "./without-inline-core.ts";

const source = (path: string) => fileURLToPath(new URL(`../src/embed/${path}`, import.meta.url));

/** Valid both as a module and as a classic script, whose imports have no base of their own. */
const LOADER =
  "// <scalp-map>, from Scalpfield. The licences are in licences.txt beside this file.\n" +
  'import(document.currentScript ? new URL("scalp-map/element.js", document.currentScript.src).href' +
  ' : "./scalp-map/element.js");\n';

/** A sandboxed frame starts its worker from a blob, which takes on this policy and reads recordings. */
const FRAME_POLICY = "worker-src 'self' blob:; connect-src 'self' https: http:; ";

async function bundle(entry: string, plugins: Plugin[], output: Rolldown.OutputOptions) {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    base: "./",
    plugins: [...plugins, trimmedThree()],
    build: {
      write: false,
      target: "es2022",
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { input: source(entry), output },
    },
  });
  // Emscripten's glue names core.wasm, which makes it an asset, but never fetches it.
  return (result as Rolldown.RolldownOutput).output.filter((file) => file.type === "chunk");
}

async function classicScript(entry: string, plugins: Plugin[]) {
  // Vite's helper for lazy chunks mentions import.meta, and has no chunk to load here.
  const define: Plugin = { name: "no-meta", config: () => ({ define: { "import.meta": "{}" } }) };
  const [chunk] = await bundle(entry, [...plugins, define], {
    format: "iife",
    codeSplitting: false,
  });
  if (!chunk) throw new Error(`${entry} gave no script.`);
  return chunk;
}

function virtualModule(name: string, code: () => Promise<string>): Plugin {
  const id = `\0${name}`;
  return {
    name,
    resolveId: (wanted) => (wanted === `virtual:${name}` ? id : undefined),
    load: (wanted) => (wanted === id ? code() : undefined),
  };
}

/** The library's platform, but for where the core comes from. */
function coreFromPage(): Plugin {
  const id = "\0element-platform";
  let platform: string | undefined;
  return {
    name: "core-from-page",
    enforce: "pre",
    async resolveId(wanted, importer) {
      if (wanted !== "#platform") return undefined;
      platform = (await this.resolve(wanted, importer))?.id;
      return id;
    },
    load: (wanted) =>
      wanted === id
        ? `export * from ${JSON.stringify(platform)};
           export { loadWasm } from ${JSON.stringify(source("element/core.ts"))};`
        : undefined,
  };
}

/** A core that has not been split is all first part. */
function packedCore(part: "first" | "rest"): Plugin {
  return virtualModule(`core-${part}`, async () => {
    const whole = new URL("../../dist/src/generated/core.wasm", import.meta.url);
    const path = (findCoreParts() ?? { first: whole, rest: undefined })[part];
    return `export default "${path ? gzipSync(readFileSync(path)).toString("base64") : ""}";`;
  });
}

/** All of it is JavaScript with plain imports, so it works from any origin and through any bundler. */
function element(collectNotices: () => Plugin): Plugin {
  const worker = virtualModule("element-worker", async () => {
    const { code } = await classicScript("element/worker.ts", [
      coreFromPage(),
      withoutInlineCore(),
      collectNotices(),
    ]);
    return `export default ${JSON.stringify(code)};`;
  });
  return {
    name: "scalp-map",
    apply: "build",
    async buildStart() {
      const chunks = await bundle(
        "element/scalp-map.ts",
        [worker, packedCore("first"), packedCore("rest"), collectNotices()],
        {
          entryFileNames: "scalp-map/element.js",
          // Jekyll, which many static hosts run, leaves out a file whose name starts with "_".
          chunkFileNames: ({ name }) => `scalp-map/${name.replace(/^_/, "")}-[hash].js`,
        },
      );
      for (const { fileName, code } of [...chunks, { fileName: "scalp-map.js", code: LOADER }]) {
        this.emitFile({ type: "asset", fileName, source: code });
      }
    },
  };
}

/** A saved page travels alone, so its script carries the licences of what is in it. */
const pageScript = () =>
  virtualModule("page-script", async () => {
    const { code, moduleIds } = await classicScript("page/script.ts", []);
    const notices = noticesIn(moduleIds).replaceAll("*/", "* /");
    // An HTML parser changes line ends, and the hash must be of what it leaves.
    const script = `/*\n${notices}*/\n${code}`.replace(/\r\n?/g, "\n");
    if (/<\/script|<!--/i.test(script)) throw new Error("The page's script would end its own tag.");
    const hash = `sha256-${createHash("sha256").update(script).digest("base64")}`;
    return `export const script = ${JSON.stringify(script)}, hash = "${hash}";`;
  });

/** embed.html is index.html with a mark for main.tsx, and a policy that suits a frame. */
const framePage: Plugin = {
  name: "frame-page",
  generateBundle: {
    order: "post",
    handler(_options, files) {
      const index = files["index.html"];
      const page = String(index?.type === "asset" && index.source)
        .replace("<html", "<html data-framed")
        .replace(/(?<=content=")(?=default-src)/, FRAME_POLICY);
      if (!page.includes(FRAME_POLICY)) throw new Error("index.html has no policy to extend.");
      this.emitFile({ type: "asset", fileName: "embed.html", source: page });
    },
  },
};

export const embedding = (collectNotices: () => Plugin): Plugin[] => [
  element(collectNotices),
  pageScript(),
  framePage,
];
