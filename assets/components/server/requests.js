// The gate between sliders and server: one request in flight, and the newest one next.
jl.requests = (() => {
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("-"); // lets the server drop what we moved on from
  let held = new Map(); // the pieces of the last view of a move, by name
  let lastId = 0;
  let guess = null; // the step that a drag will likely take next, and the promise of its answer

  const keyOf = ({ page, settings, only }) => JSON.stringify([page, settings, only]);

  function joined({ pieces, ...answer }, known) {
    if (!pieces) return answer;
    held = new Map();
    for (const [name, text] of pieces) held.set(name, text ?? held.get(name) ?? known.get(name));
    return { ...answer, view: pieces.map(([name]) => held.get(name)).join("") };
  }

  async function post(name, { page, settings, only }, isWanted) {
    const known = held;
    const ofMove = name !== "resting" && { only, held: [...known.keys()] };
    const body = JSON.stringify({ id: ++lastId, tab, page, settings, ...ofMove });
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body };
    const delivered = await jl.connection.deliver(`${jl.site.prefix}_view/${name}`, options, isWanted);
    if (delivered?.response.ok && delivered.text.startsWith("{")) return joined(JSON.parse(delivered.text), known);
    return { errors: [{ message: `The server gave no results (status ${delivered?.response.status}): reload the page.` }] };
  }

  function workAhead(request) {
    const likely = { ...request, settings: { ...request.settings, ...request.next } };
    const made = (guess = { key: keyOf(likely) });
    made.answer = post("ahead", likely, () => guess === made);
  }

  async function answerTo(name, request, isWanted) {
    const guessed = guess?.key === keyOf(request) && (await guess.answer);
    return guessed.view ? guessed : post(name, request, isWanted);
  }

  function channel(name) {
    let inFlight = null;
    let queued = null;
    let retry = null;
    let latest = null;

    async function send(request) {
      clearTimeout(retry);
      const flight = (inFlight = {});
      const answer = await answerTo(name, request, () => inFlight === flight);
      if (inFlight !== flight) return;
      const newer = queued;
      inFlight = queued = null;
      if (newer) send(newer); // before drawing, so that the server works while we draw
      if (!("again" in answer)) request.onAnswer(answer, !newer);
      else if (!newer) retry = setTimeout(() => send(request), answer.again);
      // After the paint, which it would slow, and only if the slider has stayed put until then.
      if (answer.view && request.next) requestAnimationFrame(() => setTimeout(() => latest === request && workAhead(request)));
    }

    return {
      // A move may name the `only` slots that it needs, and the changes that are likely to come `next`.
      ask(request) {
        latest = request;
        if (inFlight) queued = request;
        else send(request);
      },
      cancel() {
        clearTimeout(retry);
        inFlight = queued = latest = null;
      },
    };
  }

  return { moving: channel("moving"), resting: channel("resting"), onAttempt: jl.connection.onAttempt };
})();
