import { cards } from './gallery.js';

/** A module is loaded only when its picture is wanted, since some build the engine or the studio first. */
const from = (module, maker) => async () => (await import(module))[maker]();

/** Every picture's file, and the function that resolves to its contents. */
export const pictures = {
  'docs/pictures/geometry.svg': from('./geometry.js', 'geometry'),
  'docs/pictures/beam-steering.svg': from('./beam-steering.js', 'beamSteering'),
  'docs/pictures/timing-diagram.svg': from('./timing-diagram.js', 'timingDiagram'),
  'docs/pictures/campaign.svg': from('./swath-maps.js', 'campaign'),
  'docs/pictures/area-swaths.svg': from('./swath-maps.js', 'areaSwaths'),
  'docs/pictures/modes.svg': from('./modes.js', 'modes'),
  'docs/pictures/shadow-and-layover.svg': from('./shadow-and-layover.js', 'shadowAndLayover'),
  'docs/pictures/focusing.webp': from('./focusing.js', 'focusing'),
  'docs/pictures/point-response.webp': from('./point-response.js', 'pointResponse'),
  'docs/pictures/swath.webp': from('./radar-images.js', 'swath'),
  'docs/pictures/detail.webp': from('./radar-images.js', 'detail'),
  'docs/pictures/ghost.webp': from('./radar-images.js', 'ghost'),
  'docs/pictures/mountains.webp': from('./radar-images.js', 'mountains'),
  'docs/pictures/studio.webp': from('./studio-views.js', 'firstScreen'),
  'docs/pictures/pulses.webp': from('./studio-views.js', 'pulses'),
  'docs/pictures/lesson.webp': from('./studio-views.js', 'lesson'),
  'docs/pictures/job-request.webp': from('./worked-job.js', 'request'),
  'docs/pictures/job-passes.webp': from('./worked-job.js', 'passes'),
  'docs/pictures/job-image.webp': from('./worked-job.js', 'image'),
  'docs/pictures/job-report.webp': from('./worked-job.js', 'report'),
  ...cards,
};
