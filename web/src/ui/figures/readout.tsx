import type { ComponentChildren } from "preact";

/** A value beside the pointer, on the side with more room in a box of this `width`. */
export function Readout(props: {
  at: [number, number];
  width: number;
  children: ComponentChildren;
}) {
  const [x, y] = props.at;
  return (
    <output
      class={x > props.width / 2 ? "readout leftward" : "readout"}
      style={{ left: `${x}px`, top: `${y}px` }}
    >
      {props.children}
    </output>
  );
}
