/** Input that cannot be used. The message is written for the user: it names the cause and the fix. */
export class InputError extends Error {
  override name = 'InputError';
}

/** By name, because an error loses its class when it crosses from a worker. */
export const isInputError = (error: unknown): error is InputError =>
  error instanceof Error && error.name === 'InputError';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
