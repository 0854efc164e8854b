import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { giveWayToKeys, restFromFlood } from '../../renderer/engine/rest';

const FRAME_MS = 16;
let press: () => void;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('addEventListener', (_, listener) => {
    press = listener;
  });
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(draw, FRAME_MS));
  giveWayToKeys();
});

afterEach(() => {
  vi.runAllTimers();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function type(keys: number) {
  for (let key = 0; key < keys; key++) {
    press();
    vi.advanceTimersByTime(100);
  }
}

test('with nobody typing, a redraw only rests', () => {
  const redraw = vi.fn();
  restFromFlood(50, redraw);
  vi.advanceTimersByTime(49);
  expect(redraw).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(redraw).toHaveBeenCalledOnce();
});

test('a redraw waits for a pause in the typing', () => {
  const redraw = vi.fn();
  restFromFlood(50, redraw);
  type(4);
  expect(redraw).not.toHaveBeenCalled();
  vi.advanceTimersByTime(150);
  expect(redraw).toHaveBeenCalledOnce();
});

test('typing that never pauses holds a redraw for under a second, and it happens once', () => {
  const redraw = vi.fn();
  restFromFlood(50, redraw);
  type(9);
  expect(redraw).toHaveBeenCalledOnce();
  vi.runAllTimers();
  expect(redraw).toHaveBeenCalledOnce();
});

test('a redraw that is called off while it waits never happens', () => {
  const redraw = vi.fn();
  const callOff = restFromFlood(50, redraw);
  type(2);
  callOff();
  vi.runAllTimers();
  expect(redraw).not.toHaveBeenCalled();
});
