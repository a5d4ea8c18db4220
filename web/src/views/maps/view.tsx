import { MapsView } from "../../ui/maps-view.tsx";
import { Traces } from "../../ui/traces.tsx";
import { Transport } from "../../ui/transport.tsx";

export function Main() {
  return (
    <div class="maps-and-traces">
      <MapsView />
      <Transport />
      <Traces />
    </div>
  );
}

export function Panel() {
  return null;
}
