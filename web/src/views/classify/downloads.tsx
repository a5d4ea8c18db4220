import { report } from "../../state/jobs.ts";
import { download } from "../../state/sinks.ts";

export interface Download {
  text: string;
  file: string;
  make(): Promise<Uint8Array> | string;
}

export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

async function save({ file, make }: Download): Promise<void> {
  try {
    download(file, await make());
  } catch (error) {
    report(`${file} could not be made`, error);
  }
}

export function Downloads({ items }: { items: Download[] }) {
  return (
    <div class="row">
      {items.map((item) => (
        <button key={item.text} type="button" onClick={() => save(item)}>
          {item.text}
        </button>
      ))}
    </div>
  );
}
