// What the server says of the records (see sampling/field/spec.py), and text in the page's language.
export const spec = JSON.parse(document.getElementById("spec").textContent);
export const MARK = spec.language === "pt" ? "," : ".";

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;

export function shown(value) {
  if (typeof value === "number") return String(value).replace(".", MARK);
  return spec.language === "pt" ? String(value).replace(ISO_DATE, "$3/$2/$1") : String(value);
}

export function fill(template, values = {}) {
  return template.replace(/\{(\w+)\}/g, (_, name) => shown(values[name]));
}

export const t = (name, values) => fill(spec.strings[name], values);

/** Today on this phone's calendar, in ISO form. */
export function today(now = new Date()) {
  return new Date(now - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
}
