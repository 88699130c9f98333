import { writeScenarioFile } from '../formats/scenario-file';
import { examples, exampleScenario } from '../scenario/examples';
import { EXIT, type Command } from './command';
import { alignColumns } from './table';

export const examplesCommand: Command = {
  operands: ['[NAME]'],
  summary: 'List the examples, or print one as a scenario file',
  flags: {},
  run({ operands: [name] }) {
    if (name === undefined) console.log(alignColumns(examples.map(({ id, summary }) => [id, summary])));
    else process.stdout.write(writeScenarioFile(exampleScenario(name)));
    return EXIT.done;
  },
};
