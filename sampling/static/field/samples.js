// The measuring step: what each sample is, around the pen that takes its lobsters.
import { chips, control, group } from "./controls.js";
import { button, h } from "./dom.js";
import { clearPen, mayEmptyPen, measuring } from "./measuring.js";
import { t } from "./spec.js";

export function samplesSection(draft, redraw) {
  const model = draft.model.parts.samples;
  const { samples } = draft.data;
  const at = draft.entry.pen.sample ?? 0;
  const sample = samples[at];
  const path = `data.samples.${at}`;
  const alter = (change) => {
    draft.change(change);
    redraw();
  };
  const goTo = (index) => (mayEmptyPen(draft) ? alter((entry) => (clearPen(entry).sample = index)) : redraw());
  const remove = () => {
    if (sample.specimens.length && !confirm(t("confirm_remove"))) return;
    alter((entry) => {
      entry.data.samples.splice(at, 1);
      entry.undo = [];
      clearPen(entry).sample = 0;
    });
  };
  const cover = (coverage) => alter(({ data }) => (data.samples[at] = { specimens: [], ...data.samples[at], coverage }));

  const numbers = Array.from({ length: Math.max(samples.length, at + 1) }, (_, index) => [index, t("sample_number", { number: index + 1 })]);
  const picker = numbers.length > 1 && h("div", { class: "field" }, chips("sample", numbers, at, goTo));
  // Only an imported sample may leave the question open.
  const answers = model.fields.coverage.choices.filter(([value]) => value !== "unstated" || value === sample?.coverage);
  const question = group(t("sample_question"), `${path}.coverage`, chips("coverage", answers, sample?.coverage, cover));
  if (!sample) return [picker, question];

  const ofLot = (name) => control(draft, `${path}.${name}`, model.fields[name], { blank: t("any"), after: redraw });
  return [
    picker,
    question,
    (sample.coverage === "part" || sample.weight_kg) && control(draft, `${path}.weight_kg`, model.fields.weight_kg),
    h("details", { open: Boolean(sample.species || sample.form) }, h("summary", {}, t("sample_lot")), ofLot("species"), ofLot("form")),
    measuring(draft, at),
    h("p", { class: "actions" }, button(t("add_sample"), () => goTo(samples.length)), button(t("remove_sample"), remove)),
  ];
}
