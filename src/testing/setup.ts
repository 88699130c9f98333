import '../earth/bundled-world-heights';
import fc from 'fast-check';

fc.configureGlobal({ seed: 20230715 });
