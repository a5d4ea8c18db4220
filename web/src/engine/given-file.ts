import type { RemoteFile } from "scalpfield";

/** One of a recording's files: on this computer, or at a URL. */
export type GivenFile = File | RemoteFile;

export const isRemote = (file: GivenFile): file is RemoteFile => "url" in file;

/** Equal for the same file, however often it is picked. */
export const identify = (file?: GivenFile) =>
  file && isRemote(file) ? file.url : `${file?.name} ${file?.size} ${file?.lastModified}`;

export const stemOf = (name = ""): string => name.replace(/\.[^.]*$/, "");
