// A draft holds what was typed, as text. This turns it into the API's JSON and back, and checks each value by itself.
import { MARK, shown, spec, t } from "./spec.js";

const NUMBER = /^(\d+([.,]\d*)?|[.,]\d+)$/;
const COULD_BE_THOUSANDS = /^[1-9]\d{0,2}[.,]\d{3}$/;

export const isBlank = (value) => value == null || String(value).trim() === "";
export const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();

/** One typed value as {value} or {fault}. */
export function parse(field, typed) {
  if (isBlank(typed)) return field.required ? { fault: t("required") } : { value: field.empty };
  if (typeof typed !== "string") return { value: typed };
  const text = typed.trim();
  if (field.type === "date") return /^\d{4}-\d\d-\d\d$/.test(text) && text >= field.min ? { value: text } : { fault: t("bad_date") };
  if (field.type !== "number" && field.type !== "integer") return { value: text };

  if (COULD_BE_THOUSANDS.test(text) && (field.type === "integer" || !text.includes(MARK))) return { fault: t("ambiguous_number") };
  if (!NUMBER.test(text)) return { fault: t("not_a_number") };
  const value = Number(text.replace(",", "."));
  if (field.type === "integer" && !Number.isInteger(value)) return { fault: t("not_whole") };
  return value < field.min || value > field.max ? { fault: t("out_of_range", field) } : { value };
}

/** A draft's row, with its nested rows, as JSON. What is wrong goes into `faults`, and its value becomes null. */
export function toJson(model, row, faults, prefix = "") {
  const json = {};
  for (const [name, field] of Object.entries(model.fields)) {
    const { value = null, fault } = parse(field, row[name]);
    if (fault) faults.push({ path: prefix + name, message: fault });
    json[name] = value;
  }
  for (const [name, part] of Object.entries(model.parts)) {
    json[name] = (row[name] || []).map((each, at) => toJson(part, each, faults, `${prefix}${name}.${at}.`));
  }
  return json;
}

export function fromJson(model, json) {
  const row = {};
  for (const [name, field] of Object.entries(model.fields)) {
    row[name] = typeof json[name] === "number" && field.type !== "reference" ? shown(json[name]) : json[name];
  }
  for (const [name, part] of Object.entries(model.parts)) row[name] = json[name].map((each) => fromJson(part, each));
  return row;
}

export const labelOf = (row) => row[`name_${spec.language}`] || (row.registration ? `${row.name} (${row.registration})` : row.name);

/** The [value, label] pairs of a choice or a reference. A retired port or gear is offered only where it is in use. */
export function optionsOf(field, profile, current) {
  if (field.choices) return field.choices;
  if (field.type === "boolean") return [[true, t("yes")], [false, t("no")]];
  const offered = profile[field.list].filter((row) => row.active !== false || row.code === current);
  return offered.map((row) => [row.code ?? row.id, labelOf(row)]);
}

export function inWords(field, value, profile) {
  if (isBlank(value)) return "";
  const hasOptions = field.choices || field.list || field.type === "boolean";
  const option = hasOptions && optionsOf(field, profile, value).find(([each]) => each === value);
  return option ? option[1] : field.type === "date" ? shown(value) : String(value);
}

/** A finding's path in words, such as "Lobster 13, Cephalothorax (mm)". */
export function placeOf(model, path) {
  const steps = path.split(".");
  const words = [];
  while (steps.length > 1 && model.parts[steps[0]]) {
    model = model.parts[steps.shift()];
    const number = Number(steps.shift()) + 1;
    if (number > 1 || steps.length < 2) words.push(`${model.name} ${number}`);
  }
  if (model.fields[steps[0]]) words.push(model.fields[steps[0]].label);
  return words.join(", ");
}
