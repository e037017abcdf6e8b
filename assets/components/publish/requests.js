// Stands in for the server: it answers with the view that was solved ahead, whole and at once.
jl.requests = (() => {
  const { chunks, csv, grid } = jl;

  async function answerTo(page, settings) {
    const place = grid.locate(page, settings);
    try {
      const [answer, view] = (await chunks.text(place.chunk, place.index)).split("\n");
      requestAnimationFrame(() => setTimeout(() => place.neighbours.forEach(chunks.prepare))); // after the paint
      return { ...place.complete(JSON.parse(answer)), view };
    } catch ({ message }) {
      return { errors: [{ message }] };
    }
  }

  function channel() {
    let latest = null;
    return {
      async ask(request) {
        latest = request;
        const answer = await answerTo(request.page, request.settings);
        if (latest === request) request.onAnswer(answer, true);
      },
      cancel: () => (latest = null),
    };
  }

  // For the routes of components/export/routes.py that a copy offers.
  async function download(route, { page, settings, content, caption }) {
    if (route !== "about") return new Response(csv[route.split(".")[0]](content, caption));
    const { about, errors } = await answerTo(page, settings);
    if (!about) throw new Error(errors[0].message);
    return new Response(JSON.stringify(about));
  }

  return { moving: channel(), resting: channel(), download };
})();
