// The plain parts of a form: a record's own fields, the catch, and daily counts.
import { chips, control, group, matchVessel, vesselControl } from "./controls.js";
import { button, h } from "./dom.js";
import { spec, t } from "./spec.js";
import { isBlank } from "./values.js";

const ASKED_ELSEWHERE = ["catch_known", "notes"];

export function ownFields(draft, redraw) {
  const kind = draft.profile.gears.find((gear) => gear.code === draft.data.gear)?.kind;
  const ofOtherGear = Object.values(spec.effortFields).flat().filter((name) => !spec.effortFields[kind]?.includes(name));
  const afterPort = () => {
    if (draft.model.fields.vessel) draft.change(({ data }) => matchVessel(draft.profile, data));
    redraw();
  };
  return Object.entries(draft.model.fields)
    .filter(([name]) => !ASKED_ELSEWHERE.includes(name) && !ofOtherGear.includes(name))
    .map(([name, field]) => {
      if (name === "vessel") return vesselControl(draft, field);
      return control(draft, `data.${name}`, field, { after: { gear: redraw, port: afterPort }[name] });
    });
}

export function catchSection(draft, redraw) {
  const outcomes = [["weighed", t("catch_weighed")], ["none", t("catch_none")], ["unknown", t("catch_unknown")]];
  const choose = (outcome) => {
    draft.change(({ data }) => {
      data.outcome = outcome;
      if (outcome === "weighed" && !data.catches.length) data.catches.push({});
    });
    redraw();
  };
  return [
    group(t("catch_question"), "data.catches", chips("outcome", outcomes, draft.data.outcome, choose)),
    draft.data.outcome === "weighed" && rows(draft, "catches", { addLabel: t("add_catch"), fewest: 1, fresh: {} }, redraw),
  ];
}

export function countsSection(draft, redraw) {
  const next = Math.max(0, ...draft.data.counts.map((count) => Number(count.day) || 0)) + 1;
  return rows(draft, "counts", { addLabel: t("add_count"), fewest: 0, fresh: { day: next <= 31 ? String(next) : "" } }, redraw);
}

function rows(draft, name, { addLabel, fewest, fresh }, redraw) {
  const model = draft.model.parts[name];
  const alter = (change) => {
    draft.change(({ data }) => change(data[name]));
    redraw();
  };
  const remove = (at) => {
    if (Object.values(draft.data[name][at]).every(isBlank) || confirm(t("confirm_remove"))) alter((list) => list.splice(at, 1));
  };
  const card = (_, at) =>
    h("section", { class: `card row ${name}`, "aria-label": `${model.name} ${at + 1}` },
      Object.entries(model.fields).map(([key, field]) => control(draft, `data.${name}.${at}.${key}`, field)),
      draft.data[name].length > fewest && button(t("remove"), () => remove(at)));
  return [draft.data[name].map(card), h("p", {}, button(addLabel, () => alter((list) => list.push({ ...fresh }))))];
}
