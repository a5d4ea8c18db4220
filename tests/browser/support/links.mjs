import { deflateSync, inflateSync } from "node:zlib";
import { press, settle } from "./actions.mjs";

// The format as docs/sharing.md gives it, without the app's own code.
export const fragmentOf = (link) =>
  `#v1=${deflateSync(typeof link === "string" ? link : JSON.stringify(link)).toString("base64url")}`;
export const textOf = (url) => String(inflateSync(Buffer.from(url.split("#v1=")[1], "base64url")));

/** The link that the Share dialog gives, and all that the dialog says. */
export async function share(page, { carry = false } = {}) {
  await press(page, "Share…");
  if (carry) await page.getByLabel("Carry the result on screen").check();
  await page.getByText(carry ? "Data: the values of" : "The view: its tab").waitFor();
  const url = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  const said = await page.getByRole("dialog").innerText();
  await press(page, "Close");
  return { url, said, link: JSON.parse(textOf(url)) };
}

/** Puts a link into the address bar of an open page, and waits for `sign` of it. */
export async function follow(page, link, sign) {
  await page.evaluate((hash) => location.assign(hash), link.replace(/^[^#]*/, ""));
  await (typeof sign === "string" ? page.getByText(sign) : sign).first().waitFor();
  await settle(page);
}
