// Loaded on demand. Naming the two classes here lets the bundler drop the rest of fflate.
export { Zip, ZipPassThrough } from "fflate";
