import { Command } from 'commander';
import { luaDissector } from '#main/capture/wireshark/dissector';
import { example } from './options';
import { print } from './terminal';

export function dissectorCommand(): Command {
  return new Command('dissector')
    .description('Print a Wireshark dissector in Lua for the protocols utpdirect and ugw.')
    .addHelpText(
      'after',
      example(
        'buttonwood dissector > buttonwood.lua',
        'tshark -X lua_script:buttonwood.lua -d tcp.port==9400,utpdirect -r session.pcap',
      ),
    )
    .action(() => print(luaDissector()));
}
