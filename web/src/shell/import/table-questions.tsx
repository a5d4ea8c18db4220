import { boards, type ReadingSettings, readingUnits, type TablePreview } from "scalpfield";
import { type Choice, Fold, NumberField, Select, TextField } from "../../ui/fields.tsx";

export interface QuestionProps {
  answers: ReadingSettings;
  /** The setting that the reader is waiting for. */
  asked?: string;
  onChange(change: ReadingSettings): void;
}

const SHOWN_ROWS = 5;
const SHOWN_CELLS = 300;
const spelled = (unit: string) => unit.replace(/^u/, "µ").replace("2", "²");
const inferred = (text?: string): Choice<undefined> => [
  undefined,
  text ? `Found: ${text}` : "Not stated",
];

export function UnitQuestion({
  answers,
  asked,
  onChange,
  found,
}: QuestionProps & { found?: string }) {
  return (
    <Select
      label="Unit"
      value={answers.unit}
      invalid={asked === "unit"}
      choices={[
        inferred(answers.unit || asked === "unit" ? undefined : found),
        ...readingUnits.map((unit) => [unit, spelled(unit)] as const),
      ]}
      onChange={(unit) => onChange({ unit })}
    />
  );
}

/** The start of the table, with a box to tick on each column, or row, that is a channel. */
function Cells({ preview, onChange }: QuestionProps & { preview: TablePreview }) {
  const { columns, rows, hasHeader, orientation } = preview;
  const toggle = (toggled: number) => {
    const chosen = columns.flatMap(({ role }, index) =>
      (role === "channel") !== (index === toggled) ? [index + 1] : [],
    );
    onChange({ columns: chosen, labels: undefined });
  };
  const heading = (index: number) => {
    const { name = "", role = "ignored", label } = columns[index] ?? {};
    return (
      <label class="check">
        <input type="checkbox" checked={role === "channel"} onChange={() => toggle(index)} />
        {label || name || `${orientation === "rows" ? "Row" : "Column"} ${index + 1}`}
        {(role === "time" || role === "events") && <span class="badge">{role}</span>}
      </label>
    );
  };
  const classOf = (index: number) =>
    columns[index]?.role === "ignored" ? "unused-column" : undefined;
  const inRows = orientation === "rows";
  const body = inRows
    ? columns.map((_, index) => rows[index]?.slice(0, 8) ?? [])
    : rows.slice(hasHeader ? 1 : 0).slice(0, SHOWN_ROWS);
  return (
    <fieldset>
      <legend>The start of the file. Tick the {orientation} that are channels.</legend>
      <div class="table-box">
        <table>
          {!inRows && (
            <thead>
              <tr>
                {columns.map((_, index) => (
                  <th key={index}>{heading(index)}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {body.map((cells, row) => (
              <tr key={row}>
                {inRows && <th scope="row">{heading(row)}</th>}
                {cells.slice(0, SHOWN_CELLS).map((cell, column) => (
                  <td key={column} class={classOf(inRows ? row : column)}>
                    {cell.slice(0, 24)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </fieldset>
  );
}

function NumberStyle({ answers, asked, onChange }: QuestionProps) {
  return (
    <div class="columns">
      <Select
        label="Decimal mark"
        value={answers.decimal}
        invalid={asked === "decimal"}
        choices={[
          [undefined, "From the file"],
          ["point", "Point: 1.5"],
          ["comma", "Comma: 1,5"],
        ]}
        onChange={(decimal) => onChange({ decimal })}
      />
      <Select
        label="Unit of the time column"
        value={answers.timeUnit}
        invalid={asked === "timeUnit"}
        choices={[
          [undefined, "From the file"],
          ["s", "s"],
          ["ms", "ms"],
          ["us", "µs"],
          ["ns", "ns"],
        ]}
        onChange={(timeUnit) => onChange({ timeUnit })}
      />
    </div>
  );
}

export function TableQuestions(props: QuestionProps & { preview?: TablePreview }) {
  const { answers, asked, onChange, preview } = props;
  const asksStyle = asked === "decimal" || asked === "timeUnit";
  // Columns and labels were counted in the old layout.
  const relaid = { columns: undefined, labels: undefined };
  return (
    <>
      {preview && <Cells {...props} preview={preview} />}
      <div class="columns">
        <TextField
          label="Channels, by number"
          placeholder="such as 2-9"
          invalid={asked === "columns"}
          value={answers.columns?.join(", ") ?? ""}
          onChange={(text) =>
            onChange({ columns: text ? text.split(/\s*,\s*/) : undefined, labels: undefined })
          }
        />
        <NumberField
          label="Sampling rate, Hz"
          value={answers.rate}
          invalid={asked === "rate"}
          placeholder={preview?.rate ? String(Number(preview.rate.toPrecision(6))) : "needed"}
          onChange={(rate) => onChange({ rate })}
        />
        <UnitQuestion {...props} found={preview?.unit && spelled(preview.unit)} />
        <Select
          label="Channels are in"
          value={answers.orientation}
          invalid={asked === "orientation"}
          choices={[
            inferred(
              answers.orientation || asked === "orientation" ? undefined : preview?.orientation,
            ),
            ["columns", "Columns"],
            ["rows", "Rows"],
          ]}
          onChange={(orientation) => onChange({ orientation, ...relaid })}
        />
        <Select
          label="Board"
          value={answers.board}
          invalid={asked === "board"}
          choices={[
            inferred(answers.board ? undefined : preview?.device),
            ...boards.map((board) => [board, board] as const),
          ]}
          onChange={(board) => onChange({ board, ...relaid })}
        />
      </div>
      <Fold
        key={asksStyle}
        title="Numbers and time"
        open={asksStyle || Boolean(answers.decimal ?? answers.timeUnit)}
      >
        <NumberStyle {...props} />
      </Fold>
    </>
  );
}
