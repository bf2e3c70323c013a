// IndexedDB: the queue's items in order, their files, and how far each project's offline copy has got.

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
  });
  return opening;
}

/** Resolves once the work is on the disk, with the result of the request that it returns. */
async function transact(mode, work) {
  try {
    const names = ["items", "files", "copies"];
    const transaction = (await open()).transaction(names, mode, { durability: "strict" });
    const request = work(Object.fromEntries(names.map((name) => [name, transaction.objectStore(name)])));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    opening = undefined; // Browsers drop the connection of a page that has been asleep.
    throw error;
  }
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
