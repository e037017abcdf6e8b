// The gate between sliders and server: one request in flight, and the newest one next.
jl.requests = (() => {
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("-"); // lets the server drop what we moved on from
  let held = new Map(); // the pieces of the last view of a move, by name
  let lastId = 0;

  function joined({ pieces, ...answer }, known) {
    if (!pieces) return answer;
    held = new Map();
    for (const [name, text] of pieces) held.set(name, text ?? held.get(name) ?? known.get(name));
    return { ...answer, view: pieces.map(([name]) => held.get(name)).join("") };
  }

  async function post(name, { page, settings, only, next }, isWanted) {
    const known = held;
    const ofMove = name === "moving" && { only, next: next ?? undefined, held: [...known.keys()] };
    const body = JSON.stringify({ id: ++lastId, tab, page, settings, ...ofMove });
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body };
    const delivered = await jl.connection.deliver(`${jl.site.prefix}_view/${name}`, options, isWanted);
    if (delivered?.response.ok && delivered.text.startsWith("{")) return joined(JSON.parse(delivered.text), known);
    return { errors: [{ message: `The server gave no results (status ${delivered?.response.status}): reload the page.` }] };
  }

  function channel(name) {
    let inFlight = null;
    let queued = null;
    let retry = null;

    async function send(request) {
      clearTimeout(retry);
      const flight = (inFlight = {});
      const answer = await post(name, request, () => inFlight === flight);
      if (inFlight !== flight) return;
      const newer = queued;
      inFlight = queued = null;
      // Before drawing, so that the server works while we draw. It is behind, so it has no time to work ahead.
      if (newer) send({ ...newer, next: null });
      if (!("again" in answer)) request.onAnswer(answer, !newer);
      else if (!newer) retry = setTimeout(() => send(request), answer.again);
    }

    return {
      // A move may name the `only` slots that it needs, and the changes that are likely to come `next`.
      ask: (request) => (inFlight ? (queued = request) : send(request)),
      cancel() {
        clearTimeout(retry);
        inFlight = queued = null;
      },
    };
  }

  return { moving: channel("moving"), resting: channel("resting"), onAttempt: jl.connection.onAttempt };
})();
