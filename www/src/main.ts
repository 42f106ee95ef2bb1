import "tclscope/element";
import { follow, followedMoment, followedUrl } from "./follow.js";
import { setUpHeader } from "./header.js";
import { libraries } from "./libraries.js";
import { keepForOffline } from "./offline.js";
import { Playground } from "./playground.js";

const scope = document.querySelector("tcl-scope") as HTMLElementTagNameMap["tcl-scope"];
scope.libraries = libraries;
const query = new URLSearchParams(location.search);
const embedded = query.has("embed");
const followed = followedUrl ? followedMoment : undefined;
const playground = new Playground(scope, { keepsDrafts: !embedded, followed });

if (embedded) {
  document.body.classList.add("embedded");
  for (const name of ["panes", "readonly", "theme"]) {
    const value = query.get(name);
    if (value !== null) scope.setAttribute(name, value);
  }
} else {
  setUpHeader(playground);
}
if (followedUrl) follow(followedUrl, playground);
void playground.navigate();

if (!embedded && !followedUrl) {
  addEventListener("load", keepForOffline);
}
