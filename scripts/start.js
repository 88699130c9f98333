import { installDependencies, run } from './project.js';

installDependencies();
run('node', ['bin/meander.js', 'serve', ...process.argv.slice(2)]);
