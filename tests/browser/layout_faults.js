// Steps through a run, and reports whatever a lecturer would not put on a projector.
() => {
  const player = document.querySelector("[data-testid=player]");
  const controlsEnd = () => player.querySelector(".um-controls").getBoundingClientRect().bottom;
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
  const first = controlsEnd();
  const faults = first > innerHeight ? ["the controls are below the fold"] : [];
  for (let step = 0; step < Math.min(90, player.dataset.steps); step++) {
    const labels = [...player.querySelectorAll(".textpoint text")];
    const boxes = labels.map((label) => label.getBoundingClientRect());
    boxes.forEach((box, k) => {
      const other = boxes.findIndex((earlier, n) => n < k && overlap(box, earlier));
      if (other >= 0) faults.push(`${step}: ${labels[k].textContent} covers ${labels[other].textContent}`);
    });
    for (const sentence of player.querySelectorAll(".um-sentence")) {
      if (sentence.scrollHeight > sentence.clientHeight + 1) faults.push(`${step}: a sentence is cut off`);
    }
    if (controlsEnd() !== first) faults.push(`${step}: the controls moved`);
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
  }
  return faults;
};
