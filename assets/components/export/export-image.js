// A chart as a picture for print: its title, legend and note, on white, whatever the page's theme.
window.jl ??= {};

jl.image = (() => {
  const SVG = "http://www.w3.org/2000/svg";
  const FONT = "Helvetica, Arial, sans-serif";
  const PAPER = { ink: "#1c2430", muted: "#566070", line: "#9aa3b0", grid: "#e4e8ee", white: "#fff" };
  const [WIDTH, HEIGHT, EDGE] = [800, 440, 16];
  const SHARPNESS = 3; // 2,400 pixels: 300 dots an inch across eight inches

  // Plotly reads markup in names. Its export also decodes "&x;" twice, unless a word joiner breaks it up.
  const literal = (text) =>
    text.replace(/[\0-\x1f]/g, " ").replace(/&(?=#?\w+;)/g, "&\u2060")
      .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  // A slot's content with the positions on screen, where rounding error has been levelled out.
  function chartOf(slot) {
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
      trace.name = literal(trace.name ?? "");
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

  function wrap(text, font) {
    const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font });
    const lines = [];
    for (const word of text.split(/[\s\0-\x1f]+/).filter(Boolean)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length && ruler.measureText(longer).width <= WIDTH - 2 * EDGE) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  async function svg(title, content, notes) {
    const named = content.data.filter(inLegend);
    const plotHeight = HEIGHT + 20 * Math.floor(named.length / 3); // a long legend must not squeeze the plot
    const url = await plot(content, WIDTH - EDGE, plotHeight, true);
    const drawn = new DOMParser().parseFromString(decodeURIComponent(url.slice(url.indexOf(",") + 1)), "image/svg+xml");
    let y = EDGE / 2;
    const paragraph = (text, size, weight, fill) =>
      wrap(text, `${weight} ${size}px ${FONT}`).map((line) =>
        node("text", { x: EDGE, y: (y += 1.35 * size), fill, "font-family": FONT, "font-size": size, "font-weight": weight }, line));
    const head = paragraph(title, 19, "bold", PAPER.ink);
    const body = node("g", { transform: `translate(${EDGE / 2} ${Math.round(y + 10)})` }, ...drawn.documentElement.childNodes);
    y += 10 + plotHeight;
    const foot = notes.flatMap((note) => paragraph(note, 12, "normal", PAPER.muted));
    const size = { width: WIDTH, height: Math.ceil(y + EDGE) };
    const picture = node(
      "svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}` },
      node("title", {}, title), node("rect", { ...size, fill: PAPER.white }), body, ...head, ...foot,
    );
    return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
  }

  async function png(...parts) {
    const image = jl.element("img", { src: URL.createObjectURL(await svg(...parts)) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    const canvas = jl.element("canvas", { width: SHARPNESS * image.width, height: SHARPNESS * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((done) => canvas.toBlob(done, "image/png"));
  }

  return { chartOf, inLegend, plot, svg, png };
})();
