// The user's work in IndexedDB.

import { withBlobs, withBuffers } from "./blobs";
import { type Contents, newId, type Summary, upgraded, type Work } from "./format";

const SUMMARIES = "summaries";
const CONTENTS = "contents";

let opened: Promise<IDBDatabase> | undefined;

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function openDatabase(): Promise<IDBDatabase> {
  // No version is asked for, so that a database of a later release opens too.
  const request = indexedDB.open("gbs");
  request.onupgradeneeded = () => {
    request.result.createObjectStore(SUMMARIES);
    request.result.createObjectStore(CONTENTS);
  };
  return resultOf(request);
}

/** Runs `task` in one transaction, and waits until that is committed. */
async function transact<Result>(
  mode: IDBTransactionMode,
  task: (summaries: IDBObjectStore, contents: IDBObjectStore) => Promise<Result>,
): Promise<Result> {
  opened ??= openDatabase();
  const transaction = (await opened).transaction([SUMMARIES, CONTENTS], mode);
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const done = task(transaction.objectStore(SUMMARIES), transaction.objectStore(CONTENTS));
  const [result] = await Promise.all([done, committed]);
  return result;
}

/** All work, the latest first. There is none in a browser that stores nothing. */
export async function listWork(): Promise<Summary[]> {
  const read = (summaries: IDBObjectStore) => resultOf<Summary[]>(summaries.getAll());
  const all = await transact("readonly", read).catch(() => []);
  return all.sort((a, b) => b.updated - a.updated);
}

export async function loadWork(id: string): Promise<Work> {
  const { summary, contents } = await transact("readonly", async (summaries, contents) => {
    const summary = await resultOf<Summary | undefined>(summaries.get(id));
    if (!summary) {
      throw new Error("it has been deleted");
    }
    return { summary, contents: upgraded(await resultOf(contents.get(id))) };
  });
  return { summary, contents: await withBlobs(contents) };
}

/**
 * Stores work, and brings `summary` up to date. If another tab has stored the same work meanwhile,
 * this one goes on as a copy, and the result is true.
 */
export async function storeWork(summary: Summary, current: () => Contents): Promise<boolean> {
  const next = await write(summary, current).catch(async () => {
    const withoutBlobs = await withBuffers(current());
    return write(summary, () => withoutBlobs);
  });
  const isCopy = next.id !== summary.id;
  Object.assign(summary, isCopy ? next : { revision: next.revision, updated: next.updated });
  return isCopy;
}

function write(summary: Summary, current: () => object): Promise<Summary> {
  return transact("readwrite", async (summaries, contents) => {
    const stored = await resultOf<Summary | undefined>(summaries.get(summary.id));
    const isContested = stored !== undefined && stored.revision !== summary.revision;
    const next = { ...summary, revision: summary.revision + 1, updated: Date.now() };
    if (isContested) {
      next.id = newId();
      next.title += " (copy)";
    }
    contents.put(current(), next.id);
    summaries.put(next, next.id);
    return next;
  });
}

export function deleteWork(id: string): Promise<void> {
  return transact("readwrite", async (summaries, contents) => {
    summaries.delete(id);
    contents.delete(id);
  });
}
