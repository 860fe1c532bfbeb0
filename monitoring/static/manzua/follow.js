// While work is under way, swaps in the page's content whenever it changes, until the server no longer marks it busy.
const INTERVAL_MS = 3000;

// Tokens and clocks differ at every look, and are no reason to disturb the reader.
const substance = (main) => main.innerHTML.replace(/name="csrfmiddlewaretoken" value="\w+"|data-elapsed="\d+">[\d:]+/g, "");
const summaryOf = (details) => details.querySelector("summary")?.textContent;

let shown = substance(document.querySelector("main"));
let shownAt = performance.now();
// Swapping would wipe a form that is being filled in, or that came back with errors.
let holdsInput = Boolean(document.querySelector("main .errorlist"));
addEventListener("input", () => (holdsInput = true));

function show(fresh) {
  const main = document.querySelector("main");
  const opened = new Set([...main.querySelectorAll("details[open]")].map(summaryOf));
  const focused = main.contains(document.activeElement) && document.activeElement.outerHTML;
  shown = substance(fresh);
  shownAt = performance.now();
  for (const details of fresh.querySelectorAll("details")) details.open ||= opened.has(summaryOf(details));
  // The server says only once why it did not do something.
  fresh.prepend(...main.querySelectorAll(":scope > .error[role=status]"));
  main.replaceWith(fresh);
  [...fresh.querySelectorAll("a, button, summary")].find((each) => each.outerHTML === focused)?.focus({ preventScroll: true });
}

async function follow() {
  try {
    const response = await fetch(location.href);
    if (response.redirected) return location.reload();
    if (response.ok) {
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main");
      if (holdsInput) return;
      if (substance(fresh) !== shown) show(fresh);
      if (!("busy" in fresh.dataset)) return;
    }
  } catch {
    // The server may be restarting; ask again.
  }
  setTimeout(follow, INTERVAL_MS);
}

function tick() {
  for (const clock of document.querySelectorAll("[data-elapsed]")) {
    const seconds = Number(clock.dataset.elapsed) + Math.floor((performance.now() - shownAt) / 1000);
    clock.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  }
}

setTimeout(follow, INTERVAL_MS);
setInterval(tick, 500);
