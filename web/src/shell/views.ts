// The app's tabs. A view is a folder with view.tsx for the page and commands.ts for the worker.
import type { FunctionComponent } from "preact";
import type { Described, Methods } from "scalpfield";
import type { ViewName } from "../state/store.ts";
import { lazy } from "../ui/lazy.tsx";
import * as maps from "../views/maps/view.tsx";

interface View {
  /** Fills the main area. */
  Main: FunctionComponent;
  /** The top of the side panel, above the settings that all views share. */
  Panel: FunctionComponent;
  /** Its result, for the methods paragraph and the command line. */
  described?(): Described | undefined;
  /** The paragraph of a result that brings its own. */
  methods?(): Methods | undefined;
  /** Fetches its code, which tells links of its choices. */
  load?(): Promise<unknown>;
}

function fetched(load: () => Promise<View>): View {
  let loaded: View | undefined;
  const part = (name: "Main" | "Panel") =>
    lazy(async () => {
      loaded = await load();
      return loaded[name];
    });
  return {
    Main: part("Main"),
    Panel: part("Panel"),
    described: () => loaded?.described?.(),
    methods: () => loaded?.methods?.(),
    load,
  };
}

export const VIEWS: Record<ViewName, View & { title: string }> = {
  maps: { title: "Maps", ...maps },
  erp: { title: "ERP", ...fetched(() => import("../views/erp/view.tsx")) },
  spectra: { title: "Spectra", ...fetched(() => import("../views/spectra/view.tsx")) },
  sources: { title: "Sources", ...fetched(() => import("../views/sources/view.tsx")) },
  classify: { title: "Classify", ...fetched(() => import("../views/classify/view.tsx")) },
  simulator: { title: "Simulator", ...fetched(() => import("../views/simulator/view.tsx")) },
};
