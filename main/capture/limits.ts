/** Every bound on what reading a capture may hold. docs/support.md states them. */
const MEBIBYTE = 1024 * 1024;

export const MOST_PACKET_BYTES = MEBIBYTE;
export const MOST_BLOCK_BYTES = 16 * MEBIBYTE;
export const MOST_INTERFACES = 4096;

/** Beyond this many, the connection that was first seen longest ago and is not a gateway's is forgotten. */
export const MOST_CONNECTIONS = 20_000;

/** What may wait behind missing segments: in one connection, and in all together. */
export const MOST_WAITING_SEGMENTS = 16_384;
export const MOST_WAITING_BYTES = 32 * MEBIBYTE;

/** How long, by the capture's clock, a missing segment is waited for. One that was acknowledged is never sent again. */
export const RETRANSMISSION_WAIT_US = 120_000_000;
export const REORDERING_WAIT_US = 10_000_000;

/** How much of a stream is enough to tell its protocol, and how far the file is read ahead to get it. */
export const SAMPLE_BYTES = 16 * 1024;
export const LOOKAHEAD_BYTES = 4 * MEBIBYTE;

/** The app keeps a capture's orders in memory, in the process that trades, so it reads no further than this. */
export const MOST_IMPORTED = { orders: 400_000, messages: 3_000_000 };
