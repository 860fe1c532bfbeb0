import { h } from "./dom.js";
import { t } from "./spec.js";

const CLASS_MM = 5;
const MOST_CLASSES = 40;
const FEWEST_CLASSES = 10;

/** Classes widen until they fit, so that one mistyped length shows as a bar far from the rest. */
export function histogram(lengths) {
  if (!lengths.length) return null;
  const [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  let width = CLASS_MM;
  while ((most - least) / width > MOST_CLASSES) width *= 2;
  const spanned = Math.floor(most / width) - Math.floor(least / width) + 1;
  const classes = Math.max(spanned, FEWEST_CLASSES);
  const first = Math.max(0, Math.floor(least / width) - Math.floor((classes - spanned) / 2));
  const counts = Array(classes).fill(0);
  for (const length of lengths) counts[Math.floor(length / width) - first] += 1;

  const labelEvery = Math.ceil(classes / 7);
  const bar = (count, at) => {
    const column = h("div", { class: "bar", "data-count": count }, classes <= 20 && count > 0 && h("b", {}, String(count)));
    column.style.height = `${(100 * count) / Math.max(...counts)}%`;
    return h("div", { class: "class" }, column, (first + at) % labelEvery === 0 && h("span", {}, String((first + at) * width)));
  };
  const caption = t("histogram", { width });
  return h("figure", {}, h("div", { class: "histogram", role: "img", "aria-label": caption }, counts.map(bar)), h("figcaption", {}, caption));
}
