// The last step: what is wrong or doubtful, and sending. Also the choice between two conflicting versions.
import { control } from "./controls.js";
import { button, h, notice, put } from "./dom.js";
import { entryFromRecord, examine, specimensOf } from "./entries.js";
import { t } from "./spec.js";
import { updateEntry } from "./store.js";
import { synchronise } from "./sync.js";
import { inWords, placeOf } from "./values.js";

export function sendSection(draft, goToPath) {
  const findings = h("div", { id: "findings", tabindex: -1 });
  const refusal = draft.entry.state === "refused" ? draft.entry.refusal : [];
  const worded = (finding) => [finding.path && placeOf(draft.model, finding.path), finding.message].filter(Boolean).join(": ");
  const correct = (finding) => finding.path && button(t("correct_it"), () => goToPath(finding.path));
  const isOpen = (warning) => !draft.entry.acknowledged.includes(warning.key);

  function draw(isSending) {
    const { errors, warnings } = draft.examine();
    const shownErrors = [...(isSending ? [] : refusal), ...(isSending || draft.entry.kind === "landings" ? errors : [])];
    const errorItem = (error) => notice("error", h("p", {}, worded(error)), correct(error));
    const warningItem = (warning) => {
      const box = h("input", { type: "checkbox", checked: !isOpen(warning), onchange: () => draft.acknowledge(warning.key, box.checked) });
      const tick = h("label", { class: "chip" }, box, h("span", {}, t("it_is_right")));
      return notice("", h("p", {}, worded(warning)), h("div", { class: "actions" }, correct(warning), tick));
    };
    const distinct = warnings.filter((warning, at) => warnings.findIndex((each) => each.key === warning.key) === at);
    put(findings,
      shownErrors.length > 0 && [h("h2", {}, t("errors_heading")), shownErrors.map(errorItem)],
      distinct.length > 0 && [h("h2", {}, t("warnings_heading")), isSending && warnings.some(isOpen) && h("p", { role: "alert" }, t("check_warnings")), distinct.map(warningItem)]);
  }

  async function send() {
    const { errors, warnings } = draft.examine();
    if (errors.length || warnings.some(isOpen)) {
      draw(true);
      findings.focus();
      return;
    }
    const { profile } = draft;
    // From the stored entry, which also has whatever another tab added.
    if (await draft.change((entry) => Object.assign(entry, { state: "waiting", json: examine(entry, profile).json }))) {
      location.hash = "";
      synchronise();
    }
  }

  draw(false);
  return [
    draft.entry.kind === "landings" && overview(draft),
    control(draft, "data.notes", draft.model.fields.notes),
    findings,
    h("p", {}, button(t("send"), send, "wide")),
    h("p", { class: "muted" }, t("send_help")),
    draft.entry.state !== "sent" && h("p", { class: "actions" }, button(t("save_copy"), () => saveCopy(draft)), button(t("discard"), () => discard(draft))),
  ];
}

/** A record's own fields, as texts by label. */
function ownLines(model, data, profile) {
  const words = (name, field) => (name === "vessel" ? data.vessel_name || "" : inWords(field, data[name], profile));
  const lines = Object.entries(model.fields).filter(([name]) => name !== "catch_known").map(([name, field]) => [field.label, words(name, field)]);
  return new Map(data.outcome ? [...lines, [t("catch_question"), t(`catch_${data.outcome}`)]] : lines);
}

/** Every nested row as [what it is, its values]. They are compared by value, since removing one moves all the rest. */
function nestedLines(model, data, profile) {
  return Object.entries(model.parts).flatMap(([name, part]) =>
    data[name].flatMap((row) => {
      const values = [...ownLines(part, row, profile)].filter(([, value]) => value).map(([label, value]) => `${label}: ${value}`);
      return [[part.name, values.join("; ")], ...nestedLines(part, row, profile)];
    }));
}

function onlyIn(lines, others) {
  const unmatched = others.map(String);
  return lines.filter((line) => {
    const at = unmatched.indexOf(String(line));
    return at < 0 || !unmatched.splice(at, 1);
  });
}

/** [label, the phone's value, the server's value] for all that differs. */
function differences(model, mine, theirs, profile) {
  const [own, other] = [mine, theirs].map((data) => ownLines(model, data, profile));
  const [ownRows, otherRows] = [mine, theirs].map((data) => nestedLines(model, data, profile));
  return [
    ...[...own].filter(([label, value]) => value !== other.get(label)).map(([label, value]) => [label, value, other.get(label)]),
    ...onlyIn(ownRows, otherRows).map(([label, text]) => [label, text, ""]),
    ...onlyIn(otherRows, ownRows).map(([label, text]) => [label, "", text]),
  ];
}

function overview(draft) {
  const { data, model, profile } = draft;
  const { fields } = model.parts.catches;
  const words = (line, name) => inWords(fields[name], line[name], profile);
  const inShort = (line) => [line.weight_kg && `${line.weight_kg} kg`, words(line, "species"), words(line, "form")].filter(Boolean).join(" · ");
  const caught = data.outcome === "weighed" ? data.catches.map(inShort) : [data.outcome && t(`catch_${data.outcome}`)];
  const count = specimensOf(data).length;
  const items = [inWords(model.fields.gear, data.gear, profile), ...caught, count ? t("lobster_count", { count }) : t("skip_measuring")];
  return h("ul", { class: "overview" }, items.filter(Boolean).map((item) => h("li", {}, item)));
}

/** The way out when a record cannot be sent at all: the API's JSON, for someone to send from elsewhere. */
function saveCopy(draft) {
  const { id, revision, kind } = draft.entry;
  const file = new Blob([JSON.stringify({ id, revision, ...draft.examine().json }, null, 1)], { type: "application/json" });
  h("a", { href: URL.createObjectURL(file), download: `${kind}-${id}.json` }).click();
}

async function discard(draft) {
  if (!confirm(t("confirm_discard"))) return;
  await draft.discard();
  location.hash = "";
  synchronise();
}

export function conflictSection(draft) {
  const { owner, id, kind, theirs } = draft.entry;
  const their = entryFromRecord(owner, kind, theirs);
  const mine = entryFromRecord(owner, kind, { ...theirs, ...draft.entry.json, vessel_name: draft.data.vessel_name });
  const settle = async (alter) => {
    await updateEntry(owner, id, alter);
    location.hash = "";
    synchronise();
  };
  const side = (name, value) => h("p", {}, h("span", { class: "muted" }, `${t(name)}: `), value || "–");
  return [
    notice("error", t("conflict")),
    theirs.status === "returned" && notice("", t("returned_because", theirs)),
    differences(draft.model, mine.data, their.data, draft.profile).map(([label, ours, other]) =>
      h("div", { class: "difference" }, h("strong", {}, label), side("yours", ours), side("theirs", other))),
    h("p", { class: "actions" },
      button(t("keep_yours"), () => settle((stored) => ({ ...stored, state: "waiting", revision: theirs.revision, unconfirmed: [] }))),
      button(t("keep_theirs"), () => confirm(t("confirm_discard")) && settle(() => their)),
      button(t("save_copy"), () => saveCopy(draft))),
  ];
}
