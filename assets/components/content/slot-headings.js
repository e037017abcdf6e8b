// Content with a `heading` puts it in place of its slot's title.
document.addEventListener("jl-painted", ({ target }) => {
  const heading = jl.slots.contentOf(target)?.heading;
  if (heading) target.querySelector(".slot-head h2").textContent = heading;
});
