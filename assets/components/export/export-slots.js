// The download menu on each chart and table. A file is made from the very content that the slot shows.
window.jl ??= {};

(() => {
  const FORMATS = { chart: { png: "PNG image", svg: "SVG image", csv: "CSV data" }, table: { csv: "CSV data", tex: "LaTeX table" } };
  const titleOf = (slot) => slot.querySelector(".slot-head h2")?.textContent ?? slot.dataset.slot;

  // A warning, as of a rough solution, must travel with the results: those of their section, or else the page's.
  function warningsOver(slot) {
    let above = slot;
    while (above && !above.matches(".heading, .slot.text:not([hidden])")) above = above.previousElementSibling;
    const sentence = above?.matches(".slot.text") ? above : document.querySelector("[data-slot]");
    return (sentence && jl.slots.contentOf(sentence)?.warnings) ?? [];
  }

  async function download(slot, format) {
    await jl.files.whenCurrent(slot);
    const [title, content] = [titleOf(slot), jl.slots.contentOf(slot)];
    const notes = [slot.querySelector(".slot-head .about")?.textContent, content.note, ...warningsOver(slot)].filter(Boolean);
    const blob = ["png", "svg"].includes(format)
      ? await jl.image[format](title, jl.image.chartOf(slot), notes)
      : await (await jl.files.post(`${slot.dataset.kind}.${format}`, { title, content: { ...content, note: notes.join(" ") } })).blob();
    jl.files.save(blob, title, format);
  }

  document.addEventListener("jl-painted", ({ target: slot }) => {
    const formats = FORMATS[slot.dataset.kind];
    if (!formats || slot.querySelector(":scope > .export-menu")) return;
    const actions = Object.entries(formats).map(([format, label]) => [label, () => download(slot, format)]);
    const icon = jl.element("span", { className: "export-icon" });
    slot.querySelector(".slot-body").before(jl.files.menu(`Download: ${titleOf(slot)}`, [icon], actions));
  });
})();
