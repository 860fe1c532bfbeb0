// Gives each limit a slider, and fetches the answer as they move. Without it the form works by its button.
const PAUSE_MS = 120;

const form = document.querySelector("#limits");
const answer = document.querySelector("#answer");
let timer, request;

async function update() {
  request?.abort();
  const { signal } = (request = new AbortController());
  const address = `?${new URLSearchParams(new FormData(form))}`;
  try {
    const response = await fetch(address, { signal });
    if (response.redirected) return location.reload();
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    answer.replaceChildren(...page.querySelector("#answer").childNodes);
    history.replaceState(null, "", address);
    for (const link of document.querySelectorAll("a[lang]")) link.search = `${address}&lang=${link.lang.slice(0, 2)}`;
  } catch {
    if (signal.aborted) return;
    // The old answer must not stand beside the new limits.
    answer.replaceChildren(Object.assign(document.createElement("p"), { className: "notice error", textContent: answer.dataset.failure }));
  }
  answer.removeAttribute("aria-busy");
}

for (const field of form.querySelectorAll("input")) {
  const max = field.name === "release_mortality" ? 100 : Number(form.dataset.largest);
  const none = field.name === "maximum" ? max : 0;
  const slider = Object.assign(document.createElement("input"), { type: "range", min: 0, max });
  const follow = () => (slider.value = parseFloat(field.value.replace(",", ".")) || none);
  slider.setAttribute("aria-labelledby", `${field.id}_label`);
  slider.addEventListener("input", () => (field.value = none && Number(slider.value) === none ? "" : slider.value));
  field.addEventListener("input", follow);
  field.before(slider);
  follow();
}

form.querySelector("button").remove();
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  request?.abort();
  answer.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(update, PAUSE_MS);
});
