import { preference, savePreference } from '../engine/preferences';

export function isLightTheme(): boolean {
  return preference('theme') === 'light';
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = isLightTheme() ? 'light' : 'dark';
}

export function toggleTheme(): void {
  savePreference('theme', isLightTheme() ? 'dark' : 'light');
  applyTheme();
}
