/** Makes alerts noticed: always on screen if something went wrong, and by sound or notification if the user wants. */
import { counted } from '#shared/words';
import { preference } from '../engine/preferences';
import { toast } from '../ui/toasts';

export type Channel = 'sound' | 'notifications';

interface Notice {
  readonly kind: string;
  readonly text: string;
}

/** A burst of fills makes one sound. */
const PAUSE_MS = 400;
let lastMs = Number.NEGATIVE_INFINITY;
let audio: AudioContext | undefined;

export function isOn(channel: Channel): boolean {
  return preference(`alerts.${channel}`) === true;
}

/** Rising for a fill and falling for trouble. */
export function chime(trouble: boolean): void {
  audio ??= new AudioContext();
  const startS = audio.currentTime;
  const tone = new OscillatorNode(audio, { frequency: trouble ? 440 : 660 });
  const volume = new GainNode(audio, { gain: 0.12 });
  tone.frequency.setValueAtTime(trouble ? 294 : 880, startS + 0.09);
  volume.gain.exponentialRampToValueAtTime(0.001, startS + 0.3);
  tone.connect(volume).connect(audio.destination);
  tone.start();
  tone.stop(startS + 0.3);
}

export function announce(notices: readonly Notice[]): void {
  const troubles = notices.filter(({ kind }) => kind !== 'fill');
  const first = troubles.find(({ kind }) => kind === 'breach') ?? troubles[0] ?? notices[0];
  if (!first) return;
  const text = notices.length > 1 ? `${first.text}, and ${counted(notices.length - 1, 'other alert')}` : first.text;
  // A lost line and a breach have banners of their own.
  if (first.kind === 'reject' || first.kind === 'bust') toast(text, 'bad');
  if (troubles.length === 0 && performance.now() - lastMs < PAUSE_MS) return;
  lastMs = performance.now();
  if (isOn('sound')) chime(troubles.length > 0);
  if (isOn('notifications') && !document.hasFocus())
    new Notification('Buttonwood', { body: text, tag: first.kind, silent: true });
}
