// The properties themselves. This runs beside jsdom and inside Chromium.
import { PUBLIC_RUNTIME, loadModules } from "../../support/load-modules.js";
import { openFrame } from "../../support/markup.js";
import { DamagedTrial } from "./damage.js";
import { count, tally } from "./same.js";
import { touchChild } from "./steps.js";
import { Trial } from "./trial.js";

const classesOf = (side, require) => ("classes.ts" in side.modules ? require("classes.ts") : {});

function loadServer(built) {
  const require = loadModules(built);
  return { ...require("main.prism"), ...classesOf(built, require) };
}

function loadClient(built, window, program, early) {
  const require = loadModules(built, window);
  if (program.loadsChildrenFirst) {
    for (const file of Object.keys(built.modules)) if (file !== "main.prism") require(file);
    for (const { served, scenario } of early) touchChild(served.element, scenario.seed);
  }
  require("main.prism");
  return { ...require(PUBLIC_RUNTIME), ...classesOf(built, require) };
}

/** Runs scenarios against a built program, and throws at the first fault. Gives how often each check was made. */
export async function checkProgram(document, built, program, scenarios) {
  const frame = openFrame(document);
  // No element is upgraded in a document that has no window.
  const world = { frame, inertBody: document.implementation.createHTMLDocument("").body };
  let scenario, running;
  tally.clear();
  try {
    world.server = loadServer(built.server);
    world.renderEarlier = built.earlier && loadServer(built.earlier).renderMainComponent;
    const trials = [];
    for (scenario of scenarios) trials.push(new (scenario.damage ? DamagedTrial : Trial)(program, scenario, world));
    // What is reported on load goes to the first trial, so no other may have a reason for it.
    // On loose data, an edit may write to a field of a primitive, which throws.
    const mayReport = ({ scenario }) =>
      scenario.damage || (scenario.isLoose && scenario.before.some((step) => "edit" in step));
    const early = trials.filter(
      (trial, index) =>
        trial.html !== undefined &&
        !trial.scenario.arrivesLate &&
        program.options.context !== "client" &&
        !(index && mayReport(trial)),
    );
    for (const trial of early) {
      scenario = trial.scenario;
      trial.receive();
    }
    world.client = loadClient(built.client, frame.window, program, early);
    for (const trial of trials) {
      scenario = trial.scenario;
      running = trial;
      if (await trial.run()) count("completed");
      trial.close();
      frame.errors.length = 0;
    }
    return Object.fromEntries(tally);
  } catch (error) {
    error.message += `\n  HTML: ${JSON.stringify(running?.changedHtml ?? running?.html)}\n  in scenario ${scenarios.indexOf(scenario)}`;
    throw error;
  } finally {
    frame.close();
  }
}
