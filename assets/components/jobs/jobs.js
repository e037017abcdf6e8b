// The slot that starts a job, follows its progress, and cancels or resumes it. See components/jobs/panel.py.
window.jl ??= {};

(() => {
  const POLL = 600;
  const element = (...parts) => jl.element(...parts);
  const isLive = ({ state }) => state === "queued" || state === "running";
  const isCutShort = ({ state }) => ["cancelled", "interrupted", "failed"].includes(state);
  let timer = null;

  function duration(seconds) {
    const whole = Math.round(seconds);
    return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
  }

  // Built once, so that a button keeps its focus and a click is never lost to a repaint. Those that act on the
  // run keep their places in every state, so that a second click never lands on another.
  function build(body) {
    const part = (tag, className, properties, ...children) => element(tag, { className, ...properties }, ...children);
    const button = (name, label) => part("button", `button job-${name}`, { onclick: ({ target }) => target.ariaDisabled === "true" || act(body, name) }, label);
    const buttons = [button("start", ""), button("resume", "Resume"), button("cancel", "Cancel"), button("clear", "Clear")];
    body.append(
      part("div", "job-head", {}, part("p", "job-text"), part("div", "job-buttons chrome", {}, ...buttons)),
      part("div", "job-result button-row chrome", {}, button("use", ""), part("a", "button job-download")),
      part("progress", "chrome", { max: 1, ariaLabel: "Progress" }),
      part("dl", "job-figures"),
      part("pre", "job-command"),
      part("p", "job-problem control-error chrome", { role: "alert" }),
    );
  }

  async function start(body) {
    const { kind, setting, status } = body.content;
    const { id } = await jl.post(`_jobs/start/${kind}`, JSON.stringify(jl.state.get()));
    if (isLive(status)) await jl.post(`_jobs/${status.id}/cancel`); // only now, so that a refusal loses nothing
    if (id !== status.id) jl.state.change({ [setting]: id });
    else body.querySelector(".job-text").textContent = "The same settings give this same result: change one for a new run.";
  }

  // The settings change after the move, so that Back finds this page as it was. Those that they replace are
  // kept under `KIND_before`, for the page to put back.
  function useOnOtherPage({ kind, use: { opens, settings } }) {
    const now = jl.state.get();
    const replaced = Object.keys(settings).filter((name) => (now[name] ?? null) !== settings[name]);
    const before = new URLSearchParams(replaced.map((name) => [name, now[name] ?? ""]));
    document.querySelector(`nav a[data-page="${opens}"]`).click();
    jl.state.amend({ ...settings, [`${kind}_before`]: String(before) });
  }

  async function act(body, name) {
    const { setting, status, use } = body.content;
    if (body.busy) return;
    body.busy = true;
    body.querySelector(".job-problem").textContent = "";
    try {
      if (name === "use" && use.opens) useOnOtherPage(body.content);
      else if (name === "use") jl.state.change(use.settings);
      else if (name === "clear") jl.state.change({ [setting]: null });
      else if (name === "start") await start(body);
      else await jl.post(`_jobs/${status.id}/${name}`);
      if (name === "resume") jl.page.refresh();
    } catch (error) {
      body.querySelector(".job-problem").textContent = error.message;
    }
    body.busy = false;
  }

  function sentence({ invitation, use }, status, inUse) {
    if (status.state === "queued") return status.ahead ? `Waiting for its turn, with ${status.ahead} ahead.` : "Starting…";
    if (status.state === "running") return status.progress?.text ?? "Starting…";
    if (status.state === "done") return inUse ? use.used : `The run ended after ${duration(status.seconds)}.`;
    const off = "The host has turned tasks off on this server. To run this on your own machine:";
    return jl.site.jobs ? (status.message ?? invitation) : `${status.message ?? ""} ${off}`.trim();
  }

  function startLabel(status, changed) {
    if (changed) return isLive(status) ? "Restart with the new settings" : "Start with the new settings";
    return status.id && !isLive(status) ? "Start a new run" : "Start";
  }

  function show(body, status) {
    const { resumable, changed, download, use, command } = body.content;
    const [live, done, hadFocus] = [isLive(status), status.state === "done", body.contains(document.activeElement)];
    const inUse = use && Object.entries(use.settings).every(([name, value]) => (jl.state.get()[name] ?? null) === value);
    const set = (selector, shown, properties) => Object.assign(body.querySelector(selector), { hidden: !shown }, properties);
    body.dataset.state = status.state;
    set(".job-text", true, { textContent: sentence(body.content, status, inUse) });
    const able = (isAble) => ({ ariaDisabled: String(!isAble) });
    set(".job-start", jl.site.jobs, { ...able(changed || !live), textContent: startLabel(status, changed) });
    set(".job-resume", jl.site.jobs && resumable, { ...able(isCutShort(status)), title: "Carry on with the run's own settings" });
    set(".job-cancel", jl.site.jobs, able(live));
    set(".job-clear", jl.site.jobs || status.state !== "none", able(!live && status.state !== "none"));
    set(".job-result", done);
    set(".job-use", done && use && (!inUse || use.opens), { textContent: use?.label ?? "" });
    set(".job-download", done && download, { textContent: download, href: `${jl.site.prefix}_jobs/${status.id}/result`, download: done && jl.files.nameFor("result", "json") });
    set(".job-command", !jl.site.jobs && !live && !done, { textContent: jl.site.jobs ? "" : command });
    const share = status.state === "running" ? status.progress?.share : null;
    const bar = set("progress", live);
    if (share == null) bar.removeAttribute("value");
    else bar.value = share;
    const figures = done ? [] : [...(status.progress?.figures ?? []), ...(status.seconds ? [["Time", duration(status.seconds)]] : [])];
    const figure = ([label, text]) => element("div", {}, element("dt", {}, label), element("dd", {}, text));
    set(".job-figures", figures.length).replaceChildren(...figures.map(figure));
    if (hadFocus && document.activeElement.matches("[hidden], body")) body.querySelector(".button:not([hidden])")?.focus({ preventScroll: true });
    clearTimeout(timer);
    if (live) timer = setTimeout(() => follow(body, status), POLL);
  }

  async function follow(body, last) {
    if (!body.isConnected) return;
    const asked = body.content;
    const request = fetch(`${jl.site.prefix}_jobs/${last.id}`, { signal: AbortSignal.timeout(10000) });
    const status = await request.then((response) => response.json()).catch(() => null);
    if (!body.isConnected || body.content !== asked) return;
    jl.page.setOffline(!status?.state);
    show(body, status?.state ? status : last);
    if (status?.state && status.state !== last.state) jl.page.refresh(); // the other slots change too
  }

  (jl.painters ??= {}).job = (body, content) => {
    if (!body.content) build(body);
    body.content = content;
    body.querySelector(".job-problem").textContent = "";
    show(body, content.status);
  };
})();
