/** For XML and HTML, in text and in quoted attributes. Characters that XML cannot hold become spaces. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
