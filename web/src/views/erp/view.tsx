export function Main() {
  return <div class="empty-stage hint">The ERP view is not built yet.</div>;
}

export function Panel() {
  return null;
}
