/** The Share and Embed dialogs. */
import type { TclScope } from "tclscope/element";
import { byId, download, messageOf } from "./dom.js";
import { elementHtml, iframeHtml } from "./embed-code.js";
import { followedFileName } from "./follow.js";
import { encodeLink } from "./link.js";
import type { Playground } from "./playground.js";

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Mail and chat programs begin to cut links at about this length. */
const LONG_LINK = 8000;

const site = location.origin + location.pathname;

export function setUpSharing(playground: Playground): void {
  const { scope } = playground;
  // An open dialog holds the link or the HTML of the script that has just gone.
  playground.addEventListener("show", () => {
    document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
  });
  byId("share").onclick = () => share(scope);
  byId("embed").onclick = () => embed(scope);
  byId("export").onclick = () => downloadPicture(scope);
  byId("save").onclick = () => download(fileNameOf(playground), scope.code, "application/x-tcl");
  for (const button of document.querySelectorAll<HTMLElement>("[data-copy]")) {
    button.onclick = () => copy(byId<Field>(button.dataset.copy ?? ""));
  }
}

async function share(scope: TclScope): Promise<void> {
  const field = byId<Field>("share-link");
  const note = [
    "The link holds the script, the dialect, the step and your console lines. Nothing is uploaded.",
  ];
  try {
    field.value = `${site}#share=${await encodeLink(scope.getState())}`;
    if (field.value.length > LONG_LINK) note.push("It is long, so some programs may cut it short.");
    if (isLocal()) note.push("It opens only on this computer, where the playground is running.");
    byId("share-note").textContent = note.join(" ");
  } catch (error) {
    field.value = "";
    byId("share-note").textContent = messageOf(error);
  }
  showDialog("share-dialog");
  if (field.value) await copy(field);
}

async function embed(scope: TclScope): Promise<void> {
  const moment = scope.getState();
  const branched = moment.branch.length > 0;
  // A step counts along the branch, which the element's HTML cannot hold.
  const plain = branched ? { ...moment, step: null } : moment;
  byId<Field>("embed-element").value = elementHtml(plain, site);
  byId("embed-note").textContent = [
    isLocal()
      ? "The first line loads tclscope from this computer. To publish, point it at your own copy of the package's dist folder."
      : "The first line loads tclscope from this site, and is needed once in a page.",
    branched ? "Your console lines are left out." : "",
    "stops" in moment ? "The element runs on past where you stopped it." : "",
  ].join(" ");
  byId<Field>("embed-iframe").value = await encodeLink(moment).then(
    (link) => iframeHtml(link, site),
    messageOf,
  );
  showDialog("embed-dialog");
}

async function downloadPicture(scope: TclScope): Promise<void> {
  try {
    await scope.settled;
    download("tclscope.svg", scope.exportSvg(), "image/svg+xml");
  } catch (error) {
    report(messageOf(error));
  }
}

function fileNameOf({ visit, isOnFollowedFile }: Playground): string {
  return (isOnFollowedFile ? followedFileName() : visit.fileName) ?? "script.tcl";
}

async function copy(field: Field): Promise<void> {
  field.focus();
  // Backward, so that the field shows the beginning.
  field.setSelectionRange(0, field.value.length, "backward");
  field.scrollTo(0, 0);
  try {
    await navigator.clipboard.writeText(field.value);
    report("Copied.");
  } catch {
    report("Selected: copy it with Ctrl-C or ⌘C.");
  }
}

function showDialog(id: string): void {
  byId<HTMLDialogElement>(id).showModal();
  report("");
}

function report(text: string): void {
  document.querySelector("dialog[open] .status")?.replaceChildren(text);
}

function isLocal(): boolean {
  return ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
}
