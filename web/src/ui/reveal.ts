/** Opens a section of the side panel, scrolls to it, and gives it the keyboard. */
export function reveal(id: string): void {
  const section = document.getElementById(id);
  if (section instanceof HTMLDetailsElement) section.open = true;
  section?.querySelector<HTMLElement>("summary, input")?.focus({ preventScroll: true });
  // A fold has no contents until it has heard that it is open.
  setTimeout(() => section?.scrollIntoView({ block: "start" }), 50);
}
