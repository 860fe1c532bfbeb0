// While work is under way, swaps in the page's content whenever it changes, until the server no longer marks it busy.
const INTERVAL_MS = 3000;

const withoutTokens = (main) => main.innerHTML.replace(/name="csrfmiddlewaretoken" value="\w+"/g, "");

let shown = withoutTokens(document.querySelector("main"));

async function follow() {
  try {
    const response = await fetch(location.href);
    if (response.redirected) return location.reload();
    if (response.ok) {
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main");
      if (withoutTokens(fresh) !== shown) {
        shown = withoutTokens(fresh);
        document.querySelector("main").replaceWith(fresh);
      }
      if (!("busy" in fresh.dataset)) return;
    }
  } catch {
    // The server may be restarting; ask again.
  }
  setTimeout(follow, INTERVAL_MS);
}

setTimeout(follow, INTERVAL_MS);
