import "tclscope/element";
import { setUpDrafts } from "./drafts.js";
import { exampleNamed } from "./examples.js";
import { follow, followedMoment, followedUrl } from "./follow.js";
import { setUpHeader } from "./header.js";
import { decodeLink } from "./link.js";
import { keepForOffline } from "./offline.js";
import { type Place, Playground } from "./playground.js";

/** The URLs of the site: `#NAME=value`. */
const places = new Map<string, Place>([
  ["share", decodeLink],
  ["example", exampleNamed],
]);

const scope = document.querySelector("tcl-scope") as HTMLElementTagNameMap["tcl-scope"];
const query = new URLSearchParams(location.search);
const embedded = query.has("embed");
const home = followedUrl ? followedMoment : undefined;
const playground = new Playground(scope, { places, keepsDrafts: !embedded, home });

if (embedded) {
  document.body.classList.add("embedded");
  for (const name of ["panes", "readonly", "theme"]) {
    const value = query.get(name);
    if (value !== null) scope.setAttribute(name, value);
  }
} else {
  setUpDrafts();
  setUpHeader(playground);
}
if (followedUrl) follow(followedUrl, playground);
void playground.navigate();

if (!embedded && !followedUrl) {
  addEventListener("load", keepForOffline);
}
