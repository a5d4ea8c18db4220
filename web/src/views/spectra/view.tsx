export function Main() {
  return <div class="empty-stage hint">The Spectra view is not built yet.</div>;
}

export function Panel() {
  return null;
}
