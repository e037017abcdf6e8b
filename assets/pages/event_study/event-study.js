// The Event study page's boxes offer the file's headings, and show which one was guessed.
(() => {
  const boxes = () => document.querySelectorAll(".control.line[data-field^=panel_]:not([data-field=panel_sheet]) input");

  function offer(headings, used) {
    document.getElementById("panel-headings")?.remove();
    const options = headings.map((value) => jl.element("option", { value }));
    document.querySelector(".controls").append(jl.element("datalist", { id: "panel-headings" }, ...options));
    for (const box of boxes()) {
      box.dataset.example ??= box.placeholder;
      box.setAttribute("list", "panel-headings");
      box.placeholder = headings.length ? used[box.id.replace("box-panel_", "")] ?? "none" : box.dataset.example;
    }
  }

  document.addEventListener("jl-painted", ({ target }) => {
    if (target.dataset.slot !== "panel-columns") return;
    const { headings, used } = jl.slots.contentOf(target);
    offer(headings, used);
  });

  document.addEventListener("change", ({ target }) => target.id === "file-panel_file" && offer([], {}));
})();
