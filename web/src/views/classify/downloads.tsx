import { saveFile } from "../../state/saving.ts";

export interface Download {
  text: string;
  file: string;
  make(): Promise<Uint8Array> | string;
}

export function Downloads({ items }: { items: Download[] }) {
  return (
    <div class="row">
      {items.map((item) => (
        <button key={item.text} type="button" onClick={() => saveFile(item.file, item.make)}>
          {item.text}
        </button>
      ))}
    </div>
  );
}
