"use strict";
// Without this script the page shows every section in order. With it, one at a time.
(() => {
  const byId = (id) => document.getElementById(id);
  const sections = [...document.querySelectorAll("main > section")];
  const links = [...document.querySelectorAll("nav a")];
  const list = document.querySelector("nav ol");
  const fold = document.querySelector("nav details");
  const narrow = matchMedia("(max-width: 760px)");
  const page = document.body.classList;
  let current = 0;

  if (!byId("step-1")) {
    page.add("brief");
    return;
  }

  // Not scrollIntoView, which would move the whole page too.
  function keepInSight(link) {
    const row = link.getBoundingClientRect();
    const box = list.getBoundingClientRect();
    list.scrollTop += Math.min(0, row.top - box.top) + Math.max(0, row.bottom - box.bottom);
  }

  // The steps of a chapter follow its heading, and have a heading of a lower rank.
  const chapters = new Map();
  let chapter = null;
  for (const part of document.querySelector("main").children) {
    if (part.matches("h2")) chapter = part;
    else if (part.querySelector("h3")) chapters.set(part, chapter);
  }

  function show(index) {
    chapters.get(sections[current])?.classList.remove("current");
    chapters.get(sections[index])?.classList.add("current");
    sections[current].classList.remove("current");
    links[current].removeAttribute("aria-current");
    current = index;
    const section = sections[current];
    section.classList.add("current");
    links[current].setAttribute("aria-current", "step");
    // Not disabled outright, which would take the keyboard's focus away.
    byId("previous").setAttribute("aria-disabled", current === 0);
    byId("next").setAttribute("aria-disabled", current === sections.length - 1);
    byId("spoken").textContent = [...section.querySelectorAll("h2, h3, .sentence")]
      .map((part) => part.textContent)
      .join(". ");
    fold.open = !narrow.matches;
    keepInSight(links[current]);
    if (page.contains("stepping")) scrollTo(0, 0);
    else section.scrollIntoView();
  }

  function go(index) {
    if (index < 0 || index >= sections.length) return;
    const inList = list.contains(document.activeElement);
    show(index);
    if (inList) links[index].focus({ preventScroll: true });
    // Replaced, so that Back leaves the page or undoes a followed link, not each step.
    history.replaceState(null, "", "#" + sections[index].id);
  }

  function followAddress() {
    show(Math.max(0, sections.findIndex((section) => "#" + section.id === location.hash)));
  }

  byId("previous").addEventListener("click", () => go(current - 1));
  byId("next").addEventListener("click", () => go(current + 1));
  byId("all").addEventListener("click", () => {
    byId("all").setAttribute("aria-pressed", !page.toggle("stepping"));
    show(current);
  });
  addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const targets = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: sections.length - 1 };
    // Elsewhere these two scroll.
    if (list.contains(event.target)) Object.assign(targets, { ArrowUp: current - 1, ArrowDown: current + 1 });
    if (!(event.key in targets)) return;
    event.preventDefault();
    go(targets[event.key]);
  });
  addEventListener("hashchange", followAddress);
  narrow.addEventListener("change", () => (fold.open = !narrow.matches));

  page.add("stepping");
  byId("controls").hidden = false;
  followAddress();
})();
