// Has the plan worked out as the page opens, and shows it in place, so that a file already chosen is not lost.
// It uses `say`, `answers` and `askToSignIn` from drypack.js. Without scripts, the form's own button does the same.
"use strict";

async function showProposedPlan() {
  const response = await fetch(location.href);
  if (!response.ok || response.redirected) return location.reload();
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const part of document.querySelectorAll("[data-follows-plan]")) {
    const next = fresh.getElementById(part.id);
    // A part that is the same is left alone, with whatever has been ticked or typed in it.
    if (next && next.dataset.followsPlan !== part.dataset.followsPlan) part.replaceWith(next);
  }
}

async function proposePlan(form) {
  const step = document.getElementById("plan-progress");
  const button = step.querySelector("button");
  button.hidden = true;
  const report = (tone, words, fraction) => {
    // `say` brings its note into view, which must not move the page under someone who is choosing a file.
    const { scrollX, scrollY } = window;
    say(step, tone, words, fraction);
    scrollTo(scrollX, scrollY);
  };
  report("info", "Working out the plan", 0);
  try {
    const response = await fetch(form.action, { method: "POST", body: new FormData(form), headers: { "X-Drypack": "form" } });
    if (response.status === 401) return askToSignIn(step);
    for await (const answer of answers(response)) {
      if (answer.location) return await showProposedPlan();
      if (answer.error) return report("red", answer.error);
      report("info", `Working out the plan. ${answer.doing}`, answer.done);
    }
    throw new Error("The answer was cut short.");
  } catch {
    report("red", "No answer came. Check the signal, and try again.");
  } finally {
    button.hidden = false;
  }
}

const proposal = document.getElementById("propose-plan");
if (proposal) proposePlan(proposal);
