/** An element. Children that are strings become text, never markup. */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "value") element.value = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return put(element, ...children);
}

/** Replaces an element's children, skipping those that are false, null or empty. */
export function put(element, ...children) {
  element.textContent = "";
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

export const button = (label, onclick, style = "quiet") => h("button", { type: "button", class: `button ${style}`, onclick }, label);
export const notice = (style, ...children) => h("div", { class: `notice ${style}` }, ...children);
