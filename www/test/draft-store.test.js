import { beforeEach, expect, test, vi } from "vitest";
import { listDrafts, writeDraft } from "../src/draft-store.js";
import { momentOf } from "../src/moment.js";
import { newVisit, recallView, rememberView } from "../src/visit.js";
import { emptyStorage } from "./storage.js";

const plain = momentOf("while 1 {}");
const stopped = { ...plain, step: 7, stops: [{ any: ["JSON", 7] }] };

beforeEach(() => {
  vi.stubGlobal("localStorage", emptyStorage());
  vi.stubGlobal("sessionStorage", emptyStorage());
});

test.each([
  [1, plain],
  [2, stopped],
])("a draft is written as format %i, and read back whole", (format, moment) => {
  const draft = { savedAt: 5, fromLink: false, moment };
  writeDraft({ id: "a", ...draft });
  expect(JSON.parse(localStorage["tclscope:draft:a"])).toEqual({ format, ...draft });
  expect(listDrafts().drafts).toEqual([{ id: "a", ...draft }]);
});

test("a draft of a later format is left alone", () => {
  localStorage["tclscope:draft:a"] = JSON.stringify({ format: 3, savedAt: 5, moment: plain });
  expect(listDrafts()).toMatchObject({ drafts: [], damaged: ["a"] });
});

test("a tab remembers the stops of a script, and gives them to no other", () => {
  const script = { visit: newVisit(), source: plain };
  rememberView(script, stopped);
  expect(recallView(script)).toEqual(stopped);
  expect(recallView({ ...script, visit: newVisit() })).toBeUndefined();
  expect(recallView({ ...script, source: momentOf("while 2 {}") })).toBeUndefined();
});
