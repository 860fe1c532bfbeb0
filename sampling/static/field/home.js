// The list of records, and the line that says what is sent and what is waiting.
import { button, h, notice, put } from "./dom.js";
import { isUnsent, specimensOf, titleOf } from "./entries.js";
import { spec, t } from "./spec.js";
import { session, synchronise } from "./sync.js";

const SIGN_IN = `/login/?next=${location.pathname}`;
const TAG_STYLES = { accepted: "good", submitted: "good", returned: "bad", refused: "bad", conflict: "bad", waiting: "warning" };

/** The phone's entries, and the server's records of which it has no newer copy. */
function itemsOf(entries, profile) {
  const local = entries.map((entry) => ({
    ...entry,
    title: titleOf(entry, profile),
    state: isUnsent(entry) ? entry.state : entry.status,
    lobsters: specimensOf(entry.data).length,
    openWarnings: isUnsent(entry) ? 0 : entry.warnings.filter((warning) => !warning.acknowledged).length,
  }));
  const remote = profile.records
    .filter((record) => !entries.some((entry) => entry.id === record.id))
    .map((record) => ({ ...record, state: record.status, openWarnings: record.open_warnings, updatedAt: Date.parse(record.updated_at) }));
  return [...local, ...remote].sort((a, b) => b.updatedAt - a.updatedAt);
}

const needsAttention = (item) => ["refused", "conflict", "returned"].includes(item.state) || (item.state === "draft" && item.status === "returned");

function card(item) {
  const details = [spec.kinds[item.kind].name, item.lobsters > 0 && t("lobster_count", { count: item.lobsters })];
  return h("li", {},
    h("a", { href: `#${item.kind}/${item.id}`, "data-state": item.state },
      h("strong", {}, item.title),
      h("span", { class: "muted" }, details.filter(Boolean).join(" · ")),
      h("span", { class: "labels" },
        h("span", { class: `tag ${TAG_STYLES[item.state] || ""}` }, spec.statuses[item.state] || t(`state_${item.state}`)),
        item.state === "submitted" && item.openWarnings > 0 && h("span", { class: "tag warning" }, t("open_warnings", { count: item.openWarnings }))),
      item.comment && item.state !== "accepted" && h("span", {}, `${spec.statuses[item.status]}: `, h("q", {}, item.comment))));
}

export function showHome(main, entries, start) {
  const { profile } = session;
  const items = itemsOf(entries, profile);
  const section = (heading, belongs) => {
    const members = items.filter(belongs);
    return members.length > 0 && [h("h2", {}, t(heading)), h("ul", { class: "entries" }, members.map(card))];
  };
  const others = profile.kinds.filter((kind) => kind !== "landings");
  put(main,
    h("h1", { class: "unseen" }, document.title),
    !profile.ports.length && notice("error", t("no_ports")),
    h("p", {}, button(t("new_landing"), () => start("landings"), "wide")),
    h("div", { class: "others", role: "group", "aria-label": t("other_records") }, others.map((kind) => button(`+\u00a0${spec.kinds[kind].name}`, () => start(kind)))),
    section("needs_you", needsAttention),
    section("drafts", (item) => item.state === "draft" && !needsAttention(item)),
    section("waiting", (item) => item.state === "waiting"),
    section("sent", (item) => ["submitted", "accepted", "voided"].includes(item.state)),
    !items.length && h("p", { class: "empty" }, t("nothing_yet")));
}

export function showWithoutProfile(main) {
  if (session.link === "signed_out") location.replace(SIGN_IN);
  else if (session.link !== "unknown") put(main, notice("", t(session.link === "no_access" ? "no_access" : "first_visit")), signInLink());
  else put(main);
}

const signInLink = () => h("a", { class: "button", href: SIGN_IN }, t("sign_in"));

export function showConnection(bar, entries) {
  const items = itemsOf(entries, session.profile);
  const waiting = items.filter((item) => item.state === "waiting").length;
  const attention = items.filter(needsAttention).length;
  const drafts = items.filter((item) => item.state === "draft").length;
  const trouble = !["ok", "unknown"].includes(session.link);
  const sentences = [
    trouble && t(session.link),
    waiting > 0 && (session.busy && !trouble ? t("sending") : t("waiting_count", { count: waiting })),
    attention > 0 && t("attention_count", { count: attention }),
    drafts > 0 && t("draft_count", { count: drafts }),
  ].filter(Boolean);
  bar.className = sentences.length ? "pending" : "";
  put(bar,
    h("span", {}, sentences.join(" ") || t("all_sent")),
    session.link === "signed_out" ? signInLink() : waiting > 0 && trouble && button(t("try_now"), synchronise));
}
