import type { ComponentChildren, CSSProperties } from "preact";

interface Row {
  name: ComponentChildren;
  cells: ComponentChildren[];
  class?: string;
  /** For each cell. */
  styles?: CSSProperties[];
}

/** The first column is that of the rows' names. */
export function Table(props: {
  label: string;
  columns: string[];
  rows: Row[];
  class?: string;
  sample?: number;
}) {
  return (
    <section
      class={`table-box ${props.class ?? ""}`}
      aria-label={props.label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
      tabIndex={0}
      data-sample={props.sample}
    >
      <table>
        <thead>
          <tr>
            {props.columns.map((name, column) => (
              <th key={column} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {props.rows.map((row, index) => (
            <tr key={index} class={row.class}>
              <th scope="row">{row.name}</th>
              {row.cells.map((cell, column) => (
                <td key={column} style={row.styles?.[column]}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
