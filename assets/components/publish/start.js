// Starts a copy and shows its pages, as Dash does on a server.
(() => {
  const { chunks, grid, page, state } = jl;
  const readyIn = (parent) => JSON.parse(parent.querySelector("[data-ready]").textContent);

  function show(path) {
    const place = grid.pages.findIndex((each) => each.path === path);
    if (place < 0 && !path) {
      history.replaceState(null, "", state.addressOf(state.here().search, `/${grid.pages[0].path}`));
      return dispatchEvent(new PopStateEvent("popstate"));
    }
    const template = document.querySelectorAll("template[data-layout]")[place] ?? document.getElementById("missing");
    const home = document.getElementById("page");
    home.replaceChildren(template.content.cloneNode(true));
    for (const box of home.querySelectorAll(".control [type=text]")) Object.assign(box, { readOnly: true, tabIndex: -1 });
    if (place >= 0) page.start(readyIn(home));
  }

  addEventListener("DOMContentLoaded", async () => {
    const waiting = document.getElementById("copy-waiting");
    try {
      await chunks.loadScript("plotly.min");
    } catch ({ message }) {
      return Object.assign(waiting, { textContent: message, className: "message error" });
    }
    waiting.remove();
    state.start(readyIn(document), show);
  });
})();
