// The one WebGL context that all heads share, and what happens when there is none.
import { signal } from "@preact/signals";
import type { HeadRenderer } from "../../figure/head-renderer.ts";

/** How long the browser gets to restore a lost context before we ask for a new one. */
const PATIENCE_MILLISECONDS = 1500;

/** Empty while it loads. While `missing`, maps are flat. */
export const graphics = signal<{ renderer?: HeadRenderer; missing?: "lost" | "refused" }>({});

async function start(attempt = 0): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isReplaced = false;
  try {
    const { HeadRenderer } = await import("../../figure/head-renderer.ts");
    const replace = () => {
      isReplaced = true;
      renderer.dispose();
      void start(attempt + 1);
    };
    const follow = () => {
      if (isReplaced) return;
      clearTimeout(timer);
      graphics.value = renderer.isLost ? { missing: "lost" } : { renderer };
      if (renderer.isLost) timer = setTimeout(replace, PATIENCE_MILLISECONDS * 2 ** attempt);
    };
    const renderer: HeadRenderer = new HeadRenderer(follow);
    follow();
  } catch {
    graphics.value = { missing: "refused" };
  }
}

void start();
