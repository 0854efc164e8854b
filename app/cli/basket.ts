import { Command, Option } from 'commander';
import { type Basket, readBasket, readBasketRow } from '#shared/basket/read-basket';
import { type Destinations, describeRowProblem } from '#shared/basket/read-row';
import { dayAt, msOfDayAt } from '#shared/new-york-time';
import { isError, UserError } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { type OptionVenue, optionVenues } from '#shared/settings/ugw-readings';
import { checkSheetSize, decodeSheet } from '#shared/spreadsheet/decode';
import { counted } from '#shared/words';
import { example, protocolOption } from './options';
import { foundSomething, inputChunks, print, warn } from './terminal';

interface BasketFlags {
  readonly protocol: ProtocolId;
  readonly venue?: OptionVenue;
}

export function basketCommand(): Command {
  return new Command('basket')
    .description('Turn a spreadsheet of orders into message lines for send. Prints none if any row is wrong.')
    .argument('[file]', 'CSV, or rows copied from a spreadsheet, with a header; standard input if left out')
    .addOption(protocolOption().makeOptionMandatory())
    .addOption(
      new Option('--venue <venue>', 'the options exchange (default: left for send to fill in)').choices(optionVenues),
    )
    .addHelpText('after', example('buttonwood basket --protocol utp-1.4 orders.csv | buttonwood send --session EQ-UAT'))
    .action(async (file: string | undefined, flags: BasketFlags) => {
      const { rows, notation, notes } = await basketIn(file);
      const destinations = destinationsOf(flags);
      for (const note of notes) warn(note);
      const lines = rows.flatMap((row) => {
        const { order, problems } = readBasketRow(row, notation, destinations);
        for (const problem of problems) {
          warn(`row ${row.number}: ${isError(problem) ? '' : 'warning: '}${describeRowProblem(problem)}`);
        }
        return order ? [lineText(order.line, flags)] : [];
      });
      if (lines.length === rows.length) return print(lines.join(''));
      warn(`Nothing was printed, because of ${counted(rows.length - lines.length, 'wrong row')}`);
      foundSomething();
    });
}

/** Where no venue is named the line names none, and so suits a session on either. */
function lineText({ type, fields }: MessageLine, { venue }: BasketFlags): string {
  return `${JSON.stringify({ type, fields: venue ? fields : { ...fields, ExDestination: undefined } })}\n`;
}

function destinationsOf({ protocol, venue = 'arca' }: BasketFlags): Destinations {
  return protocol === 'ugw'
    ? { option: { venue, today: dayAt(Date.now()) } }
    : { stock: { protocol: protocols[protocol], msOfDay: msOfDayAt(Date.now()) } };
}

async function basketIn(file: string | undefined): Promise<Basket> {
  const chunks: Buffer[] = [];
  let lengthBytes = 0;
  for await (const chunk of inputChunks(file)) {
    lengthBytes += chunk.length;
    checkSheetSize(lengthBytes);
    chunks.push(chunk);
  }
  try {
    return readBasket(decodeSheet(Buffer.concat(chunks)));
  } catch (error) {
    throw error instanceof UserError ? new UserError(`Cannot read the basket. ${error.message}`) : error;
  }
}
