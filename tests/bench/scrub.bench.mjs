// The app on an hour of 256 channels: the page's longest task while the file is opened and
// processed, and the work for each frame of scrubbing.
import { choose, open, settle } from "../browser/support/actions.mjs";
import { launchApp } from "../browser/support/browser.mjs";
import { median } from "./support/measure.mjs";
import { generateEdf } from "./support/recordings.mjs";

const [RATE, SECONDS] = [256, Number(process.env.SCALPFIELD_BENCH_SECONDS ?? 3600)];
const [RUNS, FRAMES] = [5, 100];

/** Without a GPU, painting is the processor's job, and would swamp the rest. Scripts still run. */
function stopPainting() {
  const calls = [
    [WebGL2RenderingContext, "clear", "drawElements"],
    [CanvasRenderingContext2D, "drawImage", "fill", "fillRect", "fillText", "stroke", "strokeText"],
  ];
  for (const [{ prototype }, ...names] of calls)
    for (const name of names) prototype[name] = () => {};
}

function watchTasks() {
  window.longTasks = [];
  new PerformanceObserver((list) =>
    longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
}

/** In the worker: adds up the time from each request to its answer. */
function watchWork() {
  const since = new Map();
  let from = 0;
  self.busy = 0;
  const note = ({ data }) => {
    if (since.size === 0) from = performance.now();
    since.set(data.id, true);
  };
  addEventListener("message", note, { capture: true });
  const post = self.postMessage.bind(self);
  self.postMessage = (message, ...rest) => {
    post(message, ...rest);
    if (since.delete(message.id) && since.size === 0) self.busy += performance.now() - from;
  };
}

/** Drags the cursor as a hand does, and waits for each frame to be shown. */
async function scrub({ frames, first, step }) {
  const slider = document.querySelector(".strip input");
  for (let frame = 0; frame < frames; frame++) {
    slider.value = first + frame * step;
    slider.dispatchEvent(new Event("input"));
    do await new Promise(requestAnimationFrame);
    while (document.querySelector("[aria-busy=true]"));
  }
}

async function workPerFrame(page, first, step) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const spent = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const script = metrics.find(({ name }) => name === "ScriptDuration").value;
    return [await page.workers()[0].evaluate(() => self.busy), 1000 * script];
  };
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    const before = await spent();
    await page.evaluate(scrub, { frames: FRAMES, first: first + run * (FRAMES * step), step });
    runs.push((await spent()).map((total, part) => (total - before[part]) / FRAMES));
  }
  await session.detach();
  const [worker, script] = [0, 1].map((part) => median(runs.map((run) => run[part])));
  return `${worker.toFixed(2)} ms in the worker, and ${script.toFixed(2)} ms of script on the page`;
}

async function longestTask(page, what, work) {
  await page.evaluate(() => longTasks.splice(0));
  const start = performance.now();
  await work();
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const tasks = await page.evaluate(() => longTasks);
  const longest = tasks.length > 0 ? Math.max(...tasks).toFixed(0) : "under 50";
  console.log(`${what} (${seconds} s): longest task ${longest} ms (target: under 100)`);
}

const path = await generateEdf({ channels: 256, rate: RATE, seconds: SECONDS });
const { page, close } = await launchApp({ viewport: { width: 1280, height: 830 } });
try {
  page.setDefaultTimeout(600_000);
  await page.evaluate(stopPainting);
  await settle(page);
  await page.evaluate(watchTasks);
  console.log(`${SECONDS} s of 256 simulated channels at ${RATE} Hz in Chromium, painting aside`);
  await longestTask(page, "Opening, checking and fitting", () => open(page, path));
  await longestTask(page, "All of it on one page", () =>
    choose(page, "Length of a page of traces", String(SECONDS)),
  );
  await choose(page, "Length of a page of traces", "10");
  await page.workers()[0].evaluate(watchWork);
  console.log(`A frame of scrubbing on the traces: ${await workPerFrame(page, 60 * RATE, 5)}`);
  console.log("(target: under 4 ms, rendering aside; the page's script is mostly drawing calls)");
  const leap = Math.floor((SECONDS * RATE) / (RUNS * FRAMES));
  console.log(`A leap along the overview, to unread data: ${await workPerFrame(page, 0, leap)}`);
} finally {
  await close();
}
