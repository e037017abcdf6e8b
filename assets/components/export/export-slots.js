// The download menu on each chart, table and map. A file is made from the very content that the slot shows.
jl.downloads = (() => {
  const { element, files, image, slots } = jl;
  const FORMATS = {
    chart: { png: "PNG image", svg: "SVG image", pdf: "PDF image", csv: "CSV data" },
    table: { csv: "CSV data", tex: "LaTeX table" },
    tiles: { png: "PNG image", svg: "SVG image", pdf: "PDF image" },
  };
  const BY_SERVER = ["pdf", "tex"];
  let size = "standard"; // one choice for every chart

  const titleOf = (slot) => slot.querySelector(".slot-head h2")?.textContent ?? slot.dataset.slot;
  const linkTo = (slot, more) => files.resultsLink({ chart: slot.dataset.kind === "chart" ? slot.dataset.slot : null, ...more });

  // A warning, as of a rough solution, must travel with the results: those of their section, or else the page's.
  // A figure that they do not bear on has `warnings` of its own.
  function warningsOver(slot) {
    let above = slot;
    while (above && !above.matches(".heading, .slot.text:not([hidden])")) above = above.previousElementSibling;
    const sentence = above?.matches(".slot.text") ? above : document.querySelector(".slot.text[data-slot]");
    return (sentence && slots.contentOf(sentence)?.warnings) ?? [];
  }

  // All that a figure says away from its page.
  function wordsOf(slot) {
    const { caption, note, warnings = warningsOver(slot) } = slots.contentOf(slot);
    const about = slot.querySelector(".slot-head .about")?.textContent.replace(/[\p{L}\d]$/u, "$&.");
    return {
      title: titleOf(slot),
      subtitle: caption?.full ?? "",
      notes: [about, note, ...warnings].filter(Boolean),
      source: caption ? `Source: ${caption.source}` : "",
      link: linkTo(slot).replace(/^file:[^#]*\//, ""), // the reader's own folders are no one else's business
    };
  }

  async function converted(slot, format, { title, subtitle, notes, source, link }) {
    const note = [subtitle && `${subtitle}.`, ...notes, source, link].filter(Boolean).join(" ");
    const body = { title, content: { ...slots.contentOf(slot), note }, caption: { subtitle, source, link } };
    return (await files.post(`${slot.dataset.kind}.${format}`, body)).blob();
  }

  async function download(slot, format) {
    await files.whenCurrent(slot);
    const words = wordsOf(slot);
    const draw = { png: image.png, svg: image.svg, pdf: jl.pdf }[format];
    const blob = await (draw ? draw(words, image.chartOf(slot), size) : converted(slot, format, words));
    files.save(blob, words.title, format, `${slots.contentOf(slot).caption?.whose ?? ""} ${words.subtitle}`);
  }

  function sizeChoice(menu) {
    const options = Object.entries(image.SIZES).map(([value, { label }]) => element("option", { value }, label));
    const choice = element("select", { onchange: () => (size = choice.value) }, ...options);
    menu.addEventListener("toggle", () => (choice.value = size));
    return element("label", { className: "about" }, "Size of images", choice);
  }

  function menuFor(slot, face) {
    const formats = Object.entries(FORMATS[slot.dataset.kind]).filter(([format]) => !(jl.state.isCopy && BY_SERVER.includes(format)));
    const actions = formats.map(([format, label]) => [label, () => download(slot, format)]);
    const menu = files.menu(`Download: ${titleOf(slot)}`, [face], actions);
    if (slot.dataset.kind !== "table") menu.lastChild.append(sizeChoice(menu));
    return menu;
  }

  document.addEventListener("jl-painted", ({ target: slot }) => {
    if (!FORMATS[slot.dataset.kind] || slot.querySelector(":scope > .export-menu")) return;
    slot.querySelector(".slot-body").before(menuFor(slot, element("span", { className: "export-icon" })));
  });

  return { linkTo, menuFor, titleOf, wordsOf };
})();
