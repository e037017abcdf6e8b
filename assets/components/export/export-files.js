// What every download shares: waiting for current results, asking the server, saving, and saying how it went.
jl.files = (() => {
  const NOTICE_TIME = 6000;
  const notice = jl.element("p", { id: "export-notice", role: "status" });
  let noticeTimer = null;

  function say(text, { lasting = false } = {}) {
    // An open dialog covers all that is outside it.
    const home = [...document.querySelectorAll("dialog:modal")].at(-1) ?? document.getElementById("share-tools");
    if (text ? notice.parentNode !== home : notice.closest("dialog")) (text ? home : document.getElementById("share-tools")).append(notice);
    clearTimeout(noticeTimer);
    notice.textContent = text;
    if (text && !lasting) noticeTimer = setTimeout(() => say(""), NOTICE_TIME);
  }

  // Resolves once `slot`, or else the whole page, shows the results of the present settings.
  async function whenCurrent(slot) {
    const path = jl.state.here().pathname;
    for (let turn = 0; ; turn++) {
      const { phase, undrawn } = document.body.dataset;
      const slots = slot ? [slot] : [...document.querySelectorAll("[data-slot]:not([hidden])")];
      const fresh = slots.every((each) => each.matches(".drawn:not(.stale)") && !jl.slots.contentOf(each)?.draft) && !jl.page.isRefused();
      const failed = document.querySelector("#messages .error");
      if (jl.state.here().pathname !== path) throw new Error("The page changed before its results were ready.");
      if (!slots.length && !document.querySelector(".page")) throw new Error("There are no results on this page.");
      if (undrawn === "0" && phase !== "moving") {
        // One chart is sound even if others failed at rest, but a report needs them all.
        if (fresh && (slot || (phase === "done" && !failed))) return turn && say("");
        if (phase === "done") throw new Error("These results are out of date. See the message above them.");
      }
      if (turn === 4) say("Waiting for the results…", { lasting: true });
      await new Promise((done) => setTimeout(done, 50));
    }
  }

  async function post(route, body) {
    if (jl.state.isCopy) return jl.requests.download(route, body);
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
    const response = await fetch(`${jl.site.prefix}download/${route}`, options).catch(() => null);
    if (response?.ok) return response;
    if (response?.status === 413) throw new Error("This is too large to download.");
    const explained = response?.headers.get("Content-Type")?.startsWith("text/plain");
    throw new Error(explained ? await response.text() : "The server is not answering. Try again in a moment.");
  }

  const pageName = () => document.querySelector("nav a[aria-current]")?.dataset.page ?? "";
  const ask = async (route) => (await post(route, { page: pageName(), settings: jl.state.get() })).json();

  function offer(blob, name) {
    const link = jl.element("a", { href: URL.createObjectURL(blob), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  // For the results on show. `scenario` is their subtitle, which by default is the whole page's.
  function nameFor(title, extension, scenario = jl.captions.ofPage()) {
    const pins = jl.state.isCopy ? [] : jl.pins.taken().map((key) => jl.state.get()[key]);
    const settings = Object.entries(jl.captions.drawnSettings() ?? {}).sort();
    return jl.fileName([`${pageName()} ${title}`, `${scenario}${pins.length ? " with pins" : ""}`], [settings, pins], extension);
  }

  const save = (blob, ...naming) => offer(blob, nameFor(...naming));

  // A button that opens a list of `[label, action]`. An action that fails says why.
  function menu(name, face, actions) {
    const choices = actions.map(([label, action]) =>
      jl.element("button", {
        type: "button",
        async onclick() {
          try {
            await action();
          } catch (error) {
            say(error.message);
          }
        },
      }, label));
    const opener = jl.element("summary", { ariaLabel: name, title: name }, ...face);
    return jl.element("details", { className: "dropdown export-menu chrome" }, opener, jl.element("div", {}, ...choices));
  }

  // The address of this view, even if the address bar has yet to catch up.
  function link(changes = {}) {
    const query = new URLSearchParams(jl.state.shownQuery());
    for (const [key, value] of Object.entries({ embed: null, ...changes })) {
      if (value === null) query.delete(key);
      else query.set(key, value);
    }
    return jl.state.addressOf(String(query) && `?${query}`);
  }

  // The address of the results on show. A copy, or a job, may not have drawn what the address bar asks for.
  function resultsLink(changes = {}) {
    const asked = Object.keys(jl.state.get()).filter((name) => !jl.site.siteKeys.includes(name));
    return link({ ...Object.fromEntries(asked.map((name) => [name, null])), ...jl.captions.drawnSettings(), ...changes });
  }

  return {
    notice, say, whenCurrent, post, ask, offer, nameFor, save, menu, link, resultsLink,
    // The server's account of this view: its version, settings, pinned scenarios and code.
    about: () => ask("about"),
  };
})();
