/** The name under which the desktop host carries calls, and exposes them on `window`. */
export const CHANNEL = 'buttonwood';
