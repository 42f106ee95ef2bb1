/** The entry of the contents, the gallery and each lesson. */
import { setUpMenu } from "../menu.js";
import { keepForOffline } from "../offline.js";
import { setUpTheme } from "../theme.js";
import { setUpContents } from "./contents.js";
import { lessonMenuItems } from "./menu.js";

setUpMenu("lessons", lessonMenuItems);
setUpTheme();
addEventListener("load", keepForOffline);

const page = document.querySelector("main")?.id;
if (page === "contents") setUpContents();
if (page === "gallery") void import("./gallery.js").then(({ setUpGallery }) => setUpGallery());
if (page === "lesson") void import("./lesson.js").then(({ setUpLesson }) => setUpLesson());
