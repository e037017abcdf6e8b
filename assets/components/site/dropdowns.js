// A `details.dropdown` is a list of buttons or links. Arrows move in it, and a choice, Escape or leaving shuts it.
(() => {
  const CHOICES = "button, a";

  function close(dropdown) {
    dropdown.open = false;
    dropdown.firstChild.focus();
  }

  function onKey(event) {
    const dropdown = event.target.closest?.(".dropdown");
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!dropdown || (step ? event.target.matches("select") : event.key !== "Escape" || !dropdown.open)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!step) return close(dropdown);
    dropdown.open = true;
    const choices = [...dropdown.querySelectorAll(CHOICES)];
    const place = choices.indexOf(document.activeElement);
    choices.at(place < 0 ? Math.min(step, 0) : (place + step) % choices.length).focus();
  }

  function onClick({ target }) {
    const dropdown = target.closest(CHOICES)?.closest(".dropdown");
    if (dropdown) close(dropdown);
  }

  // These come first: the page may use the same keys, and a choice may move the focus on.
  document.addEventListener("keydown", onKey, { capture: true });
  document.addEventListener("click", onClick, { capture: true });

  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      for (const open of document.querySelectorAll(".dropdown[open]")) open.open = open.contains(target);
    });
  }
})();
