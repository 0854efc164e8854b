import { isDay } from '../new-york-time';

/** What XNYS_FIRM_EF_<firm>_<MFT id>_YYYYMMDD_Vx.dat.gz says. The rows themselves carry no trade date. */
export interface FileName {
  /** A CRD number, an MPID, or ALL in a vendor's file. */
  readonly firm: string | null;
  readonly day: string | null;
  readonly version: string | null;
}

/** Takes what it can from a name that has been changed, such as "Copy of …_20261221_V1 (2).csv". */
export function parseFileName(path: string): FileName {
  const name = path.replace(/.*[\\/]/, '');
  const days = [...name.matchAll(/(?<!\d)(20\d\d)-?(\d\d)-?(\d\d)(?!\d)(_V\d)?/gi)]
    .map(([, year, month, date, version]) => ({ day: `${year}-${month}-${date}`, version }))
    .filter(({ day }) => isDay(day));
  return {
    firm: /FIRM_EF_([^_]+)_/i.exec(name)?.[1]?.toUpperCase() ?? null,
    // An MFT id may look like a date too; the trade date is the one before the version.
    day: (days.find(({ version }) => version) ?? days.at(-1))?.day ?? null,
    version: /_V(\d+(?:\.\d+)?)(?![^ .(_-])/i.exec(name)?.[1] ?? null,
  };
}

export function formatFileName(firm: string, transferId: string, day: string): string {
  return `XNYS_FIRM_EF_${firm}_${transferId}_${day.replaceAll('-', '')}_V1.dat.gz`;
}
