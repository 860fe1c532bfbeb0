// One record on screen: its steps, and the findings beside the fields they concern.
import { idOf } from "./controls.js";
import { h, notice, put } from "./dom.js";
import { titleOf } from "./entries.js";
import { clearPen, loadPen, mayEmptyPen } from "./measuring.js";
import { samplesSection } from "./samples.js";
import { catchSection, countsSection, ownFields } from "./sections.js";
import { conflictSection, sendSection } from "./sending.js";
import { spec, t } from "./spec.js";
import { isBlank } from "./values.js";

const LANDING_STEPS = ["trip", "catch", "measure", "send"];

/** The control to move to once its step is on screen. */
let wantedFocus;

export function showEditor(main, draft, step) {
  const { entry } = draft;
  const address = (name) => `#${entry.kind}/${entry.id}/${name}`;
  const isLanding = entry.kind === "landings";
  const title = h("p", { class: "muted" });
  const body = h("div", { onfocusout: () => showFindings(draft, body), onchange: () => showFindings(draft, body) });
  step = LANDING_STEPS.includes(step) ? step : entry.state === "draft" ? "trip" : "send";

  function goToPath(path) {
    const [part, sample, nested, index] = path.split(".");
    if (part === "samples" && sample && !mayEmptyPen(draft)) return;
    if (nested === "specimens") draft.change((each) => loadPen(each, Number(sample), Number(index)));
    else if (part === "samples" && sample) draft.change((each) => (clearPen(each).sample = Number(sample)));
    wantedFocus = nested === "specimens" || path === "samples" ? "length" : idOf(`data.${path}`);
    const target = !isLanding || part === "notes" ? step : part === "samples" ? "measure" : part.startsWith("catch") ? "catch" : "trip";
    if (target === step) redraw();
    else location.hash = address(target);
  }

  function sections() {
    if (!isLanding) return [ownFields(draft, redraw), draft.model.parts.counts && countsSection(draft, redraw), sendSection(draft, goToPath)];
    if (step === "send") return sendSection(draft, goToPath);
    const section = { trip: ownFields, catch: catchSection, measure: samplesSection }[step];
    const next = LANDING_STEPS[LANDING_STEPS.indexOf(step) + 1];
    return [section(draft, redraw), h("p", {}, h("a", { class: "button wide", href: address(next) }, `${t("next")}: ${t(`step_${next}`)}`))];
  }

  function redraw() {
    const { id, name, value } = document.activeElement;
    put(body, sections());
    showFindings(draft, body);
    if (wantedFocus) document.getElementById(wantedFocus)?.focus();
    else [...body.querySelectorAll("input, select")].find((each) => (id ? each.id === id : each.name === name && each.value === value))?.focus({ preventScroll: true });
    wantedFocus = undefined;
  }

  const heading = [h("a", { class: "back", href: "#" }, `‹ ${t("back")}`), h("h1", {}, draft.model.name), title];
  const history = entry.revision > 0 && h("a", { href: `/records/${entry.kind}/${entry.id}/` }, t("see_record"));
  const standing = h("div");
  draft.onchange = () => {
    title.textContent = titleOf(entry, draft.profile);
    put(standing, stateNotice(entry, history));
  };
  draft.onchange();
  const isLocked = entry.state === "sent" && (entry.status === "voided" || (entry.status === "accepted" && !draft.profile.is_reviewer));
  if (entry.state === "conflict") {
    put(main, heading, conflictSection(draft));
  } else if (isLocked) {
    put(main, heading, notice("info", `${spec.statuses[entry.status]}. ${t("locked")} `, history), entry.comment && h("p", {}, entry.comment));
  } else {
    const tab = (name) => h("a", { href: address(name), "aria-current": name === step && "step" }, t(`step_${name}`));
    put(main, heading, standing, isLanding && h("nav", { class: "steps", "aria-label": draft.model.name }, LANDING_STEPS.map(tab)), body);
    redraw();
  }
}

function stateNotice(entry, history) {
  if (entry.state === "refused") return notice("error", t("refused"));
  if (entry.status === "returned") return notice("", t("returned_because", entry));
  if (entry.state === "draft") return null;
  return notice("info", `${entry.state === "sent" ? spec.statuses[entry.status] : t("state_waiting")}. ${t("editing_sent")} `, history);
}

/** Only beside fields that hold something: an empty form is not yet a wrong one. */
function showFindings(draft, body) {
  const { errors, warnings } = draft.examine();
  const findings = [...errors, ...warnings].filter((each) => each.code !== "sample_empty");
  for (const slot of body.querySelectorAll(".finding")) {
    const path = slot.dataset.path.replace(/^data\./, "");
    const value = draft.get(slot.dataset.path);
    const isFilled = Array.isArray(value) ? value.length > 0 : !isBlank(value);
    const finding = isFilled && findings.find((each) => each.path === path && !draft.entry.acknowledged.includes(each.key));
    slot.textContent = finding ? finding.message : "";
    slot.classList.toggle("doubt", Boolean(finding?.key));
  }
}
