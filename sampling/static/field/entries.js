// Entries: new ones, those made from the server's records, and the request that sends one.
import { SERVER_ONLY, checkRecord } from "./checks.js";
import { spec, t, today } from "./spec.js";
import { fromJson, inWords, isBlank, toJson } from "./values.js";

export const isUnsent = (entry) => entry.state !== "sent";
export const specimensOf = (data) => (data.samples || []).flatMap((sample) => sample.specimens);

/** crypto.randomUUID exists only on https pages. */
function newId() {
  const digit = () => crypto.getRandomValues(new Uint8Array(1))[0] & 15;
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (mark) => (mark === "x" ? digit() : 8 + (digit() & 3)).toString(16));
}

function blankEntry(owner, kind, id) {
  // `unconfirmed` holds the requests that may have arrived although no answer did.
  return { owner, kind, id, revision: 0, acknowledged: [], unconfirmed: [], undo: [], pen: {}, createdAt: Date.now(), updatedAt: Date.now() };
}

/** It starts with today's date and the port last used. Nothing that is observed has a default. */
export function newEntry(kind, profile, lastPort) {
  const model = spec.kinds[kind];
  const ports = profile.ports.filter((port) => port.active).map((port) => port.code);
  const data = Object.fromEntries(Object.keys(model.parts).map((name) => [name, []]));
  if (model.fields.port.required) data.port = ports.length === 1 ? ports[0] : ports.find((code) => code === lastPort);
  data[model.dateField] = model.dateField === "month" ? `${today().slice(0, 8)}01` : today();
  return { ...blankEntry(profile.user, kind, newId()), state: "draft", data };
}

export function entryFromRecord(owner, kind, record) {
  const data = { ...fromJson(spec.kinds[kind], record), vessel_name: record.vessel_name };
  if (kind === "landings") data.outcome = !record.catch_known ? "unknown" : record.catches.length ? "weighed" : "none";
  const { revision, acknowledged, status, comment, warnings } = record;
  const createdAt = Date.parse(record.created_at);
  return { ...blankEntry(owner, kind, record.id), state: "sent", data, revision, acknowledged, status, comment, warnings, createdAt };
}

/** The JSON to send, with everything that is wrong or doubtful in it. */
export function examine(entry, profile) {
  const model = spec.kinds[entry.kind];
  const faults = [];
  const data = applicable(entry, profile);
  const json = toJson(model, data, faults);
  if (model.fields.vessel) json.vessel_name = json.vessel ? "" : (data.vessel_name || "").trim();
  const errors = faults.filter((fault) => !(fault.path === "vessel" && json.vessel_name));
  if (entry.kind === "landings" && !data.outcome) errors.push({ path: "catches", message: t("catch_unanswered") });
  if (hasUnsavedLobster(entry)) errors.push({ path: "samples", message: t("not_added") });

  const findings = checkRecord(entry.kind, json, profile, today(new Date(entry.createdAt)));
  const faulty = new Set(errors.map((error) => error.path));
  errors.push(...findings.filter((each) => !each.key && !faulty.has(each.path)));
  // Some warnings only the server can find. They stand until it has seen the record again.
  const theirs = (entry.warnings || []).filter((each) => SERVER_ONLY.includes(each.code));
  const warnings = [...findings.filter((each) => each.key), ...theirs];
  const keys = new Set(warnings.map((warning) => warning.key));
  json.acknowledged = entry.acknowledged.filter((key) => keys.has(key));
  return { json, errors, warnings };
}

export const MEASURES = ["cephalothorax_mm", "tail_mm", "total_mm", "whole_weight_g", "tail_weight_g", "tag"];

/** Whether the pen holds a lobster not yet added, or a correction not yet saved. */
export function hasUnsavedLobster({ pen, data }) {
  const original = data.samples?.[pen.sample]?.specimens[pen.editing];
  if (!original) return MEASURES.some((name) => !isBlank(pen[name]));
  return Object.keys(original).some((name) => (pen[name] ?? "") !== (original[name] ?? ""));
}

/** Hidden fields stay in the draft, in case their choice is switched back, but are not sent. */
function applicable(entry, profile) {
  const data = { ...entry.data };
  const kind = profile.gears.find((gear) => gear.code === data.gear)?.kind;
  for (const name of Object.values(spec.effortFields).flat()) {
    if (!spec.effortFields[kind]?.includes(name)) delete data[name];
  }
  // The staff may have merged the vessel away since it was chosen. Its name still says which it was.
  if (!profile.vessels.some((vessel) => vessel.id === data.vessel)) data.vessel = null;
  if (entry.kind === "landings") {
    data.catch_known = data.outcome !== "unknown" && Boolean(data.outcome);
    if (data.outcome !== "weighed") data.catches = [];
  }
  return data;
}

export function titleOf(entry, profile) {
  const { fields, dateField } = spec.kinds[entry.kind];
  const words = (name) => fields[name] && inWords(fields[name], entry.data[name], profile);
  const date = dateField === "month" ? entry.data.month?.slice(0, 7).split("-").reverse().join("/") : words(dateField);
  const parts = [date, words("port"), entry.data.vessel_name || words("processor") || words("tag") || words("gear")];
  return parts.filter(Boolean).join(" · ") || t("untitled");
}
