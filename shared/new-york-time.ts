/** New York's calendar and wall clock, whatever the machine's zone. A day is written YYYY-MM-DD. */

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

const zoneName = new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', timeZoneName: 'shortOffset' });

/** The offset changes only on the hour, and Intl is too slow to ask for every message. */
let known = { hour: Number.NaN, offsetMs: 0 };

function offsetMs(epochMs: number): number {
  const hour = Math.floor(epochMs / HOUR_MS);
  if (hour !== known.hour) {
    known = { hour, offsetMs: Number(/GMT([+-]\d+)/.exec(zoneName.format(epochMs))?.[1] ?? 0) * HOUR_MS };
  }
  return known.offsetMs;
}

function wallMs(epochMs: number): number {
  return Math.floor(epochMs) + offsetMs(epochMs);
}

/** Every request asks what day it is. */
let lastDay = { number: Number.NaN, text: '' };

export function dayAt(epochMs: number): string {
  const number = Math.floor(wallMs(epochMs) / DAY_MS);
  if (number !== lastDay.number) lastDay = { number, text: new Date(number * DAY_MS).toISOString().slice(0, 10) };
  return lastDay.text;
}

/** Milliseconds since midnight as a wall clock shows them: 09:30 is the same number on the days the clocks change. */
export function msOfDayAt(epochMs: number): number {
  return wallMs(epochMs) % DAY_MS;
}

export function instantOf(day: string, msOfDay: number): number {
  const wall = Date.parse(day) + msOfDay;
  return wall - offsetMs(wall - offsetMs(wall));
}

export function nextDay(day: string): string {
  return new Date(Date.parse(day) + DAY_MS).toISOString().slice(0, 10);
}

export function isDay(text: string): boolean {
  if (!/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(text)) return false;
  const day = Number(text.slice(8));
  return day <= 28 || new Date(text).getUTCDate() === day;
}

export function timeOfDay(hours: number, minutes = 0): number {
  return hours * HOUR_MS + minutes * MINUTE_MS;
}

/** HH:MM:SS.mmm */
export function formatMsOfDay(msOfDay: number): string {
  return new Date(msOfDay).toISOString().slice(11, 23);
}

export function formatTimeUs(timeUs: number): string {
  return formatMsOfDay(msOfDayAt(timeUs / 1000));
}

/** A capture has many messages in each second. */
let lastSecond = { number: Number.NaN, text: '' };

/** ISO 8601 in UTC, to the microsecond. */
export function isoTimeUs(timeUs: number): string {
  const number = Math.floor(timeUs / 1e6);
  if (number !== lastSecond.number) lastSecond = { number, text: new Date(number * 1000).toISOString().slice(0, -4) };
  return `${lastSecond.text}${String(timeUs - number * 1e6).padStart(6, '0')}Z`;
}

/** "2026-12-21 10:04:11 ET" */
export function formatWhen(epochMs: number): string {
  return `${dayAt(epochMs)} ${formatMsOfDay(msOfDayAt(epochMs)).slice(0, 8)} ET`;
}
