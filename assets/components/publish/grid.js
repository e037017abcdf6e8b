// Finds the solved view that is nearest to some settings, and says where it differs. See components/publish/grid.py.
jl.grid = (() => {
  const grids = JSON.parse(document.getElementById("grids").textContent);
  const MOST_NOTICES = 5;

  const quoted = (text) => `“${text.length > 60 ? `${text.slice(0, 57)}...` : text}”`;
  const numberIn = (text) => (text.trim() ? Number(text.replace(/^(-?0),/, "$1.")) : NaN);
  const brief = (text) => String(Number(Number(text).toPrecision(6)));

  function nearest(stops, number) {
    const within = Math.min(Math.max(number, stops[0]), stops.at(-1));
    return stops.reduce((best, stop, i) => (Math.abs(stop - within) < Math.abs(stops[best] - within) ? i : best), 0);
  }

  function findBranch(grid, settings, found) {
    let left = grid.branches;
    for (const { name, usual, options } of grid.menus) {
      const valueIn = (branch) => branch.settings[name] ?? usual;
      const offered = [...new Set(left.filter(({ idle }) => !idle.includes(name)).map(valueIn))];
      if (!offered.length) continue;
      const asked = settings[name]?.trim().toLowerCase();
      const value = offered.find((each) => each.toLowerCase() === asked) ?? offered.find((each) => each === usual) ?? offered[0];
      const isMissing = asked !== undefined && asked !== value.toLowerCase();
      if (isMissing && grid.switch?.names.includes(name)) found.otherSide = true;
      else if (isMissing) {
        const label = Object.hasOwn(options, asked) ? options[asked] : settings[name];
        found.notices.push(`${grid.labels[name]}: this copy has no ${quoted(label)} here, so it shows ${quoted(options[value] ?? value)}.`);
      }
      found.offered[name] = offered;
      found.values[name] = value;
      left = left.filter((branch) => valueIn(branch) === value || branch.idle.includes(name));
    }
    return left[0];
  }

  function findStop(grid, { name, stops, home }, settings, found) {
    if (!(name in settings)) return home;
    const number = numberIn(settings[name]);
    const stop = Number.isNaN(number) ? home : nearest(stops, number);
    if (Number(stops[stop]) !== number) {
      const [asked, shown] = [settings[name], stops[stop]].map((value) => jl.amounts.inWords(name, value));
      found.notices.push(`${grid.labels[name]}: this copy has no ${quoted(asked ?? settings[name])}, so it shows ${shown ?? brief(stops[stop])}.`);
      found.values[name] = brief(stops[stop]);
    }
    return stop;
  }

  function unused(grid, branch, settings, defaults) {
    const used = [...grid.menus, ...branch.axes].map(({ name }) => name);
    return Object.entries(settings).flatMap(([name, text]) => {
      if (/^pin\d$/.test(name)) return "Pinned scenarios need a server, so this copy does not draw them.";
      if ([used, branch.idle, grid.elsewhere, jl.site.siteKeys].some((names) => names.includes(name))) return [];
      if (grid.ofTopics.includes(`${name}=${text}`)) return []; // it has only followed the user here
      if (!Object.hasOwn(grid.labels, name)) return `${quoted(name)} is not a setting, so it is ignored.`;
      const held = branch.settings[name] ?? defaults[name];
      return text === held || numberIn(text) === Number(held) ? [] : `${grid.labels[name]} is fixed here in this copy, so ${quoted(text)} is ignored.`;
    });
  }

  function locate(pageName, settings) {
    const page = grids.findIndex(({ name }) => name === pageName);
    const [grid, found] = [grids[page], { notices: [], offered: {}, values: {} }];
    const branch = findBranch(grid, settings, found);
    const stops = branch.axes.map((axis) => findStop(grid, axis, settings, found));
    const indexOf = (places) => places.reduce((index, place, i) => index * branch.axes[i].stops.length + place, 0);
    const chunkOf = (places) => `views-${page}-${grid.branches.indexOf(branch)}-${Math.floor(indexOf(places) / branch.chunk)}`;
    const moved = (axis, by) => stops.map((stop, i) => (i === axis ? Math.min(Math.max(stop + by, 0), branch.axes[i].stops.length - 1) : stop));
    const shown = [...branch.axes.map(({ name }) => name), ...Object.keys(found.offered)];
    const ofSwitch = (answer) => (found.otherSide ? [`${grid.switch.label}: this copy lacks the one asked for here, so it shows ${quoted(answer.switch.side)}.`] : []);
    return {
      chunk: chunkOf(stops),
      index: indexOf(stops) % branch.chunk,
      neighbours: stops.flatMap((_, axis) => [chunkOf(moved(axis, -1)), chunkOf(moved(axis, 1))]),
      sliders: branch.axes.map((axis, i) => ({ ...axis, at: stops[i] })),
      // Adds what only a copy has to say to the answer that was solved.
      complete: (answer) => ({
        ...answer,
        values: { ...answer.values, ...found.values },
        notices: [...new Set([...ofSwitch(answer), ...found.notices, ...unused(grid, branch, settings, answer.defaults)])].slice(0, MOST_NOTICES),
        idle: Object.keys(grid.labels).filter((name) => !shown.includes(name) || branch.idle.includes(name)),
        offered: found.offered,
        sliders: branch.axes,
      }),
    };
  }

  // Whether some view has these `changes` to the menus, where null is the default.
  function offers(pageName, settings, changes) {
    const grid = grids.find(({ name }) => name === pageName);
    const wanted = grid.menus.filter(({ name }) => name in changes).map(({ name, usual }) => [name, changes[name] ?? usual]);
    const found = { notices: [], offered: {}, values: {} };
    findBranch(grid, { ...settings, ...Object.fromEntries(wanted) }, found);
    return wanted.every(([name, value]) => (found.values[name] ?? value) === value);
  }

  return { locate, nearest, offers, pages: grids };
})();
