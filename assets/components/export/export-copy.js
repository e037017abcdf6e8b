// Share → Interactive copy: the form, and the job that makes the copy. See components/publish/routes.py.
jl.copyForm = (() => {
  const { element } = jl;
  const POLL = 600;
  const PAUSE = 400; // milliseconds after a change before its size is asked for
  const JOB = "jobladder-copy"; // in the tab's storage, so that a reload finds the job and its choices again
  let building = null;

  const post = (route, body) => jl.post(route, JSON.stringify(body ?? {}));
  const part = (tag, className, ...children) => element(tag, { className }, ...children);
  const tick = (label, properties) => element("label", {}, element("input", { type: "checkbox", ...properties }), label);
  const group = (legend, ...children) => element("fieldset", {}, element("legend", {}, legend), ...children);
  const ticked = (parent) => [...parent.querySelectorAll(":checked")].map((box) => box.value);

  function storage(action, ...values) {
    try {
      return sessionStorage[action](JOB, ...values);
    } catch {
      return null; // a browser may forbid it
    }
  }

  function controlRow({ key, label, unit, values, options }) {
    if (options) return group(label, ...options.map(([value, text]) => tick(text, { value, checked: values.includes(value) })));
    const box = element("input", { type: "text", name: key, value: values.join(", "), autocomplete: "off", spellcheck: false });
    const reading = element("output", { id: `read-${key.replace(/\W/g, "-")}`, ariaLive: "off" });
    Object.assign(box, { id: `values-${reading.id}` }).setAttribute("aria-describedby", reading.id);
    const name = element("label", { htmlFor: box.id }, label, " ", part("span", "about", unit));
    return part("div", "copy-values", element("span", {}, name), box, reading);
  }

  // The form's fields, and what they now describe.
  function fields(pages, onChange) {
    const [rows, added] = [new Map(), new Set()];
    const several = (list) => [...new Set(list)];
    const pagesOf = (model) => pages.filter((page) => page.model === model).map(({ name, title, chosen }) => tick(title, { value: name, checked: chosen }));
    const pageList = element("div", {}, ...several(pages.map(({ model }) => model)).map((model) => group(`Pages: ${model}`, ...pagesOf(model))));
    const switches = new Map(pages.filter((page) => page.switch).map((page) => [page.switch.label, page.switch.sides]));
    const sideLists = new Map([...switches].map(([label, sides]) => [label, group(label, ...sides.map((side) => tick(side, { value: side, checked: true })))]));
    const edited = new Set(); // rows
    const rowList = element("div", { oninput: ({ target }) => edited.add(target.closest("fieldset, .copy-values")) });
    const more = element("select", { ariaLabel: "Add a control", onchange: () => added.add(more.value) });
    const single = tick("One HTML file, for a course page or an e-mail", { type: "radio", name: "form", checked: true });
    const form = element(
      "form", { onsubmit: (event) => event.preventDefault(), onchange: ({ target }) => target.type === "text" || update() },
      pageList, ...sideLists.values(), rowList,
      part("p", "about", "List a slider's values, or a range as from:to:by. Its default is always a stop. Leave it empty to hold it there. Of a list that you do not change, a slow page takes only some."),
      more, group("Download as", single, tick("A zip of a site, for any web space", { type: "radio", name: "form" })),
    );

    // A box counts as it is typed in. Its `change` comes with a click on the next button, and must not disable that.
    form.oninput = ({ target }) => target.type === "text" && onChange();

    function update() {
      const chosen = pages.filter(({ name }) => ticked(pageList).includes(name));
      for (const [label, list] of sideLists) list.hidden = !chosen.some((page) => page.switch?.label === label);
      const isOnSide = (page, side) => !side || !page.switch || ticked(sideLists.get(page.switch.label)).includes(side);
      const controls = chosen.flatMap((page) => page.controls.filter(({ side }) => isOnSide(page, side)));
      const isShown = ({ name, main }) => main || added.has(name);
      const shown = several(controls.filter(isShown).map(({ key }) => key));
      const named = (key) => controls.find((control) => control.key === key);
      for (const key of shown) {
        const [old, usual] = [rows.get(key), String(named(key).values)];
        if (old && (edited.has(old) || old.usual === usual)) continue;
        rows.set(key, Object.assign(controlRow(named(key)), { usual }));
        if (old) old.replaceWith(rows.get(key));
        else rowList.append(rows.get(key));
      }
      for (const [key, row] of rows) row.hidden = !shown.includes(key);
      const others = new Map(controls.filter((control) => !isShown(control)).map(({ name, plainLabel }) => [name, plainLabel]));
      more.replaceChildren(element("option", { value: "" }, "Add a control…"), ...[...others].map(([value, label]) => element("option", { value }, label)));
      onChange();
    }

    // A main control that was left alone is not listed, unless `whole`, so that each page takes its usual values.
    function selection({ whole = false } = {}) {
      const isListed = ([key, row]) => !row.hidden && (whole || edited.has(row) || added.has(key.split(":").at(-1)));
      const chosen = (list) => {
        if (!ticked(list).length) throw new Error(`${list.firstChild.textContent}: choose at least one.`);
        return ticked(list);
      };
      const listed = (row) => (row.matches("fieldset") ? chosen(row).join() : row.querySelector("input").value.trim() || "default");
      return {
        pages: ticked(pageList),
        values: Object.fromEntries([...rows].filter(isListed).map(([key, row]) => [key, listed(row)])),
        sides: [...sideLists.values()].filter((list) => !list.hidden).flatMap(chosen),
        single: single.firstChild.checked,
      };
    }

    function showReadings(readings) {
      for (const [key, { words, problem }] of Object.entries(readings)) {
        const [box, output] = ["input", "output"].map((tag) => rows.get(key).querySelector(tag));
        if (!output) continue;
        box.ariaInvalid = problem ? "true" : null;
        Object.assign(output, { textContent: problem ?? `Read as ${words}`, className: problem ? "control-error" : "about" });
      }
    }

    return { form, selection, showReadings, update };
  }

  async function build() {
    const { pages } = await post("_publish/choices");
    const { form, selection, showReadings, update } = fields(pages, changed);
    const [status, bar] = [element("p", { role: "status", tabIndex: -1 }), element("progress", { max: 1, ariaLabel: "Progress" })];
    const button = (label, onclick) => element("button", { type: "button", className: "button", onclick }, label);
    const make = button("Make the copy", () => attempt(start));
    const cancel = button("Cancel", () => post(`_jobs/${job.id}/cancel`).catch(({ message }) => (status.textContent = message)));
    const download = element("a", { className: "button", role: "link", download: "", onclick: () => void (download.href && storage("removeItem")) }, "Download");
    const dialog = element(
      "dialog", { className: "export-dialog copy-form", ariaLabel: "Interactive copy" },
      part("div", "export-dialog-head", element("h2", {}, "Interactive copy"), button("Close", () => dialog.close())),
      part("p", "about", "It opens in any browser, with no server and no network. Its sliders stop at the values below, each solved ahead."),
      // The buttons keep their places in every state, so that a second click never lands on another.
      form, bar, part("div", "copy-foot", status, part("div", "button-row", make, cancel, download)),
    );
    let [job, timer, turn] = [null, null, 0];

    // `isOther` says that the job began with other choices than the form's, as after a reload.
    function show(state, text, isOther = false) {
      const hasJob = state === "running" || state === "done";
      const other = isOther ? "It began with other choices than those above: “Make the copy” starts again with these." : "";
      const earlier = download.href && state === "ready" ? "“Download” still gives the copy that you made before." : "";
      dialog.dataset.state = state;
      status.textContent = [text, other, earlier].filter(Boolean).join(" ");
      status.className = state === "failed" || state === "refused" ? "control-error" : "";
      form.inert = state === "running";
      bar.hidden = cancel.disabled = state !== "running";
      download.ariaDisabled = String(!download.href);
      make.disabled = hasJob ? !isOther : state !== "ready" && state !== "failed";
      if (dialog.open && document.activeElement.matches(":disabled, body")) (state === "done" ? download : status).focus();
    }

    async function start() {
      const [choices, last] = [selection(), job];
      clearTimeout(timer);
      const { id } = await post("_publish/start", choices);
      if (last && last.id !== id) post(`_jobs/${last.id}/cancel`).catch(() => {}); // it may have ended, or be gone
      download.removeAttribute("href");
      await follow({ id, choices: JSON.stringify(choices) });
    }

    async function attempt(action) {
      const mine = ++turn;
      show("waiting", "Working out the size and the time…");
      try {
        await action(() => mine === turn);
      } catch ({ message }) {
        if (mine === turn) show("failed", message);
      }
    }

    function changed() {
      clearTimeout(timer);
      attempt(async (isLatest) => {
        await new Promise((done) => (timer = setTimeout(done, PAUSE)));
        const { readings } = await post("_publish/readings", selection({ whole: true }));
        if (!isLatest()) return;
        showReadings(readings);
        const { text, problem } = await post("_publish/forecast", selection());
        if (isLatest()) show(text ? "ready" : "refused", text ?? problem);
      });
    }

    async function follow(started) {
      clearTimeout(timer);
      const [mine, { id }, isOther] = [++turn, started, started.choices !== JSON.stringify(selection())];
      storage("setItem", new URLSearchParams((job = started)));
      const get = (route) => fetch(`${jl.site.prefix}_jobs/${route}`).then((response) => response.json()).catch(() => null);
      const now = await get(id);
      const result = now?.state === "done" ? await get(`${id}/result`) : {};
      if (mine !== turn) return;
      if (!now?.state || !result || ["queued", "running"].includes(now.state)) {
        const waiting = now?.ahead ? `Waiting for its turn, with ${now.ahead} ahead.` : "Starting…";
        show("running", now?.state && result ? `${now.progress?.text ?? waiting} You may close this and come back.` : "The server is not answering.", isOther);
        if (now?.progress?.share == null) bar.removeAttribute("value");
        else bar.value = now.progress.share;
        timer = setTimeout(() => follow(started), POLL);
      } else if (result.name) {
        download.href = `${jl.site.prefix}_publish/${id}/file`;
        const opening = result.name.endsWith(".zip") ? "Unpack it and open index.html." : "";
        show("done", [`The copy that you started is ready: ${(result.bytes / 1e6).toFixed(1)} MB.`, opening, ...result.failures].join(" ").trim(), isOther);
      } else {
        storage("removeItem");
        show("failed", now.message ?? result.error);
      }
    }

    document.body.append(dialog);
    const earlier = Object.fromEntries(new URLSearchParams(storage("getItem") ?? ""));
    update();
    if (earlier.id) follow(earlier);
    return dialog;
  }

  return {
    async open() {
      building ??= build();
      building.catch(() => (building = null));
      (await building).showModal();
    },
  };
})();
