import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

/** A modal dialog, open for as long as it is rendered. */
export function Dialog(props: {
  title: string;
  wide?: boolean;
  actions?: ComponentChildren;
  children: ComponentChildren;
  onClose(): void;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog
      ref={dialog}
      class={props.wide ? "wide" : undefined}
      aria-labelledby={titleId}
      onClose={props.onClose}
    >
      <h2 id={titleId}>{props.title}</h2>
      <div class="dialog-body stack" tabIndex={props.actions ? undefined : 0}>
        {props.children}
      </div>
      <div class="dialog-actions">
        <button type="button" onClick={props.onClose}>
          {props.actions ? "Cancel" : "Close"}
        </button>
        {props.actions}
      </div>
    </dialog>
  );
}
