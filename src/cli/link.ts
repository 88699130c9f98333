import { writeScenarioFile } from '../formats/scenario-file';
import { InputError } from '../math/errors';
import { fingerprintOf } from '../planning/lock/identity';
import { lockPlan } from '../planning/lock/lock';
import { LOCAL_STUDIO, MAX_LINK_LENGTH, SAFE_LINK_LENGTH, scenarioToFragment } from '../scenario/link';
import { EXIT, type Command } from './command';
import { loadScenario, planAloud, scenarioFlags } from './load-scenario';
import { workersFlag, workersOf } from './workers-flag';

export const linkCommand: Command = {
  operands: ['[SCENARIO]'],
  summary: 'Print its share link',
  flags: {
    base: { value: 'URL', help: 'Where the studio is served' },
    lock: { help: 'The link carries the plan itself, which is then judged and not planned again' },
    file: { help: 'Print the scenario file, in place of a link' },
    ...workersFlag,
    ...scenarioFlags,
  },
  async run(args) {
    let scenario = await loadScenario(args);
    if (args.has('lock') && !scenario.lock) {
      const { plan, flyable } = await planAloud(scenario, workersOf(args));
      if (!flyable) return EXIT.unflyable;
      scenario = lockPlan(scenario, plan);
    }
    if (scenario.lock) console.error(`Its plan is locked, with the fingerprint ${fingerprintOf(scenario.lock)}.`);
    if (args.has('file')) {
      process.stdout.write(writeScenarioFile(scenario));
      return EXIT.done;
    }
    const link = (args.text('base') ?? LOCAL_STUDIO) + scenarioToFragment(scenario);
    if (link.length > MAX_LINK_LENGTH)
      throw new InputError('This scenario is too large for a link. Share its file instead: add --file.');
    if (link.length > SAFE_LINK_LENGTH) {
      console.error(
        `This link has ${link.length} characters, and some programs cut links over ${SAFE_LINK_LENGTH}. The scenario file, which --file prints, is safer.`,
      );
    }
    console.log(link);
    return EXIT.done;
  },
};
