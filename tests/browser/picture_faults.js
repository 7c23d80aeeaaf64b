// Steps through a run and its questions, and reports whatever a lecturer would not put on a projector.
(mostSteps) => {
  const player = document.querySelector("[data-testid=player]");
  const all = (selector) => [...player.querySelectorAll(selector)];
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom - 3 && b.top < a.bottom - 3;
  const places = () =>
    all(".um-controls, .um-chart")
      .map((part) => JSON.stringify(part.getBoundingClientRect()))
      .join();
  const first = places();
  const faults =
    player.querySelector(".um-controls").getBoundingClientRect().bottom > innerHeight
      ? ["the controls are below the fold"]
      : [];
  /** The names that stand alone or with their equals, at each step. */
  const named = [];

  const look = (step) => {
    const labels = all(".um-chart .textpoint text");
    const boxes = labels.map((label) => label.getBoundingClientRect());
    boxes.forEach((box, k) => {
      const other = boxes.findIndex((earlier, n) => n < k && overlap(box, earlier));
      if (other >= 0) faults.push(`${step}: ${labels[k].textContent} covers ${labels[other].textContent}`);
    });
    for (const part of all(".um-sentence, .um-working, .um-state")) {
      if (part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1)
        faults.push(`${step}: ${part.className} is cut off`);
    }
    if (places() !== first) faults.push(`${step}: the chart or the controls moved`);
    return labels
      .map((label) => label.textContent.replaceAll("\u200b", ""))
      .filter((text) => !text.includes(", "))
      .flatMap((text) => text.split(" = "));
  };

  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const last = Number(player.dataset.steps) - 1;
  for (let step = Number(player.dataset.step); step <= last; step++) {
    named[step] = look(step);
    if (step >= mostSteps && step < last) [step] = [last - 1, press("End")];
    else press("PageDown");
    if (player.classList.contains("um-asking")) {
      look(`${step + 1}, asked`);
      press("PageDown");
    }
  }
  return { faults, named };
};
