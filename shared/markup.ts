/** Text that is safe in HTML and XML, between tags or in a quoted attribute. XML cannot carry control characters at all. */
export function escaped(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '?');
}
