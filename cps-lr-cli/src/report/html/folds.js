"use strict";
const entries = JSON.parse(document.getElementById("entries").textContent);
const UNFILLED_CHAPTER = "main > details[data-entries]";

// `data-entries` holds numbers and ranges of them, as in "0-41 57 43-50".
function entriesOf(fold) {
  return fold.dataset.entries.split(" ").flatMap((run) => {
    const [first, last = first] = run.split("-").map(Number);
    return entries.slice(first, last + 1);
  });
}

function fill(fold) {
  if (!fold?.dataset.entries) return;
  fold.lastElementChild.innerHTML = entriesOf(fold).join(" ");
  delete fold.dataset.entries;
}

// Gives the element with this id, after filling and opening its chapter.
function reveal(id) {
  if (!/^[\w-]+$/.test(id)) return null;
  if (!document.getElementById(id)) {
    // The grammar's own text has no bare `<`, so it cannot pass for a tag.
    const tag = new RegExp(`<[^<>]* id='${id}'`);
    const hasTag = (chapter) => entriesOf(chapter).some((entry) => tag.test(entry));
    fill([...document.querySelectorAll(UNFILLED_CHAPTER)].find(hasTag));
  }
  const element = document.getElementById(id);
  const chapter = element?.closest("main > details > div")?.parentElement;
  if (chapter) chapter.open = true;
  return element;
}

// An opened fold moves all that is below it, so the history keeps an element and not an offset.
function rememberPlace() {
  const shown = "main > [id], main > details > summary[id], main > details[open] section";
  const isInView = (element) => element.getBoundingClientRect().bottom > 0;
  const element = [...document.querySelectorAll(shown)].find(isInView);
  if (element) history.replaceState({ id: element.id, top: element.getBoundingClientRect().top }, "");
}

function goToPlace() {
  const place = history.state;
  const element = reveal(place?.id ?? location.hash.slice(1));
  if (element && place) scrollBy(0, element.getBoundingClientRect().top - place.top);
  else if (location.hash) element?.scrollIntoView();
  else scrollTo(0, 0);
}

// The browser's search looks into closed chapters, once they are filled.
function fillWhileIdle() {
  const chapter = document.querySelector(UNFILLED_CHAPTER);
  fill(chapter);
  if (chapter) (window.requestIdleCallback ?? setTimeout)(fillWhileIdle);
}

// This event does not bubble, so it is caught on its way down.
document.addEventListener("toggle", (event) => fill(event.target), true);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link) return;
  rememberPlace();
  reveal((link.getAttribute("href") ?? link.getAttribute("xlink:href")).slice(1));
});
addEventListener("popstate", goToPlace);
addEventListener("beforeunload", rememberPlace);
addEventListener("load", () => setTimeout(fillWhileIdle, 1000));

history.scrollRestoration = "manual";
document.querySelectorAll("details[open]").forEach(fill);
goToPlace();
