/** The Open button, and files that are dropped anywhere on the page. */
import { byId, create } from "./dom.js";
import { restoreDrafts } from "./draft-backup.js";
import { notify } from "./notices.js";
import type { Playground } from "./playground.js";

export function setUpOpening(playground: Playground): void {
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    void open(picker.files?.[0], playground);
    picker.value = "";
  };

  // Left alone, a drop would replace the page, or in the element the text of the script on show.
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener(
    "drop",
    (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void open(event.dataTransfer?.files[0], playground);
    },
    { capture: true },
  );
}

async function open(file: File | undefined, playground: Playground): Promise<void> {
  if (!file || (await restoreDrafts(file))) return;
  // The element knows the encodings of script files. One that is in no page reads but runs nothing.
  const reader = create("tcl-scope");
  reader.addEventListener("tcl-error", ({ detail }) => notify("opening", detail.message));
  if (await reader.openFile(file)) playground.openFile(file.name, reader.code);
}
