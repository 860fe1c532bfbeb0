// Labelled controls bound to a path of the draft.
import { h } from "./dom.js";
import { t, today } from "./spec.js";
import { fold, labelOf, optionsOf } from "./values.js";

const MOST_CHIPS = 5;
const KEYPADS = { number: "decimal", integer: "numeric" };

export const idOf = (path) => path.replaceAll(".", "-");

/** Large buttons of which one is chosen. */
export function chips(name, options, current, choose) {
  const chip = ([value, label]) =>
    h("label", { class: "chip" },
      h("input", { type: "radio", name, value: String(value), checked: value === (current ?? null), onchange: () => choose(value) }),
      h("span", {}, label));
  return h("div", { class: "chips" }, options.map(chip));
}

export function group(label, path, ...children) {
  return h("fieldset", { class: "field", id: idOf(path), tabindex: -1 }, h("legend", {}, label), ...children, findingSlot(path));
}

/** Where the editor shows what is wrong with the value at this path. */
const findingSlot = (path) => h("div", { class: "finding", id: `${idOf(path)}-finding`, "data-path": path, "aria-live": "polite" });

function labelled(label, path, control, ...after) {
  control.id = idOf(path);
  control.setAttribute("aria-describedby", `${control.id}-finding`);
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, ...after, findingSlot(path));
}

/** `after` runs once a choice is made, for the fields that depend on it. */
export function control(draft, path, field, { after = () => {}, blank } = {}) {
  const current = draft.get(path);
  const choose = (value) => {
    draft.set(path, value);
    after();
  };
  if (field.choices || field.list || field.type === "boolean") {
    const options = optionsOf(field, draft.profile, current);
    const none = [field.empty === "" ? "" : null, blank || t(field.required ? "choose" : "not_known")];
    if (options.length <= MOST_CHIPS && !blank) {
      return group(field.label, path, chips(path, field.required ? options : [...options, none], current, choose));
    }
    const all = [none, ...options];
    const select = h("select", { onchange: () => choose(all[select.selectedIndex][0]) },
      all.map(([value, label]) => h("option", { value: value ?? "", selected: value === current }, label)));
    return labelled(field.label, path, select);
  }
  if (path === "data.month") return monthControl(draft, path, field);
  const input = h(field.type === "long_text" ? "textarea" : "input", {
    type: field.type === "long_text" ? null : field.type === "date" ? "date" : "text",
    inputmode: KEYPADS[field.type],
    max: field.type === "date" && today(),
    maxlength: field.maxLength,
    autocomplete: "off",
    value: current ?? "",
    oninput: () => draft.set(path, input.value),
  });
  return labelled(field.label, path, input, path === "data.area" && suggestions(input, "areas", draft.profile.areas));
}

function suggestions(input, id, values) {
  input.setAttribute("list", id);
  return h("datalist", { id }, values.map((value) => h("option", { value })));
}

/** A list, because not every browser has a month picker. */
function monthControl(draft, path, field) {
  const now = new Date();
  const recent = Array.from({ length: 120 }, (_, back) => today(new Date(now.getFullYear(), now.getMonth() - back, 1, 12)));
  const months = [...new Set([...recent, draft.get(path)])].filter(Boolean);
  const choices = months.map((month) => [month, `${month.slice(5, 7)}/${month.slice(0, 4)}`]);
  return control(draft, path, { ...field, choices });
}

const vesselsOf = (profile, port) => profile.vessels.filter((vessel) => vessel.port === port);

/** The port's vessels that go by this name: as the list shows it, or failing that without the registration. */
function vesselsNamed(profile, { port, vessel_name: name }) {
  const matching = (label) => vesselsOf(profile, port).filter((vessel) => fold(label(vessel)) === fold(name || ""));
  const asListed = matching(labelOf);
  return asListed.length ? asListed : matching((vessel) => vessel.name);
}

/** After the name or the port has changed. */
export function matchVessel(profile, data) {
  const matches = vesselsNamed(profile, data);
  data.vessel = matches.length === 1 ? matches[0].id : null;
}

/** A name with suggestions. One that matches none of the port's vessels is a new vessel. */
export function vesselControl(draft, field) {
  const { profile, data } = draft;
  const hint = h("div", { class: "muted" }, t("new_vessel"));
  const isKnown = () => profile.vessels.some((vessel) => vessel.id === data.vessel) || vesselsNamed(profile, data).length > 0;
  const showHint = () => (hint.hidden = !input.value.trim() || isKnown());
  const input = h("input", {
    type: "text",
    maxlength: 120,
    autocomplete: "off",
    autocapitalize: "words",
    value: data.vessel_name ?? "",
    oninput: () => {
      const name = input.value;
      draft.change((entry) => matchVessel(profile, Object.assign(entry.data, { vessel_name: name })));
      showHint();
    },
  });
  showHint();
  return labelled(field.label, "data.vessel", input, suggestions(input, "vessels", vesselsOf(profile, data.port).map(labelOf)), hint);
}
