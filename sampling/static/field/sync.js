// Talks to the API: refreshes the lists, sends what is waiting, and brings back what was returned.
// Every request is safe to repeat, so tabs need not take turns, and a lost answer only means asking again.
import { entryFromRecord, isUnsent } from "./entries.js";
import { spec, t } from "./spec.js";
import { loadEntries, loadProfile, saveProfile, updateEntry } from "./store.js";

const API = "/api/v1/";
const TIMEOUT_MS = 45000;
const LONGEST_PAUSE_S = 300;
const KEEP_SENT_MS = 45 * 86400000;

/**
 * `link` is "unknown", "ok", "offline", "server_busy", "server_trouble", "signed_out" or "no_access".
 * `pausedUntil` is the time before which a busy server asked to be left alone.
 */
export const session = { profile: undefined, link: "unknown", busy: false, pausedUntil: 0 };
export const events = new EventTarget();

class Trouble extends Error {}

async function call(path, { method = "GET", body } = {}) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), TIMEOUT_MS);
  const headers = { "Content-Type": "application/json", "X-CSRFToken": session.profile?.csrf_token };
  let response;
  try {
    const options = { method, headers, body: body && JSON.stringify(body), signal: controller.signal, cache: "no-store" };
    response = await fetch(`${API}${path}?lang=${spec.language}`, options);
    // A proxy may give these in its own words, so their bodies are not read.
    if (response.status === 429 || response.status === 503) throw pause(response.headers.get("Retry-After"));
    if (response.status === 413) return { status: 413, ok: false, json: { errors: [{ code: "too_large", path: "", message: t("too_large") }] } };
    const answer = { status: response.status, ok: response.ok, json: await response.json() };
    if (answer.status === 401) throw new Trouble("signed_out");
    if (answer.status >= 500) throw new Trouble("server_trouble");
    return answer;
  } catch (error) {
    throw error instanceof Trouble ? error : new Trouble(response ? "server_trouble" : "offline");
  } finally {
    clearTimeout(timer);
  }
}

function pause(retryAfter) {
  session.pausedUntil = Date.now() + 1000 * Math.min(Number(retryAfter) || 30, LONGEST_PAUSE_S);
  return new Trouble("server_busy");
}

/** Without signal, the cookie says whose phone this is at the moment. */
const currentOwner = () => Number(document.cookie.match(/(?:^|; )manzua_owner=(\d+)/)?.[1]);

export async function restoreProfile() {
  const profile = currentOwner() ? await loadProfile(currentOwner()) : undefined;
  session.profile = profile?.user === currentOwner() ? profile : undefined;
}

/** Signs out, with or without signal: the server ends a session that comes without this cookie. */
export function forgetOwner() {
  document.cookie = "manzua_owner=; Max-Age=0; Path=/";
  session.profile = undefined;
}

async function refreshProfile() {
  const { ok, status, json } = await call("profile/");
  if (status === 403) throw new Trouble("no_access");
  if (!ok || !json.user) throw new Trouble("server_trouble");
  await saveProfile(json);
  if (json.user !== currentOwner()) throw new Trouble("signed_out"); // While the answer was on its way.
  session.profile = json;
}

let again = false;

export async function synchronise() {
  again = true;
  if (session.busy) return;
  session.busy = true;
  events.dispatchEvent(new Event("change"));
  try {
    while (again) {
      again = false;
      await refreshProfile();
      session.link = "ok";
      await sendWaiting();
      await mirrorServer();
    }
  } catch (error) {
    // Signing out in the middle leaves a step without its profile.
    if (!(error instanceof Trouble) && session.profile) throw error;
    session.link = error instanceof Trouble ? error.message : "signed_out";
    if (session.link === "signed_out" || session.link === "no_access") await restoreProfile();
  } finally {
    session.busy = false;
    events.dispatchEvent(new Event("change"));
  }
}

async function sendWaiting() {
  const waiting = (await loadEntries(session.profile.user)).filter((entry) => entry.state === "waiting");
  let trouble;
  for (const entry of waiting.sort((a, b) => a.updatedAt - b.updatedAt)) {
    if (entry.owner !== currentOwner()) break; // Someone else has signed in, in another tab.
    try {
      await send(entry.owner, entry.id);
    } catch (error) {
      // One record that the server chokes on must not hold up the others.
      if (error.message !== "server_trouble") throw error;
      trouble = error;
    }
  }
  if (waiting.length) await refreshProfile();
  if (trouble) throw trouble;
}

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

async function send(owner, id) {
  // The attempt is written down first: if the phone dies now, it must still know that this may have arrived.
  const entry = await updateEntry(owner, id, (stored) => {
    if (stored?.state !== "waiting") return undefined;
    return { ...stored, unconfirmed: [...stored.unconfirmed.filter((each) => !same(each, stored.json)), stored.json] };
  });
  if (!entry) return;
  const put = (json, revision) => call(`${entry.kind}/${id}/`, { method: "PUT", body: { ...json, revision } });

  let revision = entry.revision;
  let answer = await put(entry.json, revision);
  // A conflict may be with this phone's own earlier version, whose answer was lost. Repeating that request tells.
  for (const earlier of entry.unconfirmed.slice(0, -1)) {
    if (answer.status === 409 && answer.json.current.revision === revision + 1 && (await put(earlier, revision)).ok) {
      revision += 1;
      await updateEntry(owner, id, (stored) => (stored?.revision === entry.revision ? { ...stored, revision, unconfirmed: [entry.json] } : undefined));
      answer = await put(entry.json, revision);
      break;
    }
  }
  if (answer.ok ? answer.json.id !== id : !answer.json.errors) throw new Trouble("server_trouble");

  await updateEntry(owner, id, (stored) => {
    if (stored?.revision !== revision) return undefined; // Another tab has dealt with it.
    if (stored.state !== "waiting" || !same(stored.json, entry.json)) {
      // Edited while it was on its way. The edit builds on what arrived, unless someone else's came after.
      return answer.ok && answer.json.revision === revision + 1 ? { ...stored, revision: revision + 1, unconfirmed: [] } : undefined;
    }
    // The request is kept for a tab that still shows the draft; see Draft.flush.
    if (answer.ok) return { ...entryFromRecord(owner, entry.kind, answer.json), json: entry.json };
    if (answer.status === 409) return { ...stored, state: "conflict", theirs: answer.json.current };
    return { ...stored, state: "refused", refusal: answer.json.errors };
  });
}

/** Copies a record from the server, unless the phone has unsent work on it. */
export async function download(kind, id) {
  const owner = session.profile.user;
  const { ok, json } = await call(`${kind}/${id}/`);
  if (ok) await updateEntry(owner, id, (stored) => (stored && isUnsent(stored) ? undefined : entryFromRecord(owner, kind, json)));
}

/** Keeps returned records on the phone, to be corrected without signal, and lets go of copies that are out of date. */
async function mirrorServer() {
  const { user, records } = session.profile;
  const entries = await loadEntries(user);
  for (const record of records) {
    const entry = entries.find((each) => each.id === record.id);
    const isOutdated = entry && !isUnsent(entry) && ["revision", "status", "comment"].some((name) => entry[name] !== record[name]);
    if (entry && isUnsent(entry) && entry.status !== record.status) {
      await updateEntry(user, entry.id, (stored) => stored && { ...stored, status: record.status, comment: record.comment });
    }
    if (isOutdated || (!entry && record.status === "returned")) await download(record.kind, record.id);
  }
  // A colleague's returned record drops off the list once somebody has dealt with it.
  const isSpent = (entry) => (entry.status === "returned" ? !records.some(({ id }) => id === entry.id) : Date.now() - entry.updatedAt > KEEP_SENT_MS);
  for (const entry of entries.filter((each) => !isUnsent(each) && isSpent(each))) {
    await updateEntry(user, entry.id, (stored) => (stored && !isUnsent(stored) ? null : undefined));
  }
}
