// Labelled form controls. Each shows a value and reports a change; none holds settings itself.
import type { ComponentChildren } from "preact";
import { useId, useRef, useState } from "preact/hooks";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: NoInfer<Value>): void;
  hint?: string;
  disabled?: boolean;
  /** For a control in a table or a toolbar, whose place already says what it is. */
  bare?: boolean;
  invalid?: boolean;
}

function Field(props: {
  label: string;
  hint?: string;
  bare?: boolean;
  invalid?: boolean;
  control(shared: {
    id: string;
    "aria-describedby"?: string;
    "aria-invalid"?: boolean;
  }): ComponentChildren;
}) {
  const id = useId();
  const hintId = props.hint ? `${id}-hint` : undefined;
  return (
    <div class={props.bare ? "field bare" : "field"}>
      <label for={id} class={props.bare ? "unseen" : undefined}>
        {props.label}
      </label>
      {props.control({
        id,
        "aria-describedby": hintId,
        "aria-invalid": props.invalid || undefined,
      })}
      {props.hint && (
        <p id={hintId} class="hint">
          {props.hint}
        </p>
      )}
    </div>
  );
}

export type Choice<Value> = readonly [value: Value, text: string];

export function Select<const Value extends string | number | undefined>(
  props: FieldProps<Value> & { choices: readonly Choice<Value>[] },
) {
  const { value, choices, onChange, disabled } = props;
  const keyOf = (choice: Value) => String(choice ?? "");
  return (
    <Field
      {...props}
      control={(shared) => (
        <select
          {...shared}
          disabled={disabled}
          value={keyOf(value)}
          onChange={({ currentTarget }) => {
            const choice = choices[currentTarget.selectedIndex];
            if (choice) onChange(choice[0]);
          }}
        >
          {choices.map(([choice, text]) => (
            <option key={keyOf(choice)} value={keyOf(choice)}>
              {text}
            </option>
          ))}
        </select>
      )}
    />
  );
}

type Typed<Value> = FieldProps<Value> & { placeholder?: string; list?: string; numeric?: boolean };

/** Reports on Enter or on leaving. What is being typed survives redraws from elsewhere. */
export function TextField(props: Typed<string>) {
  const [draft, setDraft] = useState<string>();
  return (
    <Field
      {...props}
      control={(shared) => (
        <input
          {...shared}
          type="text"
          inputMode={props.numeric ? "decimal" : undefined}
          data-typing={draft === undefined ? undefined : ""}
          autocomplete="off"
          spellcheck={false}
          disabled={props.disabled}
          list={props.list}
          placeholder={props.placeholder}
          value={draft ?? props.value}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          onChange={({ currentTarget }) => {
            setDraft(undefined);
            props.onChange(currentTarget.value.trim());
          }}
        />
      )}
    />
  );
}

/** An empty field is undefined. A decimal comma is accepted. */
export function NumberField(props: Typed<number | undefined>) {
  const [refused, setRefused] = useState<string>();
  const change = (text: string) => {
    const number = Number(text.replace(",", ".").replace("−", "-"));
    setRefused(Number.isFinite(number) ? undefined : text);
    if (Number.isFinite(number)) props.onChange(text === "" ? undefined : number);
  };
  return (
    <TextField
      {...props}
      numeric
      hint={refused ? `“${refused}” is not a number.` : props.hint}
      value={
        props.value && Math.abs(props.value) < 1e-3
          ? props.value.toExponential()
          : String(props.value ?? "")
      }
      onChange={change}
    />
  );
}

export function Check({ label, value, onChange, disabled }: FieldProps<boolean>) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export function FileButton(props: {
  children: ComponentChildren;
  class?: string;
  onFiles(files: File[]): void;
}) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={props.class} onClick={() => input.current?.click()}>
        {props.children}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = "";
          if (files.length > 0) props.onFiles(files);
        }}
      />
    </>
  );
}

/** A section that opens on request. Its contents are not rendered until then. */
export function Fold(props: {
  id?: string;
  title: string;
  badge?: string;
  open?: boolean;
  children: ComponentChildren;
}) {
  const [open, setOpen] = useState(props.open ?? false);
  return (
    <details
      id={props.id}
      class="fold"
      open={open}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {props.title}
        {props.badge && <span class="badge">{props.badge}</span>}
      </summary>
      {open && <div class="stack">{props.children}</div>}
    </details>
  );
}
