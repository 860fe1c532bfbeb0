// The pen: takes one lobster after another. Species, sex and state stay as they were, so that a lobster like the last
// takes its length and one tap. The length field is never rebuilt, which is what keeps the keypad open.
import { checkSpecimen } from "./checks.js";
import { chips, control } from "./controls.js";
import { button, h, notice, put } from "./dom.js";
import { MEASURES, hasUnsavedLobster } from "./entries.js";
import { histogram } from "./histogram.js";
import { shown, spec, t } from "./spec.js";
import { inWords, isBlank, optionsOf, parse, toJson } from "./values.js";

const model = spec.kinds.landings.parts.samples.parts.specimens;
const DOUBLE_TAP_MS = 1500;
const LISTED = 8;
const UNDO_STEPS = 50;

/** Empties what belongs to one lobster, and gives the pen. */
export function clearPen(entry) {
  const { species, sex, reproductive_state, sample, resume } = entry.pen;
  return (entry.pen = { species, sex, reproductive_state, sample, ...resume });
}

export const mayEmptyPen = (draft) => !hasUnsavedLobster(draft.entry) || confirm(t("confirm_drop_lobster"));

/** Loads a lobster for correcting. Afterwards the pen goes back to the kind of lobster that it was on. */
export function loadPen(entry, sample, index) {
  const { species, sex, reproductive_state } = clearPen(entry);
  entry.pen = { ...entry.data.samples[sample].specimens[index], sample, editing: index, resume: { species, sex, reproductive_state } };
}

const shortName = (label) => label.replace(/^lagosta[- ]| spiny lobster$/, "");

function describeLobster(specimen, profile) {
  const words = (name) => inWords(model.fields[name], specimen[name], profile);
  const main = specimen.cephalothorax_mm && `${specimen.cephalothorax_mm} mm`;
  const others = MEASURES.slice(1).map((name) => !isBlank(specimen[name]) && `${model.fields[name].label} ${specimen[name]}`);
  const state = specimen.sex === "F" && words("reproductive_state");
  return [main, shortName(words("species")), words("sex"), state, specimen.moulted && t("moulted"), ...others].filter(Boolean).join(" · ");
}

export function measuring(draft, sampleAt) {
  const specimens = () => draft.data.samples[sampleAt].specimens;
  const pen = () => draft.entry.pen;
  // Tails are landed without the cephalothorax.
  const isOfTails = draft.data.samples[sampleAt].form === "tail" || (draft.data.outcome === "weighed" && draft.data.catches.every((line) => line.form === "tail"));
  const mainName = isOfTails ? "tail_mm" : "cephalothorax_mm";
  let showAll = false;
  let takenAt = 0;

  const length = h("input", {
    id: "length",
    type: "text",
    inputmode: "decimal",
    enterkeyhint: "done",
    autocomplete: "off",
    oninput: () => draft.set(`pen.${mainName}`, length.value),
  });
  const [choices, more, tally, review] = [h("div"), h("div", { class: "pair" }), h("div", { class: "tally" }), h("div")];
  const message = h("div", { id: "pen-message", "aria-live": "polite" });
  const submit = h("button", { class: "button" });
  const extras = h("details", {}, h("summary", {}, t("more_measures")), more);

  function drawChoices() {
    const row = (name, options) =>
      h("div", { role: "radiogroup", "aria-label": model.fields[name].label, class: name },
        chips(`pen.${name}`, options, pen()[name], (value) => {
          draft.set(`pen.${name}`, value);
          states.disabled = pen().sex !== "F";
        }));
    const species = optionsOf(model.fields.species, draft.profile).map(([code, label]) => [code, shortName(label)]);
    const states = h("fieldset", { disabled: pen().sex !== "F" }, row("reproductive_state", model.fields.reproductive_state.choices));
    const moult = h("input", { type: "checkbox", name: "pen.moulted", checked: pen().moulted === true, onchange: () => draft.set("pen.moulted", moult.checked) });
    const sexes = row("sex", model.fields.sex.choices);
    put(choices, row("species", species), h("div", { class: "beside" }, sexes, h("label", { class: "chip" }, moult, h("span", {}, t("moulted")))), states);
  }

  function draw(...news) {
    const isEditing = pen().editing !== undefined;
    length.value = pen()[mainName] ?? "";
    submit.textContent = t(isEditing ? "save" : "add");
    drawChoices();
    const others = MEASURES.filter((name) => name !== mainName);
    put(more, others.map((name) => control(draft, `pen.${name}`, model.fields[name])));
    extras.open ||= others.some((name) => !isBlank(pen()[name]));
    put(message, news.length ? news : isEditing ? editingNotice() : lastLobster());
    const undoButton = button(t("undo"), undo);
    undoButton.disabled = !draft.entry.undo.some((step) => step.sample === sampleAt);
    put(tally, h("strong", { id: "count" }, t("lobster_count", { count: specimens().length })), undoButton);
    const lengths = specimens().map((each) => parse(model.fields[mainName], each[mainName]).value).filter(Boolean);
    put(review, histogram(lengths), list());
  }

  const line = (index) => `${index + 1}. ${describeLobster(specimens()[index], draft.profile)}`;
  const lastLobster = () => specimens().length > 0 && h("p", { class: "last" }, line(specimens().length - 1));

  function editingNotice() {
    const index = pen().editing;
    const cancel = () => {
      draft.change(clearPen);
      draw();
    };
    const remove = () => {
      splice(index, 1, []);
      draw();
    };
    return notice("info", h("p", {}, t("editing_lobster", { number: index + 1 })), h("div", { class: "actions" }, button(t("cancel"), cancel), button(t("remove"), remove)));
  }

  function list() {
    const indices = specimens().map((_, index) => index).reverse();
    const item = (index) => h("li", {}, h("button", { type: "button", class: "link", onclick: () => edit(index) }, line(index)));
    const expand = () => {
      showAll = true;
      draw();
    };
    return [
      h("ul", { class: "lobsters" }, (showAll ? indices : indices.slice(0, LISTED)).map(item)),
      !showAll && indices.length > LISTED && h("p", {}, button(t("show_all", { count: indices.length }), expand)),
    ];
  }

  function edit(index) {
    if (!mayEmptyPen(draft)) return;
    draft.change((entry) => loadPen(entry, sampleAt, index));
    draw();
    length.focus();
    length.select();
  }

  /** Replaces `count` lobsters from `index` on, or adds at the end if there is no index, and remembers how to undo it. */
  function splice(index, count, added) {
    draft.change((entry) => {
      const all = entry.data.samples[sampleAt].specimens;
      const at = index ?? all.length;
      const removed = all.splice(at, count, ...added.map((each) => ({ ...each })));
      entry.undo = [...entry.undo.slice(1 - UNDO_STEPS), { sample: sampleAt, at, added: added.length, removed }];
      clearPen(entry);
    });
  }

  function undo() {
    const lastStep = (entry) => entry.undo.map((step) => step.sample).lastIndexOf(sampleAt);
    const step = draft.entry.undo[lastStep(draft.entry)];
    const what = `${step.at + 1}. ${describeLobster(step.added ? specimens()[step.at] : step.removed[0], draft.profile)}`;
    draft.change((entry) => {
      const [{ at, added, removed }] = entry.undo.splice(lastStep(entry), 1);
      entry.data.samples[sampleAt].specimens.splice(at, added, ...removed);
      if (entry.pen.editing !== undefined) clearPen(entry);
    });
    draw(h("p", { class: "last" }, t("undone", { what })));
  }

  function take(event) {
    event.preventDefault();
    const { editing } = pen();
    // The second half of a double tap.
    if (editing === undefined && !hasUnsavedLobster(draft.entry) && Date.now() - takenAt < DOUBLE_TAP_MS) return;
    const specimen = Object.fromEntries(Object.keys(model.fields).map((name) => [name, pen()[name] ?? null]));
    if (specimen.sex !== "F") specimen.reproductive_state = "not_examined";
    if (editing === undefined) specimen.moulted ??= false;
    const faults = specimen.reproductive_state ? [] : [{ path: "reproductive_state", message: t("required") }];
    const json = toJson(model, specimen, faults);
    const findings = faults.length ? faults : [...checkSpecimen(json, draft.profile, "")];
    const error = findings.find((finding) => !finding.key);
    if (error) {
      const { label } = model.fields[error.code === "no_length" ? mainName : error.path];
      put(message, notice("error", `${label}: ${error.message}`), editing !== undefined && editingNotice());
      navigator.vibrate?.(400);
    } else {
      takenAt = Date.now();
      // It is kept first and questioned after, so that a warning never costs a lobster.
      splice(editing, editing === undefined ? 0 : 1, [specimen]);
      const doubts = findings.filter((finding) => !draft.entry.acknowledged.includes(finding.key));
      navigator.vibrate?.(doubts.length ? [80, 60, 80] : 15);
      draw(...doubts.map((doubt) => question(doubt, editing ?? specimens().length - 1)));
    }
    length.focus({ preventScroll: true });
    // A sampler who has not noticed the refusal types the next length over this one, and not onto its end.
    if (error) length.select();
    message.scrollIntoView({ block: "nearest" });
  }

  function question(doubt, index) {
    const millimetres = shown(Number((doubt.values.value * 10).toFixed(2)));
    const convert = () => {
      if (!mayEmptyPen(draft)) return;
      splice(index, 1, [{ ...specimens()[index], [doubt.path]: millimetres }]);
      draw();
    };
    const keep = () => {
      draft.acknowledge(doubt.key);
      draw();
    };
    const remedy = doubt.code === "centimetres" ? button(t("use_value", { value: `${millimetres} mm` }), convert, "") : button(t("correct_it"), () => edit(index), "");
    return notice("", h("p", {}, doubt.message), h("div", { class: "actions" }, remedy, button(t("it_is_right"), keep)));
  }

  // A tap on a button or a chip must not take the focus, and with it the keypad, from the length.
  const keepFocus = (event) => event.target.closest("button, .chip") && event.preventDefault();
  const refocus = (event) => {
    const chip = event.target.closest(".chip");
    if (!chip || event.target.matches("input")) return;
    event.preventDefault();
    chip.control.click();
    length.focus({ preventScroll: true });
  };

  draw();
  return [
    h("form", { class: "pen", id: "data-samples", onsubmit: take, onmousedown: keepFocus, onclick: refocus },
      choices,
      h("label", { for: "length" }, model.fields[mainName].label),
      h("div", { class: "beside" }, length, submit),
      tally,
      message,
      extras),
    review,
  ];
}
