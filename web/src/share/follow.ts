// Where links and saved pages come in. The code that reads them is fetched only if there is one.
import { report } from "../state/jobs.ts";
import { receiveData } from "../state/receiving.ts";

export const isLink = (fragment: string): boolean => /^#v\d/.test(fragment);

export async function openLink(fragment: string): Promise<void> {
  try {
    await (await import("./open.ts")).openFragment(fragment);
  } catch (error) {
    report("Part of the app did not load; reload the page", error);
  }
}

/** Opens the link in the address, now and whenever it changes. Gives false if there is none now. */
export function followLinks(): boolean {
  const follow = () => {
    if (isLink(location.hash)) void openLink(location.hash);
  };
  addEventListener("hashchange", follow);
  follow();
  return isLink(location.hash);
}

/** Takes whatever the user dropped or picked. */
export async function receiveFiles(dropped: File[]): Promise<void> {
  const [first] = dropped;
  if (!first) return;
  if (dropped.length === 1 && /\.html?$/i.test(first.name)) {
    const pages = await import("../embed/page/open.ts").catch(() => undefined);
    if (await pages?.openPage(first)) return;
  }
  return receiveData(dropped);
}
