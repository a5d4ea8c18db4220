const PATHS = {
  undo: "M6 3 2.5 6.5 6 10M2.5 6.5H10a3.5 3.5 0 0 1 0 7H7",
  redo: "m10 3 3.5 3.5L10 10m3.5-3.5H6a3.5 3.5 0 0 0 0 7h3",
  theme: "M8 2a6 6 0 0 0 0 12A6 6 0 0 0 8 2v12m2-11.5v11m2-10v9",
  keys: "M1.5 4h13v8.5h-13zM5.5 10h5M4 7h.5m2 0H7m2 0h.5m2 0h.5",
  taller: "m4 7 4-4 4 4M4 12l4-4 4 4",
  shorter: "m4 4 4 4 4-4M4 9l4 4 4-4",
};

/** A button with a picture. Its label is its tooltip too. */
export function IconButton(props: {
  icon: keyof typeof PATHS;
  label: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}) {
  return (
    <button
      type="button"
      class="icon"
      title={props.label}
      aria-label={props.label}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      onClick={props.onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={PATHS[props.icon]} />
      </svg>
    </button>
  );
}
