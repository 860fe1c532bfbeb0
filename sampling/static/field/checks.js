// The checks of sampling/checks that need no other record, repeated so that they work while the lobster is in hand.
// The server has the last word. A browser test holds both to the same findings.
import { fill, spec, today } from "./spec.js";

export const SERVER_ONLY = ["likely_duplicate", "tag_not_released", "tag_differs"];

const limits = spec.thresholds;
const round = (value, decimals) => Number(value.toFixed(decimals));
const sum = (values) => values.reduce((total, value) => total + (value || 0), 0);
const daysBetween = (first, last) => Math.round((Date.parse(last) - Date.parse(first)) / 86400000);

const error = (code, path, values = {}) => ({ code, path, values, message: fill(spec.messages[code], values) });
const warning = (code, path, values = {}) => ({ ...error(code, path, values), key: `${code}:${path.split(".").pop()}:${values.value ?? ""}` });

/** Values that are missing or unreadable arrive as null, and are passed over. Warnings have a `key`. */
export function checkRecord(kind, record, profile, enteredOn) {
  if (kind === "fleet-months") return [...checkFleetMonth(record)];
  return [
    ...checkDate(record, spec.kinds[kind].dateField, enteredOn),
    ...(record.departed_on && record.landed_on ? checkDuration(record) : []),
    ...(record.departed_on && record.landed_on ? checkFishingDays(record, profile) : []),
    ...(kind === "landings" ? checkLanding(record, profile) : []),
    ...(record.cephalothorax_mm ? checkLength(record, "cephalothorax_mm", profile, "") : []),
  ];
}

function swapped(day) {
  const [year, month, dayOfMonth] = day.split("-");
  return Number(dayOfMonth) <= 12 ? `${year}-${dayOfMonth}-${month}` : day;
}

const swap = (name, day) => warning("swapped_date", name, { value: day, swapped: swapped(day) });
const within = (days, most) => days >= 0 && days <= most;

function* checkDate(record, name, enteredOn) {
  const day = record[name];
  if (!day) return;
  if (day > today()) yield error("future_date", name);
  else if (daysBetween(day, enteredOn) > limits.OLD_ENTRY_DAYS && within(daysBetween(swapped(day), enteredOn), limits.FRESH_ENTRY_DAYS)) {
    yield swap(name, day);
  }
}

function* checkDuration({ departed_on: departed, landed_on: landed }) {
  const days = daysBetween(departed, landed);
  const usual = limits.USUAL_TRIP_DAYS;
  if (days < 0) yield error("departure_after_landing", "departed_on");
  else if (days > usual && within(daysBetween(swapped(departed), landed), usual)) yield swap("departed_on", departed);
  else if (days > usual && within(daysBetween(departed, swapped(landed)), usual)) yield swap("landed_on", landed);
  else if (days >= limits.LONG_TRIP_DAYS) yield warning("long_trip", "departed_on", { value: days + 1 });
}

function* checkFishingDays(voyage, profile) {
  const days = daysBetween(voyage.departed_on, voyage.landed_on) + 1;
  const soak = profile.gears.find((each) => each.code === voyage.gear)?.kind === "diving" ? 0 : limits.SOAK_DAYS;
  if (days > 0 && voyage.fishing_days > days + soak) yield warning("fishing_beyond_trip", "fishing_days", { value: voyage.fishing_days, days });
}

function* checkLanding(landing, profile) {
  const lines = landing.catches.map((line) => `${line.species} ${line.form}`);
  for (const [at, line] of lines.entries()) {
    if (lines.indexOf(line) < at) yield error("catch_repeated", `catches.${at}.species`);
  }
  for (const [at, line] of landing.catches.entries()) {
    const mean = line.weight_kg / line.number;
    if (line.number && line.weight_kg != null && (mean < limits.MEAN_WEIGHT_KG[0] || mean > limits.MEAN_WEIGHT_KG[1])) {
      yield warning("implausible_mean_weight", `catches.${at}.weight_kg`, { value: Math.floor(1000 * mean) / 1000 });
    }
  }
  const gear = profile.gears.find((each) => each.code === landing.gear);
  const factors = spec.effortFields[gear?.kind] ?? [];
  const effort = factors.length && factors.reduce((product, name) => product * landing[name], 1);
  const total = round(sum(landing.catches.map((line) => line.weight_kg)), 3);
  if (effort && gear.highest_catch_rate && total / effort > gear.highest_catch_rate) {
    yield warning("implausible_catch_rate", "catches", { value: total });
  }
  const isWeighed = landing.catch_known && landing.catches.every((line) => line.weight_kg != null);
  for (const [at, sample] of landing.samples.entries()) {
    const prefix = `samples.${at}.`;
    if (sample.coverage === "part" && sample.weight_kg == null) yield error("sample_not_weighed", `${prefix}weight_kg`);
    if (!sample.specimens.length) yield warning("sample_empty", `${prefix}coverage`);
    if (isWeighed) yield* checkAgainstCatch(landing, sample, prefix);
    for (const [number, specimen] of sample.specimens.entries()) {
      yield* checkSpecimen(specimen, profile, `${prefix}specimens.${number}.`);
      if (sample.species && sample.species !== specimen.species) {
        yield error("sample_of_other_species", `${prefix}specimens.${number}.species`);
      }
    }
  }
}

const drawsOn = (sample, line) => (!sample.species || sample.species === line.species) && (!sample.form || sample.form === line.form);

function* checkAgainstCatch(landing, sample, prefix) {
  const lot = landing.catches.filter((line) => drawsOn(sample, line) && line.weight_kg > 0);
  if (!lot.length) {
    yield error("sample_without_catch", `${prefix}coverage`);
    return;
  }
  const inside = landing.samples.filter((each) => landing.catches.every((line) => !drawsOn(each, line) || drawsOn(sample, line)));
  const hasTails = lot.some((line) => line.form === "tail");
  const lotKg = round(sum(lot.map((line) => line.weight_kg)), 3);
  const statedKg = round(sum(inside.map((each) => each.weight_kg)), 3);
  const weighedKg = round(sum(sample.specimens.map((each) => (!hasTails && each.whole_weight_g) || each.tail_weight_g)) / 1000, 3);
  if (statedKg > lotKg || weighedKg > lotKg * limits.WEIGHING_SLACK) {
    yield error("sample_heavier_than_catch", `${prefix}weight_kg`, { sample: Math.max(statedKg, weighedKg), catch: lotKg });
  }
  const isWhole = sample.coverage === "whole";
  if (isWhole && (inside.length > 1 || (sample.weight_kg || lotKg) * limits.WEIGHING_SLACK < lotKg)) {
    yield warning("not_the_whole_catch", `${prefix}coverage`);
  }
  yield* checkLobstersAgainst(lot, sample, isWhole ? lotKg : sample.weight_kg, `${prefix}coverage`);
}

function* checkLobstersAgainst(lot, sample, weightKg, path) {
  const measured = sample.specimens.length;
  const lengths = sample.specimens.map((each) => each.cephalothorax_mm).filter(Boolean);
  const tails = lot.map((line) => line.form === "tail");
  if (lengths.length && tails.every(Boolean)) yield warning("cephalothorax_of_tails", path, { value: lengths.length });
  const landed = sum(lot.map((line) => line.number));
  if (lot.every((line) => line.number != null) && measured > landed) yield warning("more_measured_than_landed", path, { value: measured, landed });
  if (weightKg && lengths.length === measured && measured >= limits.FEWEST_TO_WEIGH) {
    const litres = sum(lengths.map((length) => (length / 100) ** 3));
    const least = litres * limits.WEIGHT_RATIOS[tails.some(Boolean) ? "tail_weight_g" : "whole_weight_g"][0];
    const most = litres * limits.WEIGHT_RATIOS[tails.every(Boolean) ? "tail_weight_g" : "whole_weight_g"][1];
    if (weightKg < least || weightKg > most) {
      yield warning("sample_does_not_fit", path, { value: weightKg, least: round(least, 1), most: round(most, 1) });
    }
  }
  for (const species of new Set(sample.specimens.map((each) => each.species))) {
    if (!lot.some((line) => line.species === species)) yield warning("species_not_landed", "catches", { value: species });
  }
}

export function* checkSpecimen(specimen, profile, prefix) {
  if (specimen.sex !== "F" && specimen.reproductive_state !== "not_examined") yield error("state_not_female", `${prefix}reproductive_state`);
  const lengths = Object.keys(limits.LENGTH_RATIOS).filter((name) => specimen[name] != null);
  if (!lengths.length) yield error("no_length", `${prefix}cephalothorax_mm`);
  const doubts = lengths.flatMap((name) => [...checkLength(specimen, name, profile, prefix)]);
  yield* doubts;
  const length = specimen.cephalothorax_mm;
  if (!length || doubts.length) return;
  for (const [ratios, scale] of [[limits.LENGTH_RATIOS, length], [limits.WEIGHT_RATIOS, (length / 10) ** 3]]) {
    for (const [name, [low, high]] of Object.entries(ratios)) {
      const value = specimen[name];
      if (value != null && (value / scale < low || value / scale > high)) yield warning("out_of_proportion", prefix + name, { value, length });
    }
  }
}

function* checkLength(animal, name, profile, prefix) {
  const [low, high] = limits.LENGTH_RATIOS[name];
  const largest = profile.species.find((each) => each.code === animal.species)?.largest_cephalothorax_mm;
  const least = round(low * limits.SMALLEST_CEPHALOTHORAX_MM, 1);
  const most = round(high * (largest || limits.LARGEST_CEPHALOTHORAX_MM), 1);
  const value = animal[name];
  if (value < least && least <= 10 * value && 10 * value <= most) yield warning("centimetres", prefix + name, { value });
  else if (value < least || value > most) yield warning("implausible_size", prefix + name, { value, least, most });
}

function* checkFleetMonth(record) {
  if (!record.month) return;
  const [year, month] = record.month.split("-").map(Number);
  const days = new Date(year, month, 0).getDate();
  if (record.month > today()) yield error("future_date", "month");
  if (record.fishable_days > days) yield error("beyond_month", "fishable_days", { days });
  for (const [at, count] of record.counts.entries()) {
    if (count.day > days) yield error("beyond_month", `counts.${at}.day`, { days });
    else if (count.day && record.month.slice(0, 8) + String(count.day).padStart(2, "0") > today()) yield error("future_date", `counts.${at}.day`);
    if (record.counts.findIndex((each) => each.day === count.day) < at) yield error("day_repeated", `counts.${at}.day`);
    if (record.active_boats != null && count.boats_out > record.active_boats) {
      yield error("more_out_than_active", `counts.${at}.boats_out`, { active: record.active_boats });
    }
  }
}
