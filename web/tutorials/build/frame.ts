// All of a page but its prose.
import { TUTORIALS, type Tutorial } from "./contents.ts";

// KaTeX places symbols by style attributes. These pages hold no text but ours.
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src-attr 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'none'";

const INDEX: Tutorial = {
  name: "index",
  title: "High-resolution EEG in eight short tutorials",
  summary:
    "For readers who know what EEG is, and want to see what lies behind a scalp map. Drag the sources: your browser computes every figure as you go.",
};

export const PAGES = [INDEX, ...TUTORIALS];

function neighbour(tutorial: Tutorial | undefined, rel: string, word: string): string {
  if (!tutorial) return "";
  return `<a rel="${rel}" href="./${tutorial.name}.html"><small>${word}</small> ${tutorial.title}</a>`;
}

function turnings(place: number): string {
  const before = neighbour(TUTORIALS[place - 1], "prev", "Previous");
  const after = neighbour(TUTORIALS[place + 1], "next", "Next");
  return `<nav class="turnings" aria-label="Other tutorials">${before}${after}</nav>`;
}

function contents(): string {
  const items = TUTORIALS.map(
    ({ name, title, summary }) =>
      `<li><h2><a href="./${name}.html">${title}</a></h2><p>${summary}</p></li>`,
  );
  return `<ol class="contents">${items.join("")}</ol>`;
}

export function framed(page: Tutorial, prose: string): string {
  const place = TUTORIALS.indexOf(page);
  const kicker = `<p class="kicker">Tutorial ${place + 1} of ${TUTORIALS.length}</p>`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="light dark" />
    <meta name="description" content="${page.summary}" />
    <title>${page.title} · Scalpfield</title>
    <link rel="icon" href="/icon.svg" />
    <link rel="stylesheet" href="./src/style/index.css" />
    <script type="module" src="./src/main.tsx"></script>
  </head>
  <body>
    <header>
      <nav aria-label="Site">
        <a class="home" href="../"><img src="/icon.svg" alt="" width="26" height="26" />Scalpfield</a>
        <a href="./"${place < 0 ? ' aria-current="page"' : ""}>Tutorials</a>
        <a class="to-app" href="../">Open the app</a>
      </nav>
      <span id="theme"></span>
    </header>
    <main>
      ${place < 0 ? "" : kicker}
      <h1>${page.title}</h1>
      <p class="summary">${page.summary}</p>
      ${place < 0 ? contents() + prose : prose + turnings(place)}
    </main>
    <footer class="hint">
      For research and teaching, not diagnosis.
      <a href="../licences.txt">Licences</a> · <a href="../font-licence.txt">Fonts</a>
    </footer>
  </body>
</html>
`;
}
