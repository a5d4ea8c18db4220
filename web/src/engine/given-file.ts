import type { RemoteFile } from "scalpfield";

/** One of a recording's files: on this computer, or at a URL. */
export type GivenFile = File | RemoteFile;

export const isRemote = (file: GivenFile): file is RemoteFile => "url" in file;

/** Equal for the same file, however often it is picked. */
export const identify = (file?: GivenFile) =>
  file && isRemote(file) ? file.url : `${file?.name} ${file?.size} ${file?.lastModified}`;

export const stemOf = (name = ""): string => name.replace(/\.[^.]*$/, "");

/** BIDS names a recording's files alike, but for a last word. */
const recordingName = ({ name }: GivenFile) => stemOf(name).replace(/_(eeg|events|channels)$/, "");

export const COMPANION = /(\.(fdt|vmrk|eeg|dat)|_(events|channels)\.tsv)$/i;

export const mainFile = (files: GivenFile[]) =>
  files.find(({ name }) => !COMPANION.test(name)) ?? files[0];

/** Each main file with the companions of its name; or with all, since a header may name any. */
export function sortIntoRecordings<Given extends GivenFile>(files: Given[]): Given[][] {
  const companions = files.filter(({ name }) => COMPANION.test(name));
  if (companions.length === files.length) return files.map((file) => [file]);
  return files
    .filter((file) => !companions.includes(file))
    .map((main) => {
      const own = companions.filter((file) => recordingName(file) === recordingName(main));
      return [main, ...(own.length > 0 ? own : companions)];
    });
}

/** In the order of their names, in which 3 comes before 11. */
export const runsAmong = (files: GivenFile[]): GivenFile[][] =>
  sortIntoRecordings(
    files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })),
  );
