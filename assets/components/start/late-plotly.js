// A first start's page comes without Plotly, which takes longer to load than all the rest of it.
jl.loadPlotly = (() => {
  const AGAIN = 1000; // milliseconds
  const src = document.getElementById("starting")?.dataset.plotly;
  let loaded = null;

  function load(onload) {
    const onerror = ({ target }) => {
      target.remove();
      setTimeout(load, AGAIN, onload);
    };
    document.head.append(jl.element("script", { src, onload, onerror }));
  }

  return () => src && (loaded ??= new Promise(load));
})();
