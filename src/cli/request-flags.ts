import { InputError } from '../math/errors';
import { requestsOf, withRequests } from '../scenario/requests';
import type { Scenario } from '../scenario/scenario';
import { stationSchema, type Station } from '../scenario/sections/station';
import { MAX_REPEATS, MAX_SCENE_M, targetSchema, type Target } from '../scenario/sections/target';
import type { Arguments, Flag } from './command';

export const requestFlags: Record<string, Flag> = {
  resolution: { value: 'M', help: 'Azimuth resolution in metres' },
  scene: { value: 'M', help: 'The width of ground wanted round each point' },
  corridor: { value: 'M', help: 'The width of ground wanted along lines' },
  kind: { value: 'KIND', help: 'What the lines are in an invented scene: railway, road, river, coast or fault' },
  incidence: { value: 'MIN,MAX', help: 'The angles of incidence that will do, in degrees' },
  direction: { value: 'ascending|descending', help: 'Only passes that go this way' },
  side: { value: 'left|right', help: 'Only looking to this side' },
  squint: { value: 'DEG', help: 'The greatest squint, ahead or behind' },
  'local-time': { value: 'FROM,TO', help: 'Mean solar time on the ground, such as 6,9:30 or 22,4' },
  repeat: { value: 'N', help: 'Acquisitions of the same geometry, the first included' },
  event: { value: 'UTC', help: 'One acquisition after this moment, and its repeats before it' },
  station: { value: 'LON,LAT[,NAME]', help: 'A ground station, in place of the scenario’s; repeat it for more' },
};

const fields = targetSchema.shape;
const constraints = fields.constraints.unwrap().shape;

const numberIn = (text: string) => (text.trim() === '' ? NaN : Number(text));

/** As a number, or as on a clock. */
function hoursIn(text: string): number {
  const [, hours, minutes] = /^\s*(\d\d?):([0-5]\d)\s*$/.exec(text) ?? [];
  return hours ? Number(hours) + Number(minutes) / 60 : numberIn(text);
}

interface Checker<Value> {
  safeParse(value: unknown): { data?: Value };
}

/** A flag's value, held to the bounds of the field that it sets. */
function checked<Value>(
  args: Arguments,
  flag: string,
  schema: Checker<Value>,
  wanted: string,
  read: (text: string) => unknown = numberIn,
): Value | undefined {
  const text = args.text(flag);
  if (text === undefined) return undefined;
  const { data } = schema.safeParse(read(text));
  if (data === undefined) throw new InputError(`--${flag} must be ${wanted}, not "${text}".`);
  return data;
}

function stationOf(text: string, index: number): Station {
  const [lon, lat = '', ...words] = text.split(',');
  const name = words.join(',').trim() || `Station ${index + 1}`;
  const { data } = stationSchema.safeParse({ name, position: [lon, lat].map(numberIn) });
  if (data) return data;
  throw new InputError(
    `--station must be a longitude, a latitude and perhaps a name, such as 15.4,78.23,Svalbard, not "${text}".`,
  );
}

const given = <Fields extends object>(all: Fields): Partial<Fields> =>
  Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as Partial<Fields>;

/** The scenario with what the flags ask of every request, and with their stations. */
export function withRequestFlags(scenario: Scenario, args: Arguments): Scenario {
  const wishes = given<Partial<Target>>({
    resolutionM: args.number('resolution'),
    sceneM: checked(args, 'scene', fields.sceneM, `0 to ${MAX_SCENE_M} metres`),
    corridorWidthM: checked(args, 'corridor', fields.corridorWidthM, '0 to 200000 metres'),
    kind: args.choice('kind', fields.kind.unwrap().options),
    eventUtc: args.utc('event'),
    repeats: checked(args, 'repeat', fields.repeats, `a whole number from 1 to ${MAX_REPEATS}`),
  });
  const limits = given({
    incidenceDeg: checked(
      args,
      'incidence',
      constraints.incidenceDeg,
      'two angles from 0 to 90 degrees, the lesser first, such as 25,40',
      (text) => text.split(',').map(numberIn),
    ),
    maxSquintDeg: checked(args, 'squint', constraints.maxSquintDeg, '0.1 to 60 degrees'),
    direction: args.choice('direction', ['ascending', 'descending']),
    side: args.choice('side', ['left', 'right']),
    localTime: checked(args, 'local-time', constraints.localTime, 'two hours from 0 to 24, such as 6,9:30', (text) =>
      text.split(',').map(hoursIn),
    ),
  });
  const requests = requestsOf(scenario).map((request) => ({
    ...request,
    ...(wishes.eventUtc && { repeats: Math.max(2, request.repeats) }),
    ...wishes,
    constraints: { ...request.constraints, ...limits },
  }));
  const stations = args.has('station') ? args.all('station').map(stationOf) : scenario.stations;
  return { ...withRequests(scenario, requests), stations };
}
