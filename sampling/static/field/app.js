// Starts the form, follows the address's #kind/id/step, and keeps trying to send.
import { h, notice, put } from "./dom.js";
import { Draft } from "./draft.js";
import { showEditor } from "./editor.js";
import { isUnsent, newEntry } from "./entries.js";
import { showConnection, showHome, showWithoutProfile } from "./home.js";
import { t } from "./spec.js";
import { journal, loadEntries, loadEntry, onChangeInAnotherTab, tellOtherTabs, updateEntry } from "./store.js";
import { download, events, forgetOwner, restoreProfile, session, synchronise } from "./sync.js";

const RETRY_MS = 15000;
const REFRESH_MS = 300000;
const byId = (id) => document.getElementById(id);
const main = byId("main");

/** Drafts that the phone has failed to store, by owner and id. What is stored of them is out of date. */
const unsaved = new Map();
let draft;
let shownUser;
let turn = 0;

async function route() {
  const mine = ++turn;
  await draft?.saved;
  if (draft?.isUnsaved) unsaved.set(`${draft.entry.owner}/${draft.entry.id}`, draft);
  const { profile } = session;
  const [kind, id, step] = location.hash.slice(1).split("/");
  const isRecord = profile?.kinds.includes(kind) && Boolean(id);
  if (profile?.user !== shownUser) put(main); // Opening a record can take as long as the signal does.
  shownUser = profile?.user;
  document.body.classList.toggle("editing", Boolean(isRecord));
  if (!profile) return showWithoutProfile(main);
  if (!isRecord) {
    draft = undefined;
    const entries = await loadEntries(profile.user);
    return mine === turn && showHome(main, entries, (chosen) => start(chosen, entries));
  }
  const inMemory = unsaved.get(`${profile.user}/${id}`);
  if (inMemory?.isUnsaved) {
    draft = inMemory;
  } else {
    const saved = draft?.saved;
    const entry = await open(profile.user, kind, id);
    if (mine !== turn) return undefined;
    if (draft && draft.saved !== saved) return route(); // Typed into meanwhile.
    draft = entry && new Draft(entry);
  }
  return draft ? showEditor(main, draft, step) : put(main, notice("", t("needs_signal")), h("a", { href: "#" }, t("back")));
}

/** The phone's copy; but a record just opened is first fetched afresh, if there is signal and no unsent work on it. */
async function open(owner, kind, id) {
  const entry = await loadEntry(owner, id);
  if (entry && (isUnsent(entry) || draft?.entry.id === id || session.link === "offline")) return entry;
  const fetched = download(kind, id).catch(() => {});
  await (entry ? Promise.race([fetched, new Promise((resolve) => setTimeout(resolve, 2000))]) : fetched);
  return loadEntry(owner, id);
}

async function start(kind, entries) {
  const latest = entries.filter((entry) => entry.data.port).sort((a, b) => b.updatedAt - a.updatedAt)[0];
  const entry = newEntry(kind, session.profile, latest?.data.port);
  await updateEntry(entry.owner, entry.id, () => entry).catch(() => (byId("not-stored").hidden = false));
  location.hash = `#${kind}/${entry.id}`;
}

/** After the world has changed. An open editor is left alone, unless it is now somebody else's phone. */
async function refresh() {
  if (!draft || session.profile?.user !== shownUser) {
    if (!session.busy || session.profile?.user !== shownUser) await route();
  }
  byId("account").hidden = byId("connection").hidden = !session.profile;
  if (!session.profile) return;
  byId("user").textContent = t("signed_in_as", { name: session.profile.username });
  const entries = await loadEntries(session.profile.user);
  showConnection(byId("connection"), entries);
  const stored = entries.find((entry) => entry.id === draft?.entry.id);
  if (draft?.entry.state === "waiting" && !["waiting", "draft", undefined].includes(stored?.state)) await route();
}

async function signOut() {
  await draft?.saved;
  const count = (await loadEntries(session.profile.user)).filter(isUnsent).length;
  const cautions = [count > 0 && t("sign_out_unsent", { count }), session.link === "offline" && t("sign_out_offline")].filter(Boolean);
  if (cautions.length && !confirm([...cautions, t("sign_out_question")].join(" "))) return;
  forgetOwner();
  tellOtherTabs();
  location.replace(location.pathname);
}

const followOwner = () => restoreProfile().then(refresh);
const retry = () => Date.now() < session.pausedUntil || synchronise();

async function prepareForOffline() {
  // Asks the browser not to clear the drafts when space runs low.
  navigator.storage?.persist?.();
  byId("offline").textContent = t("offline_unready");
  if (!navigator.serviceWorker) return;
  navigator.serviceWorker.register("worker.js").catch(() => {});
  await navigator.serviceWorker.ready;
  byId("offline").textContent = t("offline_ready");
}

async function boot() {
  history.replaceState(null, "", location.pathname + location.hash);
  prepareForOffline();
  await journal.recover();
  await restoreProfile();
  await refresh();

  addEventListener("hashchange", () => route().then(() => document.activeElement === document.body && scrollTo(0, 0)).then(refresh));
  addEventListener("online", synchronise);
  addEventListener("offline", synchronise);
  document.addEventListener("visibilitychange", () => document.hidden || followOwner().then(retry));
  // A page that the Back button brings out of memory may be somebody else's by now.
  addEventListener("pagehide", () => (document.body.hidden = true));
  addEventListener("pageshow", (event) => event.persisted && followOwner().then(() => (document.body.hidden = false)));
  events.addEventListener("change", refresh);
  onChangeInAnotherTab((id) => (draft?.entry.id === id ? route().then(refresh) : id ? refresh() : followOwner()));
  byId("sign-out").addEventListener("click", signOut);
  setInterval(() => session.link === "ok" || retry(), RETRY_MS);
  setInterval(() => document.hidden || retry(), REFRESH_MS);
  synchronise();
}

boot().catch((error) => {
  byId("not-stored").hidden = false;
  throw error;
});
