// A chart as a picture for print: its title, subtitle, legend, notes and source, on white, whatever the page's theme.
jl.image = (() => {
  const SVG = "http://www.w3.org/2000/svg";
  const FONT = "Helvetica, Arial, sans-serif";
  const PAPER = { ink: "#1c2430", muted: "#566070", line: "#9aa3b0", grid: "#e4e8ee", white: "#fff" };
  const EDGE = 16;
  const LOWEST_PLOT = 240;
  // Type has one size in the drawing's units, so a narrower drawing has larger type. A slide fixes the whole height.
  const SIZES = {
    standard: { label: "Standard (8 in)", width: 800, plotHeight: 440, inches: 8, pixels: 2400 },
    slide: { label: "Slide (16:9)", width: 896, height: 504, inches: 40 / 3, pixels: 1920 },
    journal: { label: "Journal (6.5 in)", width: 650, plotHeight: 340, inches: 6.5, pixels: 3900 },
  };

  // Plotly reads markup in names. Its export also decodes "&x;" twice, unless a word joiner breaks it up.
  const literal = (text) =>
    text.replace(/\p{Cc}/gu, " ").replace(/&(?=#?\w+;)/g, "&\u2060")
      .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  // A slot's content with the positions on screen, where rounding error has been levelled out.
  function chartOf(slot) {
    if (slot.dataset.kind === "tiles") return jl.tilesAsChart(jl.slots.contentOf(slot));
    const chart = structuredClone(jl.slots.contentOf(slot));
    const drawn = slot.querySelector(".plot").data;
    chart.data.forEach((trace, i) => {
      for (const letter of ["x", "y"]) {
        if (trace[letter] && trace[letter].length === drawn[i]?.[letter]?.length) trace[letter] = [...drawn[i][letter]];
      }
    });
    return chart;
  }

  const inLegend = (trace) => trace.showlegend !== false && Boolean(trace.name);

  function figure(content, withLegend) {
    const { data, layout: given } = structuredClone(content);
    const size = withLegend ? 14 : 12;
    const axis = (own = {}, defaults) => ({
      gridcolor: PAPER.grid, linecolor: PAPER.line, tickcolor: PAPER.line, zerolinecolor: PAPER.muted,
      zeroline: false, automargin: true, ...defaults, ...own, title: { standoff: 10, font: { size }, ...own.title },
    });
    for (const trace of data) {
      trace.showlegend = inLegend(trace);
      trace.name = literal(trace.label ?? trace.name ?? "");
      delete trace.hovertemplate;
    }
    const layout = {
      ...given,
      paper_bgcolor: PAPER.white, plot_bgcolor: PAPER.white,
      font: { family: FONT, size, color: PAPER.ink },
      margin: { l: 50, r: 20, t: 12, b: 44 },
      showlegend: withLegend,
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal", maxheight: 1000, font: { size: 13 } },
      xaxis: axis(given.xaxis, { showgrid: false, showline: true, ticks: "outside", tickangle: 0 }),
      yaxis: axis(given.yaxis),
    };
    return { data, layout, config: { typesetMath: false } };
  }

  // The plot alone, as a data URL.
  const plot = (content, width, height, withLegend = false) =>
    Plotly.toImage(figure(content, withLegend), { format: "svg", width, height });

  function node(tag, attributes, ...children) {
    const made = document.createElementNS(SVG, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  function wrap(text, font, width) {
    const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font });
    const fits = (line) => ruler.measureText(line).width <= width;
    const lines = [];
    for (const word of text.split(/[\s\p{Cc}]+/u).filter(Boolean)) {
      if (lines.length && fits(`${lines.at(-1)} ${word}`)) lines.push(`${lines.pop()} ${word}`);
      else if (fits(word)) lines.push(word);
      else { // a link may be longer than a line
        lines.push("");
        for (const letter of word) lines.push(fits(lines.at(-1) + letter) ? lines.pop() + letter : letter);
      }
    }
    return lines;
  }

  // Paragraphs of `[text, size, weight, colour]`, one under another from the top of a group.
  function block(paragraphs, width) {
    let y = 0;
    const lines = paragraphs.flatMap(([text, size, weight, fill]) =>
      wrap(text, `${weight} ${size}px ${FONT}`, width - 2 * EDGE).map((line) =>
        node("text", { x: EDGE, y: (y += 1.35 * size), fill, "font-family": FONT, "font-size": size, "font-weight": weight }, line)));
    return { lines, height: Math.ceil(y) };
  }

  async function compose({ title, subtitle, notes, source, link }, content, sizeName) {
    const { width, inches, ...size } = SIZES[sizeName];
    const head = block([[title, 19, "bold", PAPER.ink], [subtitle, 14, "normal", PAPER.muted]], width);
    const small = [[notes.join(" "), 12], [source, 11], [link, 10]];
    const foot = block(small.map((part) => [...part, "normal", PAPER.muted]), width);
    const top = EDGE / 2 + head.height + 12;
    const entries = content.data.filter(inLegend).map(({ name, label = name }) => label.length);
    const inARow = Math.min(Math.floor(width / (7 * Math.max(...entries, 1) + 50)), 3) || 1;
    const legendRoom = 20 * Math.floor(entries.length / inARow); // a long legend must not squeeze the plot
    const plotHeight = size.height ? Math.max(size.height - top - foot.height - EDGE, LOWEST_PLOT + (inARow < 3 ? legendRoom : 0)) : size.plotHeight + legendRoom;
    const url = await plot(content, width - EDGE, plotHeight, true);
    const drawn = new DOMParser().parseFromString(decodeURIComponent(url.slice(url.indexOf(",") + 1)), "image/svg+xml");
    const height = top + plotHeight + foot.height + EDGE;
    const at = (x, y, parts) => node("g", { transform: `translate(${x} ${y})` }, ...parts);
    const picture = node(
      "svg", { width: `${inches}in`, height: `${(inches * height) / width}in`, viewBox: `0 0 ${width} ${height}` },
      node("title", {}, title), node("rect", { width, height, fill: PAPER.white }),
      at(EDGE / 2, top, drawn.documentElement.childNodes), at(0, EDGE / 2, head.lines), at(0, top + plotHeight, foot.lines),
    );
    return { picture, width, height };
  }

  const asFile = (picture) => new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
  const svg = async (...parts) => asFile((await compose(...parts)).picture);

  async function png(words, content, sizeName) {
    const { picture, width, height } = await compose(words, content, sizeName);
    const image = jl.element("img", { src: URL.createObjectURL(asFile(picture)) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    const { pixels } = SIZES[sizeName];
    const canvas = jl.element("canvas", { width: pixels, height: Math.round((pixels * height) / width) });
    const context = Object.assign(canvas.getContext("2d"), { fillStyle: PAPER.white });
    context.fillRect(0, 0, canvas.width, canvas.height); // rounding its height leaves a sliver uncovered
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((done) => canvas.toBlob(done, "image/png"));
  }

  return { SIZES, chartOf, inLegend, plot, compose, svg, png };
})();
