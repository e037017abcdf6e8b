// Explains the model's terms where a page's words use them: by hover, tap or keyboard.
(() => {
  const { element } = jl;
  const WORDS = ".sentence, .answer, .card .label, .message.warning, .slot-head .about, .heading .about";
  const tip = element("div", { id: "term-tip", role: "tooltip", hidden: true });
  let glossary = { page: null };
  let explained = null;

  function glossaryOf(page) {
    const terms = Object.entries(JSON.parse(page.dataset.terms ?? "{}")).sort(([a], [b]) => b.length - a.length);
    const spelt = ([term]) => `(${term.replace(/[^\p{L}\d ]/gu, ".").replace(/y$/, "(?:y|ie)")}s?)`;
    return { page, terms, pattern: terms.length && new RegExp(`(?<![\\p{L}\\d_])(?:${terms.map(spelt).join("|")})(?![\\p{L}\\d_])`, "giu") };
  }

  // Only the first use of each, or a sentence would be all underlines.
  function mark(part) {
    if (part.querySelector(".term")) return;
    const seen = new Set();
    const texts = [...part.querySelectorAll(WORDS)].flatMap((words) => [...words.childNodes]).filter((node) => node instanceof Text);
    for (const text of texts) {
      const pieces = [];
      let end = 0;
      for (const found of text.data.matchAll(glossary.pattern)) {
        const entry = glossary.terms[found.slice(1).findIndex(Boolean)];
        if (seen.has(entry)) continue;
        seen.add(entry);
        pieces.push(text.data.slice(end, found.index), element("span", { className: "term", role: "button", tabIndex: 0, entry }, found[0]));
        end = found.index + found[0].length;
      }
      if (pieces.length) text.replaceWith(...pieces, text.data.slice(end));
    }
  }

  function explain(term) {
    if (term === explained) return;
    explained?.removeAttribute("aria-describedby");
    explained = term;
    tip.hidden = !term;
    if (!term) return;
    term.setAttribute("aria-describedby", tip.id);
    tip.replaceChildren(element("strong", {}, `${term.entry[0]}. `), term.entry[1]);
    document.body.append(tip);
    const [box] = term.getClientRects();
    const fitsBelow = box.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(8, Math.min(box.left, document.documentElement.clientWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${scrollY + (fitsBelow ? box.bottom : box.top - tip.offsetHeight)}px`;
  }

  document.addEventListener("jl-painted", ({ target }) => {
    const page = target.closest("main");
    const isNew = glossary.page !== page;
    if (isNew) glossary = glossaryOf(page);
    if (explained && !explained.isConnected) explain(null);
    if (glossary.pattern) for (const part of [target, ...(isNew ? page.querySelectorAll(".heading") : [])]) mark(part);
  });

  for (const type of ["mouseover", "focusin", "click"]) {
    document.addEventListener(type, ({ target }) => tip.contains(target) || explain(target.closest?.(".term") ?? null));
  }
  document.addEventListener("keydown", (event) => {
    const term = event.target.closest?.(".term");
    if (event.key === "Escape" && explained) explain(null);
    else if (term && ["Enter", " "].includes(event.key)) explain(term === explained ? null : term);
    else return;
    event.preventDefault();
  }, { capture: true });
})();
