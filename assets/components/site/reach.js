// For keyboards, screen readers and phones: the skip link, spoken results and the sheet of settings.
(() => {
  const QUIET = 700; // milliseconds; a slider's own value is spoken first
  let timer = null;

  function announce() {
    const sentence = document.querySelector(".sentence, .answer")?.innerText ?? "";
    const announcer = document.getElementById("announcer");
    if (announcer && announcer.textContent !== sentence) announcer.textContent = sentence;
  }

  let shownLink = null;
  function showCurrentLink() {
    const link = document.querySelector(".nav-pages [aria-current]");
    if (!link || link === shownLink) return;
    shownLink = link;
    const [row, place] = [link.parentElement, link].map((element) => element.getBoundingClientRect());
    link.parentElement.scrollLeft += place.left + place.width / 2 - (row.left + row.width / 2);
  }

  new MutationObserver(() => {
    showCurrentLink();
    clearTimeout(timer);
    if (document.body.dataset.phase === "done") timer = setTimeout(announce, QUIET);
  }).observe(document.body, { attributeFilter: ["data-phase"] });

  matchMedia("(max-width: 800px)").addEventListener("change", () => {
    shownLink = null;
    showCurrentLink();
  });

  document.addEventListener("click", (event) => {
    if (event.target.closest(".skip")) {
      event.preventDefault(); // a fragment in the URL would be a step of Back
      document.getElementById("results")?.focus();
    }
    const handle = event.target.closest("#sheet-handle");
    if (handle) handle.ariaExpanded = String(handle.ariaExpanded !== "true");
  });
})();
