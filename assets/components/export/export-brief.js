// A page's brief: a report that fits one printed page. The server chooses what it says: see components/export/brief.py.
(() => {
  const { element, files, report } = jl;
  const PLOT = [400, 215]; // a little over its size on paper, so that its type matches the text's
  const TYPE = { largest: 10, smallest: 6, step: 0.25 }; // in points
  const SPARE = 24; // pixels left over, for a reader whose fonts are wider
  const PAGE_RULE = "\n@page { margin: .5in; }";

  function painted(kind, content) {
    const body = element("div", { className: `brief-${kind}` });
    jl.painters[kind](body, content);
    return body;
  }

  async function chart([title, content]) {
    jl.charts.tidy(content.data, content.layout);
    const legend = element("ul", { className: "legend" }, ...content.data.filter(jl.image.inLegend).map(jl.charts.legendItem));
    const plot = element("img", { src: await jl.image.plot(content, ...PLOT), alt: title });
    return element("section", {}, element("h2", {}, title), legend, plot, element("p", { className: "about" }, content.note));
  }

  function notes([title, points]) {
    const list = () => element("ul", {}, ...points.map((point) => element("li", {}, point)));
    return element("section", {}, element("h2", {}, title), points.length > 1 ? list() : element("p", {}, ...points));
  }

  async function layOut(brief, link) {
    const charts = [];
    for (const each of brief.charts) charts.push(await chart(each));
    const source = [brief.source, brief.credit && `${brief.credit}.`].filter(Boolean).join(" ");
    return element(
      "main", { className: "brief" },
      element("header", {}, element("h1", {}, brief.title), element("p", { className: "brief-subtitle" }, brief.subtitle)),
      painted("text", brief.answer),
      painted("cards", brief.cards),
      element("div", { className: "brief-charts" }, ...charts),
      element("div", { className: "brief-notes" }, ...brief.notes.map(notes)),
      element(
        "footer", { className: "about" },
        element("p", {}, report.made(brief.version), source),
        element("p", {}, "Open it and change it: ", element("a", { href: link }, link)), // spelled out, for paper
      ),
    );
  }

  // The largest type in which the document fits its sheet, measured in a frame that has the document's own styles.
  async function fittingType(text) {
    const frame = element("iframe", { srcdoc: text, ariaHidden: "true", tabIndex: -1 });
    frame.style.cssText = "position: fixed; top: 0; left: -2000px; width: 1000px; visibility: hidden";
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    const sheet = frame.contentDocument.querySelector(".brief");
    const pixels = (property) => parseFloat(frame.contentWindow.getComputedStyle(sheet)[property]);
    const room = pixels("minHeight") - SPARE;
    sheet.style.minHeight = 0;
    let size = TYPE.largest;
    for (; size > TYPE.smallest; size -= TYPE.step) {
      sheet.style.fontSize = `${size}pt`;
      if (pixels("height") <= room) break;
    }
    frame.remove();
    return size;
  }

  async function save() {
    const { pathname } = jl.state.here();
    files.say("Writing the brief…", { lasting: true });
    const brief = await files.ask("brief");
    const main = await layOut(brief, jl.state.addressOf(`?${new URLSearchParams(brief.link)}`, pathname));
    const html = () => report.html(brief.title, main, PAGE_RULE);
    main.style.fontSize = `${await fittingType(await html())}pt`;
    files.save(report.asFile(await html()), "brief", "html");
    files.say("Saved. Open it to print it, or to save it as a PDF.");
  }

  let isWriting = false;
  document.addEventListener("click", async ({ target }) => {
    if (target.id !== "brief" || isWriting) return;
    isWriting = true;
    await save().catch((error) => files.say(error.message));
    isWriting = false;
  });
})();
