/** The exchange's risk mitigation: a limit for each underlying on what may trade within 100 ms. */

export const mitigationStateWords = {
  unknown: 'Not yet asked',
  enabled: 'Enabled',
  unsubscribed: 'Unsubscribed',
  disabled: 'Disabled',
  breached: 'Breached',
} as const;

export type MitigationState = keyof typeof mitigationStateWords;

/** An empty underlying means every one of the firm's, which only `set` allows. Setting a limit also re-enables. */
export type MitigationRequest = { readonly underlying: string } & (
  | { readonly verb: 'set'; readonly type: string; readonly limit: number }
  | { readonly verb: 'query' | 'disable' | 'unsubscribe' }
);
