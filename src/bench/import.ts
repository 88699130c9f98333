import { timed, type BenchResult } from './workload';
import { tabulate } from '../math/scalar';
import { vertexCount } from '../formats/import/lengths';
import { targetLinesOf } from '../formats/import/target';

/** A winding track of about 300 km, with a height and a time at each point, as a receiver logs it. */
export function longTrack(points: number): string {
  const rows = tabulate(points, (i) => {
    const share = i / points;
    const lon = 117 + 0.02 * Math.sin(150 * share) + 1e-5 * Math.sin(i);
    const lat = 36 + 1.5 * share;
    const time = new Date(1.78e12 + 1000 * i).toISOString();
    return `<trkpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}">\n<ele>${(80 + 30 * Math.sin(40 * share)).toFixed(1)}</ele>\n<time>${time}</time>\n</trkpt>`;
  });
  return `<?xml version="1.0"?>\n<gpx version="1.1"><trk><name>Long track</name><trkseg>\n${rows.join('\n')}\n</trkseg></trk></gpx>\n`;
}

export const importWorkload = {
  name: 'import a GPX track of 200,000 points',
  async run(): Promise<BenchResult> {
    const { readImport } = await import('../formats/import/read');
    const file = { name: 'track.gpx', bytes: new TextEncoder().encode(longTrack(200_000)) };
    const { seconds, result } = await timed(async () => {
      const imported = await readImport([file]);
      return targetLinesOf(imported.kind === 'route' ? imported.features : []);
    });
    return {
      name: this.name,
      backend: 'reference',
      seconds,
      note: `${vertexCount(result.lines)} vertices within ${result.toleranceM} m`,
    };
  },
};
