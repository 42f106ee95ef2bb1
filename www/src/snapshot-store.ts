/** Snapshots of the files of large drafts, in IndexedDB, whose quota is far above local storage's. */
import type { Files } from "./project.js";

/** The draft's id, and when the snapshot was taken. */
export type SnapshotKey = [draft: string, takenAt: number];

const STORE = "snapshots";

export async function putSnapshot(key: SnapshotKey, files: Files): Promise<void> {
  await transact("readwrite", (store) => store.put(files, key));
}

export function getSnapshot(key: SnapshotKey): Promise<Files | undefined> {
  return transact("readonly", (store) => store.get(key));
}

/** A snapshot that cannot be deleted only takes room, so this never fails. */
export async function deleteSnapshots(isUnwanted: (key: SnapshotKey) => boolean): Promise<void> {
  await transact("readwrite", (store) => {
    const keys = store.getAllKeys();
    keys.onsuccess = () => {
      for (const key of (keys.result as SnapshotKey[]).filter(isUnwanted)) store.delete(key);
    };
    return keys;
  }).catch(() => {});
}

async function transact<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open("tclscope");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  try {
    return await new Promise((resolve, reject) => {
      const transaction = database.transaction(STORE, mode);
      const request = act(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}
