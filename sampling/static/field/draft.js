import { examine, hasUnsavedLobster } from "./entries.js";
import { spec } from "./spec.js";
import { journal, updateEntry } from "./store.js";
import { events, session } from "./sync.js";

/** The entry being edited. Every change shows at once, and is replayed on the stored entry, where other tabs write too. */
export class Draft {
  constructor(entry) {
    this.entry = entry;
    this.model = spec.kinds[entry.kind];
    this.pending = [];
    /** Resolves, to whether it worked, once every change so far is stored. */
    this.saved = Promise.resolve(true);
    this.isUnsaved = false;
    this.announcedState = entry.state;
  }

  get data() {
    return this.entry.data;
  }

  get profile() {
    return session.profile;
  }

  examine() {
    return examine(this.entry, this.profile);
  }

  /** `alter` is called twice, each time on another copy, so it must not put one object into both. */
  change(alter) {
    const updatedAt = Math.max(Date.now(), this.entry.updatedAt + 1);
    const content = () => JSON.stringify([this.data, this.entry.acknowledged]);
    const before = content();
    alter(this.entry);
    // Looking around a finished record leaves it finished.
    const marks = content() !== before || hasUnsavedLobster(this.entry) ? { updatedAt, state: "draft" } : { updatedAt };
    Object.assign(this.entry, marks);
    const apply = (entry) => alter(Object.assign(entry, marks));
    journal.write(this.entry);
    this.pending.push(apply);
    this.onchange?.();
    return (this.saved = this.saved.then(() => this.flush()));
  }

  async flush() {
    const changes = this.pending.splice(0);
    if (!changes.length) return !this.isUnsaved;
    const onScreen = JSON.parse(JSON.stringify(this.entry));
    try {
      await updateEntry(onScreen.owner, onScreen.id, (stored) => {
        // If the server's newer copy has replaced the one on screen, the edit is to the one on screen, and will conflict.
        const isOvertaken = stored?.state === "sent" && stored.revision !== onScreen.revision;
        if (!stored || isOvertaken || this.isUnsaved) return { ...onScreen, unconfirmed: stored?.json ? [stored.json] : onScreen.unconfirmed };
        for (const apply of changes) apply(stored);
        return stored;
      });
      this.isUnsaved = false;
      if (!this.pending.length) journal.clear(onScreen);
      if (onScreen.state !== this.announcedState) events.dispatchEvent(new Event("change"));
      this.announcedState = onScreen.state;
    } catch {
      this.isUnsaved = true;
    }
    document.getElementById("not-stored").hidden = !this.isUnsaved;
    return !this.isUnsaved;
  }

  /** Paths start at the entry, as in "data.catches.0.weight_kg". */
  get(path) {
    return path.split(".").reduce((value, step) => value?.[step], this.entry);
  }

  set(path, value) {
    const steps = path.split(".");
    const last = steps.pop();
    return this.change((entry) => {
      steps.reduce((inner, step) => inner[step], entry)[last] = value;
    });
  }

  acknowledge(key, isAcknowledged = true) {
    return this.change((entry) => {
      entry.acknowledged = [...entry.acknowledged.filter((each) => each !== key), ...(isAcknowledged ? [key] : [])];
    });
  }

  async discard() {
    await this.saved;
    journal.clear(this.entry);
    await updateEntry(this.entry.owner, this.entry.id, () => null);
  }
}
