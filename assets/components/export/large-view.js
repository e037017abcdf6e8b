// One chart, large and with zoom: `?chart=NAME`. With `&embed=1` it is all that the window shows.
(() => {
  const { charts, downloads, element, files, share, slots, state } = jl;
  let shown = null; // the dialog, its slot and the parts that follow the slot's content

  const isEmbedded = () => "chart" in state.get() && state.get().embed === "1";
  const wanted = () => [...document.querySelectorAll("[data-slot][data-kind=chart]:not([hidden])")].find((slot) => slot.dataset.slot === state.get().chart);
  const leave = () => state.change({ chart: null, embed: null });
  const button = (label, onclick) => element("button", { type: "button", className: "button", onclick }, label);

  function showEmbedCode(slot) {
    const frame = element("iframe", { title: downloads.titleOf(slot), width: "100%", height: "560", style: "border: 0" });
    // Set as text, for an element with an address might load it.
    const address = downloads.linkTo(slot, { embed: "1" }).replaceAll("&", "&amp;");
    const code = frame.outerHTML.replace("<iframe", () => `<iframe src="${address}"`);
    share.showText("Embed this chart", `Paste it into a web page. Its readers must be able to reach this ${state.isCopy ? "copy" : "server"}.`, code);
  }

  function tools(slot) {
    if (isEmbedded()) return [element("a", { className: "button", href: files.link({ chart: null }), target: "_blank" }, "Open in jobladder")];
    const menu = downloads.menuFor(slot, "Download");
    menu.firstChild.className = "button";
    const close = Object.assign(button("Close", leave), { autofocus: true });
    return [button("Copy link", () => share.copyLink(downloads.linkTo(slot))), button("Embed", () => showEmbedCode(slot)), menu, close];
  }

  function open(slot) {
    const [title, subtitle, notes] = [element("h2"), element("p", { className: "subtitle" }), element("div", { className: "about" })];
    const body = element("div", { className: "large-body" });
    const dialog = element(
      "dialog", { className: "export-dialog large-view" },
      element("div", { className: "export-dialog-head" }, title, ...tools(slot)), subtitle, body, notes,
    );
    dialog.onclose = () => shown?.dialog === dialog && !isEmbedded() && leave();
    document.body.append(dialog);
    if (isEmbedded()) dialog.setAttribute("open", "");
    else dialog.showModal();
    shown = { dialog, slot, title, subtitle, body, notes };
  }

  function close() {
    const { dialog, slot } = shown;
    shown = null;
    files.say("");
    charts.discard(dialog);
    dialog.close();
    dialog.remove();
    slot.querySelector(".enlarge")?.focus();
  }

  function paint({ dialog, slot, title, subtitle, body, notes }) {
    const words = downloads.wordsOf(slot);
    dialog.ariaLabel = title.textContent = words.title;
    subtitle.textContent = words.subtitle;
    const errors = [...document.querySelectorAll("#messages .error")].map((error) => error.cloneNode(true));
    notes.replaceChildren(...errors, element("p", {}, words.notes.join(" ")), element("p", {}, words.source));
    charts.draw(body, { ...slots.contentOf(slot), note: "" }, { zoom: true });
  }

  function follow() {
    const slot = wanted();
    if (shown && shown.slot !== slot) close();
    if (!shown && slot?.matches(".drawn")) {
      open(slot);
      paint(shown);
    }
    const isMissing = "chart" in state.get() && !slot && document.body.dataset.phase === "done";
    document.documentElement.toggleAttribute("data-embed", isEmbedded() && !isMissing);
    if (isMissing && document.querySelector(".page")) files.say(`This view has no chart named “${state.get().chart.slice(0, 60)}”.`);
  }

  document.addEventListener("jl-painted", ({ target: slot }) => {
    if (slot.dataset.kind !== "chart") return;
    if (!slot.querySelector(":scope > .enlarge")) {
      const name = `Enlarge: ${downloads.titleOf(slot)}`;
      const onclick = () => state.change({ chart: slot.dataset.slot });
      const opener = element("button", { type: "button", className: "enlarge chrome", ariaLabel: name, title: name, onclick }, element("span", { className: "export-icon" }));
      slot.querySelector(".slot-head").after(opener);
    }
    if (shown?.slot === slot) paint(shown);
    else if (slot.dataset.slot === state.get().chart) follow();
  });

  state.onChange(follow);
  state.onLeave(follow);
  new MutationObserver(follow).observe(document.body, { attributeFilter: ["data-phase"] });
})();
