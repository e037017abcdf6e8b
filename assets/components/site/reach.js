// For keyboards, screen readers and phones: the skip link, spoken results and the sheet of settings.
(() => {
  const QUIET = 700; // milliseconds; a slider's own value is spoken first
  let timer = null;

  function announce() {
    const words = document.querySelector(".sentence, .answer");
    const sentence = words?.dataset.spoken ?? words?.innerText ?? ""; // an answer that is hidden has other words
    const announcer = document.getElementById("announcer");
    if (announcer && announcer.textContent !== sentence) announcer.textContent = sentence;
  }

  new MutationObserver(() => {
    clearTimeout(timer);
    if (document.body.dataset.phase === "done") timer = setTimeout(announce, QUIET);
  }).observe(document.body, { attributeFilter: ["data-phase"] });

  document.addEventListener("click", (event) => {
    if (event.target.closest(".skip")) {
      event.preventDefault(); // a fragment in the URL would be a step of Back
      document.getElementById("results")?.focus();
    }
    const handle = event.target.closest("#sheet-handle");
    if (handle) handle.ariaExpanded = String(handle.ariaExpanded !== "true");
  });
})();
