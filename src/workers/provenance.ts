import type { RecordingImager } from '../formats/recordings/imager';
import { MAP_CREDIT, type ImageSource } from '../formats/stac';
import { factsOf, type ImageFacts } from '../imagery/facts';
import type { Box } from '../imagery/mosaic';
import { SimulatedImager } from '../imagery/simulated';

/** Only a landscape is drawn from a map. */
export const creditOf = ({ job }: SimulatedImager): string | undefined =>
  job.map !== undefined && job.scenario.scene.ground === 'landscape' ? MAP_CREDIT : undefined;

/** What a catalogue says of the image of a box. `only` is the index of the one shot in it. */
export function provenanceOf(
  imager: SimulatedImager | RecordingImager,
  box: Box,
  only?: number,
): { source: ImageSource; facts: ImageFacts } {
  const facts = factsOf(imager, box, only);
  const algorithm = imager.focuser.label;
  if (imager instanceof SimulatedImager) {
    const { scenario, acquisitions } = imager.job;
    const platform = [...new Set(facts.shots.map((shot) => acquisitions[shot].satellite))].join(', ');
    return {
      facts,
      source: {
        name: scenario.name,
        platform,
        mode: scenario.mode.type,
        polarisation: acquisitions[facts.shots[0]]?.radar.polarisation,
        isSimulated: true,
        algorithm,
        credit: creditOf(imager),
      },
    };
  }
  const { collector, polarisation } = imager.summary;
  return { facts, source: { name: imager.job.name, platform: collector, polarisation, isSimulated: false, algorithm } };
}
