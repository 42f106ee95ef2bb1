/** The Open button, and files that are dropped anywhere on the page. */
import type { ScopeState, TclScope } from "tclscope/element";
import { byId, counted, messageOf } from "./dom.js";
import { restoreDrafts } from "./draft-backup.js";
import { setUpMenu } from "./menu.js";
import { momentOf } from "./moment.js";
import { notify } from "./notices.js";
import type { Playground } from "./playground.js";
import { entryName, fileNamed } from "./project.js";

type Opening = Awaited<ReturnType<TclScope["readFiles"]>>;

export function setUpOpening(playground: Playground): void {
  byId("open").onclick = () => byId("file").click();
  // A browser's file dialog chooses either files or a folder, so each needs an item of its own.
  setUpMenu("open-more", () => [
    {
      title: "Open files…",
      detail: "A script, several files or a zip",
      target: () => byId("file").click(),
    },
    {
      title: "Open a folder…",
      detail: "You can also drop it on the page",
      target: () => byId("folder").click(),
    },
  ]);
  for (const picker of ["file", "folder"].map(byId<HTMLInputElement>)) {
    picker.onchange = () => {
      const files = [...(picker.files ?? [])];
      if (files.length > 0) void open(files, files, playground);
      picker.value = "";
    };
  }

  // Left alone, a drop would replace the page, or in the element the text of the script on show.
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener(
    "drop",
    (event) => {
      const { dataTransfer } = event;
      if (!dataTransfer || !hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void open(dataTransfer, [...dataTransfer.files], playground);
    },
    { capture: true },
  );
}

async function open(source: File[] | DataTransfer, files: File[], playground: Playground) {
  // A drop's folders can be read only if the reading starts during the event.
  const reading = playground.scope.readFiles(source).catch(messageOf);
  const [first] = files;
  if (first && files.length === 1 && (await restoreDrafts(first))) return;
  const opening = await reading;
  if (typeof opening === "string") notify("opening", opening);
  else if (opening.kind === "addition") add(opening, playground);
  else playground.openFiles(nameOf(files), opening.state);
}

function nameOf(files: File[]): string | undefined {
  const [first] = files;
  return first?.webkitRelativePath.split("/")[0] || (files.length === 1 ? first?.name : undefined);
}

function add({ state, added, replaced }: Opening, playground: Playground): void {
  // What was typed into a file that is replaced stays in the earlier draft.
  if (replaced.length > 0) playground.openFiles(playground.visit.fileName, state);
  else playground.change({ files: state.files, step: null });
  const listed = (names: string[]) =>
    names.length > 3 ? counted(names.length, "file") : names.join(", ");
  const sentences = [
    added.length > 0 && `Added ${listed(added)} to the project.`,
    replaced.length > 0 && `Replaced ${listed(replaced)}. Your browser's Back button undoes that.`,
  ];
  const action = openAlone([...added, ...replaced], state, playground);
  notify("opening", sentences.filter(Boolean).join(" "), action);
}

/** Whoever drops one script on a project may have meant to open it instead. */
function openAlone([name, ...others]: string[], state: ScopeState, playground: Playground) {
  if (!name?.endsWith(".tcl") || others.length > 0) return undefined;
  const code = name === entryName(state) ? state.code : fileNamed(state.files ?? {}, name);
  if (typeof code !== "string") return undefined;
  const { dialect, carryOn = false } = state;
  const run = () =>
    playground.openFiles(name.split("/").at(-1), momentOf(code, { dialect, carryOn }));
  return { label: "Open it on its own", run };
}
