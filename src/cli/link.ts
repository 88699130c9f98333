import { InputError } from '../math/errors';
import { MAX_LINK_LENGTH, SAFE_LINK_LENGTH, scenarioToFragment } from '../scenario/link';
import { EXIT, type Command } from './command';
import { loadScenario, scenarioFlags } from './load-scenario';
import { LOCAL_STUDIO } from './serve';

export const linkCommand: Command = {
  operands: ['SCENARIO'],
  summary: 'Print its share link',
  flags: { base: { value: 'URL', help: 'Where the studio is served' }, ...scenarioFlags },
  async run(args) {
    const link = (args.text('base') ?? LOCAL_STUDIO) + scenarioToFragment(await loadScenario(args));
    if (link.length > MAX_LINK_LENGTH)
      throw new InputError('This scenario is too large for a link. Share its file instead.');
    if (link.length > SAFE_LINK_LENGTH) {
      console.error(
        `This link has ${link.length} characters, and some programs cut links over ${SAFE_LINK_LENGTH}. The scenario file is safer.`,
      );
    }
    console.log(link);
    return EXIT.done;
  },
};
