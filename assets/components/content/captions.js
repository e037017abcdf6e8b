// Fits an answer's caption to each chart and table: a subtitle, a source, and names for the scenarios.
// A trace keeps its `name`, which a CSV has as its series, and gains a `label` for people. Beside pins, the server gives it.
jl.captions = (() => {
  const MOST_LISTED = 3; // changes; more are counted on screen, and listed in full in downloads
  let latest = null;

  const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
  const joined = (...parts) => capital(parts.filter(Boolean).join(" · "));
  const listed = (changes, how) => changes.map((change) => change[how]).join(", ");

  function brief(changes, how) {
    if (changes.length <= MOST_LISTED) return listed(changes, how);
    const kept = changes.filter(({ kept }) => kept);
    return [...kept.map((change) => change[how]), `${changes.length - kept.length} settings changed`].join(", ");
  }

  // A chart with a setting on its axis shows every value of it, and so must claim none.
  function changesIn({ data = [], layout = {} }, changes) {
    const axes = data.some((trace) => trace.z) ? [layout.xaxis, layout.yaxis] : [layout.xaxis];
    const isAxis = (label) => axes.some((axis) => axis?.title?.text?.toLowerCase().startsWith(label.toLowerCase()));
    return changes.filter(({ label }) => !isAxis(label));
  }

  function peersIn({ data = [], columns = [], rows = [] }, peers) {
    const names = data.filter((trace) => trace.meta !== "pin").flatMap(({ name, x, y }) => [name, ...[x, y].flatMap((v) => v?.slice(0, 10) ?? [])]);
    const texts = [...names, ...columns, ...rows.map(([first]) => first)];
    return peers.filter((peer) => texts.includes(peer));
  }

  function nameScenarios(data, changes, caption, groups) {
    const now = brief(changes, "now");
    // Each group has its own baseline, and the caption holds only one's.
    const before = changes.length > MOST_LISTED || groups > 2 ? "nothing changed" : listed(changes, "before");
    const split = (name = "") => name.match(/^(.*?)(?:, (.*))?$/s).slice(1);
    const ghosts = data.filter(({ meta, name }) => meta === "baseline" && split(name)[0] === "Baseline");
    const whose = groups === 2 ? ` (${caption.who})` : "";
    if (ghosts.length) ghosts[0].label = `${ghosts.length > 1 ? ghosts[0].name : "Baseline"}${whose}: ${before}`;
    const own = data.filter(({ meta, name }) => meta === "current" && name && caption.traces.includes(split(name)[0]));
    if (groups === 2) for (const trace of data.filter(({ name, meta }) => meta !== "pin" && caption.peers.includes(name))) trace.label ??= `${trace.name}: ${now}`;
    else if (own.length === 1 && ghosts.length && (groups < 2 || own[0].name !== caption.who)) own[0].label ??= capital(now);
  }

  function fit(content, caption) {
    const groups = peersIn(content, caption.peers).length;
    const isOfSeveral = groups > 1 || !caption.who;
    const changes = changesIn(content, [...caption.changes, ...(isOfSeveral ? caption.for_peers : [])]);
    const differences = changes.filter(({ name }) => !caption.shared.includes(name));
    if (content.data && differences.length) nameScenarios(content.data, differences, caption, groups);
    const words = (what) => joined(groups < 2 && caption.who, caption.economy, what, caption.situation);
    return {
      subtitle: words(brief(changes, "stated")),
      full: joined(words(listed(changes, "stated")), caption.options.join(", ")),
      source: caption.source,
      ...(groups === 2 && { whose: caption.who }), // the legend says it, but a file's name must too
    };
  }

  return {
    // Gives each chart, table and map of a freshly parsed view its `caption`.
    add(view, caption) {
      latest = caption;
      for (const [name, content] of Object.entries(view)) {
        if (content.layout || content.columns || content.tiles) content.caption = fit(content, { ...caption, ...caption.slots[name] });
      }
    },
    drawnSettings: () => latest?.link,
    ofPage: () => (latest ? fit({}, latest).full : ""),
    latest: () => latest,
  };
})();
