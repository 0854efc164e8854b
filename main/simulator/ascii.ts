const NOT_ASCII = /\P{ASCII}/gu;

/** A client's text is echoed, and it may hold bytes that the encoder would refuse. */
export function ascii(text: string): string {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return text.replace(NOT_ASCII, '?');
  return text;
}
