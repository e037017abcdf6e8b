// A map of squares as a Plotly chart, so that it downloads as the other charts do.
jl.tilesAsChart = (content) => {
  const { inkOn, measureOf } = jl.tiles;
  const [HALF, BLANK, INK] = [0.46, "#f4f6f9", "#1c2430"];
  const [, measure] = measureOf(content);
  const colourOf = (i) => measure.bands[measure.of[i]][1] ?? BLANK;
  const shapes = content.tiles.map(([option, , , row, column], i) => ({
    type: "rect", x0: column - HALF, x1: column + HALF, y0: row - HALF, y1: row + HALF, fillcolor: colourOf(i), opacity: 1,
    line: option === content.choice.chosen ? { color: INK, width: 3 } : { color: "#cfd5de", width: 1 },
  }));
  const annotations = content.tiles.map(([option, , figure, row, column], i) => ({
    x: column, y: row, text: `<b>${option}</b><br>${figure}`, showarrow: false, font: { size: 12, color: inkOn(colourOf(i)) },
  }));
  const data = measure.bands.map(([name, colour]) => ({
    type: "scatter", mode: "markers", name, x: [null], y: [null],
    marker: { color: colour ?? BLANK, symbol: "square", size: 14, line: { color: "#cfd5de", width: 1 } },
  }));
  const [rows, columns] = [3, 4].map((part) => Math.max(...content.tiles.map((tile) => tile[part])));
  const xaxis = { range: [-0.5, columns + 0.5], showline: false, showticklabels: false, ticks: "", title: { text: measure.legend } };
  return { data, layout: { shapes, annotations, xaxis, yaxis: { range: [rows + 0.5, -0.5], visible: false } } };
};
