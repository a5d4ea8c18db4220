// The app's tabs, in order. A view is a folder with view.tsx for the page and commands.ts for the worker.
import * as maps from "../views/maps/view.tsx";

export const VIEWS = {
  maps: { title: "Maps", view: maps },
  clean: { title: "Clean", view: () => import("../views/clean/view.tsx") },
  erp: { title: "ERP", view: () => import("../views/erp/view.tsx") },
  spectra: { title: "Spectra", view: () => import("../views/spectra/view.tsx") },
  "time-frequency": {
    title: "Time-frequency",
    view: () => import("../views/time-frequency/view.tsx"),
  },
  connectivity: { title: "Connectivity", view: () => import("../views/connectivity/view.tsx") },
  sources: { title: "Sources", view: () => import("../views/sources/view.tsx") },
  classify: { title: "Classify", view: () => import("../views/classify/view.tsx") },
  simulator: { title: "Simulator", view: () => import("../views/simulator/view.tsx") },
};
