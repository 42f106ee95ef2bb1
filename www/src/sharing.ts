/** The Share and Embed dialogs. */
import type { TclScope } from "tclscope/element";
import { byId, counted, download, messageOf } from "./dom.js";
import { elementHtml, iframeHtml } from "./embed-code.js";
import { followedFileName } from "./follow.js";
import { encodeLink } from "./link.js";
import { linkContents } from "./link-contents.js";
import type { Playground } from "./playground.js";
import { isProject, lengthOf } from "./project.js";

type Field = HTMLInputElement | HTMLTextAreaElement;

/** Mail and chat programs begin to cut links at about this length. */
const LONG_LINK = 8000;

/** A text field with more characters than this makes the page slow. */
const MOST_EMBEDDED = 1_000_000;
const TOO_LARGE_TO_EMBED =
  "This project is too large to paste. Download it under Share, and give the zip to the element's openFile().";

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
  byId("save").onclick = () => downloadCode(playground);
  for (const button of document.querySelectorAll<HTMLElement>("[data-copy]")) {
    button.onclick = () => copy(byId<Field>(button.dataset.copy ?? ""));
  }
}

async function share(scope: TclScope): Promise<void> {
  const moment = scope.getState();
  const field = byId<Field>("share-link");
  const contents = linkContents(moment);
  try {
    field.value = `${site}#share=${await encodeLink(moment)}`;
    byId("share-note").textContent = noteOn(field.value, contents.length > 0);
  } catch (error) {
    field.value = "";
    byId("share-note").textContent = messageOf(error);
  }
  byId("share-row").hidden = !field.value;
  byId("share-contents").replaceChildren(...contents);
  byId("share-contents").hidden = !field.value || contents.length === 0;
  const what = isProject(moment) ? "the project as a zip, for tclsh" : "the script, for tclsh";
  byId("save-note").textContent =
    `The picture as it is now, self-contained for slides; or ${what}.`;
  byId("save").textContent = isProject(moment) ? "Download zip" : "Download script";
  showDialog("share-dialog");
  if (field.value) await copy(field);
  else byId("save").focus();
}

function noteOn(link: string, listsContents: boolean): string {
  return [
    listsContents
      ? "The link holds your code, the dialect, the step, your console lines and all that is listed here."
      : "The link holds the script, the dialect, the step and your console lines.",
    "Nothing is uploaded.",
    link.length > LONG_LINK &&
      `It is long (${counted(link.length, "character")}), so some programs may cut it short. A download is safer to send.`,
    isLocal() && "It opens only on this computer, where the playground is running.",
  ]
    .filter(Boolean)
    .join(" ");
}

async function embed(scope: TclScope): Promise<void> {
  const moment = scope.getState();
  const branched = moment.branch.length > 0;
  // A step counts along the branch, which the element's HTML cannot hold.
  const plain = branched ? { ...moment, step: null } : moment;
  const isTooLarge = lengthOf(moment.files) > MOST_EMBEDDED;
  byId<Field>("embed-element").value = isTooLarge ? TOO_LARGE_TO_EMBED : elementHtml(plain, site);
  byId("embed-note").textContent = [
    isLocal()
      ? "The first line loads tclscope from this computer. To publish, point it at your own copy of the package's dist folder."
      : "The first line loads tclscope from this site, and is needed once in a page.",
    branched ? "Your console lines are left out." : "",
    moment.env ? `The code holds your env values: ${Object.keys(moment.env).join(", ")}.` : "",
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

function downloadCode({ scope, visit, isOnFollowedFile }: Playground): void {
  const moment = scope.getState();
  const opened = isOnFollowedFile ? followedFileName() : visit.fileName;
  const entry = moment.name?.split("/").at(-1);
  if (!isProject(moment)) {
    download(entry ?? opened ?? "script.tcl", moment.code, "application/x-tcl");
    return;
  }
  const stem = (opened ?? entry ?? "project").replace(/\.(tcl|zip)$/i, "");
  download(`${stem}.zip`, scope.exportZip(), "application/zip");
  const { args, env, stdin, setup, name = "", files = {} } = moment;
  const names = [name, ...Object.keys(files)];
  if (names.some((each) => each.startsWith("/"))) {
    report(
      "Downloaded. Files with absolute names are inside the zip, so tclsh will not find them by those names.",
    );
  } else if (
    isProject({ args, env, stdin, setup }) ||
    names.some((each) => each.startsWith("../"))
  ) {
    report("Downloaded. To run it, unpack it and type: tclsh run.tclscope");
  }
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
