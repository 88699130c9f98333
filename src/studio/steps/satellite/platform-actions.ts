import { MAX_PLATFORM_BYTES, readPlatformFile, writePlatformFile } from '../../../formats/platform-file';
import { InputError } from '../../../math/errors';
import { entryNamed } from '../../../scenario/platforms/catalogue';
import {
  areAlike,
  freeName,
  platformOf,
  platformsInUse,
  withOwnPlatforms,
  withPlatforms,
} from '../../../scenario/platforms/fleet';
import type { Scenario } from '../../../scenario/scenario';
import type { Platform } from '../../../scenario/sections/platform';
import { notify } from '../../state/notices';
import { currentScenario, editScenario, tryEdit } from '../../state/scenario-store';
import { editRequest, shownRequest } from '../../state/shown-request';
import { ask } from '../../ui/Confirmation';
import { download, fileNameOf } from '../../ui/download';
import { formatQuantity } from '../../ui/format';
import { isFromCatalogue, titleOf } from './platform-options';

const platformsOf = (scenario: Scenario) => scenario.satellites.map((satellite) => platformOf(scenario, satellite));

/** Makes the change, once the user agrees to it if it touches several satellites or drops a platform of their own making. */
async function changePlatforms(before: Scenario, after: Scenario): Promise<boolean> {
  const old = platformsOf(before);
  const given = platformsOf(after);
  const replacements = before.satellites.flatMap(({ name }, i) =>
    areAlike(old[i], given[i]) ? [] : [{ what: name, from: titleOf(old[i]), to: titleOf(given[i]) }],
  );
  const lost = platformsInUse(before).filter(
    (platform) => !isFromCatalogue(platform) && !given.some((each) => areAlike(each, platform)),
  );
  if (replacements.length > 1 || lost.length > 0) {
    const answer = await ask({
      title: replacements.length > 1 ? 'Replace these platforms?' : 'Replace this platform?',
      text: 'The radar, its limits and its budgets change. Your requests and orbits stay as they are.',
      replacements,
      note:
        lost.length > 0
          ? `Your own values in ${lost.map(({ name }) => name).join(' and ')} go with it. Undo brings them back.`
          : undefined,
      choices: [{ value: 'replace', label: 'Replace' }],
    });
    if (!answer || currentScenario() !== before) return false;
  }
  editScenario(() => after);
  return true;
}

/** The resolution is the user's request, so one that suits the platform better is only offered. */
function offerResolution({ name }: Platform): void {
  const entry = entryNamed(name);
  const scenario = currentScenario();
  const asked = shownRequest().resolutionM;
  if (!entry || entry.resolutionM <= asked || platformsInUse(scenario).length > 1) return;
  const usual = formatQuantity(entry.resolutionM, 'm');
  notify(`You ask for ${formatQuantity(asked, 'm')}, and ${entry.title} usually gives ${usual}.`, 'info', {
    label: `Ask for ${usual}`,
    run: () => editRequest((request) => void (request.resolutionM = entry.resolutionM)),
  });
}

/** Gives a platform to the satellite at a place in the list, or to all. */
export async function givePlatform(platform: Platform, to: number | 'all'): Promise<void> {
  const before = currentScenario();
  const wanted = platformsOf(before).map((present, i) =>
    to === 'all' || to === i ? structuredClone(platform) : present,
  );
  if (await changePlatforms(before, withPlatforms(before, wanted))) offerResolution(platform);
}

export const giveOwnPlatforms = (): Promise<boolean> =>
  changePlatforms(currentScenario(), withOwnPlatforms(currentScenario()));

/** Parts a satellite from those that share its platform, so that it can be edited alone. */
export function giveOwnCopy(index: number): void {
  const before = currentScenario();
  const present = platformsOf(before);
  const name = freeName(
    present[index].name,
    present.map((each) => each.name),
  );
  editScenario(() => withPlatforms(before, present.with(index, { ...structuredClone(present[index]), name })));
}

export function renamePlatform(from: string, to: string): string | undefined {
  const before = currentScenario();
  const present = platformsOf(before);
  if (present.some(({ name }) => name === to)) return 'Another platform has this name.';
  return tryEdit(() =>
    withPlatforms(
      before,
      present.map((each) => (each.name === from ? { ...each, name: to } : each)),
    ),
  );
}

export const savePlatformFile = (platform: Platform): void =>
  download(fileNameOf(platform.name, 'platform.json'), writePlatformFile(platform), 'application/json');

export async function importPlatformFile(file: File, index: number): Promise<void> {
  if (file.size > MAX_PLATFORM_BYTES)
    throw new InputError(
      `${file.name} is larger than a platform file can be, ${MAX_PLATFORM_BYTES / 1e6} MB. Choose one that Meander saved.`,
    );
  await givePlatform(readPlatformFile(new Uint8Array(await file.arrayBuffer())), index);
}
