import { view } from "../../state/store.ts";
import { Overview } from "../../ui/traces/overview.tsx";
import { Traces } from "../../ui/traces/traces.tsx";
import { Transport } from "../../ui/traces/transport.tsx";
import { MapsView } from "./heads.tsx";

export function Main() {
  const isTall = view.tallTraces.value;
  return (
    <div class={isTall ? "tall-traces" : "maps-and-traces"}>
      {!isTall && <MapsView />}
      <Transport />
      <Traces />
      <Overview />
    </div>
  );
}

export { movie } from "./movie.ts";
