import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { report } from "../state/jobs.ts";

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props> | undefined>(undefined);
  return (props) => {
    const Component = loaded.value;
    if (Component) return <Component {...props} />;
    load().then(
      (component) => {
        loaded.value = component;
      },
      (error) => report("Part of the app did not load; reload the page", error),
    );
    return null;
  };
}
