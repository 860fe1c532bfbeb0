// What the phone keeps: each user's lists, and entries. An entry is a record with its state on this phone:
//   draft -> waiting -> sent, or refused, or conflict; any edit makes it a draft again.
const channel = "BroadcastChannel" in self ? new BroadcastChannel("manzua-field") : null;

let opening;

function database() {
  opening ||= new Promise((resolve, reject) => {
    const request = indexedDB.open("manzua-field", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("entries", { keyPath: ["owner", "id"] });
      request.result.createObjectStore("profiles", { keyPath: "user" });
    };
    request.onsuccess = () => resolve(Object.assign(request.result, { onclose: () => (opening = undefined) }));
    request.onerror = () => reject(request.error);
  });
  return opening;
}

/** Resolves once the transaction is on disk, so that a crash straight afterwards loses nothing. */
async function transact(name, mode, work) {
  const transaction = (await database()).transaction(name, mode, { durability: "strict" });
  const request = work(transaction.objectStore(name));
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  return request.result;
}

export const loadProfile = (user) => transact("profiles", "readonly", (store) => store.get(user));
export const saveProfile = (profile) => transact("profiles", "readwrite", (store) => store.put(profile));
export const loadEntry = (owner, id) => transact("entries", "readonly", (store) => store.get([owner, id]));
export const loadEntries = (owner) =>
  transact("entries", "readonly", (store) => store.getAll(IDBKeyRange.bound([owner], [owner, []])));

/**
 * Reads, alters and writes an entry in one transaction, so that two tabs cannot undo each other.
 * `alter` gets the stored entry, if any. It returns the one to store, null to delete, or undefined to leave it.
 */
export async function updateEntry(owner, id, alter) {
  let result;
  await transact("entries", "readwrite", (store) => {
    const request = store.get([owner, id]);
    request.onsuccess = () => {
      result = alter(request.result);
      if (result) store.put(result);
      else if (result === null) store.delete([owner, id]);
    };
    return request;
  });
  if (result !== undefined) channel?.postMessage(id);
  return result;
}

export const tellOtherTabs = () => channel?.postMessage(null);

/** The listener gets the id of the entry that changed, or null when the user has signed out. */
export function onChangeInAnotherTab(listener) {
  channel?.addEventListener("message", (event) => listener(event.data));
}

const JOURNAL = "manzua-field-journal:";

/**
 * IndexedDB answers later, and a page that is closed meanwhile takes its last edit with it. So each edit first goes
 * whole into localStorage, which answers at once, and stays there until IndexedDB has it.
 */
export const journal = {
  write(entry) {
    try {
      localStorage.setItem(JOURNAL + entry.id, JSON.stringify(entry));
    } catch {
      // It is full or switched off. The edit is still on its way to IndexedDB.
    }
  },
  clear: (entry) => localStorage.removeItem(JOURNAL + entry.id),
  async recover() {
    for (const key of Object.keys(localStorage).filter((each) => each.startsWith(JOURNAL))) {
      const entry = JSON.parse(localStorage.getItem(key));
      await updateEntry(entry.owner, entry.id, (stored) => (stored?.updatedAt >= entry.updatedAt ? undefined : entry));
      localStorage.removeItem(key);
    }
  },
};
