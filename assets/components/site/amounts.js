// Dollar amounts with a box for each period, such as an hour and a month.
jl.amounts = (() => {
  const tidy = (number, digits) => String(Number(number.toPrecision(digits)));
  const isNumber = (text) => text !== "" && Number.isFinite(Number(text));

  // Half a cent goes up, as in `half_up` in model_core/settings/units.py. `toFixed` alone would go either way.
  const toTheCent = (amount) => (Math.round(tidy(100 * amount, 15)) / 100).toFixed(2).replace(/\.00$/, "");

  // A value as the control's first box has it.
  function inWords(name, value) {
    const { ratio, period } = document.getElementById(`familiar-${name}`)?.dataset ?? {};
    return ratio && isNumber(value) ? `$${toTheCent(value / ratio)} ${period}` : null;
  }

  // Links keep the field's own unit. Anything but a plain amount goes with the box's period, for the server to read.
  function fromOtherBox(box, text) {
    const [, plain] = text.replace(box.dataset.period, "").trim().match(/^\$? ?(\d{1,3}([.,]\d{0,2})?)$/) ?? [];
    if (plain) return tidy(plain.replace(",", ".") * box.dataset.ratio, 15);
    const namesPeriod = /\/|\s(an?|per)\s/i.test(text);
    return namesPeriod ? text : `${text} ${box.dataset.period}`.trim();
  }

  return { fromOtherBox, inWords, isNumber, tidy, toTheCent };
})();
