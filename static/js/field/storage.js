// IndexedDB: the queue's items in order, their files, and how far each project's offline copy has got.

const STORES = ["items", "files", "copies"];
const RETRY_AFTER_MS = [0, 200, 1000];
const OPENING_MS = 10_000;
let opening;

function open() {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("fieldapp", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("items", { keyPath: "position", autoIncrement: true });
      request.result.createObjectStore("files");
      request.result.createObjectStore("copies", { keyPath: "project" });
    };
    request.onsuccess = () => {
      const database = request.result;
      database.onversionchange = () => database.close();
      resolve(database);
    };
    request.onerror = () => reject(request.error);
    setTimeout(reject, OPENING_MS, new Error("The database did not open."));
  });
  return opening;
}

/** Resolves once the work is on the disk, with the result of the request that it returns. */
async function attempt(mode, work) {
  try {
    const transaction = (await open()).transaction(STORES, mode, { durability: "strict" });
    return await new Promise((resolve, reject) => {
      let request;
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = () => reject(transaction.error);
      request = work(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
    });
  } catch (error) {
    opening = undefined;
    throw error;
  }
}

/** A page that has been asleep, as behind the camera, finds its connection closed. A new one is tried. */
async function transact(mode, work) {
  for (const delay of RETRY_AFTER_MS) {
    try {
      return await attempt(mode, work);
    } catch (error) {
      if (error?.name === "QuotaExceededError") throw error;
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }
  return attempt(mode, work);
}

const read = (work) => transact("readonly", work);
const write = (work) => transact("readwrite", work);

export const allItems = () => read(({ items }) => items.getAll());
export const fileOf = (item) => read(({ files }) => files.get(item.id));
export const allCopies = () => read(({ copies }) => copies.getAll());
export const copyOf = (project) => read(({ copies }) => copies.get(project));
export const putCopy = (copy) => write(({ copies }) => copies.put(copy));
export const removeCopy = (project) => write(({ copies }) => copies.delete(project));

/** Returns the item's position. A file is bytes, not a Blob: Safari has lost stored Blobs. */
export function putItem(item, bytes) {
  return write(({ items, files }) => {
    if (bytes) files.put(bytes, item.id);
    return items.put(item);
  });
}

/** Returns the item as changed, or nothing if another tab has finished with it meanwhile. */
export async function changeItem(item, changes) {
  let changed;
  await write(({ items }) => {
    items.get(item.position).onsuccess = ({ target: { result: stored } }) => {
      if (stored && stored.state !== "sent") items.put((changed = { ...stored, ...changes }));
    };
  });
  return changed;
}

/** The server has the item. An offline copy does not until it is fetched again, and so long the item stays. */
export function finishItem(item) {
  return write(({ items, files, copies }) => {
    files.delete(item.id);
    copies.count(item.project).onsuccess = ({ target: { result: hasCopy } }) => {
      if (hasCopy) items.put({ ...item, state: "sent" });
      else items.delete(item.position);
    };
  });
}

export function removeItem(item) {
  return write(({ items, files }) => {
    items.delete(item.position);
    files.delete(item.id);
  });
}
