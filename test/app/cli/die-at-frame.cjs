// Loaded into the command under test, which then kills itself at the first frame of one type: "write 0041" or "read 0081".
const { Socket } = require('node:net');

const [moment, typeCode] = process.env.DIE_AT.split(' ');
const method = moment === 'write' ? 'write' : 'emit';
const original = Socket.prototype[method];

Socket.prototype[method] = function (...args) {
  const bytes = args.find(Buffer.isBuffer);
  if (this.remotePort && bytes?.toString('hex', 0, 2) === typeCode) process.kill(process.pid, 'SIGKILL');
  return original.apply(this, args);
};
