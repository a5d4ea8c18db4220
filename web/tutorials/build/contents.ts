/** A page of tutorials/. Its `name` is its address, so it never changes. */
export interface Tutorial {
  name: string;
  title: string;
  summary: string;
}

/** In reading order. */
export const TUTORIALS: Tutorial[] = [
  {
    name: "blur",
    title: "Why the skull blurs, and why CSD needs no reference",
    summary:
      "Two sources in the brain can make one hill on the scalp. The map’s curvature shows both again, wherever the reference is.",
  },
  {
    name: "estimators",
    title: "Choosing an estimator and its smoothing",
    summary:
      "A Laplacian magnifies noise, and smoothing it away costs detail. Find the balance, and see when more electrodes help.",
  },
  {
    name: "cortex",
    title: "From scalp to cortex",
    summary:
      "The skull lets broad patterns through and holds fine ones back. If you know by how much, you can partly undo it.",
  },
  {
    name: "field",
    title: "The tangential field, and what it adds to classification",
    summary:
      "The Laplacian is blind to a source that lies flat beneath it. The slope of the map is not, and a classifier can use both.",
  },
  {
    name: "dipoles",
    title: "Components and dipoles when the head model is wrong",
    summary:
      "Two ways to take a recording apart into sources, how each goes astray, and which mistakes the Laplacian forgives.",
  },
  {
    name: "beamformer",
    title: "Correlated sources and the beamformer",
    summary:
      "A beamformer listens to one point of the brain at a time. Sources that act together fool it, unless their maps are kept apart.",
  },
  {
    name: "rhythms",
    title: "Motor rhythms, before and after the Laplacian",
    summary:
      "A moving hand silences a small rhythm beside a loud one of the same frequency. Only their places tell them apart.",
  },
  {
    name: "coupling",
    title: "When volume conduction passes for connectivity",
    summary:
      "One source can make the whole head seem coupled. See what the Laplacian removes, what it leaves, and what it adds.",
  },
];
