// Saving a large draft while its snapshot is still being written.
import { beforeEach, expect, test, vi } from "vitest";
import { momentOf } from "../src/moment.js";
import { emptyStorage } from "./storage.js";

const snapshots = vi.hoisted(() => new Map());

vi.mock("../src/snapshot-store.js", () => ({
  putSnapshot: async (key, files) => void snapshots.set(JSON.stringify(key), files),
  getSnapshot: async (key) => snapshots.get(JSON.stringify(key)),
  deleteSnapshots: async (isUnwanted) => {
    for (const key of snapshots.keys()) if (isUnwanted(JSON.parse(key))) snapshots.delete(key);
  },
}));

/** The modules as a page that has just been loaded has them. */
async function newPage() {
  vi.resetModules();
  return {
    ...(await import("../src/draft-store.js")),
    ...(await import("../src/large-drafts.js")),
  };
}

async function afterReload() {
  const { loadDraft, readDraft } = await newPage();
  return (await loadDraft(readDraft("a"))).moment;
}

const draftOf = (text) => ({
  id: "a",
  savedAt: 1,
  fromLink: false,
  moment: momentOf("", { files: { "a.txt": text } }),
});

const LARGE = "x".repeat(2e6);

beforeEach(() => {
  vi.stubGlobal("localStorage", emptyStorage());
  snapshots.clear();
});

test("once there is a snapshot, a key is stored at once and takes little room", async () => {
  const { saveDraft } = await newPage();
  await saveDraft(draftOf(LARGE));
  expect(saveDraft(draftOf(`${LARGE}y`))).toBeUndefined();
  expect(localStorage["tclscope:draft:a"].length).toBeLessThan(300);
  expect(await afterReload()).toEqual(draftOf(`${LARGE}y`).moment);
});

test.each([
  ["a key", `${LARGE}y`],
  ["a large paste", "y".repeat(3e6)],
])("%s during the write is kept, and one snapshot is left", async (_, text) => {
  const { saveDraft } = await newPage();
  saveDraft(draftOf(LARGE));
  await saveDraft(draftOf(text));
  expect(await afterReload()).toEqual(draftOf(text).moment);
  expect(snapshots.size).toBe(1);
});

test("a setting that changes during the write keeps the files", async () => {
  const { saveDraft, readDraft } = await newPage();
  await saveDraft(draftOf(LARGE));
  const pasted = draftOf(LARGE + "y".repeat(2e5));
  saveDraft(pasted);
  const stored = readDraft("a");
  await saveDraft({ ...stored, moment: { ...stored.moment, dialect: "9.0" } });
  expect(await afterReload()).toEqual({ ...pasted.moment, dialect: "9.0" });
});

test("a draft that is deleted during the write stays deleted", async () => {
  const { saveDraft, discardDraft, listDrafts } = await newPage();
  const written = saveDraft(draftOf(LARGE));
  discardDraft("a");
  await written;
  expect([listDrafts().drafts, snapshots.size]).toEqual([[], 0]);
});
